//! Kong/semver v4 versions and ranges, of three or four parts.
//!
//! A version is `MAJOR.MINOR.PATCH[.REVISION][-PRERELEASE][+BUILD]`. The option `loose` is Kong's
//! tolerant parse, which also takes a `v`, missing parts and leading zeros.
//!
//! | range | holds |
//! |---|---|
//! | `1.2.3`, `=1.2.3`, `==1.2.3` | that version |
//! | `!=1.2.3`, `!1.2.3` | all others |
//! | `<1.2.3`, `<=`, `>`, `>=` | what the comparison says, prereleases included |
//! | `1.2.x` | from 1.2.0 to before 1.3.0 |
//! | `A B`, `A \|\| B` | both, either; the space binds tighter, and `\|\|` needs spaces around it |
//!
//! A range ignores the fourth part when the bound or the version has none. A missing fourth part
//! counts as 0 in sorting, and when a three-part prerelease bound meets a four-part prerelease.
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_kong as kong; }
//! use polyver::kong::Range;
//!
//! assert!(Range::parse(">=1.2.3.4 <2.0.0")?.matches(&"1.2.3".parse()?));
//! assert!(!Range::parse(">=1.2.3.4 <2.0.0")?.matches(&"1.2.3.3".parse()?));
//! assert!(!Range::parse(">1.2.3")?.matches(&"1.2.3.4".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod grammar;
mod lower;
mod print;

use polyver_engine::authoring::semver::{Lanes, Numbering};
use polyver_engine::authoring::terms::{Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Region};
use polyver_engine::{Dialect, Options, SemVer};

/// A Kong version.
pub type Version = polyver_engine::Version<Kong>;
/// A Kong range.
pub type Range = polyver_engine::Range<Kong>;
/// A set of Kong versions.
pub type Set = polyver_engine::Set<Kong>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Kong;

const NUMBERING: Numbering = Numbering::SEMVER
    .with_parts(3, 4)
    .with_lanes(Lanes::ByLengthAndPrerelease);

impl Dialect for Kong {
    const NAME: &'static str = "kong";
    const SYNTAX: Option<&'static Syntax> = Some(grammar::SYNTAX);
    const LANES: &'static [&'static str] = &[
        "releases",
        "prereleases",
        "four-part releases",
        "four-part prereleases",
    ];
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = &[
        (
            ",",
            "Cargo and Masterminds separate comparators with a comma; Kong uses a space",
        ),
        ("^", "Kong has no caret; npm, Cargo and Masterminds do"),
        ("~", "Kong has no tilde; npm, Cargo and Masterminds do"),
        ("- ", "Kong has no hyphen ranges; npm and Masterminds do"),
        (
            "||",
            "Kong wants a comparator and a space on each side of \"||\"",
        ),
    ];

    #[inline(always)]
    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
        grammar::version(text, options)
    }

    fn grammar<'a>(
        text: &'a str,
        options: Options,
        terms: &impl Terms<'a>,
    ) -> Result<(), Fault<'a>> {
        grammar::range(text, options, terms)
    }

    fn is_irregular(term: &Term<'_>) -> bool {
        term.operand().is_floor()
    }

    #[inline]
    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        lower::term(term, all)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        print::groups(region)
    }
}

impl SemVer for Kong {}
