//! A dialect that writes its own `SCAN`, `EDITING` and `range`: SemVer's versions in one lane, with
//! comparisons and `~>` joined by commas.

use polyver::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver::authoring::semver::Operator::{self, Compare, Tilde};
use polyver::authoring::semver::{Grammar, Lanes, Numbering};
use polyver::authoring::{
    ALL_LANES, AllOf, Cut, Editing, Fault, Gap, Key, Meaning, Region, Role, Scan, each_comparator,
    whole,
};
use polyver::{Dialect, Error, Options, Range, Strategy};

#[derive(Debug, Clone, Copy, Default)]
pub struct ByHand;

const NUMBERING: Numbering = Numbering::SEMVER.with_lanes(Lanes::One);
const GRAMMAR: Grammar = Grammar::strict(NUMBERING);
const OPERAND: Grammar = GRAMMAR.requiring(1, 3);
const OPERATORS: [(&str, Operator); 7] = [
    ("~>", Tilde),
    (">=", Compare(AtLeast)),
    ("<=", Compare(AtMost)),
    ("!=", Compare(NotEqual)),
    (">", Compare(Greater)),
    ("<", Compare(Less)),
    ("=", Compare(Equal)),
];

impl Dialect for ByHand {
    const NAME: &'static str = "by-hand";
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const SCAN: Scan = Scan::semver(NUMBERING)
        .operator("~> ", Meaning::Pessimistic, 1)
        .operator(">= ", Meaning::AtLeast, 1)
        .operator("", Meaning::Exactly, 1);
    const EDITING: Editing = Editing::comparators(", ")
        .with_operators(&[("~>", Role::Shorthand)])
        .spaced();

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.version(text)
    }

    fn range(text: &str, _: Options) -> Result<Region, Fault<'_>> {
        let mut all = AllOf::new(ALL_LANES);
        each_comparator(text, &OPERATORS, |operator, text| {
            let operand = whole(text, "a version", |input| OPERAND.pattern(input))?;
            match operator.unwrap_or(Compare(Equal)) {
                Compare(comparison) => all.compare(comparison, operand.key),
                _ => all.within(NUMBERING.sharing(operand.key, operand.known.max(2) - 1)),
            }
            Ok(())
        })?;
        Ok(all.region())
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }
}

#[test]
fn the_scan_and_the_grammar_read_ranges_alike() -> Result<(), Error> {
    // The scan takes the first text, and leaves the other two to `range`.
    for text in ["~> 1.2", " ~>  1.2", ">= 1.2, < 2.0.0-0"] {
        let range = Range::<ByHand>::parse(text)?;
        for (version, matches) in [
            ("1.1.9", false),
            ("1.2.0", true),
            ("1.9.0-rc.1", true),
            ("1.2000.0", true),
            ("2.0.0-rc.1", false),
        ] {
            let answer = range.matches(&version.parse()?);
            assert_eq!(answer, matches, "{text} on {version}");
        }
    }
    Ok(())
}

#[test]
fn updates_follow_the_editing_table() -> Result<(), Error> {
    for (text, strategy, expected) in [
        ("~> 1.2", Strategy::Bump, "~> 2.5"),
        ("~> 1.2.3", Strategy::Bump, "~> 2.5.1"),
        ("~> 1.2", Strategy::Widen, ">= 1.2, < 3"),
        (">= 1.2, < 2", Strategy::Bump, ">= 2.5, < 3"),
        (">= 1.2, < 2", Strategy::Widen, ">= 1.2, < 3"),
        ("~> 1.2", Strategy::Pin, "=2.5.1"),
    ] {
        let updated = Range::<ByHand>::parse(text)?.update(&"2.5.1".parse()?, strategy)?;
        assert_eq!(updated.as_str(), expected, "{strategy:?} of {text}");
    }
    Ok(())
}
