//! A dialect like npm's, from outside polyver and as fast, with one operator of its own:
//! `^^1.2.3` holds that major version from 1.2.3 on, and all of the next one.

use polyver::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver::authoring::semver::{Grammar, Numbering};
use polyver::authoring::terms::{Depth, Gate, Symbol, Syntax, Term, Terms, constraints};
use polyver::authoring::{AllOf, Cut, Fault, Gap, Key, Role, laws};
use polyver::{Dialect, Level, Options, Range, SemVer, Version};

/// The dialect.
#[derive(Debug, Clone, Copy, Default)]
pub struct Plugins;

const NUMBERING: Numbering = Numbering::SEMVER;
const VERSION: Grammar = Grammar::strict(NUMBERING);
const PARTIAL: &Grammar = &VERSION.partial("x*");

const SYNTAX: &Syntax = &Syntax::semver(
    NUMBERING,
    &[
        Symbol::shorthand("^", Depth::Caret),
        Symbol::shorthand("~", Depth::Tilde),
        Symbol::own("^^", Role::Shorthand),
        Symbol::compare(">=", AtLeast),
        Symbol::compare("<=", AtMost),
        Symbol::compare(">", Greater),
        Symbol::compare("<", Less),
        Symbol::compare("", Equal),
        Symbol::compare("=", Equal),
        Symbol::compare("!=", NotEqual),
    ],
)
.joined_by(Some(" "), Some(" || "))
.gated(Gate::SameParts)
.short_is_partial()
.with_shortcut(1);

impl Dialect for Plugins {
    const NAME: &'static str = "plugins";
    const SYNTAX: Option<&'static Syntax> = Some(SYNTAX);
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const NUMBERING: Option<Numbering> = Some(NUMBERING);

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        VERSION.version(text)
    }

    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        constraints(text, terms, PARTIAL.operand())
    }

    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        term.operand().refuse_stray()?;
        let first = PARTIAL.key(term.operand())?;
        if term.symbol().text() != "^^" {
            return term.lower(first, all);
        }
        term.pass_gate(&first, all);
        let next_major = NUMBERING.next(&first, term.operand().known().min(1));
        all.below(next_major.map_or_else(Cut::top, |next| NUMBERING.beyond(&next, 1)));
        all.above(Cut::below(first));
        Ok(())
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }
}

impl SemVer for Plugins {}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let samples = [
        "1.2.3",
        "2.0.0-rc.1",
        "^^1.2",
        "~1.2 || >=3 <4",
        "1.x - 2",
        "*",
    ];
    assert_eq!(
        laws(Plugins, &samples, Options::new())?.ranges,
        samples.len()
    );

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
