//! `number{.number}[letter]{_suffix[number]}[~hash][-rNUMBER]`

use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{char, digit1, satisfy};
use nom::combinator::{cut, opt};
use nom::multi::many0;
use nom::sequence::preceded;
use polyver_engine::authoring::{
    Cut, Fault, Gap, Key, KeyWriter, Number, Place, expect, number, whole,
};
use polyver_engine::authoring::{operator, trim};

/// Where two versions go on differently, the kind of token decides, in the order of these markers.
/// The first four suffixes make a prerelease.
const SUFFIXES: [(&str, i8); 9] = [
    ("alpha", -4),
    ("beta", -3),
    ("pre", -2),
    ("rc", -1),
    ("cvs", 4),
    ("svn", 5),
    ("git", 6),
    ("hg", 7),
    ("p", 8),
];
const END: i8 = 0;
const REVISION: i8 = 1;
const HASH: i8 = 2;
const SUFFIX_NUMBER: i8 = 3;
const LETTER: i8 = 9;
/// After the first, a part that starts with 0 compares as text, like the digits of a fraction.
const FRACTION: i8 = 10;

pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let text = trim(text);
    let suffix = expect(
        "alpha, beta, pre, rc, cvs, svn, git, hg or p",
        operator(&SUFFIXES),
    );
    let hash = expect(
        "a hash in lower case",
        take_while1(|c| matches!(c, '0'..='9' | 'a'..='f')),
    );
    let grammar = (
        expect("a version", number),
        many0(preceded(char('.'), cut(digit1))),
        opt(satisfy(|c| c.is_ascii_lowercase())),
        many0(preceded(char('_'), cut((suffix, opt(number))))),
        opt(preceded(char('~'), cut(hash))),
        opt(preceded(tag("-r"), cut(number))),
    );
    let (first, parts, letter, suffixes, hash, revision) =
        whole(text, "the end of the version", grammar)?;

    let mut writer = KeyWriter::new();
    writer.number(&first);
    for part in parts {
        match part.starts_with('0') {
            true => writer.marker(FRACTION).text(part),
            false => writer.number(&Number::from_digits(part)),
        };
    }
    if let Some(letter) = letter {
        writer.marker(LETTER).number(&u64::from(letter).into());
    }
    for (marker, count) in suffixes {
        if marker < END {
            writer.prerelease();
        }
        writer.marker(marker);
        if let Some(count) = count {
            writer.marker(SUFFIX_NUMBER).number(&count);
        }
    }
    if let Some(hash) = hash {
        writer.marker(HASH).text(hash);
    }
    match revision {
        Some(revision) => writer.marker(REVISION).number(&revision),
        None => writer.marker(END),
    };
    Ok(writer.finish(text))
}

pub(crate) fn gap(low: &Cut, high: &Cut) -> Gap {
    match low.place() {
        Place::Below(version) => Gap::Least(version.clone()),
        // Nothing can follow a revision, so the next revision is the next version.
        Place::Above(version) => {
            let text = version.to_string();
            let next = match text.rsplit_once("-r") {
                Some((start, revision)) => {
                    format!("{start}-r{}", Number::from_digits(revision).next())
                }
                None => format!("{text}-r0"),
            };
            Gap::starting_at(parse(&next).ok(), high)
        }
        _ => Gap::approaching(low, high, |depth| {
            parse(&format!("0{}", "_alpha".repeat(depth))).ok()
        }),
    }
}
