//! Julia's versions, and the `[compat]` entries of a `Project.toml`, as Julia 1.12 reads them.
//!
//! | specifier | holds |
//! |---|---|
//! | `1.2`, `^1.2` | from 1.2.0 to before 2.0.0; `0.2.3` to before 0.3.0 |
//! | `~1.2.3` | from 1.2.3 to before 1.3.0 |
//! | `=1.2`, `>=1.2`, `<1.2` | only 1.2.0, all from it on, all before it |
//! | `1.2 - 3` | from 1.2.0 to before 4.0.0 |
//! | `0.6, 0.7` | what either holds: a comma is OR, and there is no AND |
//!
//! A specifier looks only at a version's three numbers, so prereleases and builds go with their
//! release. Builds count in the order: `1-` < `1-rc1` < `1` < `1+0` < `1+1` < `1+`.
//!
//! ```
//! use polyver_julia::Range;
//!
//! let compat = Range::parse("0.6, 0.7")?;
//! assert!(compat.matches(&"0.7.1+2".parse()?));
//! assert!(compat.matches(&"0.6.0-rc1".parse()?));
//! assert!(!compat.matches(&"0.8.0-rc1".parse()?));
//! # Ok::<(), polyver_engine::Error>(())
//! ```

mod grammar;
mod print;
mod version;

use polyver_engine::authoring::terms::{Syntax, Terms};
use polyver_engine::authoring::{Cut, Fault, Gap, Key, Region, Spelling};
use polyver_engine::{Dialect, Options};

/// A Julia version.
pub type Version = polyver_engine::Version<Julia>;
/// A compat entry.
pub type Range = polyver_engine::Range<Julia>;
/// A set of Julia versions.
pub type Set = polyver_engine::Set<Julia>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Julia;

impl Dialect for Julia {
    const NAME: &'static str = "julia";
    const VERS_SCHEME: Option<&'static str> = Some("julia");
    const OTHER_VERS_SCHEMES: &'static [&'static str] = &["semver"];
    // No range tells these apart. They are here so that stored keys equal those of SemVer.
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const SYNTAX: Option<&'static Syntax> = Some(grammar::SYNTAX);
    const SERIES: std::ops::RangeInclusive<usize> = 1..=3;
    const SPELLING: Option<Spelling> = Some(Spelling::DOTTED.with_lowest_label("-"));
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("||", "in Julia a comma is OR"),
        (
            ">",
            "Julia has \">=\" and \"<\", and no AND: write \"1.2 - 3\"",
        ),
        ("<", "Julia has no AND: write \"1.2 - 3\""),
        ("=", "Julia has no \"<=\" or \"==\", only \"<\" and \"=\""),
        ("!", "Julia has no \"!=\": list what lies on both sides"),
        (
            "*",
            "Julia has no wildcards: write \"1.2\" for a series, or \">=0\" for all",
        ),
        (
            "x",
            "Julia has no wildcards: write \"1.2\" for a series, or \">=0\" for all",
        ),
        (
            "-",
            "a specifier has no prerelease, and a hyphen range has blanks on both sides",
        ),
        (
            "+",
            "a specifier has no build, and holds all builds of its versions",
        ),
        (" ", "no blank may follow \"^\" or \"~\""),
    ];

    #[inline]
    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        grammar::range(text, terms)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        version::gap(low, high, lane)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        print::ranges(region)
    }
}
