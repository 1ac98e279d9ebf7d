//! Maven's order, made transitive.
//!
//! Where one version ends, Maven compares the rest of the other with nothing: it is lower if that
//! rest leads to a prerelease qualifier, and higher otherwise. So each item is written with a
//! marker below or above the end, by what it leads to. Among items on one side, a qualifier sorts
//! below a list and a list below a number, as in Maven. Maven would apply that rule across the
//! sides too, which is where its order has cycles.

use polyver_engine::authoring::trim;
use polyver_engine::authoring::{Cut, Fault, Gap, Key, KeyWriter, Place};

use crate::version::{Item, items};

const PRERELEASES: [&str; 5] = ["alpha", "beta", "milestone", "rc", "snapshot"];

const FIRST_PRERELEASE: i8 = -8;
const LOW_RELEASE_NAME: i8 = -3;
const LOW_LIST: i8 = -2;
const LOW_ZERO: i8 = -1;
const END: i8 = 0;
const HIGH_RELEASE_NAME: i8 = 1;
const SERVICE_PACK: i8 = 2;
const OTHER_QUALIFIER: i8 = 3;
const HIGH_LIST: i8 = 4;

fn prerelease_marker(item: &Item) -> Option<i8> {
    let Item::Qualifier(name) = item else {
        return None;
    };
    let mut known = PRERELEASES.iter().zip(FIRST_PRERELEASE..);
    known
        .find(|(known, _)| *known == name)
        .map(|(_, marker)| marker)
}

pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let text = trim(text);
    let items = items(text)?;
    let mut writer = KeyWriter::new();
    // Each stretch ends with the item that decides its side.
    for stretch in items.split_inclusive(|item| !item.is_null() && *item != Item::Open) {
        let prerelease = stretch.last().and_then(prerelease_marker);
        for item in stretch {
            match (item, prerelease) {
                (Item::Open, Some(_)) => writer.marker(LOW_LIST),
                (Item::Open, None) => writer.marker(HIGH_LIST),
                (Item::Number(_), Some(_)) => writer.marker(LOW_ZERO),
                (Item::Number(number), None) => writer.number(number),
                (_, Some(_)) if item.is_null() => writer.marker(LOW_RELEASE_NAME),
                (_, None) if item.is_null() => writer.marker(HIGH_RELEASE_NAME),
                (_, Some(marker)) => writer.marker(marker).prerelease(),
                (Item::Qualifier(name), None) if name == "sp" => writer.marker(SERVICE_PACK),
                (Item::Qualifier(name), None) => writer.marker(OTHER_QUALIFIER).text(name),
            };
        }
    }
    Ok(writer.marker(END).finish(text))
}

/// A text for these items that keeps them as they are when `.1` follows.
fn respell(items: &[Item]) -> String {
    let mut text = String::new();
    for item in items {
        if *item != Item::Open && !text.is_empty() && !text.ends_with('-') {
            text.push('.');
        }
        match item {
            Item::Open => text.push('-'),
            Item::Number(number) => text.push_str(&number.to_string()),
            Item::Qualifier(name) => text.push_str(if name.is_empty() { "ga" } else { name }),
        }
    }
    text
}

pub(crate) fn gap(low: &Cut, high: &Cut) -> Gap {
    let text = match low.place() {
        Place::Below(version) => return Gap::Least(version.clone()),
        _ => low.version().map(Key::to_string),
    };
    Gap::approaching(low, high, |depth| {
        let nearby = match (&text, depth) {
            (None, 0) => "0".into(),
            (None, 1) => "0-alpha".into(),
            (None, _) => "alpha.".repeat(depth) + "1",
            (Some(text), 0) => format!("{text}.1"),
            (Some(text), 1) => format!("{text}-1"),
            (Some(text), _) => {
                let mut items = items(text).ok()?;
                items.resize(items.len() + depth - 1, Item::Qualifier(String::new()));
                respell(&items) + ".1"
            }
        };
        parse(&nearby).ok()
    })
}
