use polyver_engine::authoring::semver::{Grammar, is_identifier};
use polyver_engine::authoring::{Fault, Key, Parsed, split_while, whole};

use crate::NUMBERING;

const GRAMMAR: Grammar = Grammar::lenient(NUMBERING);

fn without_v(text: &str) -> &str {
    text.strip_prefix('v').unwrap_or(text)
}

#[inline]
pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let text = without_v(text);
    GRAMMAR
        .version(text)
        .or_else(|_| whole(text, "the end of the version", beyond_semver))
}

/// How many parts a valid version was written with.
pub(crate) fn written_parts(text: &str) -> usize {
    let (numbers, _) = split_while(without_v(text), |byte| {
        byte.is_ascii_digit() || byte == b'.'
    });
    1 + numbers.bytes().filter(|&byte| byte == b'.').count()
}

/// Parses what SemVer refuses: a prerelease without its hyphen, leading zeros in it, and tildes.
#[cold]
fn beyond_semver(input: &str) -> Parsed<'_, Key> {
    let (rest, release) = GRAMMAR.parts(input)?;
    let (rest, prerelease) = match rest.as_bytes() {
        [b'-', next, ..] if is_label(*next) => labels(&rest[1..])?,
        [first, ..] if is_label(*first) => labels(rest)?,
        _ => (rest, ""),
    };
    let (rest, build) = rest.strip_prefix('+').map_or(Ok((rest, "")), labels)?;
    let parts: Vec<_> = release.key.parts().collect();
    Ok((rest, NUMBERING.key(&parts, prerelease, build)))
}

fn is_label(byte: u8) -> bool {
    is_identifier(byte) || byte == b'~'
}

/// Parses labels joined by dots.
fn labels(input: &str) -> Parsed<'_, &str> {
    let mut at = input;
    loop {
        match split_while(at, is_label) {
            ("", _) => return Err(Fault::expected(at, "a letter, a digit or \"-\"").into()),
            (_, rest) if rest.starts_with('.') => at = &rest[1..],
            (_, rest) => return Ok((rest, &input[..input.len() - rest.len()])),
        }
    }
}
