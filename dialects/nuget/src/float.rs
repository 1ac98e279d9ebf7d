//! Floating versions, such as `1.2.*` and `1.0.0-beta*`.

use nom::Parser;
use nom::bytes::complete::take_while;
use nom::character::complete::char;
use nom::combinator::{cut, opt};
use nom::sequence::{preceded, terminated};
use polyver_engine::Dialect;
use polyver_engine::authoring::semver::{identifiers, is_identifier};
use polyver_engine::authoring::{Cut, Fault, Key, Parsed, expect, whole};

use crate::{GRAMMAR, NUMBERING, NuGet};

/// Parses `-*`, `-beta*` or `-beta.*` into the least prerelease that it stands for.
fn floating_label(input: &str) -> Parsed<'_, String> {
    let start = take_while(|c| c == '.' || is_identifier(c as u8));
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
    let is_padded =
        |id: &&str| id.len() > 1 && id.starts_with('0') && id.bytes().all(|b| b.is_ascii_digit());
    if let Some(at) = label.split('.').find(is_padded) {
        return Err(Fault::broken(at, "a number in a prerelease has a leading zero").into());
    }
    let least_next = if start.ends_with('.') { ".0" } else { "" };
    Ok((rest, [label, least_next].concat()))
}

/// The least version that a floating one stands for, and the cut above the greatest.
pub(crate) fn parse(text: &str) -> Result<(Key, Cut), Fault<'_>> {
    Fault::limit_version(text, NuGet::MAX_VERSION_LEN)?;
    let grammar = GRAMMAR.partial("*");
    let parts = expect("a version", |input| grammar.parts(input));
    let (pattern, label) = whole(text, "the end of the version", (parts, opt(floating_label)))?;
    if pattern.written > pattern.known + 1 {
        return Err(Fault::broken(text, "only the last part can float"));
    }
    let end = match pattern.has_wildcard() {
        true => NUMBERING.beyond(&pattern.key, pattern.known),
        false => Cut::above(pattern.key.clone()),
    };
    let parts: Vec<_> = pattern.key.parts().collect();
    Ok((NUMBERING.key(&parts, &label.unwrap_or_default(), ""), end))
}
