//! A version's text, written straight into its key.

use nom::Parser;
use nom::character::complete::char;
use nom::sequence::terminated;
use polyver_engine::authoring::terms::padded;
use polyver_engine::authoring::{Fault, Key, KeyWriter, Parsed, number, split_while, whole};

use crate::version::{DEV, END, LOCAL_NUMBER, LOCAL_TEXT, POST, Pep440, Phase};

const ALPHA: i8 = Phase::Alpha as i8;
const BETA: i8 = Phase::Beta as i8;
const CANDIDATE: i8 = Phase::Candidate as i8;

/// The words of each label, each before any that it starts with.
const PHASES: [(&str, i8); 8] = [
    ("rc", CANDIDATE),
    ("alpha", ALPHA),
    ("a", ALPHA),
    ("beta", BETA),
    ("b", BETA),
    ("preview", CANDIDATE),
    ("pre", CANDIDATE),
    ("c", CANDIDATE),
];
const POSTS: [(&str, i8); 3] = [("post", POST), ("rev", POST), ("r", POST)];
const DEVS: [(&str, i8); 1] = [("dev", DEV)];

fn skip_separator(input: &str) -> &str {
    match input.as_bytes() {
        [b'-' | b'_' | b'.', ..] => &input[1..],
        _ => input,
    }
}

fn is_plain_number(text: &str) -> bool {
    match text.as_bytes() {
        [b'0', next, ..] => !next.is_ascii_digit(),
        bytes => bytes.first().is_some_and(u8::is_ascii_digit),
    }
}

/// What follows a release, while it is written.
struct Suffix<'a, 'w> {
    rest: &'a str,
    writer: &'w mut KeyWriter,
    /// Whether the text so far is in normal form, and so can be kept as it is.
    is_normal: bool,
}

impl<'a> Suffix<'a, '_> {
    /// Reads one of `words` in any letter case, between optional separators, and its number or 0.
    #[inline]
    fn label(&mut self, words: &[(&str, i8)]) {
        let start = skip_separator(self.rest);
        let Some(first) = start.bytes().next() else {
            return;
        };
        let is_next = |word: &str| {
            let written = start.as_bytes().get(..word.len());
            first | 0x20 == word.as_bytes()[0]
                && written.is_some_and(|written| written.eq_ignore_ascii_case(word.as_bytes()))
        };
        if let Some(&(word, marker)) = words.iter().find(|(word, _)| is_next(word)) {
            self.count(marker, skip_separator(&start[word.len()..]));
        }
    }

    /// Writes a label whose number, if it has one, starts `digits`.
    fn count(&mut self, marker: i8, digits: &'a str) {
        let label = &self.rest.as_bytes()[..self.rest.len() - digits.len()];
        self.is_normal &=
            is_plain_number(digits) && matches!(label, b"a" | b"b" | b"rc" | b".post" | b".dev");
        if marker < END {
            self.writer.prerelease().lane(1);
        }
        self.rest = self.writer.marker(marker).read_number(digits);
    }

    fn local(&mut self) -> Result<(), Fault<'a>> {
        loop {
            let (segment, rest) = split_while(&self.rest[1..], |b| b.is_ascii_alphanumeric());
            if segment.is_empty() {
                return Err(Fault::expected(rest, "a letter or a digit"));
            } else if segment.bytes().all(|byte| byte.is_ascii_digit()) {
                self.is_normal &= is_plain_number(segment);
                self.writer.marker(LOCAL_NUMBER).read_number(segment);
            } else {
                self.is_normal &= !segment.bytes().any(|byte| byte.is_ascii_uppercase());
                self.writer.marker(LOCAL_TEXT).lowercase_text(segment);
            }
            self.rest = rest;
            match rest.as_bytes() {
                [b'.' | b'-' | b'_', ..] => self.is_normal &= rest.starts_with('.'),
                _ => return Ok(()),
            }
        }
    }

    fn read(&mut self) -> Result<(), Fault<'a>> {
        self.label(&PHASES);
        match self.rest.as_bytes() {
            [b'-', b'0'..=b'9', ..] => self.count(POST, &self.rest[1..]),
            _ => self.label(&POSTS),
        }
        self.label(&DEVS);
        self.writer.marker(END);
        match self.rest.starts_with('+') {
            true => self.local(),
            false => Ok(()),
        }
    }
}

/// Parses what follows the release in `writer`, which has so many parts.
#[inline(never)]
fn suffixed<'a>(
    input: &'a str,
    writer: &mut KeyWriter,
    parts: usize,
    is_normal: bool,
) -> Parsed<'a, Key> {
    let mut suffix = Suffix {
        rest: input,
        writer,
        is_normal,
    };
    suffix.read()?;
    let key = match suffix.is_normal {
        true => {
            let text = &input[..input.len() - suffix.rest.len()];
            suffix.writer.finish_after(parts, text)
        }
        false => Pep440::from_tokens(&suffix.writer.finish_after(0, ""), parts).key(),
    };
    Ok((suffix.rest, key))
}

#[inline]
fn release<'a>(input: &'a str, writer: &mut KeyWriter) -> Parsed<'a, usize> {
    match writer.read_release(input) {
        (_, 0, _) => Err(Fault::expected(input, "a version").into()),
        (rest, parts, _) => Ok((rest, parts)),
    }
}

#[cold]
fn with_epoch(input: &str) -> Parsed<'_, Key> {
    let mut writer = KeyWriter::new();
    let (rest, epoch) = terminated(number, char('!')).parse(input)?;
    let (rest, parts) = release(rest, writer.epoch(&epoch))?;
    suffixed(rest, &mut writer, parts, false)
}

/// Parses the version that `input` starts with.
#[inline]
pub(crate) fn leading_version(input: &str) -> Parsed<'_, Key> {
    let (text, mut writer) = (
        input.strip_prefix(['v', 'V']).unwrap_or(input),
        KeyWriter::new(),
    );
    let (rest, parts) = release(text, &mut writer)?;
    match rest.as_bytes() {
        [] => Ok((rest, writer.marker(END).finish_after(parts, ""))),
        [b'!', ..] if parts == 1 => with_epoch(text),
        _ => suffixed(rest, &mut writer, parts, true),
    }
}

pub(crate) fn version(text: &str) -> Result<Key, Fault<'_>> {
    whole(text, "the end of the version", padded(leading_version))
}
