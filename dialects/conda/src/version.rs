//! The syntax of versions, and the pieces that it yields.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::one_of;
use nom::combinator::{cut, eof, opt, peek, recognize};
use nom::multi::many0_count;
use nom::sequence::{preceded, terminated};
use polyver_engine::authoring::terms::literal;
use polyver_engine::authoring::{Fault, Parsed, split_while, whole};

/// A valid version, taken apart. A missing epoch or local version is empty.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pieces<'a> {
    pub(crate) epoch: &'a str,
    pub(crate) main: &'a str,
    pub(crate) local: &'a str,
}

/// `version = [digits "!"] main ["+" local]`
pub(crate) fn pieces(text: &str) -> Result<Pieces<'_>, Fault<'_>> {
    let version = (
        opt(terminated(digits, literal("!"))),
        joined(main_part),
        opt(preceded(literal("+"), cut(joined(part)))),
    );
    let (epoch, main, local) = whole(text, "the end of the version", version)?;
    if let Some(hyphen) = text
        .bytes()
        .position(|byte| byte == b'-')
        .filter(|_| text.contains('_'))
    {
        let rule = "a version cannot have both \"-\" and \"_\"";
        return Err(Fault::broken(&text[hyphen..], rule));
    }
    let (epoch, local) = (epoch.unwrap_or_default(), local.unwrap_or_default());
    Ok(Pieces { epoch, main, local })
}

/// `joined(part) = part (("." | "_" | "-") part)*`
fn joined<'a>(
    part: impl Fn(&'a str) -> Parsed<'a, &'a str> + Copy,
) -> impl Parser<&'a str, Output = &'a str, Error = Fault<'a>> {
    let separator = alt((literal("."), literal("_"), literal("-")));
    recognize((part, many0_count(preceded(separator, cut(part)))))
}

fn digits(input: &str) -> Parsed<'_, &str> {
    one_or_more(input, |byte| byte.is_ascii_digit())
}

/// `part = [A-Za-z0-9]+`
fn part(input: &str) -> Parsed<'_, &str> {
    one_or_more(input, |byte| byte.is_ascii_alphanumeric())
}

/// A part of the main version. At its very end, an underscore is a letter.
fn main_part(input: &str) -> Parsed<'_, &str> {
    let last_underscore = || recognize((one_of("_-"), peek(alt((eof, tag("+"))))));
    match part(input) {
        Ok((rest, _)) if rest.starts_with(['_', '-']) => {
            recognize((part, opt(last_underscore()))).parse(input)
        }
        Err(failure) => last_underscore()
            .parse(input)
            .map_err(|_: nom::Err<Fault>| failure),
        plain => plain,
    }
}

fn one_or_more(input: &str, is_wanted: impl Fn(u8) -> bool) -> Parsed<'_, &str> {
    match split_while(input, is_wanted) {
        ("", _) => Err(nom::Err::Error(Fault::expected(
            input,
            "a letter or a digit",
        ))),
        (taken, rest) => Ok((rest, taken)),
    }
}

/// The parts of a valid main or local version.
pub(crate) fn parts(text: &str) -> impl Iterator<Item = Part<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let (number, after) = split_while(rest, |byte| byte.is_ascii_digit());
        let (labels, after) = match split_while(after, |byte| byte.is_ascii_alphanumeric()) {
            (_, "_" | "-") => (after, ""),
            split => split,
        };
        let is_over = rest.is_empty();
        rest = after.get(1..).unwrap_or_default();
        (!is_over).then_some(Part { number, labels })
    })
}

/// A number, which is 0 if it is empty, and then words and numbers by turns.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Part<'a> {
    pub(crate) number: &'a str,
    labels: &'a str,
}

impl<'a> Part<'a> {
    /// Each word with the number after it, which may be empty.
    pub(crate) fn labels(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let mut rest = self.labels;
        std::iter::from_fn(move || {
            let (word, after) = split_while(rest, |byte| !byte.is_ascii_digit());
            let (number, after) = split_while(after, |byte| byte.is_ascii_digit());
            rest = after;
            (!word.is_empty()).then_some((word, number))
        })
    }

    /// conda has no notion of a prerelease, so this goes by the words that projects use for one.
    /// A letter alone, as in tzdata's `2024a` or OpenSSL's `1.1.1b`, is a release.
    pub(crate) fn is_prerelease(self) -> bool {
        const WORDS: [&str; 6] = ["dev", "alpha", "beta", "rc", "pre", "preview"];
        let is_known = |word: &str| WORDS.iter().any(|known| known.eq_ignore_ascii_case(word));
        match self.labels.as_bytes() {
            [] => false,
            [b'a'..=b'c' | b'A'..=b'C', number @ ..] if number.iter().all(u8::is_ascii_digit) => {
                !number.is_empty()
            }
            _ => self.labels().any(|(word, _)| is_known(word)),
        }
    }
}
