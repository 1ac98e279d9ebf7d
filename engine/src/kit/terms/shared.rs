//! Range grammars that several dialects share.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{consumed, not, opt};
use nom::sequence::preceded;

use super::edge::Edge;
use super::operand::Operand;
use super::pieces::{Inlined, literal, padded, separated};
use super::report::Terms;
use super::symbol::{Form, Symbol};
use crate::kit::syntax::Comparison::{AtLeast, AtMost};
use crate::kit::syntax::{Fault, before, ends_group, is_space, spaces, spaces1, whole};

/// Parses comparators joined by commas. This is the default of [`Dialect::grammar`](crate::Dialect::grammar).
///
/// ```text
/// range      = comparator *("," comparator)
/// comparator = [operator] version
/// ```
///
/// # Errors
///
/// If the text is anything else, or `terms` refuses a term.
pub fn comma_list<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    let word = |input| terms.context().syntax.word(is_in_comparator).parse(input);
    comma_list_of(text, terms, word)
}

pub(crate) fn is_in_comparator(byte: u8) -> bool {
    byte != b',' && !is_space(byte)
}

/// A [`comma_list`] with another parser for its versions.
#[inline(always)]
pub(crate) fn comma_list_of<'a>(
    text: &'a str,
    terms: &impl Terms<'a>,
    version: impl Parser<&'a str, Output = Operand<'a>, Error = Fault<'a>> + Copy,
) -> Result<(), Fault<'a>> {
    let comparator = |input| {
        let operator = terms.context().syntax.operator();
        let (rest, term) = (operator, preceded(spaces, version)).parse(input)?;
        match term.1.text().as_bytes() {
            [b'<' | b'>', ..] => {
                Err(Fault::broken(input, "the dialect has no such operator").into())
            }
            _ => Ok((rest, term)),
        }
    };
    let range = separated(literal(","), padded(terms.term(comparator)));
    whole(text, "\",\" between comparators", range)
}

/// Parses a union of groups in which commas or spaces join the comparators, as Helm has it.
///
/// ```text
/// range      = group *("||" group)
/// group      = comparator *(("," | space) comparator)
/// comparator = version " - " version | [operator] version
/// version    = ["v"] operand
/// ```
///
/// # Errors
///
/// If the text is anything else, or `terms` refuses a term.
#[inline(always)]
pub fn constraints<'a>(
    text: &'a str,
    terms: &impl Terms<'a>,
    operand: impl Parser<&'a str, Output = Operand<'a>, Error = Fault<'a>> + Copy,
) -> Result<(), Fault<'a>> {
    const ENDS: &[Symbol; 2] = &hyphen(Edge::BELOW);
    let version = || preceded(opt(literal("v")), operand);
    let comparator = Inlined(|input| {
        let operator = terms.context().syntax.operator();
        let (rest, (symbol, first)) = (operator, preceded(spaces, version())).parse(input)?;
        let written = before(input, rest);
        let dash = symbol
            .text()
            .is_empty()
            .then(|| (spaces1, literal("-"), spaces1).parse(rest));
        let Some(Ok((rest, _))) = dash else {
            return Ok((rest, terms.report(symbol, first, written)?));
        };
        terms.report(&ENDS[0], first, written)?;
        let (rest, (written, last)) = consumed(version()).parse(rest)?;
        Ok((rest, terms.report(&ENDS[1], last, written)?))
    });
    let comma = (spaces, literal(","), spaces).map(|_| ());
    let and = alt((comma, preceded(spaces1, not(ends_group))));
    let range = separated(terms.or(literal("||")), padded(separated(and, comparator)));
    whole(text, "\",\", a space or \"||\"", range)
}

/// The symbols for the two ends of `A - B`, which is `>=A <=B`. The lower end lies at `start`.
pub const fn hyphen(start: Edge) -> [Symbol; 2] {
    [
        (Symbol::compare("", AtLeast).start(start, start)).standing(Form::BeforeHyphen),
        Symbol::compare("", AtMost).standing(Form::AfterHyphen),
    ]
}
