//! npm's versions and ranges, as node-semver 7.8 reads them.
//!
//! A version is SemVer's `MAJOR.MINOR.PATCH[-PRERELEASE][+BUILD]`, and may start with `v` or `=`.
//!
//! | range | holds |
//! |---|---|
//! | `1.2.3`, `=1.2.3`, `<1.2.3`, `<=`, `>`, `>=` | what the comparison says |
//! | `1.2`, `1.2.x`, `1.2.*` | all that start with 1.2 |
//! | `*`, or an empty text | every release |
//! | `~1.2.3`, `~>1.2.3` | from 1.2.3 to before 1.3.0; `~1` ends before 2.0.0 |
//! | `^1.2.3` | from 1.2.3 to before 2.0.0; `^0.2.3` ends before 0.3.0, `^0.0.3` before 0.0.4 |
//! | `1.2.3 - 2.3` | from 1.2.3 to the end of 2.3 |
//! | `A B`, `A \|\| B` | both, either; the space binds tighter |
//!
//! A prerelease matches only if a comparator of the same group names a prerelease with the same
//! three numbers. The [`Options`] `loose` and `include_prerelease` work as in node-semver.
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_npm as npm; }
//! use polyver::npm::Range;
//!
//! let range = Range::parse("^1.2.3 || >=3.0.0-rc.1")?;
//! assert!(range.matches(&"1.9.0".parse()?));
//! assert!(range.matches(&"3.0.0-rc.2".parse()?));
//! assert!(!range.matches(&"1.9.0-rc.2".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod coerce;
mod desugar;
mod functions;
mod grammar;
mod loose;
mod lower;
mod specifier;
mod version;

use polyver_engine::authoring::print::Space;
use polyver_engine::authoring::semver::{Numbering, Style};
use polyver_engine::authoring::terms::{Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Region};
use polyver_engine::{Dialect, Options, SemVer};

pub use coerce::{coerce, coerce_rtl};
pub use functions::{clean, cmp, valid, valid_range};

/// An npm version.
pub type Version = polyver_engine::Version<Npm>;
/// An npm range.
pub type Range = polyver_engine::Range<Npm>;
/// A set of npm versions.
pub type Set = polyver_engine::Set<Npm>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Npm;

/// JavaScript's greatest safe integer.
const MAX_PART: u64 = (1 << 53) - 1;

const NUMBERING: Numbering = Numbering::SEMVER.with_max_part(Some(MAX_PART));
const STYLE: Style = Style::new(NUMBERING, " ", "").with_shorthands();

impl Dialect for Npm {
    const NAME: &'static str = "npm";
    const SYNTAX: Option<&'static Syntax> = Some(grammar::SYNTAX);
    const SERIES: std::ops::RangeInclusive<usize> = 1..=3;
    const ALIASES: &'static [&'static str] = &["node"];
    const VERS_SCHEME: Option<&'static str> = Some("npm");
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const MAX_VERSION_LEN: usize = 256;
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = &[
        (
            ",",
            "Cargo and Masterminds separate comparators with a comma; npm uses a space",
        ),
        ("!=", "npm has no \"!=\"; Masterminds and Kong do"),
        ("[", "Maven and NuGet write ranges in brackets"),
        ("(", "Maven and NuGet write ranges in brackets"),
    ];

    #[inline(always)]
    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
        version::parse(text, options)
    }

    #[inline]
    fn grammar<'a>(
        text: &'a str,
        options: Options,
        terms: &impl Terms<'a>,
    ) -> Result<(), Fault<'a>> {
        grammar::range(text, options.loose, terms)
    }

    #[inline]
    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        lower::term(term, all)
    }

    fn is_irregular(term: &Term<'_>) -> bool {
        desugar::is_irregular(term)
    }

    #[inline]
    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        lower::region(text, options)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, options: Options) -> Vec<String> {
        if options.include_prerelease {
            let groups = STYLE.by_plain_order(Space::of::<Self>(), region);
            return if groups == [">=0.0.0-0"] {
                vec!["*".into()]
            } else {
                groups
            };
        }
        let mut groups = STYLE.by_named_parts(Space::of::<Self>(), region);
        // npm drops all other groups beside a plain `*`, and with them their prereleases.
        if let Some(any) = groups
            .iter()
            .position(|g| g == "*")
            .filter(|_| groups.len() > 1)
        {
            groups[any] = "0.x || >=1.0.0".into();
        }
        groups
    }

    fn suggest(range: &str, version: &Key) -> Vec<String> {
        vec![
            format!("{range} || {version}"),
            format!("0.x || >=1.0.0 || {version}"),
        ]
    }

    fn comparators(text: &str, options: Options) -> Option<Vec<Vec<String>>> {
        lower::comparators(text, options)
    }
}

impl SemVer for Npm {}
