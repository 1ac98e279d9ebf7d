//! `number{.number}[letter[number]]{_suffix[number]}[~hash][-rNUMBER]`
//!
//! Only apk 2 reads a number after the letter, or an empty last part before a letter or `-r`.
//! Alpine's own data has both.

use polyver_engine::authoring::{
    Cut, Fault, Gap, Key, KeyWriter, Number, Place, operator, split_while, trim,
};

/// Where two versions go on differently, the kind of token decides, in the order of these markers.
/// The first four suffixes make a prerelease.
pub(crate) const SUFFIXES: [(&str, i8); 9] = [
    ("alpha", -4),
    ("beta", -3),
    ("pre", -2),
    ("rc", -1),
    ("cvs", 4),
    ("svn", 5),
    ("git", 6),
    ("hg", 7),
    ("p", 8),
];
pub(crate) const END: i8 = 0;
pub(crate) const REVISION: i8 = 1;
pub(crate) const HASH: i8 = 2;
pub(crate) const SUFFIX_NUMBER: i8 = 3;
pub(crate) const LETTER: i8 = 9;
/// After the first, a part that starts with 0 compares as text, like the digits of a fraction.
pub(crate) const FRACTION: i8 = 10;

/// What [`write`] has learnt of a text.
pub(crate) struct Written<'a> {
    /// How many numbers at the start the key can spell, and the text after them.
    spelled: (usize, &'a str),
    has_revision: bool,
}

fn starts_with_digit(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0'..=b'9', ..])
}

/// Writes the dotted parts, and gives the rest.
#[inline]
fn write_parts<'a>(
    text: &'a str,
    writer: &mut KeyWriter,
    spelled: &mut (usize, &'a str),
) -> Result<&'a str, Fault<'a>> {
    if !starts_with_digit(text) {
        return Err(Fault::expected(text, "a version"));
    }
    let mut rest = writer.read_number(text);
    let mut is_spelled = !matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
    loop {
        if is_spelled {
            *spelled = (spelled.0 + 1, rest);
        }
        let Some(part) = rest.strip_prefix('.') else {
            return Ok(rest);
        };
        rest = match part.as_bytes() {
            [b'1'..=b'9', ..] => writer.read_number(part),
            [b'0' | b'a'..=b'z', ..] | [b'-', b'r', ..] => {
                let (digits, rest) = split_while(part, |byte| byte.is_ascii_digit());
                writer.marker(FRACTION).text(digits);
                is_spelled = false;
                rest
            }
            _ => return Err(Fault::expected(part, "a digit")),
        };
    }
}

/// Writes what may stand between the parts and the revision, and gives the rest.
#[inline(never)]
fn write_suffixes<'a>(mut rest: &'a str, writer: &mut KeyWriter) -> Result<&'a str, Fault<'a>> {
    if let [letter @ b'a'..=b'z', ..] = *rest.as_bytes() {
        writer.marker(LETTER).integer(letter.into());
        rest = &rest[1..];
        if starts_with_digit(rest) {
            rest = writer.read_number(rest);
        }
    }
    while let Some(name) = rest.strip_prefix('_') {
        let unknown = |_| Fault::expected(name, "alpha, beta, pre, rc, cvs, svn, git, hg or p");
        let marker;
        (rest, marker) = operator(&SUFFIXES)(name).map_err(unknown)?;
        writer.marker(marker);
        if marker < END {
            writer.prerelease();
        }
        if starts_with_digit(rest) {
            rest = writer.marker(SUFFIX_NUMBER).read_number(rest);
        }
    }
    let Some(rest) = rest.strip_prefix('~') else {
        return Ok(rest);
    };
    match split_while(rest, |byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f')) {
        ("", _) => Err(Fault::expected(rest, "a hash in lower case")),
        (hash, rest) => {
            writer.marker(HASH).text(hash);
            Ok(rest)
        }
    }
}

/// Writes all tokens but the one that ends a version without a revision.
#[inline]
pub(crate) fn write<'a>(text: &'a str, writer: &mut KeyWriter) -> Result<Written<'a>, Fault<'a>> {
    let mut spelled = (0, text);
    let mut rest = write_parts(text, writer, &mut spelled)?;
    if !matches!(rest.as_bytes(), [] | [b'-', ..]) {
        rest = write_suffixes(rest, writer)?;
    }
    let revision = rest.strip_prefix("-r");
    if let Some(digits) = revision {
        if !starts_with_digit(digits) {
            return Err(Fault::expected(digits, "a digit"));
        }
        rest = writer.marker(REVISION).read_number(digits);
    }
    if !rest.is_empty() {
        return Err(Fault::expected(rest, "the end of the version"));
    }
    let has_revision = revision.is_some();
    Ok(Written {
        spelled,
        has_revision,
    })
}

pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let mut writer = KeyWriter::new();
    let written = write(trim(text), &mut writer)?;
    if !written.has_revision {
        writer.marker(END);
    }
    let (parts, suffix) = written.spelled;
    Ok(writer.finish_after(parts, suffix))
}

pub(crate) fn gap(low: &Cut, high: &Cut) -> Gap {
    match low.place() {
        Place::Below(version) => Gap::Least(version.clone()),
        // Nothing can follow a revision, so the next revision is the next version.
        Place::Above(version) => {
            let text = version.to_string();
            let next = match text.rsplit_once("-r") {
                Some((start, revision)) => {
                    format!("{start}-r{}", Number::from_digits(revision).next())
                }
                None => format!("{text}-r0"),
            };
            Gap::starting_at(parse(&next).ok(), high)
        }
        _ => {
            let first = low.version().map_or("0".into(), Key::to_string);
            Gap::approaching(low, high, |depth| {
                parse(&format!("{first}{}", "_alpha".repeat(depth))).ok()
            })
        }
    }
}
