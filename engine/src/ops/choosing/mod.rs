//! Which version an installer picks for a range, and why a version is not in one.
//!
//! Start with [`best`]. Each installer's rule is in its own dialect.

mod best;
mod picks;
pub(crate) mod reason;
