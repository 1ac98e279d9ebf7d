use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{alpha1, char, digit1};
use nom::combinator::opt;
use nom::multi::many1;
use nom::sequence::terminated;
use polyver_engine::authoring::{
    Cut, Fault, Gap, Key, KeyWriter, Number, Place, expect, number, whole,
};
use polyver_engine::authoring::{Run, trim};

/// A tilde sorts before the end, a caret directly after it, and letters before numbers.
const TILDE: i8 = -1;
const END: i8 = 0;
const CARET: i8 = 1;
const LETTERS: i8 = 2;

const ALLOWED: &str = "a letter, a digit or one of . _ + ~ ^";

/// Writes a version or a release. Separators only part segments, and do not count themselves.
fn write<'a>(writer: &mut KeyWriter, part: &'a str) -> Result<(), Fault<'a>> {
    let separators = take_while1(|c| "._+-".contains(c));
    let piece = expect(
        ALLOWED,
        alt((digit1, alpha1, tag("~"), tag("^"), separators)),
    );
    for piece in whole(part, ALLOWED, many1(piece))? {
        match piece.as_bytes()[0] {
            b'~' => _ = writer.marker(TILDE),
            b'^' => _ = writer.marker(CARET),
            b'0'..=b'9' => _ = writer.number(&Number::from_digits(piece)),
            first if first.is_ascii_alphabetic() => _ = writer.marker(LETTERS).text(piece),
            _ => {}
        }
    }
    writer.marker(END);
    Ok(())
}

/// Without a release, the tokens are a prefix of those of every release of the version.
fn tokens(text: &str) -> Result<KeyWriter, Fault<'_>> {
    let parts = (opt(terminated(number, char(':'))), nom::combinator::rest);
    let (epoch, body) = whole(text, "the end", parts)?;
    let (version, release) = body
        .rsplit_once('-')
        .map_or((body, None), |(v, r)| (v, Some(r)));
    let mut writer = KeyWriter::new();
    writer.epoch(&epoch.unwrap_or(Number::ZERO));
    write(&mut writer, version)?;
    release.map_or(Ok(()), |release| write(&mut writer, release))?;
    if version.contains('~') {
        writer.prerelease();
    }
    Ok(writer)
}

pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let text = trim(text);
    Ok(tokens(text)?.finish(text))
}

/// The cuts around the versions that a range takes as equal to `bound`.
pub(crate) fn around(bound: Key) -> Run {
    let text = bound.to_string();
    match tokens(&text).ok().filter(|_| !text.contains('-')) {
        Some(prefix) => (Cut::below(bound.clone()), Cut::after_prefix(&prefix, bound)),
        None => Cut::around(bound),
    }
}

pub(crate) fn gap(low: &Cut, high: &Cut) -> Gap {
    let start = low.version().map(Key::to_string).unwrap_or_default();
    let joint = match low.place() {
        Place::Below(version) => return Gap::Least(version.clone()),
        Place::Bottom => "",
        Place::Above(_) if !start.contains('-') => "-",
        _ => "^",
    };
    Gap::approaching(low, high, |depth| {
        let nearby = match (joint, depth) {
            ("^", 0) => format!("{start}.1"),
            ("", 0) => "0".into(),
            _ => format!("{start}{joint}{}1", "~".repeat(depth.saturating_sub(1))),
        };
        parse(&nearby).ok()
    })
}
