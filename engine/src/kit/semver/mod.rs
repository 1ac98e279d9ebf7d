//! What the dialects built on SemVer share: numbered parts, a prerelease and build metadata.

pub mod constraints;
mod gap;
pub mod grammar;
mod numbering;
pub mod print;
mod tuple;

pub use numbering::{Lanes, Numbering};
pub use tuple::Tuple;

use crate::ir::key::{Key, KeyWriter, Shape, rank, token};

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

/// Keeps `SemVer` to the dialects that have a [`Numbering`].
pub trait Sealed {}
