//! Ranges as a `DESCRIPTION` file has them.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::cut;
use nom::sequence::{preceded, terminated};
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::terms::{
    Operand, Symbol, Syntax, Terms, literal, padded, separated,
};
use polyver_engine::authoring::{Fault, Parsed, expect, spaces, whole};

pub(crate) const SYNTAX: &Syntax = &Syntax::releases(
    2,
    &[
        Symbol::compare(">=", AtLeast),
        Symbol::compare("<=", AtMost),
        Symbol::compare("==", Equal),
        Symbol::compare("!=", NotEqual),
        Symbol::compare(">", Greater),
        Symbol::compare("<", Less),
    ],
)
.spaced()
.with_shortcut(2);

/// ```text
/// range      = condition *("," condition)
/// condition  = "(" comparator ")" | comparator
/// comparator = operator version
/// ```
#[inline]
pub(crate) fn grammar<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    let closed = terminated(
        padded(terms.term(comparator)),
        expect("\")\"", literal(")")),
    );
    let condition = alt((preceded(literal("("), cut(closed)), terms.term(comparator)));
    whole(
        text,
        "\",\" between comparators",
        separated(literal(","), padded(condition)),
    )
}

fn comparator(input: &str) -> Parsed<'_, (&'static Symbol, Operand<'_>)> {
    let operator = expect("an operator such as \">=\"", SYNTAX.operator());
    let version = SYNTAX.word(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'-'));
    let (rest, (symbol, version)) = (operator, preceded(spaces, version)).parse(input)?;
    match version.text() {
        "" if rest.starts_with(['<', '>']) => {
            Err(Fault::broken(input, "R has no such operator").into())
        }
        "" => Err(Fault::expected(rest, "a number").into()),
        _ => Ok((rest, (symbol, version))),
    }
}
