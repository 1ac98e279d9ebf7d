//! Versions: their syntax, their parts, their keys and their lanes.

use polyver_engine::authoring::{Cut, Fault, Key, KeyWriter, Number, split_while};

/// Gradle takes a greater number for a word. This dialect refuses it.
pub(crate) const MAX_NUMBER: u64 = i64::MAX as u64;
/// Lanes tell apart up to so many dots.
pub(crate) const MAX_DOTS: usize = 3;
const SNAPSHOT_LANES: u8 = 4;

/// The words that have a place of their own, in any letter case, and the marker of each.
const KNOWN_WORDS: [(&str, i8); 7] = [
    ("dev", -8),
    ("rc", -6),
    ("snapshot", -5),
    ("final", -4),
    ("ga", -3),
    ("release", -2),
    ("sp", -1),
];
const OTHER_WORD: i8 = -7;
const END: i8 = 0;

fn is_separator(byte: u8) -> bool {
    matches!(byte, b'.' | b'-' | b'_' | b'+')
}

pub(crate) fn is_allowed(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || is_separator(byte)
}

/// `version = [A-Za-z0-9._+-]+`, unless that is a selector.
pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    match split_while(text, is_allowed) {
        ("", _) => return Err(Fault::expected(text, "a version")),
        (_, "") => {}
        (_, rest) => return Err(Fault::expected(rest, "a letter, a digit or one of . _ - +")),
    }
    if text.ends_with('+') {
        let at = &text[text.len() - 1..];
        return Err(Fault::broken(
            at,
            "a last \"+\" makes a selector, where a version is needed",
        ));
    } else if text.starts_with("latest.") {
        return Err(Fault::broken(
            text,
            "\"latest.\" starts a selector, where a version is needed",
        ));
    }
    match parts(text).find(|part| is_number(part) && value(part).is_none()) {
        Some(at) => Err(Fault::too_large(at, MAX_NUMBER)),
        None => Ok(key(text)),
    }
}

/// The runs of digits and of letters. Two separators in a row have an empty word between them.
pub(crate) fn parts(text: &str) -> impl Iterator<Item = &str> + Clone {
    let mut rest = text;
    std::iter::from_fn(move || {
        let (part, after) = match rest.as_bytes().first()? {
            b'0'..=b'9' => split_while(rest, |byte| byte.is_ascii_digit()),
            _ => split_while(rest, |byte| byte.is_ascii_alphabetic()),
        };
        let has_separator = after.bytes().next().is_some_and(is_separator);
        rest = &after[usize::from(has_separator)..];
        Some(part)
    })
}

pub(crate) fn is_number(part: &str) -> bool {
    part.as_bytes().first().is_some_and(u8::is_ascii_digit)
}

/// The number that a part of digits spells, if it is within the limit.
pub(crate) fn value(digits: &str) -> Option<u64> {
    Number::from_digits(digits)
        .to_u64()
        .filter(|&number| number <= MAX_NUMBER)
}

/// Writes the numbers before the first word without their trailing zeros, and gives their count.
fn write_release(writer: &mut KeyWriter, text: &str) -> usize {
    let numbers = parts(text).take_while(|part| is_number(part));
    let numbers: Vec<_> = numbers.map(Number::from_digits).collect();
    writer.release(&numbers);
    numbers.len()
}

fn write_part(writer: &mut KeyWriter, part: &str) {
    match KNOWN_WORDS
        .iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(part))
    {
        _ if is_number(part) => _ = writer.read_number(part),
        Some(&(_, marker)) => _ = writer.marker(marker),
        None => _ = writer.marker(OTHER_WORD).text(part),
    }
}

