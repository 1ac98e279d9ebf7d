//! The words that `loose` drops from a range.

use polyver_engine::authoring::{is_space, skip_spaces};

fn after_spaces(input: &str) -> Option<&str> {
    Some(skip_spaces(input)).filter(|rest| rest.len() < input.len())
}

/// Skips a word, and with it the version that a trailing operator would have taken.
pub(crate) fn skip_word(input: &str) -> &str {
    fn word(input: &str) -> (&str, &str) {
        let bytes = input.as_bytes();
        let is_end = |&at: &usize| is_space(bytes[at]) || bytes[at..].starts_with(b"||");
        input.split_at((0..bytes.len()).find(is_end).unwrap_or(bytes.len()))
    }
    let (mut last, mut rest) = word(input);
    while let Some((next, after)) = after_spaces(rest).map(word) {
        let version = next.trim_start_matches(['v', '=']);
        let is_version = version.starts_with(|c: char| c.is_ascii_digit() || "xX*".contains(c));
        // A `v` or a second `=` belongs to the version, and no gap closes inside that.
        let is_operator = match &last[last.trim_end_matches(['v', '=']).len()..] {
            "" => last.ends_with(['<', '>']),
            tail => tail == "=",
        };
        let takes_next =
            last.ends_with(['~', '^']) || last.ends_with("~>") || is_operator && is_version;
        if !takes_next || next.is_empty() {
            break;
        }
        (rest, last) = (after, next);
    }
    rest
}
