//! The nom pieces that dialects share, and the printers that answer to them.

pub mod brackets;
mod comparison;
mod fault;
pub mod notation;

use nom::Parser;
use nom::character::complete::digit1;

pub use comparison::{Comparison, PLAIN_HINTS, comparators, operator, plain_comparators};
pub use fault::Fault;

use crate::ir::key::{Key, Number};
use crate::kit::dialect::Dialect;
use crate::options::Options;

/// What a nom parser returns here: the rest of the input and a value, or a [`Fault`].
pub type Parsed<'a, T> = nom::IResult<&'a str, T, Fault<'a>>;

/// Runs `parser` on all of `text`. If text is left over, the fault says that `more` was expected.
pub fn whole<'a, T>(
    text: &'a str,
    more: &'static str,
    mut parser: impl Parser<&'a str, Output = T, Error = Fault<'a>>,
) -> Result<T, Fault<'a>> {
    match parser.parse(text) {
        Ok(("", value)) => Ok(value),
        Ok((rest, _)) => Err(Fault::expected(rest, more)),
        Err(nom::Err::Error(fault) | nom::Err::Failure(fault)) => Err(fault),
        Err(nom::Err::Incomplete(_)) => Err(Fault::expected(&text[text.len()..], "more text")),
    }
}

/// Runs `parser`; if that fails at its very start, the fault says that `what` was expected.
pub fn expect<'a, T>(
    what: &'static str,
    mut parser: impl Parser<&'a str, Output = T, Error = Fault<'a>>,
) -> impl FnMut(&'a str) -> Parsed<'a, T> {
    move |input| match parser.parse(input) {
        Err(nom::Err::Error(fault)) if fault.at.as_ptr() == input.as_ptr() => {
            Err(nom::Err::Error(Fault::expected(input, what)))
        }
        other => other,
    }
}

/// Parses digits, of any length.
pub fn number(input: &str) -> Parsed<'_, Number> {
    digit1.map(Number::from_digits).parse(input)
}

/// Whether `c` is ASCII white space, the vertical tab included.
pub fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t'..='\r')
}

/// Parses any white space.
pub fn spaces(input: &str) -> Parsed<'_, &str> {
    nom::bytes::complete::take_while(is_space).parse(input)
}

/// Parses a version inside a range, with the limit on its length.
pub fn bound<D: Dialect>(text: &str, options: Options) -> Result<Key, Fault<'_>> {
    if text.is_empty() {
        return Err(Fault::expected(text, "a version"));
    }
    Fault::limit_version(text, D::MAX_VERSION_LEN)?;
    D::version(text, options)
}
