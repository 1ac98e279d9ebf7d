//! Masterminds/semver 3.4 versions and constraints, as Helm uses them.
//!
//! A version is `[v]MAJOR[.MINOR[.PATCH]][-PRERELEASE][+BUILD]`, and its numbers may have leading
//! zeros. [`parse_strict`] takes only SemVer 2.0.
//!
//! | constraint | holds |
//! |---|---|
//! | `1.2.3`, `=1.2.3`, `!=`, `<`, `<=`, `>`, `>=` | what the comparison says; `=>` and `=<` work too |
//! | `1.2`, `1.2.x`, `1.2.*` | all that start with 1.2 |
//! | `*` | every release |
//! | `~1.2.3`, `~>1.2.3` | from 1.2.3 to before 1.3.0; `~1` ends before 2.0.0 |
//! | `^1.2.3` | from 1.2.3 to before 2.0.0; `^0.2.3` ends before 0.3.0, `^0.0.3` before 0.0.4 |
//! | `1.2.3 - 2.3` | from 1.2.3 to the end of 2.3 |
//! | `A, B` or `A B`; `A \|\| B` | both; either, which binds loosest |
//!
//! If any comparator of a group names a prerelease, the group holds all prereleases within its
//! bounds. With `include_prerelease` every group does.
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_masterminds as masterminds; }
//! use polyver::masterminds::Range;
//!
//! let kubernetes = "v1.20.9-gke.1001".parse()?;
//! assert!(!Range::parse(">=1.19.0")?.matches(&kubernetes));
//! assert!(Range::parse(">=1.19.0-0")?.matches(&kubernetes));
//! # Ok::<(), polyver::Error>(())
//! ```

mod best;
mod lower;
mod print;

use polyver_engine::authoring::semver::{Grammar, Numbering, Operator};
use polyver_engine::authoring::terms::{self, Gate, Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Offer, Region};
use polyver_engine::{Dialect, Error, Options, SemVer};

/// A Masterminds version.
pub type Version = polyver_engine::Version<Masterminds>;
/// A Masterminds range.
pub type Range = polyver_engine::Range<Masterminds>;
/// A set of Masterminds versions.
pub type Set = polyver_engine::Set<Masterminds>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Masterminds;

const NUMBERING: Numbering = Numbering::SEMVER;
const GRAMMAR: Grammar = Grammar::lenient(NUMBERING);
const PARTIAL: &Grammar = &GRAMMAR.partial("xX*");
const SYNTAX: &Syntax = &Syntax::semver(NUMBERING, Syntax::CONSTRAINTS)
    .padding_from(1)
    .joined_by(Some(", "), Some(" || "))
    .gated(Gate::AnyOperand)
    .short_is_partial()
    .with_shortcut(1);

/// Parses a version that is SemVer 2.0 to the letter. [`Version::parse`] also takes a `v`, missing
/// parts and leading zeros.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_masterminds as masterminds; }
/// use polyver::masterminds;
///
/// assert_eq!(masterminds::parse_strict("1.2.3-rc.1")?.minor(), 2);
/// assert!(masterminds::parse_strict("v1.2").is_err());
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// If the text is not SemVer 2.0, or a part is over `u64::MAX`.
pub fn parse_strict(text: &str) -> Result<Version, Error> {
    let version = Version::parse(text)?;
    let strict = Grammar::strict(NUMBERING).version(text);
    strict
        .map(|_| version)
        .map_err(|fault| fault.to_error::<Masterminds>(text))
}

impl Dialect for Masterminds {
    const NAME: &'static str = "masterminds";
    const SYNTAX: Option<&'static Syntax> = Some(SYNTAX);
    const SERIES: std::ops::RangeInclusive<usize> = 1..=3;
    const ALIASES: &'static [&'static str] = &["helm", "semver"];
    const VERS_SCHEME: Option<&'static str> = Some("semver");
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = Operator::HINTS;

    #[inline(always)]
    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.version(text.strip_prefix('v').unwrap_or(text))
    }

    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        terms::constraints(text, terms, PARTIAL.operand())
    }

    #[inline]
    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        lower::term(term, all)
    }

    fn is_irregular(term: &Term<'_>) -> bool {
        lower::is_irregular(term)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, options: Options) -> Vec<String> {
        print::groups(region, options)
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        best::pick(offer)
    }

    fn suggest(range: &str, version: &Key) -> Vec<String> {
        print::with_prereleases(range, version)
    }
}

impl SemVer for Masterminds {}
