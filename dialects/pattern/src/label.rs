//! Prerelease labels, which `{pre}` reads.
//!
//! ```text
//! label = ("a" | "b") digits
//!       | [separator] ("dev" | "m") [separator] digits
//!       | [separator] ("alpha" | "beta" | "ea" | "pre" | "preview" | "rc") [[separator] digits]
//! ```

use polyver_engine::authoring::split_while;

/// What a word needs around it to be a label, and not the start of a variant such as `-dev`.
#[derive(Clone, Copy)]
enum Needs {
    Nothing,
    Number,
    /// A number, and no separator on either side.
    TightNumber,
}

/// The least stage.
pub(crate) const DEV: i8 = -7;

/// Each word with its stage, which is its marker in a key. A stage is spelled with its first word.
const WORDS: [(&str, i8, Needs); 10] = [
    ("dev", DEV, Needs::Number),
    ("alpha", -6, Needs::Nothing),
    ("a", -6, Needs::TightNumber),
    ("beta", -5, Needs::Nothing),
    ("b", -5, Needs::TightNumber),
    ("m", -4, Needs::Number),
    ("ea", -3, Needs::Nothing),
    ("pre", -2, Needs::Nothing),
    ("preview", -2, Needs::Nothing),
    ("rc", -1, Needs::Nothing),
];

pub(crate) const SEPARATORS: [char; 3] = ['-', '.', '_'];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Label<'a> {
    pub(crate) stage: i8,
    /// Empty if it has no number.
    pub(crate) digits: &'a str,
}

#[inline]
fn skip_separator(input: &str) -> &str {
    match input.as_bytes() {
        [b'-' | b'.' | b'_', ..] => &input[1..],
        _ => input,
    }
}

/// The rest of the input and the label that it starts with, if there is one.
#[inline]
pub(crate) fn parse(input: &str) -> Option<(&str, Label<'_>)> {
    let start = skip_separator(input);
    let is_word = |word: &str| {
        let mut letters = start.bytes().map(|byte| byte | 0x20);
        word.bytes().all(|own| letters.next() == Some(own))
            && !letters.next().is_some_and(|next| next.is_ascii_lowercase())
    };
    let &(word, stage, needs) = WORDS.iter().find(|own| is_word(own.0))?;
    let after_word = &start[word.len()..];
    let (digits, rest) = split_while(skip_separator(after_word), |byte| byte.is_ascii_digit());
    let label = Label { stage, digits };
    match (needs, digits) {
        (Needs::Nothing, "") => Some((after_word, label)),
        (_, "") => None,
        (Needs::TightNumber, _) if word.len() + digits.len() + rest.len() < input.len() => None,
        _ => Some((rest, label)),
    }
}

/// Whether more text could still change what [`parse`] makes of a text without digits.
pub(crate) fn may_grow(text: &str) -> bool {
    let word = skip_separator(text);
    let word = word.strip_suffix(SEPARATORS).unwrap_or(word);
    let starts = WORDS.iter().filter_map(|own| own.0.get(..word.len()));
    starts
        .into_iter()
        .any(|start| start.eq_ignore_ascii_case(word))
}

pub(crate) fn word(stage: i8) -> &'static str {
    let known = WORDS.iter().find(|own| own.1 == stage);
    known.map_or("", |own| own.0)
}
