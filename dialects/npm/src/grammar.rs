//! Ranges as they are written.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while, take_while1};
use nom::character::complete::char;
use nom::combinator::{eof, not, opt, peek, recognize, value};
use nom::sequence::preceded;
use polyver_engine::authoring::{Comparison, Fault, Parsed, expect, whole};
use polyver_engine::internal::grammar::{Operator, Pattern};
use polyver_engine::internal::{is_space, spaces};

use crate::version;

/// A version in a range, with the `v` and `=` that stand before it.
pub(crate) struct Operand<'a> {
    pub(crate) prefix: &'a str,
    pub(crate) pattern: Pattern<'a>,
}

/// What stands between two `||`.
pub(crate) enum Group<'a> {
    Hyphen(Box<[Operand<'a>; 2]>),
    /// In loose mode, a word that is no comparator is kept as the fault that it would have been.
    Words(Vec<Result<(Operator, Operand<'a>), Fault<'a>>>),
}

pub(crate) fn group(text: &str, loose: bool) -> Result<Group<'_>, Fault<'_>> {
    let text = text.trim_matches(is_space);
    let end = || expect("a version", |input| operand(input, loose, true));
    let hyphen = (take_while1(is_space), char('-'), take_while1(is_space));
    if let Some(Ok((rest, (first, _)))) = text.contains('-').then(|| (end(), hyphen).parse(text)) {
        match whole(rest, "the end of the hyphen range", end()) {
            Ok(last) => return Ok(Group::Hyphen(Box::new([first, last]))),
            Err(fault) if !loose => return Err(fault),
            Err(_) => {}
        }
    }
    let (mut rest, mut words) = (text, Vec::new());
    while !rest.is_empty() {
        let word;
        (rest, word) = match comparator(rest, loose) {
            Ok((after, comparator)) => (after, Ok(comparator)),
            Err(nom::Err::Error(fault) | nom::Err::Failure(fault)) if loose => {
                (skip_word(rest), Err(fault))
            }
            Err(nom::Err::Error(fault) | nom::Err::Failure(fault)) => return Err(fault),
            Err(nom::Err::Incomplete(_)) => return Err(Fault::expected(rest, "a comparator")),
        };
        words.push(word);
        rest = rest.trim_start_matches(is_space);
    }
    Ok(Group::Words(words))
}

/// Skips a word, and with it the version that a trailing operator would have taken.
fn skip_word(input: &str) -> &str {
    let word = || take_till::<_, _, Fault<'_>>(is_space);
    let (mut rest, mut last) = word().parse(input).unwrap_or_default();
    while let Ok((after, next)) = preceded(take_while1(is_space), word()).parse(rest) {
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

fn comparator(input: &str, loose: bool) -> Parsed<'_, (Operator, Operand<'_>)> {
    let version = expect("a version", |input| operand(input, loose, false));
    let end = expect("a space or \"||\"", peek(alt((eof, take_while1(is_space)))));
    let (rest, (operator, _, operand, _)) = (operator, spaces, version, end).parse(input)?;
    Ok((rest, (operator, operand)))
}

fn operator(input: &str) -> Parsed<'_, Operator> {
    // One gap closes between an operator and its version, so `> =1` is `>=1` but `> = 1` is not.
    let spaced_equals = recognize((take_while1(is_space), char('='), not(take_while1(is_space))));
    let mut or_equal = opt(alt((tag("="), spaced_equals)));
    let (strict, inclusive) = match input.as_bytes().first() {
        Some(b'<') => (Comparison::Less, Comparison::AtMost),
        Some(b'>') => (Comparison::Greater, Comparison::AtLeast),
        _ => {
            let equal = Operator::Compare(Comparison::Equal);
            let tilde = (
                char('~'),
                opt((spaces, char('>'))),
                opt((spaces, char('='))),
            );
            let caret = (char('^'), opt((spaces, char('='))));
            return alt((
                value(Operator::Tilde, tilde),
                value(Operator::Caret, caret),
                value(equal, opt(char('='))),
            ))
            .parse(input);
        }
    };
    let (rest, equals) = or_equal.parse(&input[1..])?;
    Ok((
        rest,
        Operator::Compare(if equals.is_some() { inclusive } else { strict }),
    ))
}

fn operand(input: &str, loose: bool, in_hyphen: bool) -> Parsed<'_, Operand<'_>> {
    let prefix = take_while(|c| c == 'v' || c == '=' || in_hyphen && is_space(c));
    let pattern = expect("a version", |input| version::partial(input, loose));
    let (rest, (prefix, pattern)) = (prefix, pattern).parse(input)?;
    Ok((rest, Operand { prefix, pattern }))
}
