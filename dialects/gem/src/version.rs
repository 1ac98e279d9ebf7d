use nom::Parser;
use nom::branch::alt;
use nom::character::complete::{alpha1, alphanumeric1, char, digit1};
use nom::combinator::{cut, opt};
use nom::multi::{many0, many0_count};
use nom::sequence::preceded;
use polyver_engine::authoring::semver::identifiers;
use polyver_engine::authoring::trim;
use polyver_engine::authoring::{Cut, Fault, Gap, Key, KeyWriter, Number, Place, expect, whole};

/// A missing segment counts as 0, and a word is below any number. So a zero is below the end of a
/// version if it leads to a word, and above it otherwise.
const WORD: i8 = -2;
const ZERO_BEFORE_WORD: i8 = -1;
const END: i8 = 0;

fn is_word(segment: &str) -> bool {
    !segment.starts_with(|c: char| c.is_ascii_digit())
}

fn is_zero(segment: &str) -> bool {
    segment.bytes().all(|byte| byte == b'0')
}

/// The runs of digits and of letters. A hyphen stands for the word `pre`.
fn segments(text: &str) -> Result<Vec<&str>, Fault<'_>> {
    let dotted = preceded(char('.'), cut(expect("a letter or a digit", alphanumeric1)));
    let suffix = preceded(char('-'), cut(identifiers));
    let shape = (
        expect("a version", digit1),
        many0_count(dotted),
        opt(suffix),
    );
    whole(text, "the end of the version", shape)?;
    let segment = alt((digit1, alpha1, char('-').map(|_| "pre")));
    whole(text, "a segment", many0(preceded(opt(char('.')), segment)))
}

/// The numbers before the first word.
pub(crate) fn release(text: &str) -> Vec<Number> {
    let segments = segments(text).unwrap_or_default();
    let numbers = segments.into_iter().take_while(|segment| !is_word(segment));
    numbers.map(Number::from_digits).collect()
}

pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let text = match trim(text) {
        "" => "0",
        text => text,
    };
    let segments = segments(text)?;
    let first_word = segments.iter().position(|segment| is_word(segment));
    let (numbers, rest) = segments.split_at(first_word.unwrap_or(segments.len()));
    let mut writer = KeyWriter::new();
    writer.release(
        &numbers
            .iter()
            .map(|n| Number::from_digits(n))
            .collect::<Vec<_>>(),
    );
    for stretch in rest.split_inclusive(|segment| !is_zero(segment)) {
        let Some((last, zeros)) = stretch.split_last().filter(|(last, _)| !is_zero(last)) else {
            break;
        };
        if is_word(last) {
            zeros
                .iter()
                .for_each(|_| _ = writer.marker(ZERO_BEFORE_WORD));
            writer.marker(WORD).text(last).prerelease();
        } else {
            stretch
                .iter()
                .for_each(|n| _ = writer.number(&Number::from_digits(n)));
        }
    }
    Ok(writer.marker(END).finish(text))
}

pub(crate) fn gap(low: &Cut, high: &Cut) -> Gap {
    let start = low.version().map_or("0".into(), Key::to_string);
    let nearby = |depth| match (low.place(), depth) {
        (Place::Above(_), _) => format!("{start}{}.1", ".0".repeat(depth)),
        // Below a release come `2.a`, `2.A`, `2.A.A` and so on.
        (_, 1) => format!("{start}.a"),
        _ => format!("{start}{}", ".A".repeat(depth)),
    };
    match low.place() {
        Place::Below(version) => Gap::Least(version.clone()),
        _ => Gap::approaching(low, high, |depth| parse(&nearby(depth)).ok()),
    }
}
