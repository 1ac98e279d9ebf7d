//! Dart's versions and constraints, as pub_semver 2.2 reads them.
//!
//! A version is `MAJOR.MINOR.PATCH[-PRERELEASE][+BUILD]`. Builds count in the order:
//! `1.2.3` < `1.2.3+1` < `1.2.3+2`.
//!
//! | constraint | holds |
//! |---|---|
//! | `any` | every version |
//! | `1.2.3` | that version, and none of its builds |
//! | `<1.2.3`, `<=`, `>`, `>=` | what the comparison says |
//! | `^1.2.3` | from 1.2.3 to before 2.0.0; `^0.0.3` ends before 0.1.0. A caret stands alone |
//! | `A B` | both; there is no union |
//!
//! Prereleases match like any other version. But a caret and `<2.0.0` end before the prereleases of
//! their upper bound, unless the lower bound is one of those.
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_pub as dart; }
//! use polyver::dart::Range;
//!
//! let constraint = Range::parse(">=1.2.3 <2.0.0")?;
//! assert!(constraint.matches(&"1.9.0-dev.1".parse()?));
//! assert!(!constraint.matches(&"2.0.0-dev.1".parse()?));
//! assert!(!Range::parse("1.2.3")?.matches(&"1.2.3+1".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod constraint;
mod lower;
mod print;
mod version;

use polyver_engine::authoring::semver::{Lanes, Numbering};
use polyver_engine::authoring::terms::{self, Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Offer, Place, Region};
use polyver_engine::{Dialect, Options};

/// A pub version.
pub type Version = polyver_engine::Version<Pub>;
/// A pub range.
pub type Range = polyver_engine::Range<Pub>;
/// A set of pub versions.
pub type Set = polyver_engine::Set<Pub>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Pub;

/// The numbering of versions without a build. `version` handles builds, which count in the order.
const NUMBERING: Numbering = Numbering::SEMVER
    .with_max_part(Some(i64::MAX as u64))
    .with_lanes(Lanes::One);

impl Dialect for Pub {
    const NAME: &'static str = "pub";
    const SYNTAX: Option<&'static Syntax> = Some(constraint::SYNTAX);
    const ALIASES: &'static [&'static str] = &["dart"];
    const VERS_SCHEME: Option<&'static str> = Some("pub");
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("||", "pub has no union, but a vers: range does"),
        (",", "pub joins comparators with spaces"),
        ("*", "pub writes \"any\" for any version"),
        ("=", "pub writes an exact version without an operator"),
        ("!=", "pub has no \"!=\""),
        ("~", "pub has a caret, but no tilde"),
        ("^", "a caret must be the whole constraint"),
        ("- ", "pub has no hyphen ranges"),
        ("v", "pub takes no \"v\""),
    ];

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    #[inline]
    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        constraint::grammar(text, terms)
    }

    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        lower::term(term, all)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        terms::fold::<Self>(text, options).map(lower::stop_short)
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        let least = match low.place() {
            Place::Below(version) => Some(version.clone()),
            Place::Above(version) => version::successor(version),
            _ => Some(NUMBERING.key(&[], "0", "")),
        };
        Gap::starting_at(least, high)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        print::ranges(region)
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        offer.stable_first()
    }
}
