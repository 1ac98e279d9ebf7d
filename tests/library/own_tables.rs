//! Dialects that are only a table, a grammar and their versions.

use polyver::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver::authoring::nom::Parser;
use polyver::authoring::nom::sequence::{preceded, terminated};
use polyver::authoring::print::Space;
use polyver::authoring::semver::{Grammar, Lanes, Numbering};
use polyver::authoring::terms::{Depth, Symbol, Syntax, Terms, literal, padded};
use polyver::authoring::{Cut, Fault, Gap, Key, KeyWriter, Number, Place, Region, Role};
use polyver::authoring::{laws, spaces, whole};
use polyver::{AnyDialect, Dialect, Options, Strategy};

use crate::{assert_members, lawful};

const SYMBOLS: &[Symbol] = &[
    Symbol::shorthand("~>", Depth::Pessimistic),
    Symbol::shorthand("^", Depth::Caret),
    Symbol::compare(">=", AtLeast),
    Symbol::compare("<=", AtMost),
    Symbol::compare(">", Greater),
    Symbol::compare("<", Less),
    Symbol::compare("!=", NotEqual),
    Symbol::compare("=", Equal),
];

const WIDE: u8 = 0;
const PACKED: u8 = 1;
const OWN_SYMBOL: u8 = 2;
const NO_RELEASES: u8 = 3;

/// Dotted numbers, perhaps with `-b` after them.
#[derive(Debug, Clone, Copy, Default)]
struct Dotted<const KIND: u8>;

impl<const KIND: u8> Dialect for Dotted<KIND> {
    const NAME: &'static str = "dotted";
    const SYNTAX: Option<&'static Syntax> = Some(&match KIND {
        PACKED => Syntax::releases(1, SYMBOLS),
        OWN_SYMBOL => Syntax::new(const { &[Symbol::own("%", Role::Shorthand)] }),
        _ => Syntax::new(SYMBOLS),
    });

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        let mut writer = KeyWriter::new();
        match writer.read_release(text) {
            ("", _, Some(parts @ 1..)) => Ok(writer.marker(0).finish_after(parts, "")),
            ("-b", _, Some(parts @ 1..)) => {
                Ok(writer.marker(-1).prerelease().finish_after(parts, "-b"))
            }
            _ => Err(Fault::expected(text, "dotted numbers")),
        }
    }

    fn release(like: &Key, numbers: &[Number]) -> Option<Key> {
        (KIND != NO_RELEASES).then(|| polyver::gem::Gem::release(like, numbers))?
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        let read = |text: String| Self::version(&text, Options::new()).ok();
        let start = low.version().map_or("0".into(), Key::to_string);
        match (low.place(), start.strip_suffix("-b")) {
            (Place::Below(version), _) => Gap::starting_at(Some(version.clone()), high),
            (Place::Above(_), Some(release)) => Gap::starting_at(read(release.into()), high),
            (Place::Above(_), None) => Gap::approaching(low, high, |depth| {
                read(format!("{start}{}.1", ".0".repeat(depth)))
            }),
            _ => Gap::starting_at(read(format!("{start}-b")), high),
        }
    }
}

#[test]
fn a_shorthand_means_the_same_at_both_widths() {
    for dialect in [AnyDialect::from(Dotted::<WIDE>), Dotted::<PACKED>.into()] {
        let cases = [
            ("~>1.2", "1.2 1.9-b 1.5000", "1.1 2-b 2"),
            ("~>1.2, <2026", "1.2 1.9-b 1.5000", "1.1 2-b 2"),
            ("~>2026.3.1", "2026.3.1 2026.3.9", "2026.3 2026.4-b"),
            ("~>1.2.3.4-b", "1.2.3.4-b 1.2.3.9", "1.2.3.3 1.2.4-b"),
            (
                "^0.0.0.7, !=0.0.0.7.1",
                "0.0.0.7 0.0.0.7.2",
                "0.0.0.7.1 0.0.0.8",
            ),
            ("^1023", "1023.5", "1024-b 1024"),
        ];
        for (text, members, others) in cases {
            assert_members(dialect.range(text).unwrap().set(), members, others);
        }
        let samples = [&cases.map(|case| case.0)[..], &["1.2", "2-b", "2026.4"]].concat();
        assert_eq!(
            lawful(dialect, &samples, Options::new()).ranges,
            cases.len()
        );
    }
}

#[test]
fn the_laws_fail_a_table_with_a_term_that_nothing_lowers() {
    for (dialect, text) in [
        (AnyDialect::from(Dotted::<OWN_SYMBOL>), "\"%1.2\""),
        (Dotted::<NO_RELEASES>.into(), "\"~>1.2\""),
    ] {
        let broken = laws(dialect, &["1.2"], Options::new())
            .unwrap_err()
            .to_string();
        assert!(
            broken.contains("can be lowered") && broken.contains(text),
            "{broken}"
        );
    }
}

/// Elm's constraints, whose first operator follows its operand.
#[derive(Debug, Clone, Copy, Default)]
struct Elm;

const NUMBERING: Numbering = Numbering::SEMVER.with_lanes(Lanes::One);
const VERSION: &Grammar = &Grammar::strict(NUMBERING);
const AFTER_V: &Syntax = &Syntax::semver(
    NUMBERING,
    &[Symbol::compare("<=", AtMost), Symbol::compare("<", Less)],
);
const BEFORE_V: &Syntax = &Syntax::new(&[
    Symbol::compare("<=", AtLeast),
    Symbol::compare("<", Greater),
]);

impl Dialect for Elm {
    const NAME: &'static str = "elm";
    const SYNTAX: Option<&'static Syntax> = Some(AFTER_V);

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        VERSION.version(text)
    }

    /// `constraint = version operator "v" operator version`
    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        let low = (terminated(VERSION.operand(), spaces), BEFORE_V.operator());
        let low = terms.term(low.map(|(operand, symbol)| (symbol, operand)));
        let high = terms.term((AFTER_V.operator(), preceded(spaces, VERSION.operand())));
        whole(text, "the end", (low, padded(literal("v")), high)).map(drop)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        let space = Space::of::<Self>();
        let write = |(low, high): (Cut, Cut)| {
            let [low, high] = [low, high].map(|cut| space.tighten(cut));
            Some(format!("{} <= v < {}", low.version()?, high.version()?))
        };
        space.cover(region).into_iter().filter_map(write).collect()
    }
}

#[test]
fn an_operator_may_follow_its_operand() {
    let elm = AnyDialect::from(Elm);
    let texts = ["1.0.0 <= v < 2.0.0", "1.0.5000 < v <= 2.0.0"];
    let [packed, wide] = texts.map(|text| elm.range(text).unwrap());
    assert_members(packed.set(), "1.0.0 1.9.0", "0.9.0 2.0.0");
    assert_members(wide.set(), "1.0.5001 2.0.0", "1.0.5000 2.0.1");
    let bumped = packed.update(&elm.version("2.5.1").unwrap(), Strategy::Bump);
    assert_eq!(bumped.unwrap().as_str(), "2.5.1 <= v < 3.0.0");
    lawful(elm, &[texts[0], texts[1], "1.2.3", "2.5.1"], Options::new());
}
