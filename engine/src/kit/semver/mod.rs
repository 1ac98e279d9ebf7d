//! What the dialects built on SemVer share: numbered parts, a prerelease and build metadata.

mod constraints;
mod gap;
mod grammar;
mod label;
mod neighbours;
mod numbering;
mod print;
mod suffixes;
mod tuple;

pub use constraints::Operator;
pub use grammar::{Grammar, Pattern};
pub use label::{identifiers, is_identifier};
pub use numbering::{Lanes, Numbering};
pub use print::{Holds, Style};
pub(crate) use tuple::Tuple;
