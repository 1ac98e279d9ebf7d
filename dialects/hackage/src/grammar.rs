//! The syntax of ranges.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, recognize, verify};
use nom::sequence::{delimited, terminated};
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::terms::{
    Depth, Edge, Operand, Symbol, Syntax, Terms, literal, padded, separated,
};
use polyver_engine::authoring::{Fault, Parsed, Role, expect, spaces, whole};

use crate::version;

const NEXT_MAJOR: Edge = Edge::BELOW.of_next(Depth::Two).short();

pub(crate) const SYNTAX: &Syntax = &Syntax::unpadded(&[
    Symbol::compare("==", Equal).end(Edge::ABOVE, Edge::BELOW.of_next(Depth::Written).short()),
    Symbol::compare(">=", AtLeast),
    Symbol::compare("<=", AtMost),
    Symbol::compare(">", Greater),
    Symbol::compare("<", Less),
    Symbol::shorthand("^>=", Depth::Two).end(NEXT_MAJOR, NEXT_MAJOR),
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
    let factor = alt((terms.term(comparator), |input| other_factor(input, terms)));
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
fn comparator(input: &str) -> Parsed<'_, (&'static Symbol, Operand<'_>)> {
    let (at, symbol) = terminated(SYNTAX.operator(), spaces).parse(input)?;
    let (rest, operand) = SYNTAX.word(is_in_version).parse(at)?;
    let operand = match operand.text().as_bytes() {
        _ if operand.fits() => operand,
        [b'0'..=b'9', .., b'.', b'*'] if symbol.role() == Role::Compare(Equal) => {
            let numbers = &operand.text()[..operand.text().len() - ".*".len()];
            word(whole(numbers, "\".*\"", version::numbers)?).with_wildcard(operand.text())
        }
        [b'0'..=b'9', .., b'.', b'*'] => {
            return Err(Fault::broken(input, "only \"==\" takes a wildcard").into());
        }
        [b'0'..=b'9', ..] => operand,
        _ => return Err(nom::Err::Error(Fault::expected(at, "a version"))),
    };
    Ok((rest, (symbol, operand)))
}

fn word(numbers: &str) -> Operand<'_> {
    let parsed = SYNTAX.word(is_in_version).parse(numbers);
    parsed.map_or(Operand::wide(numbers), |(_, word)| word)
}

fn is_in_version(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'*' | b'a'..=b'z' | b'A'..=b'Z')
}
