//! Versions, ranges, sets and lists. They know nothing of printing and formats.

pub(crate) mod any;
pub(crate) mod handle;
pub(crate) mod interval;
pub(crate) mod list;
pub(crate) mod range;
pub(crate) mod relation;
pub(crate) mod set;
pub(crate) mod text;
pub(crate) mod version;
