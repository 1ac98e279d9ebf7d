use super::{PREFIX, RESERVED};
use crate::MAX_RANGE_LEN;
use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::Region;
use crate::kit::rules::Rules;
use crate::kit::syntax::Comparison;
use crate::kit::syntax::notation::{Notation, Plain};

const CONSTRAINT: Plain = Plain::TIGHT.spelling(spell);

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

/// Groups whose constraints are sorted by version, so exclusions come before the upper bound.
struct Sorted;

impl Notation for Sorted {
    fn lower(&self, low: &Cut) -> Option<String> {
        CONSTRAINT.lower(low)
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        CONSTRAINT.upper(high)
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        CONSTRAINT.whole(low, high)
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        CONSTRAINT.exclusion(low, high)
    }

    fn group(&self, mut constraints: Vec<String>) -> String {
        constraints.sort_by_key(|constraint| constraint.starts_with('<'));
        match constraints.is_empty() {
            true => "*".into(),
            false => constraints.join("|"),
        }
    }
}

/// The region or a little more, as one range unless it is empty or too long for one.
pub(crate) fn write(dialect: &Rules, region: &Region) -> Option<Vec<String>> {
    let (scheme, space) = (dialect.scheme?, dialect.space());
    let runs = space.cover_by_versions(region);
    let mut ranges: Vec<String> = Vec::new();
    let mut follows_long = false;
    for (_, group) in Sorted.write(&runs) {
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
