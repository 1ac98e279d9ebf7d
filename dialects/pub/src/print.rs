//! Writes sets as constraints, one for each run of versions.

use polyver_engine::authoring::print::{Notation, Plain, Space};
use polyver_engine::authoring::{Cut, Place, Region};

use crate::lower::{caret, short_of_prereleases};
use crate::{NUMBERING, Pub};

pub(crate) fn ranges(region: &Region) -> Vec<String> {
    let (space, mut ranges) = (Space::of::<Pub>(), Vec::new());
    for (mut low, high) in space.cover(region) {
        // `<2.0.0` lacks the prereleases of 2.0.0 unless the lower bound is one of them, so a run
        // that holds them is written as two constraints.
        if let Some(middle) = short_of_prereleases(&low, &high) {
            if !space.is_void(&low, &middle) {
                ranges.push(range(space, &low, &middle));
            }
            low = middle;
        }
        ranges.push(range(space, &low, &high));
    }
    ranges
}

fn range(space: Space<'_>, low: &Cut, high: &Cut) -> String {
    if let Some(only) = space.only_version(low, high) {
        return only.to_string();
    }
    match low.place() {
        Place::Below(first) if caret(first.clone()).1 == *high => return format!("^{first}"),
        _ => {}
    }
    let upper = match high.place() {
        Place::Below(next) if *next == NUMBERING.first_prerelease(next) => {
            Some(format!("<{}", NUMBERING.release(next)))
        }
        _ => Plain::TIGHT.upper(high),
    };
    match (Plain::TIGHT.lower(low), upper) {
        (Some(lower), Some(upper)) => format!("{lower} {upper}"),
        (lower, upper) => lower.or(upper).unwrap_or_else(|| "any".into()),
    }
}
