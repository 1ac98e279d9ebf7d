//! Constraints as they are written.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{eof, not, opt, peek, value};
use nom::multi::many1_count;
use nom::sequence::terminated;
use polyver_engine::authoring::Comparison::{
    self, AtLeast, AtMost, Equal, Greater, Less, NotEqual,
};
use polyver_engine::authoring::terms::{
    Depth, Edge, Operand, Symbol, Syntax, Terms, literal, padded, separated,
};
use polyver_engine::authoring::{Fault, Parsed, is_space, spaces, whole};

use polyver_pypi::version::landmark;

/// A version without a label equals its local versions, and `V.*` holds the prereleases of V.
const fn equality(text: &'static str, comparison: Comparison) -> Symbol {
    Symbol::compare(text, comparison)
        .start(Edge::BELOW, Edge::FLOOR)
        .end(Edge::NEAR, Edge::FLOOR.of_next(Depth::Written))
}

/// [`landmark`] says where `NEAR` and `FAR` lie.
pub(crate) const SYNTAX: &Syntax = &Syntax::releases(
    1,
    &[
        Symbol::shorthand("^", Depth::Caret),
        Symbol::shorthand("~", Depth::Tilde),
        Symbol::shorthand("~=", Depth::Pessimistic),
        Symbol::compare(">=", AtLeast),
        Symbol::compare("<=", AtMost).end(Edge::NEAR, Edge::NEAR),
        Symbol::compare(">", Greater).end(Edge::FAR, Edge::FAR),
        Symbol::compare("<", Less).start(Edge::FLOOR, Edge::FLOOR),
        equality("==", Equal),
        equality("=", Equal),
        equality("", Equal),
        equality("!=", NotEqual),
    ],
)
.with_landmarks(landmark)
.joined_by(Some(","), Some(" || "));

/// ```text
/// constraint = group *(("||" | "|") group)
/// group      = comparator *([","] comparator) *","
/// comparator = "*" | [operator] version [".*"]
/// ```
#[inline]
pub(crate) fn grammar<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    let end_of_group = || peek(alt((value((), eof), literal("|"))));
    let last_commas = || (many1_count(literal(",")), spaces, end_of_group());
    let and = (not(end_of_group()), not(last_commas()), opt(literal(",")));
    let group = (
        separated(and, padded(terms.term(comparator))),
        opt(last_commas()),
    );
    whole(
        text,
        "the end",
        separated(terms.or(alt((literal("||"), literal("|")))), group),
    )
}

#[inline]
fn comparator(input: &str) -> Parsed<'_, (&'static Symbol, Operand<'_>)> {
    let (at, symbol) = terminated(SYNTAX.operator(), spaces).parse(input)?;
    let is_in_word = |byte| !is_space(byte) && byte != b',' && byte != b'|';
    let (rest, word) = SYNTAX.word(is_in_word).parse(at)?;
    let term = match word
        .text()
        .strip_suffix(".*")
        .map(|text| SYNTAX.release().parse(text))
    {
        _ if word.fits() => (symbol, word),
        _ if symbol.text().is_empty() && is_anything(word.text()) => {
            (Symbol::ANY, Operand::any(word.text()))
        }
        Some(Ok(("", release))) => (symbol, release.with_wildcard(word.text())),
        Some(_) => (symbol, word.with_wildcard(word.text())),
        None => (symbol, word),
    };
    Ok((rest, term))
}

/// `*`, `x`, `*.*` and the like.
fn is_anything(word: &str) -> bool {
    let mut parts = word.strip_prefix(['v', 'V']).unwrap_or(word).split('.');
    parts.all(|part| matches!(part, "*" | "x" | "X"))
}