/// The key of a valid version.
pub(crate) fn key(text: &str) -> Key {
    let mut writer = KeyWriter::new();
    let (suffix, dotted, spelled) = writer.read_release(text);
    if suffix.is_empty() {
        writer.lane(lane(dotted - 1, false)).end_unpadded(dotted);
    } else {
        writer = KeyWriter::new();
        let count = write_release(&mut writer, text);
        let mut rest = parts(text).skip(count).peekable();
        if rest.peek().is_some() {
            writer.before_unpadded(count);
            rest.for_each(|part| write_part(&mut writer, part));
            writer.marker(END);
        } else {
            writer.end_unpadded(count);
        }
        let dots = dotted.saturating_sub(usize::from(!suffix.starts_with('.')));
        writer.lane(lane(dots, is_snapshot(text)));
        if is_prerelease(text) {
            writer.prerelease();
        }
    }
    match spelled {
        Some(count) => writer.finish_after(count, suffix),
        None => writer.finish(text),
    }
}

/// The cut below the family of a valid version: all whose parts start with its parts.
pub(crate) fn before_family(text: &str) -> Cut {
    let mut writer = KeyWriter::new();
    let count = write_release(&mut writer, text);
    writer.before_unpadded(count);
    parts(text)
        .skip(count)
        .for_each(|part| write_part(&mut writer, part));
    Cut::before_prefix(&writer, key(text))
}

/// The lane of a version that starts with so many numbers that are each followed by a dot.
/// `1.2.3` has two, and must be in lane 0 to be packed.
pub(crate) const fn lane(dots: usize, is_snapshot: bool) -> u8 {
    let dots = if dots < MAX_DOTS { dots } else { MAX_DOTS };
    (dots as u8 + 2) % 4 + SNAPSHOT_LANES * is_snapshot as u8
}

/// The inverse of [`lane`].
pub(crate) fn dots_and_snapshot(lane: u8) -> (usize, bool) {
    (usize::from((lane + 2) % 4), lane >= SNAPSHOT_LANES)
}

/// A snapshot ends in `SNAPSHOT`, or in the stamp that a repository gives it: `-20240115.120000-7`.
fn is_snapshot(text: &str) -> bool {
    const STAMP: &[u8] = b"-00000000.000000-";
    let before_count = text.trim_end_matches(|last: char| last.is_ascii_digit());
    let fits =
        |(byte, wanted): (u8, &u8)| byte == *wanted || *wanted == b'0' && byte.is_ascii_digit();
    let is_stamped = before_count.len() < text.len()
        && before_count.len() >= STAMP.len()
        && before_count.bytes().rev().zip(STAMP.iter().rev()).all(fits);
    is_stamped || text.ends_with("SNAPSHOT")
}

/// Each part, with whether a number comes next.
fn parts_before_numbers(text: &str) -> impl Iterator<Item = (&str, bool)> {
    parts(text).zip(parts(text).skip(1).map(is_number).chain([false]))
}

fn is_among(words: &[&str], part: &str) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(part))
}

/// Gradle has no notion of a prerelease, so this goes by the words that projects use for one.
fn marks_prerelease((part, leads_number): (&str, bool)) -> bool {
    const WORDS: [&str; 7] = ["dev", "alpha", "beta", "milestone", "rc", "cr", "snapshot"];
    is_among(&WORDS, part) || leads_number && is_among(&["a", "b", "m"], part)
}

fn is_prerelease(text: &str) -> bool {
    is_snapshot(text) || parts_before_numbers(text).any(marks_prerelease)
}

/// The text from the first word that marks no prerelease, release or service pack, in lower case:
/// `jre8` in `4.2.jre8`. A `v` before a number is no word.
pub(crate) fn variant(version: &str) -> Option<String> {
    let (word, _) = parts_before_numbers(version).find(|&(part, leads_number)| {
        !(is_number(part)
            || marks_prerelease((part, leads_number))
            || is_among(&["", "final", "ga", "release", "sp"], part)
            || leads_number && is_among(&["v"], part))
    })?;
    Some(version[word.as_ptr().addr() - version.as_ptr().addr()..].to_ascii_lowercase())
}
