//! Which version an installer picks for a range, which it could move to, and why a version is not in one.
//!
//! Start with [`best`]. Each installer's rule is in its own dialect.

mod best;
mod picks;
pub(crate) mod reason;
pub(crate) mod upgrades;
