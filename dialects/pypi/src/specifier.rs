//! Specifiers as they are written.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{eof, not, opt, peek, recognize, value, verify};
use nom::sequence::preceded;
use polyver_engine::authoring::Comparison::{
    self, AtLeast, AtMost, Equal, Greater, Less, NotEqual,
};
use polyver_engine::authoring::terms::{
    Depth, Edge, Gate, Operand, Symbol, Syntax, Terms, literal, padded, separated,
};
use polyver_engine::authoring::{Fault, Parsed, skip_spaces, spaces, split_while, trim, whole};

use crate::version::landmark;

const NEXT_SERIES: Edge = Edge::FLOOR.of_next(Depth::Pessimistic).short();

/// `==V` holds the local versions of V, and `==V.*` its prereleases.
const fn equality(text: &'static str, comparison: Comparison) -> Symbol {
    Symbol::compare(text, comparison)
        .start(Edge::BELOW, Edge::FLOOR)
        .end(Edge::NEAR, Edge::FLOOR.of_next(Depth::Written))
}

/// [`landmark`] says where `NEAR` and `FAR` lie.
pub(crate) const SYNTAX: &Syntax = &Syntax::releases(
    1,
    &[
        Symbol::compare(">=", AtLeast),
        Symbol::compare("<=", AtMost).end(Edge::NEAR, Edge::NEAR),
        Symbol::compare(">", Greater).end(Edge::FAR, Edge::FAR),
        Symbol::compare("<", Less).start(Edge::FLOOR, Edge::FLOOR),
        equality("==", Equal),
        equality("!=", NotEqual).ungated(),
        Symbol::compare("===", Equal),
        Symbol::shorthand("~=", Depth::Pessimistic).end(NEXT_SERIES, NEXT_SERIES),
    ],
)
.with_landmarks(landmark)
.gated(Gate::AnyOperand)
.with_shortcut(2);

/// ```text
/// range      = specifiers | "(" specifiers ")"
/// specifiers = [specifier] *("," [specifier])
/// specifier  = operator version [".*"]
/// ```
///
/// With `loose`, the commas may be left out.
#[inline]
pub(crate) fn grammar<'a>(
    text: &'a str,
    is_loose: bool,
    terms: &impl Terms<'a>,
) -> Result<(), Fault<'a>> {
    let specifier = terms.term((SYNTAX.operator(), preceded(spaces, operand)));
    let nothing = peek(alt((literal(","), value((), eof))));
    let item = alt((nothing, specifier));
    let comma = alt((literal(","), verify(not(eof), |()| is_loose)));
    whole(
        without_parentheses(text)?,
        "\",\" between specifiers",
        separated(comma, padded(item)),
    )
}

#[inline]
fn operand(input: &str) -> Parsed<'_, Operand<'_>> {
    let (rest, version) = match SYNTAX.release().parse(input) {
        Ok((rest, release))
            if matches!(rest.as_bytes(), [] | [b',' | b' ', ..] | [b'.', b'*', ..]) =>
        {
            (rest, release)
        }
        _ => any_version(input)?,
    };
    let (rest, star) = opt(recognize(alt((literal(".*"), literal("*"))))).parse(rest)?;
    let starred = |star| {
        version
            .with_wildcard(&input[..input.len() - rest.len()])
            .wide_if(star == "*")
    };
    Ok((rest, star.map_or(version, starred)))
}

/// All that may belong to a version. It is checked when its term is lowered.
#[inline]
fn any_version(input: &str) -> Parsed<'_, Operand<'_>> {
    let is_in_version =
        |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'-' | b'_' | b'+' | b'!');
    let (word, rest) = split_while(input, is_in_version);
    // The last byte may be the start of `.*` or `!=`.
    let starts_next = matches!(
        (word.as_bytes(), rest.as_bytes()),
        ([.., b'.'], [b'*', ..]) | ([.., b'!'], [b'=', ..])
    );
    let (word, rest) = input.split_at(word.len() - usize::from(starts_next));
    Ok((rest, Operand::wide(word)))
}

/// The text inside the parentheses that `Requires-Dist` may put around specifiers.
#[inline]
pub(crate) fn without_parentheses(text: &str) -> Result<&str, Fault<'_>> {
    let Some(inner) = skip_spaces(text).strip_prefix('(') else {
        return Ok(text);
    };
    let inner = trim(inner);
    let unclosed = || match inner.split_once(')') {
        Some((_, after)) => Fault::expected(skip_spaces(after), "the end"),
        None => Fault::expected(&inner[inner.len()..], "\")\""),
    };
    inner.strip_suffix(')').ok_or_else(unclosed)
}
