//! OSV advisories: where they come from, and what they say.

mod affects;
mod load;
mod record;
mod split;

pub(crate) use affects::Affects;
pub use load::Progress;
pub(crate) use record::{Affected, Record};
pub(crate) use split::Nesting;
