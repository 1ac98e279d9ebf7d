//! Dotted identifiers: prereleases and build metadata.

use crate::ir::key::number::{self, U64_DIGITS};
use crate::ir::key::{Head, KeyWriter, token};
use crate::kit::syntax::{Fault, Parsed};

/// Whether `byte` may be in an identifier: a letter, a digit or a hyphen.
pub fn is_identifier(byte: u8) -> bool {
    const IS_IDENTIFIER: &[bool; 256] = &{
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'-';
            byte += 1;
        }
        table
    };
    IS_IDENTIFIER[usize::from(byte)]
}

/// The end of the identifier that includes the byte at `at`.
fn identifier_end(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && is_identifier(bytes[at]) {
        at += 1;
    }
    at
}

#[cold]
fn no_identifier(input: &str, at: usize) -> Fault<'_> {
    Fault::expected(&input[at..], "a letter, a digit or \"-\"")
}

/// Parses identifiers joined by dots.
#[inline]
pub fn identifiers(input: &str) -> Parsed<'_, &str> {
    match identifiers_end(input, 0) {
        Ok(end) => Ok((&input[end..], &input[..end])),
        Err(fault) if fault.at.len() == input.len() => Err(nom::Err::Error(fault)),
        Err(fault) => Err(fault.into()),
    }
}

/// The end of the dotted identifiers that start at `at`.
#[inline]
pub(super) fn identifiers_end(input: &str, mut at: usize) -> Result<usize, Fault<'_>> {
    loop {
        match identifier_end(input.as_bytes(), at) {
            end if end == at => return Err(no_identifier(input, at)),
            end if input.as_bytes().get(end) == Some(&b'.') => at = end + 1,
            end => return Ok(end),
        }
    }
}

/// A destination for the tokens of a prerelease: a [`Head`] or a [`KeyWriter`].
pub(super) trait Tokens {
    /// Writes the numeric identifier that is all of `digits`.
    fn number(&mut self, digits: &[u8]);

    /// Writes the text identifier that starts at `at`, and tells where it ends.
    fn text(&mut self, bytes: &[u8], at: usize, folds_case: bool) -> usize;
}

impl Tokens for Head {
    #[inline]
    fn number(&mut self, digits: &[u8]) {
        self.byte(token::NUMERIC_IDENTIFIER);
        match digits {
            [digit] => self.byte(token::ZERO + (digit - b'0')),
            _ if digits.len() > U64_DIGITS => self.overflow(),
            _ => self.integer(number::leading(digits).0),
        }
    }

    #[inline]
    fn text(&mut self, bytes: &[u8], mut at: usize, folds_case: bool) -> usize {
        self.byte(token::TEXT_IDENTIFIER);
        while let Some(&byte) = bytes.get(at).filter(|&&byte| is_identifier(byte)) {
            // Setting this bit makes a letter lower case. Digits and the hyphen have it already.
            self.byte(if folds_case { byte | 0x20 } else { byte });
            at += 1;
        }
        at
    }
}

impl Tokens for KeyWriter {
    #[inline]
    fn number(&mut self, digits: &[u8]) {
        self.byte(token::NUMERIC_IDENTIFIER).read_digits(digits);
    }

    #[inline]
    fn text(&mut self, bytes: &[u8], at: usize, folds_case: bool) -> usize {
        let end = identifier_end(bytes, at);
        self.byte(token::TEXT_IDENTIFIER);
        match folds_case {
            true => bytes[at..end]
                .iter()
                .for_each(|byte| _ = self.byte(byte | 0x20)),
            false => self.bytes.extend(&bytes[at..end]),
        }
        end
    }
}

/// Writes the prerelease whose first identifier starts at `at`, and tells where it ends.
#[inline(always)]
pub(super) fn write_prerelease<'a>(
    input: &'a str,
    mut at: usize,
    folds_case: bool,
    tokens: &mut impl Tokens,
) -> Result<usize, Fault<'a>> {
    let bytes = input.as_bytes();
    loop {
        let mut end = at;
        while bytes.get(end).is_some_and(u8::is_ascii_digit) {
            end += 1;
        }
        if bytes.get(end).is_some_and(|&byte| is_identifier(byte)) {
            end = tokens.text(bytes, at, folds_case);
        } else {
            match &bytes[at..end] {
                [] => return Err(no_identifier(input, at)),
                [b'0', _, ..] => {
                    return Err(Fault::broken(
                        &input[at..],
                        "a number in a prerelease has a leading zero",
                    ));
                }
                digits => tokens.number(digits),
            }
        }
        if bytes.get(end) != Some(&b'.') {
            return Ok(end);
        }
        at = end + 1;
    }
}
