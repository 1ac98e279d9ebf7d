//! R's package versions, and the comparators of a `DESCRIPTION` file.
//!
//! A version is two or more numbers joined by `.` or `-`, so `1.0-2` is `1.0.2` and no prerelease.
//! A range is comparators joined by commas, each perhaps in parentheses: `(>= 1.2), (< 2.0)`.

mod grammar;

use polyver_engine::authoring::print::{self, Plain, Space};
use polyver_engine::authoring::{
    Comparison, Cut, Editing, Fault, Gap, Key, Meaning, Place, Region, Role, Scan, Spelling,
};
use polyver_engine::{Dialect, Options};

/// A CRAN version.
pub type Version = polyver_engine::Version<Cran>;
/// A CRAN range.
pub type Range = polyver_engine::Range<Cran>;
/// A set of CRAN versions.
pub type Set = polyver_engine::Set<Cran>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Cran;

const NOTATION: Plain = Plain::SPACED.spelling(|comparison, version| match comparison {
    Comparison::Equal => format!("== {version}"),
    _ => format!("{} {version}", comparison.symbol()),
});

impl Dialect for Cran {
    const NAME: &'static str = "cran";
    const ALIASES: &'static [&'static str] = &["bioconductor"];
    const VERS_SCHEME: Option<&'static str> = Some("cran");
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("||", "R has no union, but a vers: range does"),
        ("=", "R writes equality as \"==\""),
        ("^", "R has no caret; write two comparators"),
        ("~", "R has no tilde; write two comparators"),
        ("<", "comparators are joined by commas, not spaces"),
        (">", "comparators are joined by commas, not spaces"),
    ];
    const SCAN: Scan = Scan::RELEASES
        .operator(">= ", Meaning::AtLeast, 2)
        .operator("== ", Meaning::Exactly, 2);
    const SPELLING: Option<Spelling> = Some(Spelling::DOTTED.with_separators(".-"));
    const EDITING: Editing = Editing::comparators(", ")
        .with_operators(&[("==", Role::Compare(Comparison::Equal))])
        .spaced();

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        grammar::version(text)
    }

    fn range(text: &str, _: Options) -> Result<Region, Fault<'_>> {
        grammar::range(text)
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        match low.place() {
            Place::Below(version) => Gap::starting_at(Some(version.clone()), high),
            // Above `1.2` come `1.2.1`, `1.2.0.1` and so on.
            Place::Above(version) => Gap::approaching(low, high, |depth| {
                grammar::version(&format!("{version}{}.1", ".0".repeat(depth))).ok()
            }),
            _ => Gap::starting_at(grammar::version("0.0").ok(), high),
        }
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        let space = Space::of::<Self>();
        print::groups(&NOTATION, space, &space.cover(region))
    }
}
