use nom::bytes::complete::{take_while, take_while1};
use nom::character::complete::{char, digit0, digit1};
use nom::combinator::{opt, peek};
use nom::multi::many0;
use nom::sequence::{preceded, terminated};
use polyver_engine::authoring::trim;
use polyver_engine::authoring::{
    Cut, Fault, Gap, Key, KeyWriter, Number, Place, expect, number, whole,
};

/// A tilde sorts before the end of a text, and the end before any other character.
const TILDE: i8 = -1;
const END: i8 = 0;

pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let text = trim(text);
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || ".+~-:".contains(c);
    let body = preceded(peek(expect("a digit", digit1)), take_while(is_allowed));
    let parts = (opt(terminated(number, char(':'))), body);
    let (epoch, body) = whole(text, "a letter, a digit or one of . + ~ -", parts)?;
    let (upstream, revision) = body.rsplit_once('-').unwrap_or((body, ""));
    if body.ends_with('-') {
        return Err(Fault::expected(revision, "a revision"));
    }
    let without_colon = if epoch.is_some() { revision } else { body };
    if let Some(colon) = without_colon.find(':') {
        let rule = "a colon needs an epoch of digits before it, and cannot be in the revision";
        return Err(Fault::broken(&without_colon[colon..], rule));
    }
    let mut writer = KeyWriter::new();
    writer.epoch(&epoch.unwrap_or(Number::ZERO));
    write(&mut writer, upstream)?;
    // A revision may start with text, so one that does not starts with an empty text.
    if revision.chars().next().is_none_or(|c| c.is_ascii_digit()) {
        writer.marker(END);
    }
    write(
        &mut writer,
        if revision.is_empty() { "0" } else { revision },
    )?;
    if upstream.contains('~') {
        writer.prerelease();
    }
    Ok(writer.finish(text))
}

/// Writes the number at the start, if any, then pairs of a text and a number that is 0 if missing.
fn write<'a>(writer: &mut KeyWriter, part: &'a str) -> Result<(), Fault<'a>> {
    let pair = (take_while1(|c: char| !c.is_ascii_digit()), digit0);
    let (first, pairs) = whole(part, "the end", (digit0, many0(pair)))?;
    if !first.is_empty() {
        writer.number(&Number::from_digits(first));
    }
    for (text, digits) in pairs {
        for byte in text.bytes() {
            // Letters sort before all other characters.
            let weight = u64::from(byte) + if byte.is_ascii_alphabetic() { 0 } else { 128 };
            match byte {
                b'~' => writer.marker(TILDE),
                _ => writer.number(&weight.into()),
            };
        }
        writer.marker(END).number(&Number::from_digits(digits));
    }
    writer.marker(END);
    Ok(())
}

pub(crate) fn gap(low: &Cut, high: &Cut) -> Gap {
    let nearby = |depth: usize| {
        let Some(version) = low.version().map(Key::to_string) else {
            return format!("0{}", "~".repeat(depth));
        };
        // A new pair starts after a digit of the revision, and the least that it can start with is `A`.
        let (has_revision, ends_in_digit) = (
            version.contains('-'),
            version.ends_with(|c: char| c.is_ascii_digit()),
        );
        let filler = if !has_revision {
            "-0"
        } else if ends_in_digit {
            ""
        } else {
            "0"
        };
        match depth {
            0 if !has_revision => format!("{version}-1"),
            0 | 1 => format!("{version}{filler}+b1"),
            _ => format!("{version}{filler}A{}", "~".repeat(depth)),
        }
    };
    match low.place() {
        Place::Below(version) => Gap::Least(version.clone()),
        _ => Gap::approaching(low, high, |depth| parse(&nearby(depth)).ok()),
    }
}
