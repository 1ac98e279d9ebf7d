//! The syntax of ranges.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, recognize, verify};
use nom::sequence::{delimited, terminated};
use polyver_engine::Dialect;
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::terms::{
    Depth, Edge, Operand, Symbol, Syntax, Term, Terms, literal, padded, separated,
};
use polyver_engine::authoring::{
    AllOf, Cut, Fault, Parsed, Region, Role, bound, expect, spaces, whole,
};

use crate::{Hackage, version};

const NEXT_MAJOR: Edge = Edge::BELOW.of_next(Depth::Tilde).short();

pub(crate) const SYNTAX: &Syntax = &Syntax::unpadded(&[
    Symbol::compare("==", Equal).end(Edge::ABOVE, Edge::BELOW.of_next(Depth::Written)),
    Symbol::compare(">=", AtLeast),
    Symbol::compare("<=", AtMost),
    Symbol::compare(">", Greater),
    Symbol::compare("<", Less),
    Symbol::shorthand("^>=", Depth::Tilde).end(NEXT_MAJOR, NEXT_MAJOR),
])
.joined_by(Some(" && "), Some(" || "))
.spaced();

const NONE: &Symbol = &Symbol::ANY.in_lanes(0);

/// ```text
/// range    = group *("||" group)
/// group    = factor *("&&" factor)
/// factor   = operator version | "==" numbers ".*" | set | "(" range ")" | "-any" | "-none"
/// set      = ("==" | "^>=") "{" numbers *("," numbers) "}"
/// operator = "==" | "<" | "<=" | ">" | ">=" | "^>="
/// ```
#[inline]
pub(crate) fn range<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    whole(text, "\"&&\" or \"||\"", |input| union(input, terms))
}

fn union<'a>(input: &'a str, terms: &impl Terms<'a>) -> Parsed<'a, ()> {
    let comparator = terms.term((terminated(SYNTAX.operator(), spaces), operand));
    let factor = alt((comparator, |input| other_factor(input, terms)));
    separated(
        terms.or(literal("||")),
        separated(literal("&&"), padded(factor)),
    )(input)
}

#[cold]
fn other_factor<'a>(input: &'a str, terms: &impl Terms<'a>) -> Parsed<'a, ()> {
    let keyword = |word, symbol| {
        terms.term(recognize(literal(word)).map(move |text| (symbol, Operand::any(text))))
    };
    let parentheses = delimited(
        terms.open(literal("(")),
        cut(|input| union(input, terms)),
        cut(expect("\"&&\", \"||\" or \")\"", terms.close(literal(")")))),
    );
    let factor = alt((
        parentheses,
        keyword("-any", Symbol::ANY),
        keyword("-none", NONE),
        |input| set(input, terms),
    ));
    expect("an operator such as \">=\"", factor)(input)
}

/// A set is reported as a union in parentheses, each of whose terms has the set's operator.
fn set<'a>(input: &'a str, terms: &impl Terms<'a>) -> Parsed<'a, ()> {
    let takes_set = |symbol: &Symbol| matches!(symbol.text(), "==" | "^>=");
    let (rest, symbol) = terminated(verify(SYNTAX.operator(), takes_set), spaces).parse(input)?;
    let member = terms.term(version::numbers.map(|numbers| (symbol, word(numbers))));
    delimited(
        terms.open(expect("a version", literal("{"))),
        cut(separated(terms.or(literal(",")), padded(member))),
        cut(expect("\",\" or \"}\"", terms.close(literal("}")))),
    )
    .parse(rest)
}

#[inline]
fn operand(input: &str) -> Parsed<'_, Operand<'_>> {
    match SYNTAX.word(is_in_version).parse(input)? {
        (rest, operand) if operand.fits() => Ok((rest, operand)),
        (rest, operand) => match operand.text().as_bytes() {
            [b'0'..=b'9', .., b'.', b'*'] => Ok((rest, wildcard(operand.text()))),
            [b'0'..=b'9', ..] => Ok((rest, operand)),
            _ => Err(nom::Err::Error(Fault::expected(input, "a version"))),
        },
    }
}

fn wildcard(text: &str) -> Operand<'_> {
    word(&text[..text.len() - ".*".len()]).with_wildcard(text)
}

fn word(numbers: &str) -> Operand<'_> {
    let parsed = SYNTAX.word(is_in_version).parse(numbers);
    parsed.map_or(Operand::wide(numbers), |(_, word)| word)
}

#[inline]
fn is_in_version(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'*' | b'a'..=b'z' | b'A'..=b'Z')
}

pub(crate) fn lower<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let text = term.operand().text();
    if term.symbol().text().is_empty() {
        all.and(if text == "-any" {
            Region::all()
        } else {
            Region::empty()
        });
        return Ok(());
    }
    let (first, depth) = match (text.strip_suffix(".*"), term.role()) {
        (Some(numbers), Role::Compare(Equal)) => {
            Fault::limit_version(numbers, Hackage::MAX_VERSION_LEN)?;
            let first = version::key(whole(numbers, "\".*\"", version::numbers)?);
            let count = first.spelled_parts();
            (first, count)
        }
        (Some(_), _) => return Err(Fault::broken(term.text(), "only \"==\" takes a wildcard")),
        (None, Role::Shorthand) => (bound::<Hackage>(text, term.options())?, 2),
        (None, _) => return term.lower(bound::<Hackage>(text, term.options())?, all),
    };
    all.below(version::beyond(&first, depth));
    all.above(Cut::below(first));
    Ok(())
}
