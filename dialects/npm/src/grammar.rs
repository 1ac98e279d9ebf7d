//! Ranges as they are written.

use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::semver::{Operator, Pattern};
use polyver_engine::authoring::{Fault, is_space, skip_spaces, split_while, trim};

use crate::version;

/// A version in a range, with the `v` and `=` that stand before it.
#[derive(Clone, Copy)]
pub(crate) struct Operand<'p, 'a> {
    pub(crate) prefix: &'a str,
    pub(crate) pattern: &'p Pattern<'a>,
}

/// An end of a hyphen range: its prefix and its version.
pub(crate) type End<'a> = (&'a str, Pattern<'a>);

/// The first group without white space at its end, and all from its `||` on.
pub(crate) fn split_group(input: &str) -> (&str, &str) {
    let (group, rest) = input.split_at(input.find("||").unwrap_or(input.len()));
    (trim(group), rest)
}

/// Both ends of the first group, if it is a hyphen range.
pub(crate) fn hyphen(input: &str, loose: bool) -> Result<Option<[End<'_>; 2]>, Fault<'_>> {
    #[inline(never)]
    fn end(input: &str, loose: bool) -> Result<(&str, End<'_>), Fault<'_>> {
        operand(input, loose, true, |operand, rest| {
            Ok((rest, (operand.prefix, operand.pattern.clone())))
        })
    }
    let Ok((rest, first)) = end(split_group(input).0, loose) else {
        return Ok(None);
    };
    let Some(rest) = after_spaces(rest).and_then(|rest| after_spaces(rest.strip_prefix('-')?))
    else {
        return Ok(None);
    };
    match end(rest, loose) {
        Ok(("", last)) => Ok(Some([first, last])),
        _ if loose => Ok(None),
        Ok((rest, _)) => Err(Fault::expected(rest, "the end of the hyphen range")),
        Err(fault) => Err(fault),
    }
}

/// Whether a group ends here.
#[inline(always)]
pub(crate) fn ends_group(input: &str) -> bool {
    matches!(input.as_bytes(), [] | [b'|', b'|', ..])
}

/// The input after white space, if it starts with some.
#[inline(always)]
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

/// Reads a comparator and hands it to `then`, with what follows it. Handing it on spares the copies
/// that returning it would take.
#[inline(always)]
pub(crate) fn comparator<'a, T>(
    input: &'a str,
    loose: bool,
    then: impl FnOnce(Operator, Operand<'_, 'a>, &'a str) -> T,
) -> Result<T, Fault<'a>> {
    let (rest, operator) = operator(input);
    operand(
        skip_spaces(rest),
        loose,
        false,
        #[inline(always)]
        |operand, rest| match ends_group(rest) || is_space(rest.as_bytes()[0]) {
            true => Ok(then(operator, operand, skip_spaces(rest))),
            false => Err(Fault::expected(rest, "a space or \"||\"")),
        },
    )
}

#[inline(always)]
fn operator(input: &str) -> (&str, Operator) {
    #[inline(always)]
    fn skip(input: &str, symbol: char) -> &str {
        skip_spaces(input).strip_prefix(symbol).unwrap_or(input)
    }
    let (strict, inclusive) = match input.as_bytes() {
        [b'^', ..] => return (skip(&input[1..], '='), Operator::Caret),
        [b'~', ..] => {
            let rest = match skip_spaces(&input[1..]).strip_prefix('>') {
                Some(rest) => or_equal(rest).unwrap_or(rest),
                None => skip(&input[1..], '='),
            };
            return (rest, Operator::Tilde);
        }
        [b'=', ..] => return (&input[1..], Equal.into()),
        [b'<', ..] => (Less, AtMost),
        [b'>', ..] => (Greater, AtLeast),
        _ => return (input, Equal.into()),
    };
    match or_equal(&input[1..]) {
        Some(rest) => (rest, inclusive.into()),
        None => (&input[1..], strict.into()),
    }
}

/// What follows the `=` after `<` or `>`. One gap closes between an operator and its version, so
/// `> =1` is `>=1` but `> = 1` is not.
#[inline(always)]
fn or_equal(input: &str) -> Option<&str> {
    let spaced = || {
        skip_spaces(input)
            .strip_prefix('=')
            .filter(|rest| after_spaces(rest).is_none())
    };
    input.strip_prefix('=').or_else(spaced)
}

#[inline(always)]
fn operand<'a, T>(
    input: &'a str,
    loose: bool,
    in_hyphen: bool,
    then: impl FnOnce(Operand<'_, 'a>, &'a str) -> Result<T, Fault<'a>>,
) -> Result<T, Fault<'a>> {
    let (prefix, at) = split_while(input, |byte| {
        matches!(byte, b'v' | b'=') || in_hyphen && is_space(byte)
    });
    match version::partial(at, loose) {
        // Build metadata means nothing in a range, and may follow any number of parts.
        Ok((rest, ref pattern)) => then(Operand { prefix, pattern }, version::skip_build(rest)?),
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
