//! The selectors that end in `+`, and those that start with `latest.`.
//!
//! Gradle matches a prefix as text. For dotted numbers that is some families of versions, in the
//! lanes that have the prefix's dots.

use polyver_engine::authoring::{Cut, Fault, KeyWriter, Region};

use crate::version::{MAX_DOTS, MAX_NUMBER, before_family, is_number, lane, parts, value};

/// The mask of the lanes with at least so many dots.
pub(crate) const fn lanes_from(dots: usize, with_snapshots: bool) -> u8 {
    match dots {
        ..=MAX_DOTS => {
            let own = 1 << lane(dots, false) | (with_snapshots as u8) << lane(dots, true);
            own | lanes_from(dots + 1, with_snapshots)
        }
        _ => 0,
    }
}

pub(crate) fn all_but_snapshots() -> Region {
    Region::all().in_lanes(lanes_from(0, false))
}

/// The versions whose text starts with `prefix`, such as `1.2.` or `1.2`.
pub(crate) fn starting_with(prefix: &str) -> Result<Region, Fault<'_>> {
    let numbers = prefix.strip_suffix('.').unwrap_or(prefix);
    let dots = prefix.bytes().filter(|&byte| byte == b'.').count();
    let is_digits = |part: &str| is_number(part) && part.bytes().all(|byte| byte.is_ascii_digit());
    if dots > MAX_DOTS || !numbers.split('.').all(is_digits) {
        let rule = "only dotted numbers with up to three dots can stand before \"+\"";
        return Err(Fault::broken(prefix, rule));
    } else if let Some(at) = numbers.split('.').find(|part| value(part).is_none()) {
        return Err(Fault::too_large(at, MAX_NUMBER));
    }
    let (stem, last) = split_last(numbers);
    let own = Region::between(before_family(numbers), after_family(stem, last));
    let may_go_on = numbers.len() == prefix.len() && !numbers[stem.len()..].starts_with('0');
    let all = match may_go_on {
        true => Region::any_of(std::iter::once(own).chain(with_more_digits(stem, last))),
        false => own,
    };
    Ok(all.in_lanes(lanes_from(dots, true)))
}

/// The text up to the last dot of valid numbers, and the number after it.
fn split_last(numbers: &str) -> (&str, u64) {
    let (stem, last) = numbers.split_at(numbers.rfind('.').map_or(0, |dot| dot + 1));
    (stem, value(last).unwrap_or(MAX_NUMBER))
}

/// For `1.2+`, the families of `1.20` to `1.29`, of `1.200` to `1.299`, and so on.
fn with_more_digits(stem: &str, number: u64) -> impl Iterator<Item = Region> {
    let (mut shared, mut count) = (KeyWriter::new(), 1);
    for part in parts(stem) {
        shared.read_number(part);
        count += 1;
    }
    shared.lane(lane(count - 1, false));
    // These numbers are not 0, so a family starts where its release's tokens do.
    let before = move |number| {
        let mut writer = shared.clone();
        writer.integer(number).end_unpadded(count);
        Cut::before_release(writer.finish_after(count, ""))
    };
    let scales = std::iter::successors(Some(10u64), |scale| scale.checked_mul(10));
    scales.map_while(move |scale| {
        let first = number
            .checked_mul(scale)
            .filter(|&first| first <= MAX_NUMBER)?;
        let end = match first.saturating_add(scale) {
            next @ ..=MAX_NUMBER => before(next),
            _ => after_family(stem, MAX_NUMBER),
        };
        Some(Region::between(before(first), end))
    })
}

/// A family ends where the next one starts. A number at the limit carries.
fn after_family(stem: &str, last: u64) -> Cut {
    match stem.strip_suffix('.').map(split_last) {
        _ if last < MAX_NUMBER => before_family(&format!("{stem}{}", last + 1)),
        Some((stem, last)) => after_family(stem, last),
        None => Cut::top(),
    }
}
