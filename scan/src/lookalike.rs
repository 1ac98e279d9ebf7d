//! Texts that look like a version but are none: ranges, placeholders and commit hashes. They need
//! a check of their own, because Maven, RubyGems and rpm accept nearly any text as a version.

use std::borrow::Cow;

use polyver::{AnyDialect, AnyVersion};

use crate::ecosystem::read_version;
use crate::text::trim;

pub(crate) const COMMIT: &str = "a commit hash, not a version";
const PLACEHOLDER: &str = "a placeholder or a range, not a version";

/// Why a text is no version.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("{0}")]
    Lookalike(&'static str),
    #[error("{0}")]
    Invalid(polyver::Error),
}

/// Whether the text is only numbers and dots.
pub(crate) fn is_plain(text: &str) -> bool {
    text.bytes().all(|b| b.is_ascii_digit() || b == b'.')
}

/// Whether it is one or two numbers, as `4` and `v4.2` are.
pub(crate) fn is_partial(text: &str) -> bool {
    let numbers = text.trim_start_matches('v');
    is_plain(numbers) && numbers.matches('.').count() < 2
}

/// Whether it may be a commit's hash, which can happen to have no letter.
pub(crate) fn may_be_commit(text: &str) -> bool {
    let hash = text.trim_start_matches('v');
    hash.len() >= 7 && hash.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// What the text is instead, if it has no place in the order even where it parses.
fn instead(dialect: AnyDialect, text: &str) -> Option<&'static str> {
    if is_plain(text) {
        return (text.len() == 40 && may_be_commit(text)).then_some(COMMIT);
    }
    let is_syntax = |byte| {
        matches!(byte, b'<' | b'>' | b'=' | b'*' | b'|' | b',' | b'$' | b'@')
            || matches!(byte, b'[' | b']' | b'(' | b')' | b'{' | b'}')
    };
    let is_range = text.bytes().any(is_syntax)
        || text.starts_with(['^', '~'])
        || text.contains(" - ")
        || is_plain(text.trim_end_matches(".x").trim_end_matches(".X"))
        || text.ends_with('+') && dialect.name() == "maven";
    if is_range {
        return Some(PLACEHOLDER);
    }
    // A date with a letter, as `20240105a`, is a version.
    let is_date = text.bytes().take_while(u8::is_ascii_digit).count() == 8 && text.len() == 9;
    (may_be_commit(text) && !text.starts_with('v') && !is_date).then_some(COMMIT)
}

/// Parses the version of a component or a bound, or says why it is none.
pub(crate) fn read(dialect: AnyDialect, text: &str) -> Result<(AnyVersion, Cow<'_, str>), Refusal> {
    let pinned = trim(trim(text).trim_start_matches('='));
    if let Some(what) = instead(dialect, pinned) {
        return Err(Refusal::Lookalike(what));
    }
    let read = read_version(dialect, pinned).map_err(Refusal::Invalid)?;
    match pinned.bytes().any(|byte| byte.is_ascii_digit()) {
        true => Ok(read),
        false => Err(Refusal::Lookalike(PLACEHOLDER)),
    }
}
