use nom::Parser;
use nom::bytes::complete::take_while;
use nom::character::complete::char;
use nom::combinator::{cut, opt};
use nom::sequence::{preceded, terminated};
use polyver_engine::authoring::{Cut, Fault, Key, Parsed, bound, expect, whole};
use polyver_engine::internal::grammar::{
    Grammar, Zeros, identifiers, is_identifier_char, prerelease,
};
use polyver_engine::internal::{Run, brackets};
use polyver_engine::{Dialect, Options};

use crate::{GRAMMAR, NUMBERING, NuGet, key};

pub(crate) fn parse(text: &str) -> Result<Run, Fault<'_>> {
    if !text.starts_with(['[', '(']) {
        return match text.contains('*') {
            true => floating(text).map(|(first, end)| (Cut::below(first), end)),
            false => Ok((Cut::below(exact(text)?), Cut::top())),
        };
    }
    let bracket = whole(text, "the end of the range", |input| {
        brackets::bracket(input, lowest, exact)
    })?;
    if bracket.low.is_none() && bracket.high.is_none() {
        return Err(Fault::broken(text, "a range needs at least one bound"));
    }
    Ok(bracket.run())
}

fn exact(text: &str) -> Result<Key, Fault<'_>> {
    bound::<NuGet>(text, Options::new())
}

/// A lower bound may float, and then stands for its least version.
fn lowest(text: &str) -> Result<Key, Fault<'_>> {
    match text.contains('*') {
        true => floating(text).map(|(first, _)| first),
        false => exact(text),
    }
}

/// Parses `-*`, `-beta*` or `-beta.*` into the least prerelease that it stands for.
fn floating_label(input: &str) -> Parsed<'_, String> {
    let start = take_while(|c| c == '.' || is_identifier_char(c));
    let star = expect("\"*\"", char('*'));
    let (rest, start) = preceded(char('-'), cut(terminated(start, star))).parse(input)?;
    if start.is_empty() {
        return Ok((rest, "0".into()));
    }
    let label = whole(
        start.strip_suffix('.').unwrap_or(start),
        "\"*\"",
        identifiers,
    )?;
    let label = prerelease(label, Zeros::Refused)?;
    Ok((
        rest,
        if start.ends_with('.') {
            label + ".0"
        } else {
            label
        },
    ))
}

/// The least version that a floating one stands for, and the cut above the greatest.
fn floating(text: &str) -> Result<(Key, Cut), Fault<'_>> {
    Fault::limit_version(text, NuGet::MAX_VERSION_LEN)?;
    let grammar = Grammar {
        wildcards: "*",
        ..GRAMMAR
    };
    let parts = expect("a version", |input| grammar.parts(input));
    let (pattern, label) = whole(text, "the end of the version", (parts, opt(floating_label)))?;
    let (count, mut first) = (pattern.known.parts.len(), pattern.known.clone());
    if pattern.written > count + 1 {
        return Err(Fault::broken(text, "only the last part can float"));
    }
    let end = match pattern.has_wildcard() {
        true => NUMBERING.beyond(&first, count),
        false => Cut::above(key(first.clone())),
    };
    first.prerelease = label.unwrap_or_default();
    Ok((key(first), end))
}
