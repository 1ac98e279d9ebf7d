//! Version ranges of many ecosystems, on one exact interval engine.
//!
//! Name the dialect in the type when you know it at compile time. Mixing two is then a compile
//! error:
//!
//! ```
//! use polyver::npm::{Range, Version};
//!
//! let range = Range::parse("^1.2.3 || >=3.0.0-rc.1")?;
//! assert!(range.matches(&Version::parse("1.4.0")?));
//! assert!(!range.matches(&Version::parse("1.5.0-beta")?));
//! # Ok::<(), polyver::Error>(())
//! ```
//!
//! ```compile_fail,E0308
//! let range = polyver::npm::Range::parse("1.2").unwrap();
//! range.matches(&polyver::cargo::Version::parse("1.4.0").unwrap());
//! ```
//!
//! Or choose it at run time with [`dialect`]. The methods are the same, but give a `Result`, which
//! is an error if two dialects meet:
//!
//! ```
//! let pypi = polyver::dialect("PyPI")?;
//! assert!(pypi.range(">=2,<3")?.matches(&pypi.version("2.1.post1")?)?);
//! # Ok::<(), polyver::Error>(())
//! ```
//!
//! A range's [`Set`] answers questions about its meaning exactly, with versions as proof:
//!
//! ```
//! use polyver::{Options, npm::Range};
//!
//! let (a, b) = (Range::parse("^1.2.3")?, Range::parse(">=1.5.0")?);
//! assert_eq!(a.set().relate(b.set()).only_b.unwrap().to_string(), "2.0.0");
//! let both = a.set().intersection(b.set());
//! assert_eq!(both.to_text(Options::new()).ranges, ["^1.5.0"]);
//! # Ok::<(), polyver::Error>(())
//! ```
//!
//! A [`VersionList`] matches many versions at once:
//!
//! ```
//! use polyver::{VersionList, cargo};
//!
//! let published = ["0.9.0", "1.2.0", "1.9.3", "2.0.0"].map(cargo::Version::parse);
//! let list = published.into_iter().collect::<Result<VersionList<_>, _>>()?;
//! let matching = list.matches(cargo::Range::parse("1.2")?.set());
//! assert_eq!(matching.indices().collect::<Vec<_>>(), [1, 2]);
//! # Ok::<(), polyver::Error>(())
//! ```
//!
//! # Features
//!
//! Each dialect has a feature of its name, and `all-dialects` is the default. The module of
//! `pub` is `dart`, and `pattern` is for dialects that are made from a template.
//! `serde` and `rusqlite` add those crates' traits to versions and ranges.
//! `batch` adds the module of that name, which answers requests in JSON.

#[cfg(feature = "batch")]
pub mod batch;
mod ecosystems;
mod explain;
pub mod explanation;
pub mod front_end;
mod names;
mod registry;
mod snapshot;

pub use ecosystems::{ECOSYSTEMS, Ecosystem};
pub use explain::explain;
pub use polyver_engine::{
    AnyDialect, AnyRange, AnySet, AnyVersion, Conversion, Dialect, Error, ErrorKind, Event,
    Fidelity, Handle, Identifier, Interval, Level, Mask, Options, Outside, Preid, Range, Reason,
    Relation, RelationKind, Segment, SemVer, Set, SortKey, SortedList, Strategy, Upgrade, Upgrades,
    Version, VersionList, Written, authoring,
};
pub use registry::{Registry, dialect, dialect_of_vers, dialects};
pub use snapshot::snapshot;

#[cfg(feature = "apk")]
#[doc(inline)]
pub use polyver_apk as apk;
#[cfg(feature = "cargo")]
#[doc(inline)]
pub use polyver_cargo as cargo;
#[cfg(feature = "composer")]
#[doc(inline)]
pub use polyver_composer as composer;
#[cfg(feature = "conda")]
#[doc(inline)]
pub use polyver_conda as conda;
#[cfg(feature = "cran")]
#[doc(inline)]
pub use polyver_cran as cran;
#[cfg(feature = "deb")]
#[doc(inline)]
pub use polyver_deb as deb;
#[cfg(feature = "gem")]
#[doc(inline)]
pub use polyver_gem as gem;
#[cfg(feature = "go")]
#[doc(inline)]
pub use polyver_go as go;
#[cfg(feature = "gradle")]
#[doc(inline)]
pub use polyver_gradle as gradle;
#[cfg(feature = "hackage")]
#[doc(inline)]
pub use polyver_hackage as hackage;
#[cfg(feature = "hex")]
#[doc(inline)]
pub use polyver_hex as hex;
#[cfg(feature = "imsingee")]
#[doc(inline)]
pub use polyver_imsingee as imsingee;
#[cfg(feature = "julia")]
#[doc(inline)]
pub use polyver_julia as julia;
#[cfg(feature = "kong")]
#[doc(inline)]
pub use polyver_kong as kong;
#[cfg(feature = "masterminds")]
#[doc(inline)]
pub use polyver_masterminds as masterminds;
#[cfg(feature = "maven")]
#[doc(inline)]
pub use polyver_maven as maven;
#[cfg(feature = "npm")]
#[doc(inline)]
pub use polyver_npm as npm;
#[cfg(feature = "nuget")]
#[doc(inline)]
pub use polyver_nuget as nuget;
#[cfg(feature = "opam")]
#[doc(inline)]
pub use polyver_opam as opam;
#[cfg(feature = "pattern")]
#[doc(inline)]
pub use polyver_pattern as pattern;
#[cfg(feature = "poetry")]
#[doc(inline)]
pub use polyver_poetry as poetry;
#[cfg(feature = "pub")]
#[doc(inline)]
pub use polyver_pub as dart;
#[cfg(feature = "pypi")]
#[doc(inline)]
pub use polyver_pypi as pypi;
#[cfg(feature = "rpm")]
#[doc(inline)]
pub use polyver_rpm as rpm;
#[cfg(feature = "terraform")]
#[doc(inline)]
pub use polyver_terraform as terraform;

/// Runs the code in the manual.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/dialects.md")]
#[doc = include_str!("../docs/patterns.md")]
#[doc = include_str!("../docs/snapshots.md")]
#[doc = include_str!("../docs/updating.md")]
struct Manual;
