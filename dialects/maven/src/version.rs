//! A version as a row of items.
//!
//! Maven nests a list at each `-` and at each change between letters and digits. A nested list is
//! always the last item of its parent, so a row with a mark where each list opens says it all.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till1};
use nom::character::complete::digit1;
use nom::multi::many1;
use polyver_engine::authoring::{Fault, Number, expect, whole};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Item {
    Number(Number),
    /// In lower case and under its usual name; empty for the names of a plain release.
    Qualifier(String),
    Open,
}

impl Item {
    pub(crate) fn is_null(&self) -> bool {
        match self {
            Item::Number(number) => number.is_zero(),
            Item::Qualifier(name) => name.is_empty(),
            Item::Open => false,
        }
    }
}

fn qualifier(word: &str, before_digit: bool) -> Item {
    let word = word.to_ascii_lowercase();
    let name = match &*word {
        "a" if before_digit => "alpha",
        "b" if before_digit => "beta",
        "m" if before_digit => "milestone",
        "ga" | "final" | "release" => "",
        "cr" => "rc",
        other => other,
    };
    Item::Qualifier(name.into())
}

pub(crate) fn items(text: &str) -> Result<Vec<Item>, Fault<'_>> {
    let word =
        take_till1(|c: char| c.is_ascii_digit() || c.is_ascii_control() || c == '.' || c == '-');
    let piece = expect("a version", alt((digit1, tag("."), tag("-"), word)));
    let pieces = whole(text, "a printable character", many1(piece))?;

    let is_number = |piece: &str| piece.starts_with(|c: char| c.is_ascii_digit());
    let is_separator = |piece: &str| matches!(piece, "." | "-");
    let mut items = Vec::new();
    for (index, &piece) in pieces.iter().enumerate() {
        let follows_item = index > 0 && !is_separator(pieces[index - 1]);
        let before_digit = pieces.get(index + 1).is_some_and(|next| is_number(next));
        if is_separator(piece) {
            items.extend((!follows_item).then_some(Item::Number(Number::ZERO)));
            items.extend((piece == "-").then_some(Item::Open));
            continue;
        }
        // After a dot, a qualifier that ends the version or leads a number acts as after a hyphen.
        let acts_hyphenated = !is_number(piece)
            && (before_digit || index + 1 == pieces.len())
            && items.last().is_some_and(|last| *last != Item::Open);
        items.extend((follows_item || acts_hyphenated).then_some(Item::Open));
        items.push(match is_number(piece) {
            true => Item::Number(Number::from_digits(piece)),
            false => qualifier(piece, before_digit),
        });
    }
    Ok(without_padding(items))
}

/// Drops the zeros and release names at the end of each list, and the lists that this empties.
fn without_padding(items: Vec<Item>) -> Vec<Item> {
    let mut kept = Vec::new();
    for item in items.into_iter().rev() {
        let is_padding = match kept.last() {
            None => item.is_null() || item == Item::Open,
            Some(next) => item.is_null() && *next == Item::Open,
        };
        kept.extend((!is_padding).then_some(item));
    }
    kept.reverse();
    kept
}
