//! Writing a region as a `vers:` range.

use super::{PREFIX, RESERVED};
use crate::MAX_RANGE_LEN;
use crate::ir::cut::Place;
use crate::ir::key::Key;
use crate::ir::region::{RELEASES, Region, Run};
use crate::ir::space::Space;
use crate::ir::width::Width;
use crate::kit::rules::Rules;
use crate::kit::spelling::Spelling;
use crate::kit::syntax::Comparison;
use crate::kit::syntax::notation::{Notation, Plain};

const CONSTRAINT: Plain = Plain::TIGHT.spelling(spell).joining(join);

fn spell(comparison: Comparison, version: &Key) -> String {
    let mut constraint = match comparison {
        Comparison::Equal => String::new(),
        _ => comparison.symbol().to_owned(),
    };
    for c in version.to_string().chars() {
        match RESERVED.contains(&c) || c == ' ' {
            true => constraint.push_str(&format!("%{:02X}", u32::from(c))),
            false => constraint.push(c),
        }
    }
    constraint
}

/// A group's constraints are sorted by version, so exclusions come before the upper bound.
fn join(mut constraints: Vec<String>) -> String {
    constraints.sort_by_key(|constraint| constraint.starts_with('<'));
    match constraints.is_empty() {
        true => "*".into(),
        false => constraints.join("|"),
    }
}

/// Moves the ends of the runs back to where the region has them. Where prereleases do not match, a
/// cover ends `<=1.4.0` below the next release, 1.4.1, and starts `>1.4.0` there.
fn as_written(space: Space<'_>, region: &Region, mut runs: Vec<Run>) -> Vec<Run> {
    let cuts = region.cuts();
    let stretches = runs
        .iter_mut()
        .filter(|(low, high)| low.version().is_none() || low.version() != high.version());
    for end in stretches.flat_map(|(low, high)| [low, high]) {
        let passed = cuts.partition_point(|cut| cut <= end);
        let Some(written) = cuts[..passed].last() else {
            continue;
        };
        // Only prereleases that are no members may lie between the two cuts.
        let is_numbered = |key: Key| Spelling::DOTTED.split(&key.to_string()).count() > 0;
        if matches!(written.place(), Place::Above(_) | Place::Bottom)
            && space.only(written.lanes() | RELEASES).is_void(written, end)
            && space
                .first(written, end)
                .into_version()
                .is_none_or(is_numbered)
        {
            *end = written.clone();
        }
    }
    // An end that has moved may now meet its neighbour.
    space.cover(&Region::of_runs(runs))
}

/// The region or a little more, as one range unless it is empty or too long for one.
pub(crate) fn write(dialect: &Rules, region: &Region) -> Option<Vec<String>> {
    let (scheme, space) = (dialect.scheme?, dialect.space());
    let runs = as_written(space, region, space.cover_by_versions(region));
    let mut ranges: Vec<String> = Vec::new();
    let mut follows_long = false;
    for (_, group) in CONSTRAINT.write(&runs) {
        match ranges.last_mut() {
            // A group that was cut short ends on the version that the next one starts with.
            Some(last) if !follows_long && last.len() + group.len() < MAX_RANGE_LEN => {
                last.extend(["|", &group]);
            }
            _ => ranges.push(format!("{PREFIX}{scheme}/{group}")),
        }
        follows_long = group.len() >= crate::kit::syntax::notation::EXCLUDED_BYTES;
    }
    Some(ranges)
}
