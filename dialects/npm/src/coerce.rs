//! Finding a version in any text.

use nom::Parser;
use nom::bytes::complete::take_while1;
use nom::character::complete::{char, digit1};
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

fn part(input: &str) -> Parsed<'_, &str> {
    verify(digit1, |digits: &str| digits.len() <= MAX_DIGITS).parse(input)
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

/// Parses up to three parts, and if wanted a prerelease and build, into the text of a version.
fn candidate(input: &str, options: Options) -> Parsed<'_, String> {
    let more = || opt(preceded(char('.'), part));
    let (rest, (major, minor, patch)) = (part, more(), more()).parse(input)?;
    let (rest, suffixes) = match options.include_prerelease {
        true => suffixes(rest)?,
        false => (rest, ""),
    };
    let (minor, patch) = (minor.unwrap_or("0"), patch.unwrap_or("0"));
    Ok((rest, format!("{major}.{minor}.{patch}{suffixes}")))
}

/// For each run of digits that can start a version: where that version ends, and its text.
fn candidates(text: &str, options: Options) -> impl Iterator<Item = (usize, String)> {
    let bytes = text.as_bytes();
    let starts_run =
        |&at: &usize| bytes[at].is_ascii_digit() && (at == 0 || !bytes[at - 1].is_ascii_digit());
    (0..text.len()).filter(starts_run).filter_map(move |start| {
        let len = bytes[start..]
            .iter()
            .take(WINDOW)
            .take_while(|b| b.is_ascii())
            .count();
        let (rest, version) = candidate(&text[start..start + len], options).ok()?;
        Some((start + len - rest.len(), version))
    })
}

fn parse(found: Option<(usize, String)>, options: Options) -> Result<Version, Error> {
    let message = "npm: the text has no number of at most 16 digits to make a version of";
    let (_, text) = found.ok_or_else(|| Error::new(ErrorKind::Syntax, message))?;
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
    parse(candidates(text, options).next(), options)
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
    let mut last: Option<(usize, String)> = None;
    for (end, version) in candidates(text, options) {
        // Of those that end in one place, the longest counts.
        if last.as_ref().is_none_or(|(last_end, _)| *last_end != end) {
            last = Some((end, version));
        }
        if text[end..].chars().nth(1).is_none() {
            break;
        }
    }
    parse(last, options)
}
