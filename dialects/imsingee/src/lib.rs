//! ImSingee/semver versions and constraints, of any number of parts.
//!
//! A version is `[v]NUMBER{.NUMBER}[-PRERELEASE][+BUILD]`. Missing parts are zeros, so `1.1` equals
//! `1.1.0.0`.
//!
//! | constraint | holds |
//! |---|---|
//! | `1.2`, `=1.2`, `!=`, `<`, `<=`, `>`, `>=` | what the comparison says; `=>` and `=<` work too |
//! | `=1.2+build` | only that build; no other operator takes build metadata |
//! | `1.2.x`, `1.2.*`, `*` | all that start with the written parts |
//! | `~1.2.3`, `~>1.2.3` | from 1.2.3 to before 1.3; `~1` ends before 2 |
//! | `^1.2.3` | from 1.2.3 to before 2; `^0.2.3` ends before 0.3 |
//! | `1.2 - 2.3` | from 1.2 to 2.3, both included |
//! | `A, B` or `A B`; `A \|\| B` | both; either, which binds loosest |
//!
//! Prereleases match like any other version, but `~`, `^` and `x` end before the prereleases of
//! their upper bound.
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_imsingee as imsingee; }
//! use polyver::imsingee::Range;
//!
//! let range = Range::parse("^1.2.3.4")?;
//! assert!(range.matches(&"1.9.0.0.1-beta".parse()?));
//! assert!(!range.matches(&"2-beta".parse()?));
//! assert!(!Range::parse("1.2")?.matches(&"1.2.5".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod lower;
mod print;

use polyver_engine::authoring::print::{Notation, Space, in_order};
use polyver_engine::authoring::semver::{Grammar, Lanes, Numbering, Operator};
use polyver_engine::authoring::terms::{self, Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Region};
use polyver_engine::{Dialect, Options, SemVer};

/// An ImSingee version.
pub type Version = polyver_engine::Version<ImSingee>;
/// An ImSingee range.
pub type Range = polyver_engine::Range<ImSingee>;
/// A set of ImSingee versions.
pub type Set = polyver_engine::Set<ImSingee>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct ImSingee;

const NUMBERING: Numbering = Numbering::SEMVER
    .with_parts(1, usize::MAX)
    .with_lanes(Lanes::One)
    .breaking_ties_by_build();
const GRAMMAR: Grammar = Grammar::lenient(NUMBERING);
const PARTIAL: &Grammar = &GRAMMAR.partial("xX*");
const SYNTAX: &Syntax = &Syntax::semver(NUMBERING, Syntax::CONSTRAINTS)
    .padding_from(1)
    .joined_by(Some(", "), Some(" || "))
    .with_shortcut(1);

impl Dialect for ImSingee {
    const NAME: &'static str = "imsingee";
    const SYNTAX: Option<&'static Syntax> = Some(SYNTAX);
    const SERIES: std::ops::RangeInclusive<usize> = 1..=usize::MAX;
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = Operator::HINTS;

    #[inline(always)]
    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.version(text.strip_prefix('v').unwrap_or(text))
    }

    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        terms::constraints(text, terms, PARTIAL.operand())
    }

    #[inline]
    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        lower::term(term, all)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        in_order(print::Printer.write(&Space::of::<Self>().cover(region)))
    }
}

impl SemVer for ImSingee {}
