//! Finding a version in any text.

use std::borrow::Cow;

use nom::Parser;
use nom::bytes::complete::take_while1;
use nom::character::complete::char;
use nom::combinator::{opt, recognize, verify};
use nom::multi::separated_list1;
use nom::sequence::preceded;
use polyver_engine::authoring::Parsed;
use polyver_engine::authoring::semver::is_identifier;
use polyver_engine::{Error, ErrorKind, Options};

use crate::Version;

/// A longer run of digits is not taken for a part.
const MAX_DIGITS: usize = 16;
/// How far a version is followed. This is past the limit on its length, and keeps the search linear.
const WINDOW: usize = 512;

/// A version as it stands in a text, where it may lack parts.
#[derive(Clone, Copy)]
struct Found {
    start: usize,
    /// Where its parts end, and any prerelease and build start.
    parts_end: usize,
    end: usize,
    /// The parts that it lacks.
    zeros: &'static str,
}

fn digits_end(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && bytes[at].is_ascii_digit() {
        at += 1;
    }
    at
}

fn part_end(bytes: &[u8], start: usize) -> Option<usize> {
    let end = digits_end(bytes, start);
    (start < end && end - start <= MAX_DIGITS).then_some(end)
}

fn suffixes(input: &str) -> Parsed<'_, &str> {
    let word = || take_while1(|c| is_identifier(c as u8));
    let has_leading_zero =
        |id: &str| id.len() > 1 && id.starts_with('0') && id.bytes().all(|b| b.is_ascii_digit());
    let label = verify(word(), |id: &str| !has_leading_zero(id));
    let prerelease = preceded(char('-'), separated_list1(char('.'), label));
    let build = preceded(char('+'), separated_list1(char('.'), word()));
    recognize((opt(prerelease), opt(build))).parse(input)
}

/// Up to three parts at `start`, and if wanted a prerelease and build.
fn found_at(text: &str, start: usize, options: Options) -> Option<Found> {
    let bytes = text.as_bytes();
    let (mut parts_end, mut zeros) = (part_end(bytes, start)?, ".0.0");
    for fewer_zeros in [".0", ""] {
        match (bytes.get(parts_end), part_end(bytes, parts_end + 1)) {
            (Some(b'.'), Some(end)) => (parts_end, zeros) = (end, fewer_zeros),
            _ => break,
        }
    }
    let mut end = parts_end;
    if options.include_prerelease {
        let window = bytes[start..].iter().take(WINDOW);
        let limit = start + window.take_while(|byte| byte.is_ascii()).count();
        end += suffixes(&text[parts_end..limit]).ok()?.1.len();
    }
    Some(Found {
        start,
        parts_end,
        end,
        zeros,
    })
}

/// The first version that starts with a whole run of digits, at `from` or later.
fn find(text: &str, mut from: usize, options: Options) -> Option<Found> {
    while from < text.len() {
        if let Some(found) = found_at(text, from, options) {
            return Some(found);
        }
        from = digits_end(text.as_bytes(), from) + 1;
    }
    None
}

fn parse(text: &str, found: Option<Found>, options: Options) -> Result<Version, Error> {
    let message = "npm: the text has no number of at most 16 digits to make a version of";
    let found = found.ok_or_else(|| Error::new(ErrorKind::Syntax, message))?;
    let text = match found.zeros {
        "" => Cow::Borrowed(&text[found.start..found.end]),
        zeros => {
            let parts = &text[found.start..found.parts_end];
            Cow::Owned([parts, zeros, &text[found.parts_end..found.end]].concat())
        }
    };
    Version::parse_with(&text, options)
        .map_err(|error| Error::new(error.kind(), format_args!("{error}, in {text:?}")))
}

/// The first version in any text, with missing parts as 0: `v3.4 replaces v3.3.1` gives `3.4.0`.
///
/// A prerelease and build metadata are kept only with `include_prerelease`.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_npm as npm; }
/// use polyver::{Options, npm};
///
/// assert_eq!(npm::coerce("node v18.4 (LTS)", Options::new())?.to_string(), "18.4.0");
/// assert!(npm::coerce("latest", Options::new()).is_err());
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// If the text has no version, or the first one is not valid, as when a part is too large.
pub fn coerce(text: &str, options: Options) -> Result<Version, Error> {
    parse(text, find(text, 0, options), options)
}

/// Like [`coerce`], but gives the last version in the text: `1.2.3.4` gives `2.3.4`.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_npm as npm; }
/// use polyver::{Options, npm};
///
/// assert_eq!(npm::coerce_rtl("from 1.2 to 3.4", Options::new())?.to_string(), "3.4.0");
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// If the text has no version, or the last one is not valid.
pub fn coerce_rtl(text: &str, options: Options) -> Result<Version, Error> {
    let (mut last, mut from) = (None::<Found>, 0);
    while let Some(found) = find(text, from, options) {
        // Of those that end in one place, the longest counts.
        if last.is_none_or(|last| last.end != found.end) {
            last = Some(found);
        }
        if text[found.end..].chars().nth(1).is_none() {
            break;
        }
        from = digits_end(text.as_bytes(), found.start);
    }
    parse(text, last, options)
}
