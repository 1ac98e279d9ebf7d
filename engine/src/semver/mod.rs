//! What the dialects built on SemVer share: numbered parts, a prerelease and build metadata.

mod bump;
pub mod constraints;
mod convert;
mod gap;
pub mod grammar;
mod level;
mod numbering;
mod parts;
pub mod print;
pub mod scan;
mod tuple;

pub use bump::Preid;
pub use level::Level;
pub use numbering::{Lanes, Numbering};
pub use parts::{Identifier, SemVer, parse_by};
pub use tuple::Tuple;

use crate::key::{Key, KeyWriter, Shape, rank, token};

/// The least prerelease of a packed release.
pub(crate) fn first_prerelease(packed: u32) -> Key {
    let parts = rank::unpack(packed).map(|part| u64::from(part).into());
    let mut writer = KeyWriter::new();
    writer.lane(1).prerelease().release(&parts);
    Key::bare(
        writer.byte(token::NUMERIC_IDENTIFIER).byte(token::ZERO),
        Shape::TRIPLE,
    )
}

/// Keeps [`SemVer`] to the dialects that have a [`Numbering`].
pub trait Sealed {}
