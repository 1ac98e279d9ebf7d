//! Small nom parsers that dialects share, their error type [`Fault`], and the printing of
//! comparators. The parsers work on bytes, since the engine has checked that a text is ASCII.

mod comparison;
mod fault;
pub(crate) mod notation;

use nom::Parser;

pub use comparison::{Comparison, PLAIN_HINTS};
pub use fault::Fault;
pub(crate) use fault::Hints;

use crate::ir::key::Number;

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
pub fn expect<'a, T>(
    what: &'static str,
    mut parser: impl Parser<&'a str, Output = T, Error = Fault<'a>>,
) -> impl FnMut(&'a str) -> Parsed<'a, T> {
    #[inline(always)]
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
#[inline]
pub fn split_while(input: &str, is_wanted: impl Fn(u8) -> bool) -> (&str, &str) {
    let (bytes, mut len) = (input.as_bytes(), 0);
    while len < bytes.len() && is_wanted(bytes[len]) && bytes[len].is_ascii() {
        len += 1;
    }
    input.split_at(len)
}

/// Whether `byte` is white space, the vertical tab included.
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The input after any white space.
#[inline]
pub fn skip_spaces(input: &str) -> &str {
    #[inline(never)]
    fn skip_many(input: &str) -> &str {
        split_while(input, is_space).1
    }
    // Nearly always there is none, or a single blank.
    let rest = input.strip_prefix(' ').unwrap_or(input);
    match rest.as_bytes().first() {
        Some(..=b' ') => skip_many(rest),
        _ => rest,
    }
}

/// The part of `input` before its suffix `rest`. It cannot panic, so the compiler drops it where
/// the result is unused.
#[inline]
pub(crate) fn before<'a>(input: &'a str, rest: &str) -> &'a str {
    let len = input.len().wrapping_sub(rest.len());
    input.get(..len).unwrap_or(input)
}

/// The text without white space at either end.
#[inline]
pub fn trim(text: &str) -> &str {
    match skip_spaces(text) {
        text if text.as_bytes().last().is_none_or(|&last| last > b' ') => text,
        text => text.trim_end_matches(|c: char| c.is_ascii() && is_space(c as u8)),
    }
}

/// Parses any white space.
#[inline]
pub fn spaces(input: &str) -> Parsed<'_, &str> {
    let rest = skip_spaces(input);
    Ok((rest, before(input, rest)))
}

/// Parses white space, of which there must be some.
#[inline]
pub fn spaces1(input: &str) -> Parsed<'_, ()> {
    match skip_spaces(input) {
        rest if rest.len() < input.len() => Ok((rest, ())),
        _ => Err(nom::Err::Error(Fault::expected(input, "a space"))),
    }
}

/// Parses any blanks, for a dialect that takes no tab or line break.
#[inline]
pub fn blanks(input: &str) -> Parsed<'_, ()> {
    #[inline(never)]
    fn skip_many(input: &str) -> &str {
        input.trim_start_matches(' ')
    }
    // Nearly always there is none, or one.
    let rest = match input.strip_prefix(' ') {
        Some(rest) if rest.starts_with(' ') => skip_many(rest),
        rest => rest.unwrap_or(input),
    };
    Ok((rest, ()))
}

/// Succeeds at the end of the text or before `||`, without consuming anything.
pub fn ends_group(input: &str) -> Parsed<'_, ()> {
    match input.as_bytes() {
        [] | [b'|', b'|', ..] => Ok((input, ())),
        _ => Err(nom::Err::Error(Fault::expected(input, "\"||\""))),
    }
}

/// Parses the first of `symbols` that the input starts with, and returns its value. List longer
/// symbols before their prefixes: `>=` before `>`.
pub fn operator<'a, T: Copy>(symbols: &[(&str, T)]) -> impl Fn(&'a str) -> Parsed<'a, T> {
    move |input| {
        let bytes = input.as_bytes();
        for &(symbol, meaning) in symbols {
            // A loop is faster than a call to memcmp for two or three bytes.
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
