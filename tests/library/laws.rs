//! `authoring::laws` catches the slips that a dialect's author might make.

use polyver::authoring::Comparison::{AtLeast, Equal, Greater, Less};
use polyver::authoring::nom::sequence::preceded;
use polyver::authoring::semver::{Grammar, Lanes, Numbering};
use polyver::authoring::terms::{Depth, Symbol, Syntax, Term, Terms, literal, padded, separated};
use polyver::authoring::{
    AllOf, Cut, Fault, Gap, Key, Meaning, Place, Region, Role, Scan, laws, spaces, whole,
};
use polyver::{AnyDialect, Dialect, Options, Range, Strategy};

const NUMBERING: Numbering = Numbering::SEMVER.with_lanes(Lanes::One);
const VERSION: &Grammar = &Grammar::strict(NUMBERING).requiring(1, 3);
const SYNTAX: &Syntax = &Syntax::semver(
    NUMBERING,
    &[
        Symbol::shorthand("^>=", Depth::Tilde),
        Symbol::compare(">=", AtLeast),
        Symbol::compare(">", Greater),
        Symbol::compare("<", Less),
        Symbol::compare("==", Equal),
    ],
)
.padding_from(1)
.joined_by(Some(" && "), Some(" || "));

const NONE: u8 = 0;
const LOWERING: u8 = 1;
const UNDECLARED_REFUSAL: u8 = 2;
const SCANNED_OPERATOR: u8 = 3;
const SCANNED_VERSION: u8 = 4;
const EMPTY_GAP: u8 = 5;
const LATE_GAP: u8 = 6;
const STRAY_GAP: u8 = 7;
const PRINTER: u8 = 8;

/// A dialect like Cabal's, with one slip.
#[derive(Debug, Clone, Copy, Default)]
struct Slipped<const SLIP: u8>;

impl<const SLIP: u8> Dialect for Slipped<SLIP> {
    const NAME: &'static str = "slipped";
    const SYNTAX: Option<&'static Syntax> = Some(SYNTAX);
    const SCAN: Scan = match SLIP {
        SCANNED_OPERATOR => Scan::semver(NUMBERING).operator("==", Meaning::Prefix, 1),
        SCANNED_VERSION => Scan::semver(NUMBERING.printing_v()),
        _ => Scan::semver(NUMBERING),
    };

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        VERSION.version(text)
    }

    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        let term = terms.term((SYNTAX.operator(), preceded(spaces, VERSION.operand())));
        let group = separated(literal("&&"), padded(term));
        whole(text, "the end", separated(terms.or(literal("||")), group))
    }

    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        let version = VERSION.key(term.operand())?;
        match (SLIP, term.role()) {
            (LOWERING, Role::Shorthand) => all.within(NUMBERING.sharing(version, 1)),
            (UNDECLARED_REFUSAL, _) if term.operand().is_zero() => {
                return Err(Fault::broken(term.text(), "no bound is zero"));
            }
            _ => term.lower(version, all)?,
        }
        Ok(())
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        match (SLIP, low.place()) {
            (EMPTY_GAP, Place::Above(_)) => Gap::Empty,
            (LATE_GAP, Place::Above(version)) => Gap::starting_at(NUMBERING.next(version, 3), high),
            (STRAY_GAP, Place::Above(version)) => Gap::Least(version.clone()),
            _ => NUMBERING.gap(low, high, lane),
        }
    }

    fn print(region: &Region, options: Options) -> Vec<String> {
        let mut texts = match SLIP {
            NONE => return Sound::print(region, options),
            _ => Slipped::<NONE>::print(region, options),
        };
        if SLIP == PRINTER {
            texts
                .iter_mut()
                .for_each(|text| *text = text.replace(" &&", ","));
        }
        texts
    }
}

/// The same dialect with no slip, and so with the default printer.
#[derive(Debug, Clone, Copy, Default)]
struct Sound;

impl Dialect for Sound {
    const NAME: &'static str = "sound";
    const SYNTAX: Option<&'static Syntax> = Some(SYNTAX);

    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
        Slipped::<NONE>::version(text, options)
    }

    fn grammar<'a>(
        text: &'a str,
        options: Options,
        terms: &impl Terms<'a>,
    ) -> Result<(), Fault<'a>> {
        Slipped::<NONE>::grammar(text, options, terms)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }
}

const SAMPLES: [&str; 6] = [
    "1.2.3",
    "1.2.4-rc.1",
    "4.1.0",
    "^>= 1.2.3",
    ">=4&&<5 || >7",
    "==1.2.3",
];

#[test]
fn a_sound_dialect_passes() {
    for dialect in [AnyDialect::from(Sound), Slipped::<NONE>.into()] {
        let used = laws(dialect, &SAMPLES, Options::new()).unwrap();
        assert_eq!((used.versions, used.ranges), (3, 3));
    }
}

#[test]
fn each_slip_is_named_with_its_law_and_texts() {
    let slips: [(AnyDialect, &str, &str); 8] = [
        (Slipped::<LOWERING>.into(), "32-bit reading", "^>= 1.2.3"),
        (
            Slipped::<UNDECLARED_REFUSAL>.into(),
            "32-bit reading",
            "no bound is zero",
        ),
        (
            Slipped::<SCANNED_OPERATOR>.into(),
            "32-bit reading",
            "\"==1\"",
        ),
        (
            Slipped::<SCANNED_VERSION>.into(),
            "the shortcut reads a version",
            "1.2.3",
        ),
        (
            Slipped::<EMPTY_GAP>.into(),
            "is not empty",
            "Above(Key(1.2.3-0))",
        ),
        (Slipped::<LATE_GAP>.into(), "gap", "is there"),
        (Slipped::<STRAY_GAP>.into(), "between its cuts", "Above("),
        (Slipped::<PRINTER>.into(), "the printer writes", "^>= 1.2.3"),
    ];
    for (dialect, law, text) in slips {
        let outcome = laws(dialect, &SAMPLES, Options::new());
        let message = outcome.map_or_else(|law| law.to_string(), |_| "it passed".into());
        assert!(
            message.contains(law) && message.contains(text),
            "{law}: {message}"
        );
    }
}

#[test]
fn a_dialect_with_ampersands_is_printed_and_updated_from_its_table() {
    let range = Range::<Sound>::parse(">=4&&<5").unwrap();
    assert_eq!(range.normalize().ranges, [">=4.0.0 && <5.0.0"]);
    let updated = range.update(&"6.1.0".parse().unwrap(), Strategy::Bump);
    assert_eq!(updated.unwrap().as_str(), ">=6&&<7");
}
