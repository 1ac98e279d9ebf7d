//! Ranges as they are written.

use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::semver::{Operator, Pattern};
use polyver_engine::authoring::{Fault, is_space, skip_spaces, split_while, trim};

use crate::version;

/// A version in a range, with the `v` and `=` that stand before it.
pub(crate) struct Operand<'a> {
    pub(crate) prefix: &'a str,
    pub(crate) pattern: Pattern<'a>,
}

/// What stands between two `||`, without white space at its ends.
pub(crate) struct Group<'a> {
    pub(crate) text: &'a str,
    has_lone_hyphen: bool,
}

/// The first group, and what follows its `||` if there is one.
#[inline(always)]
pub(crate) fn group(input: &str) -> (Group<'_>, Option<&str>) {
    let (bytes, mut end, mut has_lone_hyphen) = (input.as_bytes(), 0, false);
    while end < bytes.len() && !(bytes[end] == b'|' && bytes.get(end + 1) == Some(&b'|')) {
        has_lone_hyphen |= bytes[end] <= b' ' && bytes.get(end + 1) == Some(&b'-');
        end += 1;
    }
    let text = trim(&input[..end]);
    (
        Group {
            text,
            has_lone_hyphen,
        },
        input.get(end + 2..),
    )
}

impl<'a> Group<'a> {
    /// Both ends, if the group is a hyphen range.
    #[inline(always)]
    pub(crate) fn hyphen(&self, loose: bool) -> Result<Option<Box<[Operand<'a>; 2]>>, Fault<'a>> {
        if self.has_lone_hyphen {
            hyphen(self.text, loose)
        } else {
            Ok(None)
        }
    }
}

#[inline(never)]
fn hyphen(text: &str, loose: bool) -> Result<Option<Box<[Operand<'_>; 2]>>, Fault<'_>> {
    let Ok((rest, first)) = operand(text, loose, true) else {
        return Ok(None);
    };
    let Some(rest) = after_spaces(rest).and_then(|rest| after_spaces(rest.strip_prefix('-')?))
    else {
        return Ok(None);
    };
    match operand(rest, loose, true) {
        Ok(("", last)) => Ok(Some(Box::new([first, last]))),
        _ if loose => Ok(None),
        Ok((rest, _)) => Err(Fault::expected(rest, "the end of the hyphen range")),
        Err(fault) => Err(fault),
    }
}

/// The input after white space, if it starts with some.
fn after_spaces(input: &str) -> Option<&str> {
    Some(skip_spaces(input)).filter(|rest| rest.len() < input.len())
}

/// Skips a word, and with it the version that a trailing operator would have taken.
pub(crate) fn skip_word(input: &str) -> &str {
    let word = |input| split_while(input, |byte| !is_space(byte));
    let (mut last, mut rest) = word(input);
    while let Some((next, after)) = after_spaces(rest).map(word) {
        let version = next.trim_start_matches(['v', '=']);
        let is_version = version.starts_with(|c: char| c.is_ascii_digit() || "xX*".contains(c));
        let takes_next = last.ends_with(['~', '^'])
            || last.ends_with("~>")
            || last.ends_with(['<', '>', '=']) && is_version;
        if !takes_next {
            break;
        }
        (rest, last) = (after, next);
    }
    rest
}

#[inline(always)]
pub(crate) fn comparator(
    input: &str,
    loose: bool,
) -> Result<(&str, Operator, Operand<'_>), Fault<'_>> {
    let (rest, operator) = operator(input, loose);
    let (rest, operand) = operand(skip_spaces(rest), loose, false)?;
    match rest.bytes().next().is_none_or(is_space) {
        true => Ok((rest, operator, operand)),
        false => Err(Fault::expected(rest, "a space or \"||\"")),
    }
}

#[inline(always)]
fn operator(input: &str, loose: bool) -> (&str, Operator) {
    fn skip(input: &str, symbol: char) -> &str {
        skip_spaces(input).strip_prefix(symbol).unwrap_or(input)
    }
    let (strict, inclusive) = match input.as_bytes() {
        [b'^', ..] => return (skip(&input[1..], '='), Operator::Caret),
        [b'~', ..] => return (skip(skip(&input[1..], '>'), '='), Operator::Tilde),
        [b'=', b'=', ..] if loose => return (&input[2..], Equal.into()),
        [b'=', ..] => return (&input[1..], Equal.into()),
        [b'<', ..] => (Less, AtMost),
        [b'>', ..] => (Greater, AtLeast),
        _ => return (input, Equal.into()),
    };
    let rest = &input[1..];
    // One gap closes between an operator and its version, so `> =1` is `>=1` but `> = 1` is not.
    let spaced = || {
        skip_spaces(rest)
            .strip_prefix('=')
            .filter(|rest| after_spaces(rest).is_none())
    };
    match rest.strip_prefix('=').or_else(spaced) {
        Some(rest) => (rest, inclusive.into()),
        None => (rest, strict.into()),
    }
}

#[inline(always)]
fn operand(input: &str, loose: bool, in_hyphen: bool) -> Result<(&str, Operand<'_>), Fault<'_>> {
    let (prefix, at) = split_while(input, |byte| {
        matches!(byte, b'v' | b'=') || in_hyphen && is_space(byte)
    });
    match version::partial(at, loose) {
        Ok((rest, pattern)) => Ok((rest, Operand { prefix, pattern })),
        Err(failure) => Err(Fault::of_failure(failure, at, "a version")),
    }
}

/// What a `package.json` may have in place of a range, if the text is such a thing.
pub(crate) fn other_specifier(text: &str) -> Option<Fault<'_>> {
    let is_name =
        |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | b'.' | b'+');
    let (name, rest) = split_while(text, is_name);
    let rule = match (name.as_bytes(), rest.as_bytes()) {
        (b"npm", [b':', ..]) => "this is an alias, not a range; its range follows the last \"@\"",
        ([b'a'..=b'z', ..], [b':', ..]) => {
            "this is a protocol such as \"workspace:\" or a URL, not a range"
        }
        (_, [b'/', ..]) if !text.starts_with(|c: char| c.is_ascii_digit()) => {
            "this is a path or a repository, not a range"
        }
        ([b'v' | b'V', b'0'..=b'9', ..] | [b'x' | b'X'] | [b'x' | b'X', b'.', ..], _) => {
            return None;
        }
        ([b'a'..=b'z' | b'A'..=b'Z', ..], []) => {
            "this is a tag, not a range; only the registry knows its version"
        }
        _ => return None,
    };
    Some(Fault::broken(text, rule))
}
