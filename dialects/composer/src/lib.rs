//! Composer's versions, branches and constraints, as composer/semver 3.3 reads them.
//!
//! A version is one to four numbers or a date, with an optional `v` and suffix. Suffixes sort as
//! `dev` < `alpha` < `beta` < `RC` < none < `patch`. A branch such as `dev-main` is a version too,
//! below all numbered ones.
//!
//! | constraint | holds |
//! |---|---|
//! | `1.2`, `=1.2`, `==1.2`; `!=1.2`, `<>1.2` | that version; all others |
//! | `<1.2`, `<=`, `>`, `>=` | the numbered versions that compare so |
//! | `1.2.*`, `1.2.x`; `*` | all that start with 1.2; all, branches included |
//! | `^1.2.3` | from 1.2.3 to before 2; `^0.2.3` ends before 0.3 |
//! | `~1.2.3` | from 1.2.3 to before 1.3; `~1.2` and `~1` end before 2 |
//! | `1.2 - 2.3` | from 1.2 to the end of 2.3 |
//! | `dev-main` | that branch |
//! | `A, B` or `A B`; `A \|\| B` or `A \| B` | both; either, which binds loosest |
//!
//! Prereleases match like any other version: stability is left to
//! [`best`](polyver_engine::Range::best), which reads flags such as `@beta`. `>=`, `<`, `^`, `~`
//! and wildcards take the `-dev` of their bound, so `>=1.2` holds `1.2-beta1` and `<2` lacks
//! `2.0-beta1`.
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_composer as composer; }
//! use polyver::composer::Range;
//!
//! let constraint = Range::parse("^1.2 || dev-main")?;
//! assert!(constraint.matches(&"v1.2.0-beta1".parse()?));
//! assert!(constraint.matches(&"dev-main".parse()?));
//! assert!(!constraint.matches(&"2.0.0-beta1".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod best;
mod constraint;
mod date;
mod dotted;
mod gap;
mod print;
mod suffix;
mod term;
mod version;

use polyver_engine::authoring::terms::{Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Offer, Region, Spelling};
use polyver_engine::{Dialect, Options};

/// A Composer version.
pub type Version = polyver_engine::Version<Composer>;
/// A Composer range.
pub type Range = polyver_engine::Range<Composer>;
/// A set of Composer versions.
pub type Set = polyver_engine::Set<Composer>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Composer;

const BRANCH_LANE: u8 = 1;
/// The two lanes, as bit masks.
const NUMBERED: u8 = 1;
const BRANCHES: u8 = 1 << BRANCH_LANE;

impl Dialect for Composer {
    const NAME: &'static str = "composer";
    const SYNTAX: Option<&'static Syntax> = Some(constraint::SYNTAX);
    const SERIES: std::ops::RangeInclusive<usize> = 1..=3;
    const ALIASES: &'static [&'static str] = &["packagist"];
    const VERS_SCHEME: Option<&'static str> = Some("composer");
    const LANES: &'static [&'static str] = &["numbered versions", "branches"];
    const HINTS: &'static [(&'static str, &'static str)] = &[
        (
            "self.version",
            "only Composer knows the version of the package itself",
        ),
        (
            ">",
            "Composer has \"~\" and \">=\", but no \"~>\" or \"=>\"",
        ),
        (" ", "no space may follow \"^\" or \"~\""),
        (".*", "a wildcard comes last, and takes no operator"),
        (".x", "a wildcard comes last, and takes no operator"),
        ("@", "the flags are @dev, @alpha, @beta, @RC and @stable"),
        ("#", "only a branch takes a reference"),
        ("and", "comparators are joined by commas or spaces"),
        ("&&", "comparators are joined by commas or spaces"),
        ("[", "Maven and NuGet write ranges in brackets"),
        ("(", "Maven and NuGet write ranges in brackets"),
    ];
    const SPELLING: Option<Spelling> = Some(
        Spelling::DOTTED
            .with_separators(".-:")
            .with_prerelease("-", "alpha", "")
            .with_lowest_label("-dev"),
    );

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        constraint::grammar(text, terms)
    }

    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        term::lower(term, all)
    }

    #[inline]
    fn is_irregular(term: &Term<'_>) -> bool {
        term::is_irregular(term)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        Gap::starting_at(gap::least_above(low, lane), high)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        print::groups(region)
    }

    fn keeps_variant(installed: &Key, _: &Key) -> bool {
        // No version is a later state of a branch.
        installed.lane() != BRANCH_LANE
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        best::pick(offer)
    }
}
