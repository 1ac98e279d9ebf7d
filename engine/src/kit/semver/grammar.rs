//! SemVer's syntax, as nom parsers.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_while1;
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::{cut, opt, recognize};
use nom::multi::many0_count;
use nom::sequence::preceded;

use super::{Numbering, Tuple};
use crate::ir::key::Number;
use crate::kit::syntax::{Comparison, Fault, Parsed, expect, whole};

/// What a dialect makes of a number such as `01`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Zeros {
    Refused,
    Ignored,
}

/// What stands before a version in a range.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Compare(Comparison),
    Tilde,
    Caret,
}

/// A version in a range, which may stop short or have wildcards.
#[derive(Debug, Clone)]
pub struct Pattern<'a> {
    pub text: &'a str,
    /// The parts before the first wildcard, and the prerelease and build as written.
    pub known: Tuple,
    /// How many parts were written, wildcards included.
    pub written: usize,
    /// Where a number follows a wildcard, as in `1.x.3`.
    pub stray: Option<&'a str>,
}

/// A comparator as written.
pub type Term<'a> = (Operator, Pattern<'a>);

impl<'a> Pattern<'a> {
    pub fn has_wildcard(&self) -> bool {
        self.known.parts.len() < self.written
    }

    /// Refuses `1.x.3`.
    pub fn refuse_stray(&self) -> Result<(), Fault<'a>> {
        self.stray.map_or(Ok(()), |at| {
            Err(Fault::broken(at, "a number cannot follow a wildcard"))
        })
    }
}

pub fn is_identifier_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-'
}

fn has_leading_zero(text: &str) -> bool {
    text.len() > 1 && text.starts_with('0') && text.bytes().all(|b| b.is_ascii_digit())
}

/// Parses identifiers joined by dots.
pub fn identifiers(input: &str) -> Parsed<'_, &str> {
    let identifier = || {
        expect(
            "a letter, a digit or \"-\"",
            take_while1(is_identifier_char),
        )
    };
    let more = many0_count(preceded(char('.'), cut(identifier())));
    recognize((identifier(), more)).parse(input)
}

/// Checks the numbers in a prerelease, and gives its canonical text.
pub fn prerelease(text: &str, zeros: Zeros) -> Result<String, Fault<'_>> {
    match text.split('.').find(|id| has_leading_zero(id)) {
        None => Ok(text.into()),
        Some(at) if zeros == Zeros::Refused => Err(Fault::broken(
            at,
            "a number in a prerelease has a leading zero",
        )),
        Some(_) => {
            let canonical = |id: &str| match has_leading_zero(id) {
                true => Number::from_digits(id).to_string(),
                false => id.to_owned(),
            };
            Ok(text.split('.').map(canonical).collect::<Vec<_>>().join("."))
        }
    }
}

/// How a dialect writes a version, alone or in a range.
#[derive(Debug, Clone, Copy)]
pub struct Grammar {
    pub numbering: Numbering,
    /// How many parts must be written.
    pub required_parts: usize,
    /// How many parts must come before a prerelease or build metadata.
    pub parts_before_suffix: usize,
    pub zeros: Zeros,
    /// The characters that stand for any number.
    pub wildcards: &'static str,
    pub max_len: usize,
}

impl Grammar {
    /// SemVer 2.0, to the letter.
    pub const fn strict(numbering: Numbering) -> Self {
        Grammar {
            numbering,
            required_parts: 3,
            parts_before_suffix: 3,
            zeros: Zeros::Refused,
            wildcards: "",
            max_len: 1024,
        }
    }

    /// Any number of parts before any suffix, and leading zeros in them.
    pub const fn lenient(numbering: Numbering) -> Self {
        Grammar {
            required_parts: 1,
            parts_before_suffix: 1,
            zeros: Zeros::Ignored,
            ..Self::strict(numbering)
        }
    }

    /// The same, for a range: with `x`, `X` and `*`, and with parts left off.
    pub const fn partial(self) -> Self {
        Grammar {
            required_parts: 1,
            wildcards: "xX*",
            ..self
        }
    }

    /// Parses a number, or `None` for a wildcard.
    fn part<'a>(&self, input: &'a str) -> Parsed<'a, Option<Number>> {
        let (rest, digits) = expect(
            "a number",
            alt((digit1.map(Some), one_of(self.wildcards).map(|_| None))),
        )(input)?;
        let Some(digits) = digits else {
            return Ok((rest, None));
        };
        if self.zeros == Zeros::Refused && has_leading_zero(digits) {
            return Err(Fault::broken(input, "a part has a leading zero").into());
        }
        let number = Number::from_digits(digits);
        match self.numbering.max_part {
            Some(max) if !self.numbering.allows(&number) => {
                Err(Fault::too_large(input, max).into())
            }
            _ => Ok((rest, Some(number))),
        }
    }

    /// Parses the dotted parts alone.
    pub fn parts<'a>(&self, input: &'a str) -> Parsed<'a, Pattern<'a>> {
        let (mut known, mut stray, mut written) = (Tuple::default(), None, 0);
        let mut at = input;
        let rest = loop {
            let (rest, part) = self.part(at)?;
            match part {
                Some(number) if known.parts.len() == written => known.parts.push(number),
                Some(_) => stray = stray.or(Some(at)),
                None => {}
            }
            written += 1;
            match rest.strip_prefix('.') {
                Some(next) if written < self.numbering.max_parts => at = next,
                _ if written < self.required_parts => {
                    return Err(Fault::expected(rest, "\".\" and another part").into());
                }
                _ => break rest,
            }
        };
        let pattern = Pattern {
            text: &input[..input.len() - rest.len()],
            known,
            written,
            stray,
        };
        Ok((rest, pattern))
    }

    /// Parses parts, a prerelease and build metadata.
    pub fn pattern<'a>(&self, input: &'a str) -> Parsed<'a, Pattern<'a>> {
        let (mut rest, mut pattern) = self.parts(input)?;
        if pattern.written >= self.parts_before_suffix {
            let suffix = |sign| opt(preceded(char(sign), cut(identifiers)));
            let (pre, build);
            (rest, (pre, build)) = (suffix('-'), suffix('+')).parse(rest)?;
            pattern.known.prerelease = prerelease(pre.unwrap_or_default(), Zeros::Refused)?;
            pattern.known.build = build.unwrap_or_default().into();
        }
        pattern.text = &input[..input.len() - rest.len()];
        Fault::limit_version(pattern.text, self.max_len)?;
        Ok((rest, pattern))
    }

    /// Parses a pattern that may start with `v`.
    pub fn v_pattern<'a>(&self, input: &'a str) -> Parsed<'a, Pattern<'a>> {
        preceded(opt(char('v')), |input| self.pattern(input)).parse(input)
    }

    /// Parses all of `text` as a version.
    pub fn version<'a>(&self, text: &'a str) -> Result<Tuple, Fault<'a>> {
        let pattern = whole(text, "the end of the version", |input| self.pattern(input))?;
        Ok(pattern.known)
    }

    /// Parses all of `text` as a version that may start with `v`.
    pub fn v_version<'a>(&self, text: &'a str) -> Result<Tuple, Fault<'a>> {
        self.version(text.strip_prefix('v').unwrap_or(text))
    }
}
