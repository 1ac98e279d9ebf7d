//! Package URLs as generators write them. A malformed qualifier is not an error. The parts borrow
//! from the text, because a service may read millions of purls.

use std::borrow::Cow;

use memchr::{memchr, memchr_iter, memchr2};
use percent_encoding::percent_decode_str;
use smallvec::SmallVec;

use crate::ecosystem::lowered;

pub(crate) struct Purl<'a> {
    /// In lower case.
    pub(crate) kind: Cow<'a, str>,
    /// The namespace and the name, joined by slashes.
    pub(crate) path: Cow<'a, str>,
    pub(crate) version: Option<Cow<'a, str>>,
    pub(crate) subpath: Option<Cow<'a, str>>,
    qualifiers: SmallVec<[(&'a str, &'a str); 6]>,
}

fn decode(text: &str) -> Result<Cow<'_, str>, &'static str> {
    if text.is_empty() || memchr(b'%', text.as_bytes()).is_none() {
        return Ok(text.into());
    }
    let decoded = percent_decode_str(text).decode_utf8();
    decoded.map_err(|_| "an escape is not UTF-8")
}

fn decode_path(text: &str) -> Result<Cow<'_, str>, &'static str> {
    if memchr2(b'/', b'%', text.as_bytes()).is_none() {
        return Ok(text.into());
    }
    let path = decode(text.trim_matches('/'))?;
    if !memchr_iter(b'/', path.as_bytes()).any(|at| path[at + 1..].starts_with('/')) {
        return Ok(path);
    }
    let segments: Vec<_> = path.split('/').filter(|part| !part.is_empty()).collect();
    Ok(segments.join("/").into())
}

/// Splits at the first `mark`.
fn cut(text: &str, mark: u8) -> (&str, &str) {
    match memchr(mark, text.as_bytes()) {
        Some(at) => (&text[..at], &text[at + 1..]),
        None => (text, ""),
    }
}

/// Whether the text starts as a purl does.
pub(crate) fn has_scheme(text: &str) -> bool {
    text.get(..4)
        .is_some_and(|start| start.eq_ignore_ascii_case("pkg:"))
}

/// Where a second purl starts in the text. One that is a qualifier's value, or in its URL, is none.
pub(crate) fn next_start(text: &str) -> Option<usize> {
    let is_type = |byte: &u8| byte.is_ascii_alphanumeric() || b".+-".contains(byte);
    let starts = memchr_iter(b':', text.as_bytes()).filter_map(|colon| colon.checked_sub(3));
    starts.filter(|&at| at > 0).find(|&at| {
        let (before, rest) = text.as_bytes().split_at(at);
        rest[..4].eq_ignore_ascii_case(b"pkg:")
            && !matches!(before, [.., b'=' | b'/'])
            && rest[4..].iter().find(|byte| !is_type(byte)) == Some(&b'/')
    })
}

/// A part of a text, borrowed for as long as the text is.
pub(crate) fn part<'a>(text: &Cow<'a, str>, of: impl Fn(&str) -> &str) -> Cow<'a, str> {
    match text {
        Cow::Borrowed(text) => of(text).into(),
        Cow::Owned(text) => of(text).to_owned().into(),
    }
}

impl<'a> Purl<'a> {
    pub(crate) fn parse(text: &'a str) -> Result<Self, &'static str> {
        let text = crate::text::trim(text);
        if !has_scheme(text) {
            return Err("it does not start with \"pkg:\"");
        }
        let (rest, subpath) = cut(text[4..].trim_start_matches('/'), b'#');
        let (rest, qualifiers) = cut(rest, b'?');
        let (kind, rest) = cut(rest, b'/');
        // An npm scope is often written with a bare `@`, which is not the version's.
        let (path, version) = match rest.bytes().rposition(|byte| byte == b'@') {
            Some(at) if at > 0 || !rest.contains('/') => (&rest[..at], &rest[at + 1..]),
            _ => (rest, ""),
        };
        if path.ends_with('/') && !version.is_empty() || path.bytes().all(|byte| byte == b'/') {
            return Err("it has no name");
        }
        let qualifiers = qualifiers.split_terminator('&').map(|pair| cut(pair, b'='));
        Ok(Purl {
            kind: lowered(kind.into()),
            path: decode_path(path)?,
            version: Some(decode(version)?).filter(|text| !text.is_empty()),
            subpath: Some(decode_path(subpath)?).filter(|text| !text.is_empty()),
            qualifiers: qualifiers.filter(|(_, value)| !value.is_empty()).collect(),
        })
    }

    pub(crate) fn namespace(&self) -> &str {
        self.path.rsplit_once('/').map_or("", |(space, _)| space)
    }

    pub(crate) fn name(&self) -> Cow<'a, str> {
        part(&self.path, |path| path.rsplit('/').next().unwrap_or(path))
    }

    /// The value of the first of `keys` that has one.
    pub(crate) fn qualifier(&self, keys: &[&str]) -> Option<Cow<'a, str>> {
        let (_, value) = keys.iter().find_map(|key| {
            let mut all = self.qualifiers.iter();
            all.find(|(own, _)| own.eq_ignore_ascii_case(key))
        })?;
        Some(percent_decode_str(value).decode_utf8_lossy())
    }
}
