//! Versions: their syntax, their keys and their neighbours.
//!
//! opam compares pairs of a run of non-digits and a number. The commonest run is a dot, so that
//! pair is written as its number alone, and `1.2.3` gets the same packed key as in other dialects.
//! Every other run starts with a token that puts it below or above all dots.

use polyver_engine::authoring::{Cut, Fault, Gap, Key, KeyWriter, Place, split_while};

// Markers, in ascending order.
/// A body that starts with a tilde, which is below all that start with a number.
const LEADING_TILDE: i8 = -8;
const TILDE: i8 = -2;
/// The end of a body whose revision is below 0, as in `1.0-~`.
const END_BEFORE_LOW_REVISION: i8 = -1;
const END: i8 = 0;
/// A run above the end of a text and below a dot.
const BELOW_DOT: i8 = 1;

pub(crate) fn is_allowed(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'~' | b'-' | b'+' | b'_')
}

/// `version = [A-Za-z0-9_+.~-]+`
#[inline]
pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let mut writer = KeyWriter::new();
    let (suffix, count, spelled) = writer.read_release(text);
    match split_while(suffix, is_allowed) {
        ("", _) if count == 0 => return Err(Fault::expected(text, "a version")),
        ("", "") => _ = writer.end_unpadded(count),
        (_, "") => write_suffix(
            &mut writer,
            &text[..text.len() - suffix.len()],
            count,
            suffix,
        ),
        (_, rest) => {
            return Err(Fault::expected(
                rest,
                "a letter, a digit or one of - _ + . ~",
            ));
        }
    }
    Ok(match spelled {
        Some(count) => writer.finish_after(count, suffix),
        None => writer.finish(text),
    })
}

/// Writes what follows a `release` of `count` numbers, which is written already.
fn write_suffix(writer: &mut KeyWriter, release: &str, count: usize, suffix: &str) {
    let (rest, revision) = match suffix.bytes().rposition(|byte| byte == b'-') {
        Some(hyphen) => (&suffix[..hyphen], &suffix[hyphen + 1..]),
        None => (suffix, ""),
    };
    // Without its leading zeros, a revision that equals a missing one is empty.
    let significant = split_while(revision, |byte| byte == b'0').1;
    let is_low_revision = significant.starts_with('~');
    if rest.bytes().any(|byte| byte == b'~') {
        writer.prerelease();
    }
    // A missing number is 0: an empty body is `0`, and `1.` is `1.0`.
    let (mut pairs, count) = match rest {
        "" => ("", count.max(1)),
        "." if count > 0 => ("", count + 1),
        _ => (rest, count),
    };
    match pairs.as_bytes() {
        [] if significant.is_empty() => {
            writer.end_unpadded(count);
            return;
        }
        [b'~', ..] if count == 0 => pairs = start(writer.marker(LEADING_TILDE), pairs),
        _ if count == 0 => pairs = start(writer, pairs),
        [b'~', ..] => _ = writer.before_unpadded(count),
        [] if is_low_revision => _ = writer.before_unpadded(count),
        _ if is_above_dot(pairs) => restore_zeros(writer, release),
        _ => _ = writer.end_unpadded(count),
    }
    write_pairs(writer, pairs);
    writer.marker(if is_low_revision {
        END_BEFORE_LOW_REVISION
    } else {
        END
    });
    if !significant.is_empty() {
        let pairs = start(writer, revision);
        write_pairs(writer, pairs);
        writer.marker(END);
    }
}

/// Writes the trailing zeros that `read_release` left out.
fn restore_zeros(writer: &mut KeyWriter, release: &str) {
    let is_zero = |part: &&str| part.bytes().all(|digit| digit == b'0');
    for _ in release.rsplit('.').take_while(is_zero) {
        writer.integer(0);
    }
}

/// Whether the run that `pair` starts with sorts above a single dot.
fn is_above_dot(pair: &str) -> bool {
    match pair.as_bytes() {
        [b'.'] | [b'.', b'0'..=b'9' | b'~', ..] => false,
        bytes => matches!(bytes, [b'.' | b'_', ..]),
    }
}

/// Writes the first pair of a body or a revision, the only one whose run can be empty.
fn start<'a>(writer: &mut KeyWriter, text: &'a str) -> &'a str {
    match text.as_bytes() {
        [b'0'..=b'9', ..] => writer.read_number(text),
        [b'~', ..] => write_pair(writer, text),
        _ => write_pair(writer.above_numbers(), text),
    }
}

fn write_pairs(writer: &mut KeyWriter, mut rest: &str) {
    loop {
        rest = match rest.as_bytes() {
            [] => return,
            [b'.'] | [b'.', b'0'..=b'9', ..] => writer.read_number(&rest[1..]),
            [b'~', ..] => write_pair(writer, rest),
            _ if is_above_dot(rest) => write_pair(writer.above_numbers(), rest),
            _ => write_pair(writer.marker(BELOW_DOT), rest),
        };
    }
}

/// Writes a run character by character, then its end and the number after it. Gives the rest.
fn write_pair<'a>(writer: &mut KeyWriter, text: &'a str) -> &'a str {
    let (run, rest) = split_while(text, |byte| !byte.is_ascii_digit());
    for byte in run.bytes() {
        // Punctuation sorts above the letters.
        let after_letters = |place: u8| u64::from(b'z' + place);
        match byte {
            b'~' => writer.marker(TILDE),
            b'+' => writer.integer(after_letters(1)),
            b'-' => writer.integer(after_letters(2)),
            b'.' => writer.integer(after_letters(3)),
            b'_' => writer.integer(after_letters(4)),
            letter => writer.integer(letter.into()),
        };
    }
    writer.marker(END).read_number(rest)
}

/// Every version has others ever closer above it, and there is no least one.
pub(crate) fn gap(low: &Cut, high: &Cut) -> Gap {
    let nearby = |depth: usize| {
        let tildes = "~".repeat(depth);
        let Some(version) = low.version().map(Key::to_string) else {
            return if depth == 0 { "0".into() } else { tildes };
        };
        // The closest versions add a pair to the revision. It must follow a digit, and `A` is the
        // least character that sorts above the end.
        let has_revision = version.contains('-');
        match (depth, has_revision) {
            (0, _) => format!("{version}.1"),
            (1, false) => format!("{version}-1"),
            (_, false) => format!("{version}-0A{tildes}"),
            _ if version.ends_with(|last: char| last.is_ascii_digit()) => {
                format!("{version}A{tildes}")
            }
            _ => format!("{version}0A{tildes}"),
        }
    };
    match low.place() {
        Place::Below(version) => Gap::starting_at(Some(version.clone()), high),
        _ => Gap::approaching(low, high, |depth| parse(&nearby(depth)).ok()),
    }
}
