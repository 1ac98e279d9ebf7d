//! Versions: their syntax, their keys and their neighbours.

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::{char, one_of, satisfy};
use nom::combinator::{cut, eof, opt, peek};
use nom::sequence::preceded;
use polyver_engine::authoring::semver::{Grammar, Numbering, identifiers};
use polyver_engine::authoring::{Cut, Fault, Gap, Key, KeyWriter, Number, Parsed, Place, whole};

/// The versions that have no build and no empty prerelease. They are keyed as SemVer's are.
pub(crate) const NUMBERING: Numbering = Numbering::SEMVER.with_max_part(Some(u32::MAX as u64));
pub(crate) const GRAMMAR: Grammar = Grammar::lenient(NUMBERING);

const PRERELEASE_LANE: u8 = 1;

/// `label = end | identifier ("." identifier)*`
fn label(input: &str) -> Parsed<'_, &str> {
    let (rest, label) = alt((eof, identifiers)).parse(input)?;
    let is_too_large = |identifier: &&str| {
        is_numeric(identifier) && Number::from_digits(identifier).to_u64().is_none()
    };
    match label.split('.').find(is_too_large) {
        Some(at) => Err(Fault::too_large(at, u64::MAX).into()),
        None => Ok((rest, label)),
    }
}

/// `version = ["v" | "V"] parts ["-" label | letter-first label] ["+" label]`
pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let letter = peek(satisfy(|first| first.is_ascii_alphabetic()));
    let version = (
        preceded(opt(one_of("vV")), |input| GRAMMAR.parts(input)),
        opt(preceded(alt((char('-'), letter)), cut(label))),
        opt(preceded(char('+'), cut(label))),
    );
    let (parts, prerelease, build) = whole(text, "the end of the version", version)?;
    Ok(key(&parts.key, prerelease, build))
}

fn is_numeric(identifier: &str) -> bool {
    !identifier.is_empty() && identifier.bytes().all(|byte| byte.is_ascii_digit())
}

/// The version with the numbers of `triple` and these labels, either of which may be empty.
fn key(triple: &Key, prerelease: Option<&str>, build: Option<&str>) -> Key {
    if prerelease.is_none() && build.is_none() {
        return NUMBERING.release(triple);
    }
    let (mut writer, mut suffix) = (KeyWriter::new(), String::new());
    writer.release(&numbers(triple));
    if let Some(label) = prerelease {
        writer.prerelease().lane(PRERELEASE_LANE);
        spell(&mut suffix, '-', label);
    }
    // An empty text sorts below all identifiers: `1-` is below `1-0`, and `1-rc+1` below `1-rc.0`.
    match prerelease {
        Some("") => writer.text(""),
        Some(label) => writer.semver_identifiers(label),
        None => writer.marker(0),
    };
    if let Some(label) = build {
        spell(&mut suffix, '+', label);
        match label {
            "" => writer.text("").marker(0),
            _ => writer.text("").semver_identifiers(label),
        };
    }
    writer.finish_after(3, &suffix)
}

fn numbers(version: &Key) -> [Number; 3] {
    let mut parts = version.parts();
    std::array::from_fn(|_| parts.next().unwrap_or(Number::ZERO))
}

/// Appends a label as Julia prints it, without leading zeros in its numbers.
fn spell(suffix: &mut String, mut sign: char, label: &str) {
    for identifier in label.split('.') {
        suffix.push(std::mem::replace(&mut sign, '.'));
        suffix.push_str(match identifier.trim_start_matches('0') {
            _ if !is_numeric(identifier) => identifier,
            "" => "0",
            digits => digits,
        });
    }
}

/// The least version with the numbers of `triple`: its empty prerelease.
fn first_of(triple: &Key) -> Key {
    key(triple, Some(""), None)
}

/// The least version with greater numbers than those of `version`.
fn first_of_next(version: &Key) -> Option<Key> {
    NUMBERING.next(version, 3).map(|next| first_of(&next))
}

/// The least version above this one.
fn successor(version: &Key) -> Option<Key> {
    let (labels, build) = match version.text().split_once('+') {
        Some((prerelease, build)) => (prerelease, Some(build)),
        None => (version.text(), None),
    };
    Some(match (labels.strip_prefix('-'), build) {
        (Some(""), _) => key(version, Some("0"), None),
        (prerelease, None) => key(version, prerelease, Some("0")),
        (Some(label), Some("")) => key(version, Some(&format!("{label}.0")), None),
        (None, Some("")) => first_of_next(version)?,
        (prerelease, Some(label)) => key(version, prerelease, Some(&format!("{label}.0"))),
    })
}

/// The least version above a cut, in any lane.
pub(crate) fn least_above(cut: &Cut) -> Option<Key> {
    match cut.place() {
        Place::Below(version) => Some(version.clone()),
        Place::Above(version) => successor(version),
        Place::Top => None,
        _ => Some(first_of(&NUMBERING.key(&[], "", ""))),
    }
}

pub(crate) fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
    let in_lane = least_above(low).and_then(|least| match least.lane() {
        own if own == lane => Some(least),
        PRERELEASE_LANE => Some(NUMBERING.release(&least)),
        _ => first_of_next(&least),
    });
    Gap::starting_at(in_lane, high)
}

/// The cut below all versions with the numbers of `triple`; the top if there is none.
pub(crate) fn before(triple: Option<Key>) -> Cut {
    triple.map_or_else(Cut::top, |triple| Cut::below(first_of(&triple)))
}
