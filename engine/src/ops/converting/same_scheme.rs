//! Conversion between dialects that have the same versions, as PyPI and Poetry do.

use std::collections::BTreeSet;

use crate::ir::key::Key;
use crate::ir::region::{ALL_LANES, RELEASES, Region};
use crate::options::Options;
use crate::types::any::AnyDialect;

/// Ranges with the region's own epochs and labels, if `plain` lost some or made some up.
///
/// The dialects' rules for prereleases still differ, so only the bounds are carried over.
pub(super) fn better_ranges(
    from: AnyDialect,
    region: &Region,
    to: AnyDialect,
    plain: &[String],
) -> Option<Vec<String>> {
    let spelling = to.spelling();
    if spelling.scheme.is_none() || spelling.scheme != from.spelling().scheme {
        return None;
    }
    let bounds = region
        .clone()
        .map_lanes(|lanes| if lanes == 0 { 0 } else { ALL_LANES });
    let ranges = to.draft(&bounds, Options::new().include_prerelease(true));
    let own = marked_operands(to, region, &ranges);
    let kept = marked_operands(to, region, plain);
    // The lowest label may be where an excluded wildcard ends, which is not worth a second range.
    let is_lowest = |key: &Key| {
        let text = key.to_string();
        let spelled = spelling.split(&text);
        spelled.epoch.is_empty() && spelled.suffix == spelling.lowest_label
    };
    let is_better =
        own != kept && ranges.len() <= plain.len() || !own.difference(&kept).all(is_lowest);
    let meant = to.read_back(&ranges, Options::new()).ok()?;
    (is_better && to.0.space().only(RELEASES).is_same(&meant, region)).then_some(ranges)
}

/// The versions in the ranges that have an epoch or a label.
fn marked_operands(dialect: AnyDialect, region: &Region, ranges: &[String]) -> BTreeSet<Key> {
    let spelling = dialect.spelling();
    let marked = |operand: &str| {
        let spelled = spelling.split(operand);
        let version = operand.strip_suffix(".*").unwrap_or(operand);
        let key = dialect.key_of(version)?;
        // A wildcard's bounds have the lowest label too, but there it is not the author's.
        let starts_here = || {
            let next = region.cuts().partition_point(|cut| cut.is_below(&key));
            let last = region.cuts()[..next].last();
            region.contains(&key) && last.is_some_and(|cut| cut.version() == Some(&key))
        };
        let has_label = match spelled.suffix {
            "" | ".*" => false,
            label => label != spelling.lowest_label || starts_here(),
        };
        (has_label || !spelled.epoch.is_empty()).then_some(key)
    };
    let operands = ranges.iter().flat_map(|range| dialect.operands(range));
    operands.filter_map(marked).collect()
}
