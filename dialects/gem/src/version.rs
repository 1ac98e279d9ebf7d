use nom::character::complete::char;
use nom::combinator::{cut, opt};
use nom::multi::many0_count;
use nom::sequence::preceded;
use polyver_engine::Dialect;
use polyver_engine::authoring::semver::identifiers;
use polyver_engine::authoring::{
    Cut, Fault, Gap, Key, KeyWriter, Number, Parsed, Place, split_while, trim, whole,
};

use crate::Gem;

/// A missing segment counts as 0, and a word is below any number. So a zero is below the end of a
/// version if it leads to a word, and above it otherwise.
const WORD: i8 = -2;
const ZERO_BEFORE_WORD: i8 = -1;
const END: i8 = 0;

fn alphanumeric(input: &str) -> Parsed<'_, ()> {
    match split_while(input, |byte| byte.is_ascii_alphanumeric()) {
        ("", _) => Err(Fault::expected(input, "a letter or a digit").into()),
        (_, rest) => Ok((rest, ())),
    }
}

/// Checks what follows a release of so many parts. Only after a dot may letters touch a number.
fn check_suffix(suffix: &str, parts: usize) -> Result<(), Fault<'_>> {
    let (_, rest) = split_while(suffix, |byte| parts > 1 && byte.is_ascii_alphanumeric());
    let dotted = many0_count(preceded(char('.'), alphanumeric));
    let hyphenated = opt(preceded(char('-'), cut(identifiers)));
    whole(rest, "the end of the version", (dotted, hyphenated)).map(|_| ())
}

/// Writes the runs of digits and of letters from the first word on. A hyphen is the word `pre`.
fn write_suffix(mut rest: &str, writer: &mut KeyWriter) {
    let mut zeros = 0;
    while let Some(first) = rest.bytes().next() {
        let segment;
        (segment, rest) = match first {
            b'.' => ("", &rest[1..]),
            b'-' => ("pre", &rest[1..]),
            b'0'..=b'9' => split_while(rest, |byte| byte.is_ascii_digit()),
            _ => split_while(rest, |byte| byte.is_ascii_alphabetic()),
        };
        if segment.bytes().all(|byte| byte == b'0') {
            zeros += usize::from(!segment.is_empty());
        } else if first.is_ascii_digit() {
            (0..std::mem::take(&mut zeros)).for_each(|_| _ = writer.integer(0));
            writer.read_number(segment);
        } else {
            (0..std::mem::take(&mut zeros)).for_each(|_| _ = writer.marker(ZERO_BEFORE_WORD));
            writer.marker(WORD).text(segment).prerelease();
        }
    }
}

pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let text = match trim(text) {
        "" => "0",
        text => text,
    };
    let mut writer = KeyWriter::new();
    let (suffix, parts, plain_parts) = writer.read_release(text);
    if parts == 0 {
        return Err(Fault::expected(text, "a version"));
    }
    if !suffix.is_empty() {
        check_suffix(suffix, parts)?;
        write_suffix(suffix, &mut writer);
    }
    writer.marker(END);
    Ok(match plain_parts {
        Some(parts) if text.len() <= Gem::MAX_VERSION_LEN => writer.finish_after(parts, suffix),
        _ => writer.finish(text),
    })
}

/// The version that is just these numbers.
pub(crate) fn release(numbers: &[Number]) -> Key {
    let mut writer = KeyWriter::new();
    (writer.release(numbers).marker(END)).finish_after(numbers.len().max(1), "")
}

pub(crate) fn gap(low: &Cut, high: &Cut) -> Gap {
    let start = low.version().map_or("0".into(), Key::to_string);
    let nearby = |depth| match (low.place(), depth) {
        (Place::Above(_), _) => format!("{start}{}.1", ".0".repeat(depth)),
        // Below a release come `2.a`, `2.A`, `2.A.A` and so on.
        (_, 1) => format!("{start}.a"),
        _ => format!("{start}{}", ".A".repeat(depth)),
    };
    match low.place() {
        Place::Below(version) => Gap::Least(version.clone()),
        _ => Gap::approaching(low, high, |depth| parse(&nearby(depth)).ok()),
    }
}
