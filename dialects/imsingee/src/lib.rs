//! ImSingee/semver versions and constraints, of any number of parts.
//!
//! Missing parts are zeros, so `1.1` equals `1.1.0.0`, and a bare version matches only its equals.
//! Prereleases match by plain order, but `~`, `^` and `x` stop before those of their upper bound.
//! `=1.0+build` matches only that build.

mod lower;
mod print;

use polyver_engine::authoring::print::{Notation, Space, in_order};
use polyver_engine::authoring::semver::{Grammar, Lanes, Numbering, Operator};
use polyver_engine::authoring::{ALL_LANES, Cut, Editing, Fault, Gap, Key, Meaning, Region, Scan};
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

const NUMBERING: Numbering = Numbering::SEMVER
    .with_parts(1, usize::MAX)
    .with_lanes(Lanes::One)
    .breaking_ties_by_build();
const GRAMMAR: Grammar = Grammar::lenient(NUMBERING);
const PARTIAL: Grammar = GRAMMAR.partial("xX*");

impl Dialect for ImSingee {
    const NAME: &'static str = "imsingee";
    const OR: Option<&'static str> = Some(" || ");
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = Operator::HINTS;
    const SCAN: Scan = Scan::semver(NUMBERING)
        .operator("^ ", Meaning::Caret, 1)
        .operator("~ ", Meaning::Tilde, 1)
        .operator(">= ", Meaning::AtLeast, 1);
    const EDITING: Editing = Operator::EDITING;

    #[inline(always)]
    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.version(text.strip_prefix('v').unwrap_or(text))
    }

    fn range(text: &str, _: Options) -> Result<Region, Fault<'_>> {
        PARTIAL.constraints(
            text,
            &Operator::SYMBOLS,
            ALL_LANES,
            #[inline(always)]
            |all, operator, pattern| lower::narrow(all, operator, pattern),
        )
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        in_order(print::Printer.write(&Space::of::<Self>().cover(region)))
    }
}

impl SemVer for ImSingee {}
