//! The `Dialect` trait and all that a dialect is built from. It knows nothing of `Version`,
//! `Range` and `Set`.

pub(crate) mod dialect;
pub(crate) mod editing;
pub(crate) mod offer;
pub(crate) mod rules;
pub(crate) mod scan;
pub(crate) mod semver;
pub(crate) mod spelling;
pub(crate) mod syntax;
pub(crate) mod vers;
