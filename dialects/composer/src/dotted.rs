//! One to four numbers joined by dots: the start of nearly every version.

use polyver_engine::authoring::{Cut, Key, KeyWriter, Number, number, whole};

use crate::suffix::Suffix;

/// The first number of a version has no more digits than this, unless it is a date's.
const MAX_FIRST_DIGITS: usize = 5;
/// What the `x` of `1.x-dev` stands for.
const WILDCARD: u64 = 9_999_999;

/// The numbers stay text, so that each key is written straight from it.
#[derive(Clone, Copy)]
pub(crate) struct Dotted<'a> {
    /// Without the `v`.
    pub(crate) text: &'a str,
    pub(crate) count: usize,
    first_len: usize,
}

impl<'a> Dotted<'a> {
    /// Reads the numbers that `input` starts with, after any `v`, and gives the rest.
    #[inline(always)]
    pub(crate) fn read(input: &'a str) -> Option<(&'a str, Self)> {
        let input = match input.as_bytes() {
            [b'v' | b'V', ..] => &input[1..],
            _ => input,
        };
        let bytes = input.as_bytes();
        let digits_end = |mut at: usize| {
            while bytes.get(at).is_some_and(u8::is_ascii_digit) {
                at += 1;
            }
            at
        };
        let first_len = digits_end(0);
        let (mut end, mut count) = (first_len, 1);
        while count < 4 && matches!(bytes[end..], [b'.', b'0'..=b'9', ..]) {
            (end, count) = (digits_end(end + 2), count + 1);
        }
        let (text, rest) = input.split_at(end);
        let dotted = Dotted {
            text,
            count,
            first_len,
        };
        (first_len > 0).then_some((rest, dotted))
    }

    /// Whether the numbers may be followed by any suffix.
    pub(crate) fn is_classic(&self) -> bool {
        self.first_len <= MAX_FIRST_DIGITS
    }

    /// How many parts a caret keeps fixed. Composer takes `00` for more than 0.
    pub(crate) fn caret_depth(&self) -> usize {
        match self.text.as_bytes() {
            [b'0', b'.', b'0', b'.', ..] => 3,
            [b'0', b'.', ..] => 2,
            _ => 1,
        }
    }

    /// The version of these numbers and this suffix.
    #[inline(always)]
    pub(crate) fn key(&self, suffix: &Suffix<'_>) -> Key {
        let mut writer = KeyWriter::new();
        writer.read_release(self.text);
        suffix.write(&mut writer);
        let text = if suffix.is_empty() { "" } else { suffix.text };
        writer.finish_after(self.printed_parts(), text)
    }

    /// Beyond five digits, only four parts tell a version from a date.
    fn printed_parts(&self) -> usize {
        if self.is_classic() { self.count } else { 4 }
    }

    /// The cut below all versions of these numbers.
    #[inline]
    pub(crate) fn start(&self) -> Cut {
        Cut::below(self.key(&Suffix::DEV))
    }

    /// The cut above all versions that share the first `depth` parts, which must have been written.
    #[inline]
    pub(crate) fn beyond(&self, depth: usize) -> Cut {
        let (mut writer, mut rest) = (KeyWriter::new(), self.text);
        for _ in 1..depth {
            rest = writer.read_number(rest).get(1..).unwrap_or_default();
        }
        writer.number(&Number::from_digits(rest).next());
        Suffix::DEV.write(&mut writer);
        let may_outgrow = depth == 1 && self.first_len == MAX_FIRST_DIGITS;
        let parts = if may_outgrow { 4 } else { self.printed_parts() };
        Cut::below(writer.finish_after(parts, Suffix::DEV.text))
    }
}

/// The version of a numbered branch, whose `name` is such as `1.2.x`. It prints as `text`.
pub(crate) fn numbered_branch(name: &str, text: &str) -> Option<Key> {
    let mut written = name.strip_prefix(['v', 'V']).unwrap_or(name).split('.');
    let (mut writer, mut parts) = (KeyWriter::new(), [Number::ZERO; 4]);
    for (index, part) in parts.iter_mut().enumerate() {
        *part = match written.next().unwrap_or("x") {
            "x" | "X" | "*" if index > 0 => WILDCARD.into(),
            digits => whole(digits, "", number).ok()?,
        };
    }
    writer.release(&parts);
    Suffix::DEV.write(&mut writer);
    written.next().is_none().then(|| writer.finish(text))
}
