//! Constraints as they are written.

use nom::Parser;
use nom::combinator::{eof, not};
use nom::sequence::{preceded, terminated};
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::semver::is_identifier;
use polyver_engine::authoring::terms::{
    Depth, Edge, Operand, Symbol, Syntax, Terms, literal, separated,
};
use polyver_engine::authoring::{Fault, Parsed, expect, skip_spaces, spaces, trim, whole};

use crate::NUMBERING;

pub(crate) const SYNTAX: &Syntax = &Syntax::semver(
    NUMBERING,
    &[
        Symbol::shorthand("^", Depth::Compatible),
        Symbol::compare(">=", AtLeast),
        Symbol::compare("<=", AtMost),
        Symbol::compare(">", Greater),
        Symbol::compare("<", Less).start(Edge::FLOOR, Edge::FLOOR),
        Symbol::compare("", Equal),
    ],
)
.joined_by(Some(" "), None)
.with_shortcut(3);

/// ```text
/// constraint = "any" | "^" version | 1*comparator
/// comparator = ["<" | "<=" | ">" | ">="] version
/// ```
#[inline]
pub(crate) fn grammar<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    let text = trim(text);
    let term = terms.term((SYNTAX.operator(), preceded(spaces, version)));
    if text == "any" {
        terms.report(Symbol::ANY, Operand::any(text), text)
    } else if text.starts_with('^') {
        whole(text, "the end", terminated(term, after_caret))
    } else {
        let comparator = preceded(expect("a version", not(literal("^"))), term);
        whole(text, "the end", separated((spaces, not(eof)), comparator))
    }
}

#[inline]
fn version(input: &str) -> Parsed<'_, Operand<'_>> {
    match input.as_bytes() {
        [b'0'..=b'9', ..] => SYNTAX
            .word(|byte| is_identifier(byte) || byte == b'.' || byte == b'+')
            .parse(input),
        _ => Err(Fault::expected(input, "a version").into()),
    }
}

fn after_caret(input: &str) -> Parsed<'_, ()> {
    let rest = skip_spaces(input);
    match rest.as_bytes() {
        [] | [b'|' | b',', ..] => Ok((rest, ())),
        _ => Err(Fault::broken(rest, "a caret must be the whole constraint").into()),
    }
}
