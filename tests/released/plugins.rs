//! A dialect like npm's, from outside polyver and as fast, with one operator of its own:
//! `^^1.2.3` holds that major version from 1.2.3 on, and all of the next one.

use polyver::authoring::print::Space;
use polyver::authoring::semver::{Grammar, Numbering, Operator, Pattern, Style};
use polyver::authoring::{
    AllOf, Comparison, Cut, Fault, Gap, Key, Meaning, RELEASES, Region, Scan,
};
use polyver::{Dialect, Level, Options, Range, SemVer, Version};

/// The dialect.
#[derive(Debug, Clone, Copy, Default)]
pub struct Plugins;

const NUMBERING: Numbering = Numbering::SEMVER;
const GRAMMAR: Grammar = Grammar::strict(NUMBERING);
const STYLE: Style = Style::new(NUMBERING, " ", "").with_shorthands();

#[derive(Clone, Copy)]
enum Symbol {
    Usual(Operator),
    TwoMajors,
}

impl From<Comparison> for Symbol {
    fn from(comparison: Comparison) -> Self {
        Symbol::Usual(comparison.into())
    }
}

fn narrow(all: &mut AllOf, symbol: Symbol, pattern: Pattern<'_>) {
    let (first, count) = (pattern.key, pattern.known);
    if first.is_prerelease() {
        all.open_lanes_within(NUMBERING.prereleases_of(&first));
    }
    let (last, depth) = match symbol {
        Symbol::Usual(Operator::Compare(how)) if count == 3 => return all.compare(how, first),
        Symbol::Usual(Operator::Compare(how)) => {
            return all.compare_to_run(how, NUMBERING.sharing(first, count));
        }
        Symbol::Usual(Operator::Tilde) => (None, NUMBERING.tilde_depth(count)),
        Symbol::Usual(Operator::Caret) => (None, NUMBERING.caret_depth(&first, count)),
        Symbol::TwoMajors => (NUMBERING.next(&first, 1), count.min(1)),
    };
    all.below(NUMBERING.beyond(last.as_ref().unwrap_or(&first), depth));
    all.above(Cut::below(first));
}

impl Dialect for Plugins {
    const NAME: &'static str = "plugins";
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const OR: Option<&'static str> = Some(" || ");
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const SCAN: Scan = Scan::semver(NUMBERING)
        .operator("^ ", Meaning::Caret, 1)
        .operator("", Meaning::Prefix, 1);

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.version(text)
    }

    fn range(text: &str, _: Options) -> Result<Region, Fault<'_>> {
        let mut symbols = [("^^", Symbol::TwoMajors); 1 + Operator::SYMBOLS.len()];
        symbols[1..]
            .copy_from_slice(&Operator::SYMBOLS.map(|(text, usual)| (text, Symbol::Usual(usual))));
        GRAMMAR
            .partial("x*")
            .constraints(text, &symbols, RELEASES, |all, symbol, pattern| {
                pattern
                    .refuse_stray()
                    .map(|()| narrow(all, symbol, pattern))
            })
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        STYLE.by_named_parts(Space::of::<Self>(), region)
    }
}

impl SemVer for Plugins {}

fn main() -> Result<(), polyver::Error> {
    let range = Range::<Plugins>::parse("^^1.2.3")?;
    let next = Version::<Plugins>::parse("1.9.0")?.bump(Level::Major)?;
    assert!(range.matches(&next) && next.major() == 2);
    assert!(!range.matches(&"3.0.0".parse()?) && !range.matches(&"2.1.0-rc.1".parse()?));

    let for_cargo = range.set().convert(polyver::cargo::Cargo)?;
    println!("{range} is {} in Cargo", for_cargo.ranges.join(" or "));
    assert_eq!(for_cargo.ranges, [">=1.2.3, <3.0.0"]);
    assert_eq!(
        Range::<Plugins>::parse("1.x || >=1.5 <2")?
            .normalize()
            .ranges,
        ["^1.0.0"]
    );
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
