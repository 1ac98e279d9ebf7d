//! NuGet versions, bracket ranges and floating versions.
//!
//! A version has up to four parts, and its prerelease compares without regard to letter case. A
//! bare version is a minimum. Prereleases match by plain order.

mod range;

use polyver_engine::authoring::{Cut, Fault, Gap, Key, Region};
use polyver_engine::internal::grammar::Grammar;
use polyver_engine::internal::{Lanes, Numbering, Scanner, Space, Tuple, brackets, is_space};
use polyver_engine::{Dialect, Options};

/// A NuGet version.
pub type Version = polyver_engine::Version<NuGet>;
/// A NuGet range.
pub type Range = polyver_engine::Range<NuGet>;
/// A set of NuGet versions.
pub type Set = polyver_engine::Set<NuGet>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct NuGet;

const NUMBERING: Numbering = Numbering {
    max_parts: 4,
    max_part: None,
    lanes: Lanes::One,
    folds_case: true,
    converts: false,
    ..Numbering::TRIPLE
};
const GRAMMAR: Grammar = Grammar::lenient(NUMBERING);

/// NuGet's normal form has three parts, and a fourth unless that is 0.
fn key(tuple: Tuple) -> Key {
    let has_revision = tuple.parts.get(3).is_some_and(|part| !part.is_zero());
    NUMBERING.key(&tuple.resized(3 + usize::from(has_revision)))
}

impl Dialect for NuGet {
    const NAME: &'static str = "nuget";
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
    const SCANNER: Scanner = Scanner::TRIPLES;

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.version(text.trim_matches(is_space)).map(key)
    }

    fn range(text: &str, _: Options) -> Result<Region, Fault<'_>> {
        let (low, high) = range::parse(text.trim_matches(is_space))?;
        Ok(Region::between(low, high))
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        let runs = Space::of::<Self>().cover(region);
        let text = |run| match brackets::print(run, ", ") {
            unbounded if unbounded == "(, )" => "*-*".into(),
            text => text,
        };
        runs.iter().map(text).collect()
    }
}
