//! Gradle's versions and version selectors, as Gradle 9.3 reads them.
//!
//! | selector | holds |
//! |---|---|
//! | `1.2`, `[1.2]` | that version |
//! | `[1.2,2.0)`, `]1.2,2.0]`, `[1.2,)`, `(,2.0[` | an interval; an exclusive end also leaves out `2.0-rc1` |
//! | `1.2.+` | all whose text starts with `1.2.` |
//! | `1.2+` | all whose text starts with `1.2`, and so `1.20` too |
//! | `+`, `latest.integration` | all |
//! | `latest.release`, `latest.milestone` | all but snapshots |
//! | `S!!`, `S!!1.5` | what `S` holds; `best` prefers the version after `!!` |
//!
//! The order is not Maven's. Versions are not padded with zeros, and every word sorts below the
//! end: `1.0-rc1` < `1.0.Final` < `1.0` < `1.0.0-rc1` < `1.0.0`.
//!
//! ```
//! use polyver_gradle::Range;
//!
//! assert!(Range::parse("1.2.+")?.matches(&"1.2.7.Final".parse()?));
//! assert!(!Range::parse("1.2.+")?.matches(&"1.2".parse()?));
//! assert!(!Range::parse("[1.0,2.0)")?.matches(&"2.0-rc1".parse()?));
//! # Ok::<(), polyver_engine::Error>(())
//! ```

mod gap;
mod grammar;
mod prefix;
mod print;
mod version;

use polyver_engine::authoring::terms::{Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Offer, Region, Spelling};
use polyver_engine::{Dialect, Options};

/// A Gradle version.
pub type Version = polyver_engine::Version<Gradle>;
/// A version selector.
pub type Range = polyver_engine::Range<Gradle>;
/// A set of Gradle versions.
pub type Set = polyver_engine::Set<Gradle>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Gradle;

const FIXED: &str = "fixed versions";
const CHANGING: &str = "snapshots";

impl Dialect for Gradle {
    const NAME: &'static str = "gradle";
    // `1.2.+` asks for the text `1.2.`, so each kind has four lanes, by the count of its dots.
    const LANES: &'static [&'static str] = &[
        FIXED, FIXED, FIXED, FIXED, CHANGING, CHANGING, CHANGING, CHANGING,
    ];
    const SYNTAX: Option<&'static Syntax> = Some(grammar::SYNTAX);
    const SPELLING: Option<Spelling> = Some(
        Spelling::DOTTED
            .with_prerelease("-", "rc", "")
            .with_lowest_label("-dev")
            .with_snapshots("SNAPSHOT"),
    );
    const HINTS: &'static [(&'static str, &'static str)] = &[
        (
            ">",
            "Gradle has no operators: write brackets, as in [1.0,2.0)",
        ),
        (
            "<",
            "Gradle has no operators: write brackets, as in [1.0,2.0)",
        ),
        ("=", "Gradle has no operators: a bare version is exact"),
        ("^", "Gradle has no caret: write 1.+ or [1.2,2.0)"),
        ("~", "Gradle has no tilde: write 1.2.+ or [1.2.3,1.3)"),
        ("*", "Gradle's wildcard is \"+\", as in 1.2.+"),
        (
            ",",
            "a selector is one interval, and a missing bound is \"(,\" or \",)\"",
        ),
        ("]", "a missing bound is \"(,\" or \",)\""),
        ("|", "Gradle has no union"),
        ("$", "a property must be replaced by its value first"),
    ];

    #[inline]
    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    #[inline]
    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        grammar::range(text, terms)
    }

    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        grammar::lower(term, all)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        gap::gap(low, high, lane)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        print::ranges(region)
    }

    fn keeps_variant(installed: &Key, candidate: &Key) -> bool {
        let variant = |key: &Key| version::variant(&key.to_string());
        variant(candidate).is_none_or(|own| Some(own) == variant(installed))
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        let preferred = offer.range().and_then(|range| range.split_once("!!"));
        preferred
            .and_then(|(_, preferred)| offer.greatest(|version| version.to_string() == preferred))
            .or_else(|| offer.greatest(|_| true))
    }
}
