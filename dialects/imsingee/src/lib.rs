//! ImSingee/semver versions and constraints, of any number of parts.
//!
//! Missing parts are zeros, so `1.1` equals `1.1.0.0`, and a bare version matches only its equals.
//! Prereleases match by plain order, but `~`, `^` and `x` stop before those of their upper bound.
//! `=1.0+build` matches only that build.

mod lower;
mod print;

use polyver_engine::authoring::{Cut, Fault, Gap, Key, Region};
use polyver_engine::internal::grammar::Grammar;
use polyver_engine::internal::notation::{Notation, in_order};
use polyver_engine::internal::{
    Lanes, Numbering, Prereleases, Scanner, Sealed, Shapes, Space, constraints,
};
use polyver_engine::{Dialect, Options, SemVer};

/// An ImSingee version.
pub type Version = polyver_engine::Version<ImSingee>;
/// An ImSingee range.
pub type Range = polyver_engine::Range<ImSingee>;
/// A set of ImSingee versions.
pub type Set = polyver_engine::Set<ImSingee>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct ImSingee;

const NUMBERING: Numbering = Numbering {
    min_parts: 1,
    max_parts: usize::MAX,
    lanes: Lanes::One,
    build_breaks_ties: true,
    ..Numbering::TRIPLE
};
const GRAMMAR: Grammar = Grammar::lenient(NUMBERING);

const SHAPES: Shapes = Shapes {
    bare_is_caret: false,
    partials: false,
    unions: true,
    prereleases: Prereleases::All,
};

impl Dialect for ImSingee {
    const NAME: &'static str = "imsingee";
    const OR: Option<&'static str> = Some(" || ");
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = constraints::HINTS;
    const SCANNER: Scanner = Scanner::semver(NUMBERING, Some(SHAPES));

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.v_version(text).map(|tuple| NUMBERING.key(&tuple))
    }

    fn range(text: &str, _: Options) -> Result<Region, Fault<'_>> {
        constraints::parse(&GRAMMAR.partial(), text, lower::group)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        in_order(print::Printer.write(&Space::of::<Self>().cover(region)))
    }
}

impl Sealed for ImSingee {}
impl SemVer for ImSingee {}
