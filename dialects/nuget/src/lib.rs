//! NuGet versions, bracket ranges and floating versions.
//!
//! A version is `MAJOR[.MINOR[.PATCH[.REVISION]]][-PRERELEASE][+BUILD]`. Its prerelease compares
//! without regard to letter case.
//!
//! | range | holds |
//! |---|---|
//! | `1.2` | 1.2 and all above it |
//! | `[1.2]` | that version |
//! | `[1.2, 2.0)`, `(1.2, 2.0]` | an interval; a square bracket includes its bound |
//! | `[1.2, )`, `(, 2.0)` | an interval with an open end |
//! | `1.*` | from 1.0.0 to before 2.0.0 and its prereleases |
//! | `1.2.0-rc.*` | from 1.2.0-rc.0 to 1.2.0, both included |
//!
//! There is no union. Prereleases match like any other version, and only
//! [`best`](polyver_engine::Range::best) passes them over as a restore does.
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_nuget as nuget; }
//! use polyver::nuget::Range;
//!
//! let range = Range::parse("[1.2, 2.0)")?;
//! assert!(range.matches(&"1.2.0.1".parse()?));
//! assert!(!range.matches(&"2.0".parse()?));
//! assert!(Range::parse("1.2")?.matches(&"9.0".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod best;
mod float;
mod range;

use polyver_engine::authoring::print::{self, Space};
use polyver_engine::authoring::semver::{Grammar, Lanes, Numbering};
use polyver_engine::authoring::terms::{Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Offer, Region, trim};
use polyver_engine::{Dialect, Options};

/// A NuGet version.
pub type Version = polyver_engine::Version<NuGet>;
/// A NuGet range.
pub type Range = polyver_engine::Range<NuGet>;
/// A set of NuGet versions.
pub type Set = polyver_engine::Set<NuGet>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct NuGet;

const NUMBERING: Numbering = Numbering::SEMVER
    .with_parts(3, 4)
    .with_max_part(None)
    .with_lanes(Lanes::One)
    .folding_case()
    .trimming_zeros()
    .converting_only_releases();
const GRAMMAR: Grammar = Grammar::lenient(NUMBERING);

impl Dialect for NuGet {
    const NAME: &'static str = "nuget";
    const SYNTAX: Option<&'static Syntax> = Some(range::SYNTAX);
    const VERS_SCHEME: Option<&'static str> = Some("nuget");
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = &[
        (
            ">",
            "NuGet writes \"[1.0,)\" or just \"1.0\" where npm writes \">=1.0\"",
        ),
        ("<", "NuGet writes \"(,2.0)\" where npm writes \"<2.0\""),
        (",", "NuGet has no union of ranges; Maven does"),
    ];

    #[inline(always)]
    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.version(trim(text))
    }

    #[inline]
    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        range::grammar(text, terms)
    }

    #[inline]
    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        range::lower(term, all)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        let runs = Space::of::<Self>().cover(region);
        let text = |run| match print::bracket(run, ", ") {
            unbounded if unbounded == "(, )" => "*-*".into(),
            text => text,
        };
        runs.iter().map(text).collect()
    }

    /// `dotnet restore` takes a prerelease for `1.*` only if the label is a wildcard too: `1.*-*`.
    fn suggest(range: &str, _: &Key) -> Vec<String> {
        vec![range.replacen(".*", ".*-*", 1)]
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        best::pick(offer)
    }
}
