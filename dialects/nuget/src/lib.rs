//! NuGet versions, bracket ranges and floating versions.
//!
//! A version has up to four parts, and its prerelease compares without regard to letter case. A
//! bare version is a minimum. Prereleases match by plain order.

mod best;
mod range;

use polyver_engine::authoring::print::{self, Space};
use polyver_engine::authoring::semver::{Grammar, Lanes, Numbering};
use polyver_engine::authoring::{
    Comparison, Cut, Editing, Fault, Gap, Key, Meaning, Offer, Region, Role, Scan, trim,
};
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
    const SCAN: Scan = Scan::semver(NUMBERING).operator("", Meaning::AtLeast, 1);
    const EDITING: Editing = Editing::brackets(", ").with_bare(Role::Compare(Comparison::AtLeast));

    #[inline(always)]
    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.version(trim(text))
    }

    fn range(text: &str, _: Options) -> Result<Region, Fault<'_>> {
        let (low, high) = range::parse(trim(text))?;
        Ok(Region::between(low, high))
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

    fn best(offer: &Offer<'_>) -> Option<usize> {
        best::pick(offer)
    }
}
