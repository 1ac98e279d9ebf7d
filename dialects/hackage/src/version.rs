//! Versions: their syntax, their keys and their neighbours.

use nom::Parser;
use nom::character::complete::{alphanumeric1, char};
use nom::combinator::{cut, recognize};
use nom::multi::many0_count;
use nom::sequence::{preceded, terminated};
use polyver_engine::authoring::{
    Cut, Fault, Gap, Key, KeyWriter, Parsed, Place, expect, split_while, whole,
};

/// Cabal reads at most nine digits.
const MAX_PART: u64 = 999_999_999;
const MAX_DIGITS: usize = 9;

/// `number = "0" | [1-9] [0-9]{0,8}`
#[inline]
fn number(input: &str) -> Parsed<'_, &str> {
    let (digits, rest) = split_while(input, |byte| byte.is_ascii_digit());
    match digits.as_bytes() {
        [] => Err(nom::Err::Error(Fault::expected(input, "a number"))),
        [b'0', _, ..] => Err(Fault::broken(input, "a part has a leading zero").into()),
        _ if digits.len() > MAX_DIGITS => Err(Fault::too_large(input, MAX_PART).into()),
        _ => Ok((rest, digits)),
    }
}

/// `numbers = number ("." number)*`
#[inline]
pub(crate) fn numbers(input: &str) -> Parsed<'_, &str> {
    recognize((number, many0_count(preceded(char('.'), number)))).parse(input)
}

/// `tags = ("-" [A-Za-z0-9]+)*`
#[inline]
pub(crate) fn tags(input: &str) -> Parsed<'_, usize> {
    let word = cut(expect("letters or digits", alphanumeric1));
    many0_count(preceded(char('-'), word)).parse(input)
}

/// `version = numbers tags`. Cabal drops the tags.
#[inline]
pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let mut writer = KeyWriter::new();
    match writer.read_release(text) {
        // The text is too short for any part to be over the limit.
        ("", count @ 1.., Some(_)) if text.len() <= MAX_DIGITS + 2 * (count - 1) => {
            Ok(writer.end_unpadded(count).finish_after(count, ""))
        }
        _ => whole(text, "the end of the version", terminated(numbers, tags)).map(key),
    }
}

/// The version of the numbers that `text` starts with.
#[inline]
fn key(text: &str) -> Key {
    let mut writer = KeyWriter::new();
    let (_, count, _) = writer.read_release(text);
    writer.end_unpadded(count).finish_after(count, "")
}

/// `0` is the least version, and `V.0` directly follows `V`.
pub(crate) fn gap(low: &Cut, high: &Cut) -> Gap {
    let least = match low.place() {
        Place::Below(version) => version.clone(),
        Place::Above(version) => key(&format!("{version}.0")),
        _ => key("0"),
    };
    Gap::starting_at(Some(least), high)
}
