//! Cargo's versions and requirements, as the semver crate 1.0 reads them.
//!
//! A version is SemVer's `MAJOR.MINOR.PATCH[-PRERELEASE][+BUILD]`.
//!
//! | requirement | holds |
//! |---|---|
//! | `1.2.3`, `^1.2.3` | from 1.2.3 to before 2.0.0; `0.2.3` ends before 0.3.0, `0.0.3` before 0.0.4 |
//! | `~1.2.3` | from 1.2.3 to before 1.3.0; `~1` ends before 2.0.0 |
//! | `=1.2.3`, `<`, `<=`, `>`, `>=` | what the comparison says, on the parts that are written |
//! | `1.2.*`, `=1.2` | all that start with 1.2 |
//! | `*` | every release |
//! | `A, B` | both; there is no union |
//!
//! A prerelease matches only if a comparator names a prerelease with the same three numbers. With
//! `include_prerelease`, a requirement means what it would in npm with that option.
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_cargo as cargo; }
//! use polyver::cargo::Range;
//!
//! let requirement = Range::parse("1.2, <1.8")?;
//! assert!(requirement.matches(&"1.7.9".parse()?));
//! assert!(!requirement.matches(&"1.8.0".parse()?));
//! assert!(!requirement.matches(&"1.7.0-rc.1".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod grammar;
mod lower;

use polyver_engine::authoring::semver::{Grammar, Numbering};
use polyver_engine::authoring::terms::{Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key};
use polyver_engine::{Dialect, Options, SemVer};

/// A Cargo version.
pub type Version = polyver_engine::Version<Cargo>;
/// A Cargo range.
pub type Range = polyver_engine::Range<Cargo>;
/// A set of Cargo versions.
pub type Set = polyver_engine::Set<Cargo>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Cargo;

const NUMBERING: Numbering = Numbering::SEMVER;
const GRAMMAR: Grammar = Grammar::strict(NUMBERING);

impl Dialect for Cargo {
    const NAME: &'static str = "cargo";
    const SYNTAX: Option<&'static Syntax> = Some(grammar::SYNTAX);
    const SERIES: std::ops::RangeInclusive<usize> = 1..=3;
    const ALIASES: &'static [&'static str] = &["crates.io"];
    const VERS_SCHEME: Option<&'static str> = Some("cargo");
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("||", "Cargo has no union; npm and Masterminds do"),
        ("- ", "Cargo has no hyphen ranges; npm and Masterminds do"),
        ("!=", "Cargo has no \"!=\"; Masterminds and Kong do"),
        ("v", "Cargo takes no \"v\"; npm and Masterminds do"),
        ("[", "Maven and NuGet write ranges in brackets"),
        ("(", "Maven and NuGet write ranges in brackets"),
        ("<", "npm separates them with a space"),
        (">", "npm separates them with a space"),
        ("^", "npm separates them with a space"),
        ("~", "npm separates them with a space"),
    ];

    #[inline(always)]
    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.version(text)
    }

    #[inline]
    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        grammar::requirement(text, terms)
    }

    #[inline]
    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        lower::term(term, all)
    }

    fn is_irregular(term: &Term<'_>) -> bool {
        term.operand().is_floor()
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn suggest(range: &str, version: &Key) -> Vec<String> {
        vec![format!("{range}, >={version}"), format!("={version}")]
    }
}

impl SemVer for Cargo {}
