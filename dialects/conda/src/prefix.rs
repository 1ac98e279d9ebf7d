//! The versions that start with a prefix, as `1.2.*` asks for, and what lies between two cuts.
//!
//! A prefix ends where the next one starts, so `1.2.*` runs from before `1.2` to before `1.3`.
//! That leaves one kind of cut for printers and [`gap`] to know, and its version is the prefix.

use polyver_engine::authoring::{Cut, Fault, Gap, Key, Number, Place, Run};

use crate::{key, version};

/// All versions that equal `prefix` up to its last number or word.
pub(crate) fn family(prefix: &str) -> Result<Run, Fault<'_>> {
    let start = before(prefix)?;
    let end = before(&next(prefix)).expect("the next prefix is valid");
    Ok((start, end))
}

fn before(prefix: &str) -> Result<Cut, Fault<'_>> {
    let tokens = key::lowest_with_prefix(version::pieces(prefix)?);
    Ok(Cut::before_prefix(&tokens, key::parse(prefix)?))
}

/// The text before the number that `prefix` ends in, and that number.
fn split_number(prefix: &str) -> Option<(&str, Number)> {
    let stem = prefix.trim_end_matches(|last: char| last.is_ascii_digit());
    (stem.len() < prefix.len()).then(|| (stem, Number::from_digits(&prefix[stem.len()..])))
}

/// The prefix whose family ends where this one's starts, if it differs only in its last number.
pub(crate) fn previous(prefix: &str) -> Option<String> {
    let (stem, number) = split_number(prefix)?;
    Some(format!("{stem}{}", number.previous()?))
}

/// The prefix whose family starts where this one's ends.
fn next(prefix: &str) -> String {
    match split_number(prefix) {
        Some((stem, number)) => format!("{stem}{}", number.next()),
        None => next_after_word(&prefix.to_ascii_lowercase().replace('-', "_")),
    }
}

fn next_after_word(prefix: &str) -> String {
    let letters = prefix.strip_suffix('_').unwrap_or(prefix);
    let stem = letters.trim_end_matches(|last: char| last.is_ascii_alphabetic());
    let word = &prefix[stem.len()..];
    // A part that starts with a word has a 0 in front.
    let zero = if split_number(stem).is_some() {
        ""
    } else {
        "0"
    };
    let least_letter = if stem.contains('+') { 'a' } else { '_' };
    match word {
        "post" => next(&format!("{stem}{zero}")),
        "dev" => format!("{stem}{least_letter}"),
        _ => match next_word(word).as_deref() {
            // These two sort elsewhere, so the next word is the least that starts with them.
            Some(word @ ("dev" | "post")) => format!("{stem}{word}{least_letter}"),
            Some(word) => format!("{stem}{word}"),
            None => format!("{stem}{zero}.0"),
        },
    }
}

/// The least word above all that start with this one; none after `z`.
fn next_word(word: &str) -> Option<String> {
    let mut next = word.trim_end_matches('z').to_owned();
    let raised = match next.pop()? {
        '_' => 'a',
        letter => char::from(letter as u8 + 1),
    };
    next.push(raised);
    Some(next)
}

/// A version has others ever closer above it, and so has the start of a family.
pub(crate) fn gap(low: &Cut, high: &Cut) -> Gap {
    let start = low.version().map_or("0".into(), Key::to_string);
    let nearby = |depth: usize| match low.place() {
        // Only a local version can come between `1.2` and all that have further parts.
        Place::Above(_) => match (depth, start.contains('+')) {
            (0, false) => format!("{start}.1"),
            (_, false) => format!("{start}+{}1", "0.".repeat(depth - 1)),
            (_, true) => format!("{start}.{}1", "0.".repeat(depth)),
        },
        _ if depth == 0 => start.clone(),
        _ => {
            let joint = match start.as_bytes() {
                [.., b'0'..=b'9'] => "",
                [.., b'_' | b'-'] => "+",
                _ => "0",
            };
            format!("{start}{joint}{}", "dev0".repeat(depth))
        }
    };
    match low.place() {
        Place::Below(version) => Gap::starting_at(Some(version.clone()), high),
        _ => Gap::approaching(low, high, |depth| key::parse(&nearby(depth)).ok()),
    }
}
