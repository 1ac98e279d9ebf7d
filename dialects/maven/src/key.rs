//! Maven's order, made transitive.
//!
//! Where one version ends, Maven compares the rest of the other with nothing: it is lower if that
//! rest leads to a prerelease qualifier, and higher otherwise. So each item is written with a
//! marker below or above the end, by what it leads to. Among items on one side, a qualifier sorts
//! below a list and a list below a number, as in Maven. Maven would apply that rule across the
//! sides too, which is where its order has cycles.

use polyver_engine::authoring::{Cut, Fault, Gap, Key, KeyWriter, Place, split_while, trim};

use crate::version::{Item, Null, PRERELEASES, Padding, each_item};

const FIRST_PRERELEASE: i8 = -8;
const LOW_RELEASE_NAME: i8 = -3;
const LOW_LIST: i8 = -2;
const LOW_ZERO: i8 = -1;
const END: i8 = 0;
const HIGH_RELEASE_NAME: i8 = 1;
const SERVICE_PACK: i8 = 2;
const OTHER_QUALIFIER: i8 = 3;
const HIGH_LIST: i8 = 4;

fn write_padding(writer: &mut KeyWriter, padding: &Padding, is_low: bool) {
    for _ in 0..padding.lists {
        writer.marker(if is_low { LOW_LIST } else { HIGH_LIST });
    }
    for null in &padding.nulls {
        match (null, is_low) {
            (Null::Zero, true) => writer.marker(LOW_ZERO),
            (Null::Zero, false) => writer.integer(0),
            (Null::ReleaseName, true) => writer.marker(LOW_RELEASE_NAME),
            (Null::ReleaseName, false) => writer.marker(HIGH_RELEASE_NAME),
        };
    }
}

/// How many numbers at the start of the text its key can spell, and the text after them.
fn spelled_start(text: &str) -> (usize, &str) {
    let (mut parts, mut rest, mut next) = (0, text, Some(text));
    while let Some((digits, after)) = next.map(|next| split_while(next, |b| b.is_ascii_digit())) {
        if matches!(digits.as_bytes(), [] | [b'0', _, ..]) {
            break;
        }
        (parts, rest, next) = (parts + 1, after, after.strip_prefix('.'));
    }
    (parts, rest)
}

pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let (text, mut writer) = (trim(text), KeyWriter::new());
    // Most versions are only numbers.
    if let ("", _, Some(parts @ 1..)) = writer.read_release(text) {
        return Ok(writer.marker(END).finish_after(parts, ""));
    }
    writer = KeyWriter::new();
    each_item(text, |padding, item| {
        write_padding(&mut writer, padding, matches!(item, Item::Prerelease(_)));
        match item {
            Item::Number(digits) => _ = writer.read_number(digits),
            Item::Prerelease(index) => {
                writer.marker(FIRST_PRERELEASE + index as i8).prerelease();
            }
            Item::ServicePack => _ = writer.marker(SERVICE_PACK),
            Item::Other(name) => _ = writer.marker(OTHER_QUALIFIER).lowercase_text(name),
        }
    })?;
    let (parts, suffix) = spelled_start(text);
    Ok(writer.marker(END).finish_after(parts, suffix))
}

/// A text for the items of `text` and then so many release names, which stay when `.1` follows.
fn respell(text: &str, release_names: usize) -> Option<String> {
    fn push(spelled: &mut String, item: &str) {
        if !spelled.is_empty() && !spelled.ends_with('-') {
            spelled.push('.');
        }
        spelled.push_str(item);
    }
    let mut spelled = String::new();
    let items = each_item(text, |padding, item| {
        spelled.push_str(&"-".repeat(padding.lists));
        for null in &padding.nulls {
            let is_zero = matches!(null, Null::Zero);
            push(&mut spelled, if is_zero { "0" } else { "ga" });
        }
        let name = match item {
            Item::Number(digits) => digits.trim_start_matches('0'),
            Item::Prerelease(index) => PRERELEASES[usize::from(index)],
            Item::ServicePack => "sp",
            Item::Other(name) => name,
        };
        push(&mut spelled, &name.to_ascii_lowercase());
    });
    (0..release_names).for_each(|_| push(&mut spelled, "ga"));
    items.ok().map(|()| spelled)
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
            (Some(text), _) => respell(text, depth - 1)? + ".1",
        };
        parse(&nearby).ok()
    })
}
