//! Poetry's constraints, as poetry-core 2.5 reads them. Versions and their keys are PyPI's.
//!
//! Prereleases match by plain order, but an upper bound that is a release stops before its own.

mod constraint;
mod operand;
mod print;

use polyver_engine::authoring::{
    Comparison, Cut, Editing, Fault, Gap, Key, Offer, Region, Role, Scan, Spelling,
};
use polyver_engine::{Dialect, Options};
use polyver_pypi::PyPi;

/// A Poetry version.
pub type Version = polyver_engine::Version<Poetry>;
/// A Poetry range.
pub type Range = polyver_engine::Range<Poetry>;
/// A set of Poetry versions.
pub type Set = polyver_engine::Set<Poetry>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Poetry;

impl Dialect for Poetry {
    const NAME: &'static str = "poetry";
    const LANES: &'static [&'static str] = PyPi::LANES;
    const OR: Option<&'static str> = Some(" || ");
    const HINTS: &'static [(&'static str, &'static str)] = &[
        (
            ">",
            "Poetry has \"~\", \"~=\" and \"!=\", but no \"~>\", \"=>\" or \"<>\"",
        ),
        ("=", "Poetry has no \"===\"; PEP 440 does"),
        (".x", "Poetry writes a wildcard as \".*\""),
        ("-", "Poetry has no hyphen ranges; write two comparators"),
        ("and", "comparators are joined by commas or spaces"),
        ("&&", "comparators are joined by commas or spaces"),
        ("[", "Maven and NuGet write ranges in brackets"),
        ("(", "Maven and NuGet write ranges in brackets"),
    ];
    const SCAN: Scan = Scan::RELEASES;
    const SPELLING: Option<Spelling> = PyPi::SPELLING;
    const EDITING: Editing = Editing::comparators(",").with_operators(&[
        ("^", Role::Shorthand),
        ("~", Role::Shorthand),
        ("~=", Role::Shorthand),
        ("==", Role::Compare(Comparison::Equal)),
    ]);

    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
        PyPi::version(text, options)
    }

    fn range(text: &str, _: Options) -> Result<Region, Fault<'_>> {
        constraint::region(text)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        PyPi::gap(low, high, lane)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        print::groups(region)
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        offer.stable_first()
    }
}
