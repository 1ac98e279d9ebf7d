//! A version as a row of items.
//!
//! Maven nests a list at each `-` and at each change between letters and digits. A nested list is
//! always the last item of its parent, so a row with a mark where each list opens says it all.

use polyver_engine::authoring::{Fault, split_while};
use smallvec::SmallVec;

pub(crate) const PRERELEASES: [&str; 5] = ["alpha", "beta", "milestone", "rc", "snapshot"];

/// An item that is more than nothing.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Item<'a> {
    /// Its digits.
    Number(&'a str),
    /// An index into [`PRERELEASES`].
    Prerelease(u8),
    ServicePack,
    /// In any letter case.
    Other(&'a str),
}

/// An item that equals nothing.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Null {
    Zero,
    ReleaseName,
}

/// What stands between two items. Maven drops the nulls that end a list, so those that are left
/// come after all lists that open here.
#[derive(Default)]
pub(crate) struct Padding {
    pub(crate) lists: usize,
    pub(crate) nulls: SmallVec<[Null; 16]>,
}

impl Padding {
    fn open_list(&mut self) {
        self.lists += 1;
        self.nulls.clear();
    }
}

/// The item of a word, unless it names a plain release.
#[inline]
fn qualifier(word: &str, before_digit: bool) -> Option<Item<'_>> {
    let is = |name: &str| word.eq_ignore_ascii_case(name);
    let is_short = before_digit && word.len() == 1;
    Some(match word.as_bytes()[0].to_ascii_lowercase() {
        b'a' if is_short || is("alpha") => Item::Prerelease(0),
        b'b' if is_short || is("beta") => Item::Prerelease(1),
        b'm' if is_short || is("milestone") => Item::Prerelease(2),
        b'c' | b'r' if is("rc") || is("cr") => Item::Prerelease(3),
        b's' if is("snapshot") => Item::Prerelease(4),
        b's' if is("sp") => Item::ServicePack,
        _ if is("final") || is("release") || is("ga") => return None,
        _ => Item::Other(word),
    })
}

fn is_in_word(byte: u8) -> bool {
    !matches!(byte, b'0'..=b'9' | b'.' | b'-') && !byte.is_ascii_control()
}

/// Hands each item to `visit`, with what leads up to it. What follows the last counts for nothing.
#[inline]
pub(crate) fn each_item<'a>(
    text: &'a str,
    mut visit: impl FnMut(&Padding, Item<'a>),
) -> Result<(), Fault<'a>> {
    if text.bytes().next().is_none_or(|b| b.is_ascii_control()) {
        return Err(Fault::expected(text, "a version"));
    }
    let (mut rest, mut padding) = (text, Padding::default());
    let (mut follows_item, mut starts_list) = (false, true);
    while let Some(first) = rest.bytes().next() {
        let item = match first {
            b'.' | b'-' => {
                if first == b'-' {
                    padding.open_list();
                } else if !follows_item {
                    padding.nulls.push(Null::Zero);
                }
                (rest, follows_item, starts_list) = (&rest[1..], false, first == b'-');
                continue;
            }
            b'0'..=b'9' => {
                let digits;
                (digits, rest) = split_while(rest, |byte| byte.is_ascii_digit());
                if follows_item {
                    padding.open_list();
                }
                let is_zero = digits.bytes().all(|digit| digit == b'0');
                (!is_zero).then_some(Item::Number(digits)).ok_or(Null::Zero)
            }
            _ if is_in_word(first) && first.is_ascii() => {
                let word;
                (word, rest) = split_while(rest, is_in_word);
                let before_digit = rest.bytes().next().is_some_and(|b| b.is_ascii_digit());
                // After a dot, a word that ends the version or leads a number acts as after a hyphen.
                if follows_item || !starts_list && (before_digit || rest.is_empty()) {
                    padding.open_list();
                }
                qualifier(word, before_digit).ok_or(Null::ReleaseName)
            }
            _ => return Err(Fault::expected(rest, "a printable character")),
        };
        (follows_item, starts_list) = (true, false);
        match item {
            Ok(item) => {
                visit(&padding, item);
                padding.lists = 0;
                padding.nulls.clear();
            }
            Err(null) => padding.nulls.push(null),
        }
    }
    Ok(())
}

/// The text from the first word that Maven does not know, in lower case: `jre8` in `4.2.jre8`. A `v`
/// before a number is no word.
pub(crate) fn variant(version: &str) -> Option<String> {
    let mut start = None;
    let visit = |_: &Padding, item| {
        if let (None, Item::Other(word)) = (start, item) {
            let at = word.as_ptr().addr() - version.as_ptr().addr();
            let leads_number = version[at + word.len()..].starts_with(|c: char| c.is_ascii_digit());
            let letters = word.trim_matches(|c: char| !c.is_ascii_alphabetic());
            if !(letters.is_empty() || leads_number && letters.eq_ignore_ascii_case("v")) {
                start = Some(at);
            }
        }
    };
    each_item(version, visit).ok()?;
    Some(version[start?..].to_ascii_lowercase())
}
