use nom::Parser;
use nom::branch::alt;
use nom::character::complete::char;
use nom::combinator::{cut, opt};
use nom::sequence::preceded;
use polyver_engine::authoring::semver::{Grammar, Numbering, Pattern, identifiers, is_identifier};
use polyver_engine::authoring::terms::Operand;
use polyver_engine::authoring::{
    Fault, Key, Number, Parsed, expect, is_space, split_while, trim, whole,
};
use polyver_engine::{Dialect, Options};

use crate::{NUMBERING, Npm};

/// In a range, limits apply only to the parts that end up in a comparator, so they are checked
/// later. And a part at its limit does not carry, so that such a bound is refused.
pub(crate) const UNLIMITED: Numbering = NUMBERING.with_max_part(None);

const STRICT: Grammar = Grammar::strict(NUMBERING);
pub(crate) const PARTIAL: &Grammar = &Grammar::strict(UNLIMITED)
    .partial("xX*")
    .with_max_len(usize::MAX);
const LOOSE: Grammar = Grammar::lenient(UNLIMITED).requiring(3, 3);

#[inline]
pub(crate) fn parse(text: &str, options: Options) -> Result<Key, Fault<'_>> {
    if options.loose {
        return parse_loosely(text);
    }
    let text = trim(text);
    let text = text.strip_prefix('=').unwrap_or(text);
    STRICT.version(text.strip_prefix('v').unwrap_or(text))
}

#[inline(never)]
fn parse_loosely(text: &str) -> Result<Key, Fault<'_>> {
    let (_, bare) = split_while(trim(text), |byte| {
        matches!(byte, b'v' | b'=') || is_space(byte)
    });
    let key = whole(bare, "the end of the version", |input| {
        loose(LOOSE, input, true)
    })?
    .key;
    NUMBERING.check(&key, bare).map(|()| key)
}

/// Refuses a bound that is over a limit. Its build metadata does not count.
#[inline]
pub(crate) fn check<'a>(bound: &Key, at: &'a str) -> Result<(), Fault<'a>> {
    if at.len() > Npm::MAX_VERSION_LEN && bound.is_prerelease() {
        let len = bound.to_string().len();
        Fault::limit_version(&at[..len.min(at.len())], Npm::MAX_VERSION_LEN)?;
    }
    NUMBERING.check(bound, at)
}

/// Parses a version in a range, which may be partial.
pub(crate) fn operand(input: &str, is_loose: bool) -> Parsed<'_, Operand<'_>> {
    let strict = PARTIAL.operand().parse(input);
    if !is_loose {
        return strict;
    }
    match strict {
        Ok((rest, operand))
            if operand.fits() && !rest.bytes().next().is_some_and(is_identifier) =>
        {
            strict
        }
        _ => loose_operand(input),
    }
}

#[inline(never)]
fn loose_operand(input: &str) -> Parsed<'_, Operand<'_>> {
    let (rest, pattern) = expect("a version", |input| {
        loose(LOOSE.partial("xX*"), input, false)
    })(input)?;
    Ok((rest, pattern.operand()))
}

/// The key of an operand whose text, without its prefix, is `text`.
#[inline]
pub(crate) fn key<'a>(
    operand: Operand<'a>,
    text: &'a str,
    is_loose: bool,
) -> Result<Key, Fault<'a>> {
    match is_loose && !operand.fits() {
        true => whole(text, "the end", |text| {
            loose(LOOSE.partial("xX*"), text, false)
        })
        .map(|pattern| pattern.key),
        false => PARTIAL.key(operand.written_as(text)),
    }
}

#[inline]
pub(crate) fn skip_build(input: &str) -> Result<&str, Fault<'_>> {
    match input.starts_with('+') {
        true => build(input)
            .map(|(rest, _)| rest)
            .map_err(|failure| Fault::of_failure(failure, input, "a build")),
        false => Ok(input),
    }
}

fn build(input: &str) -> Parsed<'_, &str> {
    preceded(char('+'), cut(identifiers)).parse(input)
}

#[inline(never)]
fn loose(grammar: Grammar, input: &str, keeps_build: bool) -> Parsed<'_, Pattern<'_>> {
    let (mut rest, mut pattern) = grammar.parts(input)?;
    if pattern.written < 3 {
        return Ok((rest, pattern));
    }
    let mut parts: Vec<_> = pattern.key.parts().take(pattern.known).collect();
    // The hyphen is optional, so in `1.2.34.5` the last digit of the patch starts the prerelease.
    let last = pattern.text.rsplit('.').next().unwrap_or_default();
    if rest.starts_with('.') && last.len() > 1 {
        rest = &input[pattern.text.len() - 1..];
        if let Some(patch) = parts.get_mut(2) {
            *patch = Number::from_digits(&last[..last.len() - 1]);
        }
    }
    let label = alt((preceded(char('-'), identifiers), identifiers));
    let (rest, (label, build)) = (opt(label), opt(build)).parse(rest)?;
    let build = build.filter(|_| keeps_build).unwrap_or_default();
    pattern.key = UNLIMITED.key(&parts, label.unwrap_or_default(), build);
    pattern.text = &input[..input.len() - rest.len()];
    Ok((rest, pattern))
}
