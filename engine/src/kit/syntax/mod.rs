//! The nom pieces that dialects share, and the printers that answer to them.

pub(crate) mod brackets;
mod comparison;
mod fault;
pub(crate) mod notation;

use nom::Parser;

pub(crate) use comparison::by_plain_order;
pub use comparison::{Comparison, PLAIN_HINTS, comparators, each_comparator, plain_comparators};
pub use fault::Fault;
pub(crate) use fault::Hints;

use crate::ir::key::{Key, Number};
use crate::kit::dialect::Dialect;
use crate::options::Options;

/// What a nom parser returns here: the rest of the input and a value, or a [`Fault`].
pub type Parsed<'a, T> = nom::IResult<&'a str, T, Fault<'a>>;

/// Runs `parser` on all of `text`. If text is left over, the fault says that `more` was expected.
#[inline(always)]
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
#[inline(always)]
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
#[inline]
pub fn number(input: &str) -> Parsed<'_, Number> {
    match split_while(input, |byte| byte.is_ascii_digit()) {
        ("", _) => Err(nom::Err::Error(Fault::expected(input, "a digit"))),
        (digits, rest) => Ok((rest, Number::from_digits(digits))),
    }
}

/// Splits `input` after the ASCII bytes at its start that are wanted. Unlike nom's `take_while` it
/// decodes no characters.
#[inline(always)]
pub fn split_while(input: &str, is_wanted: impl Fn(u8) -> bool) -> (&str, &str) {
    let (bytes, mut len) = (input.as_bytes(), 0);
    while len < bytes.len() && is_wanted(bytes[len]) && bytes[len].is_ascii() {
        len += 1;
    }
    input.split_at(len)
}

/// Whether `byte` is white space, the vertical tab included.
#[inline(always)]
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The input after any white space.
#[inline(always)]
pub fn skip_spaces(input: &str) -> &str {
    match input.as_bytes().first() {
        Some(..=b' ') => split_while(input, is_space).1,
        _ => input,
    }
}

/// The text without white space at either end.
#[inline(always)]
pub fn trim(text: &str) -> &str {
    match skip_spaces(text) {
        text if text.as_bytes().last().is_none_or(|&last| last > b' ') => text,
        text => text.trim_end_matches(|c: char| c.is_ascii() && is_space(c as u8)),
    }
}

/// Parses any white space.
#[inline(always)]
pub fn spaces(input: &str) -> Parsed<'_, &str> {
    let (spaces, rest) = split_while(input, is_space);
    Ok((rest, spaces))
}

/// Parses the first of `symbols` that the input starts with, so each must come before any that it
/// starts with.
#[inline(always)]
pub fn operator<'a, T: Copy>(symbols: &[(&str, T)]) -> impl Fn(&'a str) -> Parsed<'a, T> {
    #[inline(always)]
    move |input| {
        let bytes = input.as_bytes();
        for &(symbol, meaning) in symbols {
            // A loop, since a call to compare two or three bytes costs more than all of it.
            if symbol
                .bytes()
                .enumerate()
                .all(|(at, byte)| bytes.get(at) == Some(&byte))
            {
                return Ok((&input[symbol.len()..], meaning));
            }
        }
        Err(nom::Err::Error(Fault::expected(input, "an operator")))
    }
}

/// Parses a version inside a range, with the limit on its length.
#[inline]
pub fn bound<D: Dialect>(text: &str, options: Options) -> Result<Key, Fault<'_>> {
    if text.is_empty() {
        return Err(Fault::expected(text, "a version"));
    }
    Fault::limit_version(text, D::MAX_VERSION_LEN)?;
    D::version(text, options)
}
