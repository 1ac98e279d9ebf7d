//! The `Dialect` trait and all that a dialect is built from. It knows nothing of `Version`, `Range`
//! and `Set`.
//!
//! Start with [`dialect`], the trait, and then [`rules`], which is how the engine calls it.
//!
//! | module | holds |
//! |---|---|
//! | [`runtime`] | the trait of a dialect that is made from data |
//! | [`terms`] | a dialect's table of operators, and the readers of what its range grammar reports |
//! | [`shortcut`] | the reader of `1.2.3` and `^1.2.3` that runs before any grammar |
//! | [`semver`] | versions, gaps and printing for the dialects that are built on SemVer |
//! | [`syntax`] | small nom parsers, their error type, and the printing of comparators |
//! | [`tableless`] | range parsers for a dialect that has no table |
//! | [`vers`] | `vers:` ranges, which have one syntax for all dialects |
//! | [`spelling`], [`editing`], [`offer`] | what a dialect tells bumps, updates and `best` |

pub(crate) mod dialect;
pub(crate) mod editing;
pub(crate) mod offer;
pub(crate) mod rules;
pub(crate) mod runtime;
pub(crate) mod semver;
pub(crate) mod shortcut;
pub(crate) mod spelling;
pub(crate) mod syntax;
pub(crate) mod tableless;
pub(crate) mod terms;
pub(crate) mod vers;
