//! Bounds that are prereleases or post-releases, where the target reads them as such too.

use std::cmp::Ordering;

use crate::ir::cut::Cut;
use crate::ir::gap::Gap;
use crate::ir::key::Key;
use crate::ir::region::{Region, Run};
use crate::ir::width::Width;
use crate::kit::spelling::significant;
use crate::kit::syntax::Comparison;
use crate::options::Options;
use crate::types::any::AnyDialect;

/// A bound with a label, as a version of the target.
pub(super) struct Labelled {
    pub(super) target: Key,
    /// Whether the source holds its like just below it, the version itself, and its like just above.
    held: [bool; 3],
}

/// The region's labelled bounds that the target can keep, ascending.
pub(super) fn labelled(from: AnyDialect, region: &Region, to: AnyDialect) -> Vec<Labelled> {
    let (mut bounds, mut lanes) = (Vec::new(), 0);
    let mut versions = region.cuts().iter().filter_map(Cut::version);
    if versions.all(|key| is_plain(from, region, key)) {
        return bounds;
    }
    let is_one_bound = |a: &Cut, b: &Cut| a.version() == b.version() || is_pin(from, a, b);
    for cuts in region.cuts().chunk_by(is_one_bound) {
        let below = std::mem::replace(&mut lanes, cuts[cuts.len() - 1].lanes());
        let Some(source) = cuts[0].version() else {
            continue;
        };
        let has = |lanes: u8| lanes >> source.lane() & 1 == 1;
        let held = [has(below), region.contains(source), has(lanes)];
        // Grammars put the lowest label on a bound themselves, so it is seldom the author's.
        let target = match held {
            [false, true, false] if from.label_of(source).is_empty() => None,
            [false, true, false] => twin(from, source, to).or_else(|| namesake(from, source, to)),
            _ => twin(from, source, to).filter(|_| !has_lowest_label(from, source)),
        };
        bounds.extend(target.map(|target| Labelled { target, held }));
    }
    // Bounds that the target orders differently would make another range.
    if !bounds.is_sorted_by(|a, b| a.target <= b.target) {
        bounds.clear();
    }
    bounds
}

/// Whether a bound has no label, or only the lowest one and is no member.
fn is_plain(from: AnyDialect, region: &Region, bound: &Key) -> bool {
    from.label_of(bound).is_empty() || !region.contains(bound) && has_lowest_label(from, bound)
}

/// Whether the version has the label that its dialect calls the lowest, or the one that the
/// dialect's least version has.
fn has_lowest_label(dialect: AnyDialect, version: &Key) -> bool {
    let label = dialect.label_of(version);
    let is_that_of_least = || match dialect.0.space().first(&Cut::bottom(), &Cut::top()) {
        Gap::Least(least) => dialect.label_of(&least) == label,
        _ => false,
    };
    label == dialect.spelling().lowest_label || version.is_prerelease() && is_that_of_least()
}

/// The region as the target's pin, if it is a pin on a version that the target reads alike.
pub(super) fn as_pin(from: AnyDialect, region: &Region, to: AnyDialect) -> Option<String> {
    let [low, high] = region.cuts() else {
        return None;
    };
    let target = namesake(from, low.version().filter(|_| is_pin(from, low, high))?, to)?;
    // A dialect may drop the label from a pin, which then names another version.
    to.pin(&target)
        .filter(|pin| pin.contains(&target.to_string()))
}

/// The version of the target that has the same text, numbers and label.
fn namesake(from: AnyDialect, source: &Key, to: AnyDialect) -> Option<Key> {
    let parts = |dialect: AnyDialect, key: &Key| (dialect.release_of(key), dialect.label_of(key));
    let text = source.to_string();
    let target = to.key_of(&text).filter(|own| own.to_string() == text)?;
    (parts(from, source) == parts(to, &target)).then_some(target)
}

/// Whether the cuts are those of one pinned version, which may end at its successor.
fn is_pin(from: AnyDialect, low: &Cut, high: &Cut) -> bool {
    let pinned = |version: &Key| {
        let text = (from.0.editing).comparator(Comparison::Equal, &version.to_string());
        from.0.region(&text, Options::new()).ok()
    };
    let region = low.version().and_then(pinned);
    region.is_some_and(|region| matches!(region.cuts(), [a, b] if a == low && b == high))
}

/// The version in the target, if its text is there of the same kind and beside the same release.
fn twin(from: AnyDialect, source: &Key, to: AnyDialect) -> Option<Key> {
    let text = source.to_string();
    let spelled = from.spelling().split(&text);
    if from.label_of(source).is_empty() || !spelled.epoch.is_empty() {
        return None;
    }
    let kind = |dialect: AnyDialect, key: &Key| {
        let side = key.cmp_precedence(&dialect.own_release(key)?);
        let release = significant(&dialect.release_of(key)).to_vec();
        (side != Ordering::Equal).then_some((side, key.is_prerelease(), release))
    };
    let target = to.key_of(&text[spelled.prefix.len()..])?;
    (kind(from, source)? == kind(to, &target)?).then_some(target)
}

impl Labelled {
    /// Ends the run that began at `start`, or begins one, as the source does here. Says if it did.
    pub(super) fn cut(&self, start: &mut Option<Cut>, runs: &mut Vec<Run>) -> bool {
        let [below, at, above] = self.held;
        let low = Cut::below(self.target.clone());
        let high = Cut::above(self.target.clone());
        if at && !below && !above {
            runs.push((low, high));
            return false;
        }
        let mut has_cut = false;
        for (cut, before, after) in [(low, below, at), (high, at, above)] {
            if before != after && before == start.is_some() {
                toggle(cut, start, runs);
                has_cut = true;
            }
        }
        has_cut
    }
}

/// Ends the open run at `cut`, or else opens one there.
pub(super) fn toggle(cut: Cut, start: &mut Option<Cut>, runs: &mut Vec<Run>) {
    match start.take() {
        Some(low) => runs.push((low, cut)),
        None => *start = Some(cut),
    }
}
