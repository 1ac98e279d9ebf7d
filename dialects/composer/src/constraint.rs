//! Constraints as they are written.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, eof, not, opt, value};
use nom::sequence::preceded;
use polyver_engine::Dialect;
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::terms::{
    Depth, Edge, Operand, Symbol, Syntax, Terms, hyphen, literal, padded, separated,
};
use polyver_engine::authoring::{Fault, Parsed, Role, is_space, skip_spaces, spaces, whole};

use crate::suffix::Suffix;
use crate::{Composer, NUMBERED, term};

/// A bound admits no branch. Without a suffix it starts below the `-dev` of its version.
const fn from_dev(symbol: Symbol) -> Symbol {
    symbol.start(Edge::FLOOR, Edge::FLOOR).in_lanes(NUMBERED)
}

pub(crate) const SYNTAX: &Syntax = &Syntax::releases(
    1,
    &[
        from_dev(Symbol::shorthand("^", Depth::Caret)),
        from_dev(Symbol::shorthand("~", Depth::Pessimistic)),
        from_dev(Symbol::compare(">=", AtLeast)),
        from_dev(Symbol::compare("<", Less)),
        Symbol::compare("<=", AtMost).in_lanes(NUMBERED),
        Symbol::compare(">", Greater).in_lanes(NUMBERED),
        Symbol::compare("==", Equal),
        Symbol::compare("=", Equal),
        Symbol::compare("", Equal)
            .start(Edge::BELOW, Edge::FLOOR)
            .in_lanes(NUMBERED),
        Symbol::compare("!=", NotEqual),
        Symbol::compare("<>", NotEqual),
    ],
)
.with_landmarks(term::landmark)
.joined_by(Some(" "), Some(" || "))
.with_notes('@');

const HYPHEN: [&Symbol; 2] = [
    &hyphen(Edge::FLOOR)[0].in_lanes(NUMBERED),
    &hyphen(Edge::FLOOR)[1].in_lanes(NUMBERED),
];

/// ```text
/// constraint = group *(("||" | "|") group)
/// group      = term *([","] term)
/// term       = version " - " version | [operator] version ["@" flag] [" as " version]
/// ```
pub(crate) fn grammar<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    let and = (not(alt((value((), eof), literal("|")))), opt(literal(",")));
    let group = separated(and, padded(|input| term(input, terms)));
    whole(
        text,
        "the end",
        separated(terms.or(alt((literal("||"), literal("|")))), group),
    )
}

fn term<'a>(input: &'a str, terms: &impl Terms<'a>) -> Parsed<'a, ()> {
    let (rest, symbol) = SYNTAX.operator().parse(input)?;
    // No space may follow `^` or `~`.
    let at = if symbol.role() == Role::Shorthand {
        rest
    } else {
        skip_spaces(rest)
    };
    let (rest, first) = word(at)?;
    let after = |joint| opt(preceded((spaces, literal(joint), spaces), cut(word)));
    if symbol.text().is_empty() {
        if let (rest, Some(last)) = after("- ").parse(rest)? {
            terms.report(HYPHEN[0], first, first.text())?;
            return Ok((rest, terms.report(HYPHEN[1], last, last.text())?));
        }
    }
    let (rest, _alias) = after("as ").parse(rest)?;
    let written = &input[..input.len() - rest.len()];
    Ok((rest, terms.report(symbol, version(first, symbol), written)?))
}

/// All up to the next space, comma or bar.
#[inline]
fn word(input: &str) -> Parsed<'_, Operand<'_>> {
    let (rest, word) = SYNTAX
        .word(|byte| !is_space(byte) && byte != b',' && byte != b'|')
        .parse(input)?;
    Fault::limit_version(word.text(), Composer::MAX_VERSION_LEN)?;
    match word.text() {
        "" => Err(Fault::expected(input, "a version").into()),
        _ => Ok((rest, word)),
    }
}

/// The word without its flag. A bare one may end in a wildcard.
#[inline]
fn version<'a>(word: Operand<'a>, symbol: &Symbol) -> Operand<'a> {
    let text = word.text();
    match text
        .strip_suffix(".*")
        .map(|text| SYNTAX.release().parse(text))
    {
        _ if word.fits() => word,
        Some(Ok(("", release))) if symbol.text().is_empty() => release.with_wildcard(text),
        _ => Operand::wide(Suffix::split_flag(text).0),
    }
}
