//! Taking a version apart, comparing two by level, and making the next one.
//!
//! Start with [`numbers`], which works in every dialect. [`parts`] has more for SemVer's versions.

mod diff;
mod increment;
pub(crate) mod level;
mod numbers;
pub(crate) mod parts;
pub(crate) mod prerelease;
mod releases;
