//! The order of versions, as tokens.
//!
//! Whatever is missing counts as 0, and most words sort below 0. So a part that is zero needs a
//! look ahead: `1.0.a` is below `1`, and `1.0.1` above it.

use polyver_engine::authoring::{Fault, Key, KeyWriter, Number};

use crate::version::{self, Part, Pieces, parts};

// Markers, in ascending order.
const DEV: i8 = -4;
const WORD: i8 = -3;
/// A part that is zero, where the next thing that is not zero is a word below 0.
const ZERO_BEFORE_WORD: i8 = -2;
/// The end of the main version, where the local version is below 0.
const END_BEFORE_LOW_LOCAL: i8 = -1;
const END: i8 = 0;

pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let mut writer = KeyWriter::new();
    let (suffix, count, spelled) = writer.read_release(text);
    let mut has_epoch = false;
    if suffix.is_empty() && count > 0 {
        writer.marker(END);
    } else {
        let pieces = version::pieces(text)?;
        has_epoch = !pieces.epoch.is_empty();
        writer = KeyWriter::new();
        write_version(&mut writer, pieces);
    }
    Ok(match spelled.filter(|_| !has_epoch) {
        Some(count) => writer.finish_after(count, suffix),
        None => writer.finish(text),
    })
}

fn write_version(writer: &mut KeyWriter, Pieces { epoch, main, local }: Pieces<'_>) {
    let mut is_prerelease = false;
    let main = parts(main).inspect(|part| is_prerelease |= part.is_prerelease());
    write_parts(writer.epoch(&Number::from_digits(epoch)), main);
    if let Some(is_low) = starts_low(local) {
        write_parts(end_main(writer, is_low), parts(local));
    }
    writer.marker(END);
    if is_prerelease {
        writer.prerelease();
    }
}

/// The tokens that the least versions with this prefix start with.
pub(crate) fn lowest_with_prefix(Pieces { epoch, main, local }: Pieces<'_>) -> KeyWriter {
    let mut writer = KeyWriter::new();
    let mut zeros = write_parts(writer.epoch(&Number::from_digits(epoch)), parts(main));
    if !local.is_empty() {
        let is_low = starts_low(local).unwrap_or(true);
        zeros = write_parts(end_main(&mut writer, is_low), parts(local));
    }
    write_zeros(&mut writer, zeros, true);
    writer
}

fn end_main(writer: &mut KeyWriter, is_low_local: bool) -> &mut KeyWriter {
    writer.marker(if is_low_local {
        END_BEFORE_LOW_LOCAL
    } else {
        END
    })
}

fn is_zero(digits: &str) -> bool {
    digits.bytes().all(|digit| digit == b'0')
}

fn is_post(word: &str) -> bool {
    word.eq_ignore_ascii_case("post")
}

/// Whether the first thing that is not zero sorts below 0; none if all is zero.
fn starts_low(text: &str) -> Option<bool> {
    parts(text).find_map(|part| match is_zero(part.number) {
        true => part.labels().next().map(|(word, _)| !is_post(word)),
        false => Some(false),
    })
}

/// Writes all but the trailing parts that are zero, and gives their count.
fn write_parts<'a>(writer: &mut KeyWriter, parts: impl Iterator<Item = Part<'a>>) -> usize {
    let mut zeros = 0;
    for part in parts {
        if is_zero(part.number) {
            zeros += 1;
        } else {
            write_zeros(writer, std::mem::take(&mut zeros), false);
            writer.read_number(part.number);
        }
        for (word, number) in part.labels() {
            write_zeros(writer, std::mem::take(&mut zeros), !is_post(word));
            write_word(writer, word).read_number(number);
        }
    }
    zeros
}

fn write_zeros(writer: &mut KeyWriter, count: usize, lead_to_low_word: bool) {
    for _ in 0..count {
        match lead_to_low_word {
            true => writer.marker(ZERO_BEFORE_WORD),
            false => writer.integer(0),
        };
    }
}

fn write_word<'w>(writer: &'w mut KeyWriter, word: &str) -> &'w mut KeyWriter {
    match word.strip_suffix('-') {
        _ if is_post(word) => writer.above_numbers(),
        _ if word.eq_ignore_ascii_case("dev") => writer.marker(DEV),
        Some(letters) => writer.marker(WORD).lowercase_text(&format!("{letters}_")),
        None => writer.marker(WORD).lowercase_text(word),
    }
}
