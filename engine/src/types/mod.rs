//! The types that users hold: versions, ranges, sets and lists. They know nothing of printing and
//! formats.
//!
//! Start with `version` and `range`, which show the way from a text to a value, and then `set`.
//! `handle` explains the type parameter `D` that they all have.

pub(crate) mod any;
pub(crate) mod handle;
pub(crate) mod interval;
pub(crate) mod list;
pub(crate) mod range;
pub(crate) mod relation;
pub(crate) mod set;
pub(crate) mod text;
pub(crate) mod version;
