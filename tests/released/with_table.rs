//! What the release 46195e1 added: dialects with a table of operators, and the calls around them.

use polyver::authoring::Comparison::{AtLeast, Equal, Less, NotEqual};
use polyver::authoring::nom::Parser;
use polyver::authoring::nom::branch::alt;
use polyver::authoring::nom::sequence::{delimited, preceded};
use polyver::authoring::semver::{Grammar, Numbering};
use polyver::authoring::terms::{self, Depth, Gate, Item, Symbol, Syntax, Term, Terms};
use polyver::authoring::terms::{literal, padded, separated};
use polyver::authoring::{ALL_LANES, AllOf, AnyOf, Cut, Fault, Gap, Key, Parsed, Region, Role};
use polyver::authoring::{laws, whole};
use polyver::{Dialect, Error, Options, Range, Strategy};

/// `|`, `&`, `!` and parentheses, and `%V` for all that `^V` holds but V itself.
#[derive(Debug, Clone, Copy, Default)]
struct Formula;

const NUMBERING: Numbering = Numbering::SEMVER;
const VERSION: Grammar = Grammar::strict(NUMBERING);
const PARTIAL: &Grammar = &VERSION.partial("x");
const SYNTAX: &Syntax = &Syntax::semver(
    NUMBERING,
    &[
        Symbol::shorthand("^", Depth::Caret),
        Symbol::shorthand("%", Depth::Caret),
        Symbol::compare(">=", AtLeast),
        Symbol::compare("<", Less),
        Symbol::compare("<>", NotEqual),
        Symbol::compare("=", Equal),
    ],
)
.joined_by(Some(" & "), Some(" | "))
.gated(Gate::AnyOperand)
.short_is_partial();

fn union<'a>(input: &'a str, terms: &impl Terms<'a>) -> Parsed<'a, ()> {
    let nested = || {
        let (open, close) = (terms.open(literal("(")), terms.close(literal(")")));
        delimited(open, |input| union(input, terms), close)
    };
    let term = terms.term((SYNTAX.operator(), PARTIAL.operand()));
    let factor = alt((preceded(terms.not(literal("!")), nested()), nested(), term));
    separated(
        terms.or(literal("|")),
        separated(literal("&"), padded(factor)),
    )
    .parse(input)
}

impl Dialect for Formula {
    const NAME: &'static str = "formula";
    const SYNTAX: Option<&'static Syntax> = Some(SYNTAX);
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const NUMBERING: Option<Numbering> = Some(NUMBERING);

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        VERSION.version(text)
    }

    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        whole(text, "the end", |input| union(input, terms))
    }

    fn is_irregular(term: &Term<'_>) -> bool {
        term.symbol().text() == "%"
    }

    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        let version = PARTIAL.key(term.operand())?;
        if !Self::is_irregular(term) {
            return term.lower(version, all);
        }
        term.pass_gate(&version, all);
        all.within((Cut::above(version.clone()), NUMBERING.end_of(term, version)));
        Ok(())
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        terms::fold::<Self>(text, options)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }
}

#[test]
fn a_table_with_parentheses_and_a_term_of_its_own() -> Result<(), Error> {
    for (text, members, others) in [
        (
            "^1.2 & !(=1.4 | >=1.8.0)",
            ["1.2.0", "1.5.0"],
            ["1.4.7", "1.8.0"],
        ),
        (
            "%1.2.3 | (>=3.0.0-rc & <>3.1)",
            ["1.2.4", "3.0.5"],
            ["1.2.3", "3.1.2"],
        ),
        (
            "^1.2000 & <1.3000.x",
            ["1.2000.0", "1.2999.9"],
            ["1.1999.0", "1.3000.0"],
        ),
    ] {
        let range = Range::<Formula>::parse(text)?;
        for (member, other) in members.into_iter().zip(others) {
            assert!(range.matches(&member.parse()?), "{member} in {text}");
            assert!(!range.matches(&other.parse()?), "{other} in {text}");
        }
    }
    let bumped = Range::<Formula>::parse("^1.2")?.update(&"2.5.1".parse()?, Strategy::Bump)?;
    assert_eq!(bumped.as_str(), "^2.5");
    let used = laws(
        Formula,
        &["1.2.3", "2.0.0-rc", "^1.2", ">=1.0.0 & <2.0.0"],
        Options::new(),
    );
    assert_eq!(used.map(|used| (used.versions, used.ranges)), Ok((2, 2)));
    Ok(())
}

#[test]
fn the_list_of_terms() {
    let mut roles = Vec::new();
    let outcome = terms::read::<Formula>("^1 | <0.3", Options::new(), &mut |item| {
        if let Item::Term(term) = item {
            roles.push((term.role(), term.operand().known()));
        }
        Ok(())
    });
    assert!(outcome.is_ok());
    assert_eq!(roles, [(Role::Shorthand, 1), (Role::Compare(Less), 2)]);
}

/// No type is named here, so each must follow from its constructor.
#[test]
fn regions_are_built_without_naming_a_type() {
    let key = |text| VERSION.version(text).unwrap();
    let (mut any, mut all) = (AnyOf::default(), AllOf::new(ALL_LANES));
    all.compare(Less, key("2.0.0"));
    AnyOf::or_all(&mut any, &mut all);
    any.or(Region::default());
    let region = [any.region(), Region::empty()]
        .into_iter()
        .reduce(Region::union);
    assert_eq!(region.unwrap().segments().count(), 1);
}

#[test]
fn raising_and_the_later_dialects() -> Result<(), Error> {
    for (name, text, version, raised) in [
        ("gem", "~> 1.2", "2.5.1", "~> 2.5, >= 2.5.1"),
        ("hackage", ">= 1.2 && < 2", "1.4.1", ">= 1.4.1 && < 2"),
        ("conda", ">=1.2,<2", "1.4.1", ">=1.4.1,<2"),
    ] {
        let dialect = polyver::dialect(name)?;
        let updated = dialect
            .range(text)?
            .update(&dialect.version(version)?, Strategy::Raise)?;
        assert_eq!(updated.as_str(), raised);
    }
    Ok(())
}
