//! What the dialects built on SemVer share: numbered parts, a prerelease and build metadata.
//!
//! Start with `numbering`, which says what versions a dialect has, and `grammar`, which parses them
//! with the help of `label` and `operand`. `neighbours` and `gap` find the versions
//! near a bound, and `print` writes sets.

mod constraints;
mod gap;
mod grammar;
mod label;
mod neighbours;
mod numbering;
mod operand;
mod print;
mod tuple;

pub use constraints::Operator;
pub use grammar::{Grammar, Pattern};
pub use label::{identifiers, is_identifier};
pub use numbering::{Lanes, Numbering};
pub use print::{Holds, Style};
pub(crate) use tuple::Tuple;
