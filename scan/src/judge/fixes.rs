//! Finds the least upgrade that none of some entries affects.

use std::borrow::Borrow;
use std::cmp::Ordering;

use polyver::{AnyDialect, AnySet, AnyVersion};
use smallvec::{SmallVec, smallvec};

use super::pair::{Pair, Pairs};
use crate::identity::Target;
use crate::osv::{Affects, Fix, SEMVER, as_semver, precedes, union};

/// With more sets than this, one union is cheaper than testing each fix against each set.
const FEW: usize = 16;

/// The fixes that some entries name, and that none of them affects or may affect.
pub(super) struct Fixes<'a> {
    /// Ascending.
    clear: SmallVec<[&'a Fix; 8]>,
}

/// Sets to test versions against.
struct Sets(SmallVec<[AnySet; 2]>);

impl Sets {
    fn new(dialect: AnyDialect, sets: impl Iterator<Item = AnySet>) -> Self {
        let sets: SmallVec<_> = sets.collect();
        match sets.len() {
            ..=FEW => Sets(sets),
            _ => Sets(smallvec![union(dialect, sets.into_iter())]),
        }
    }

    fn hold(&self, version: &AnyVersion) -> bool {
        self.0.iter().any(|set| set.matches(version) != Ok(false))
    }
}

fn ascending(a: &&Fix, b: &&Fix) -> Ordering {
    a.version.partial_cmp(&b.version).unwrap_or(Ordering::Equal)
}

impl<'a> Fixes<'a> {
    /// Only entries that are checked against the same version as `target` count. A source package
    /// may be numbered in another way than its binary.
    pub(super) fn among(pairs: &[Pair<'a>], target: &Target<'_>) -> Self {
        let pairs = pairs.iter().filter(|pair| {
            std::ptr::eq(pair.target, target) || pair.target.subject == target.subject
        });
        let mut fixes = Fixes {
            clear: SmallVec::new(),
        };
        for pair in pairs.clone().filter(|pair| pair.caveat.is_none()) {
            let all = pair.entry.affects.fixes().iter();
            (fixes.clear).extend(all.filter(|fix| target.takes(&fix.text, &pair.record.advisory)));
        }
        fixes.clear.sort_by(ascending);
        let others = fixes.drop_those_in_runs(pairs);
        fixes.drop_those_in_sets(&others);
        fixes
    }

    /// Drops the fixes that lie in an [`Affects::Run`], and gives back the other entries. It takes
    /// n log n, as a kernel has thousands of both.
    fn drop_those_in_runs<'p>(&mut self, pairs: impl Iterator<Item = &'p Pair<'a>>) -> Pairs<'a>
    where
        'a: 'p,
    {
        let count_below =
            |bound: &AnyVersion| (self.clear).partition_point(|fix| precedes(&fix.version, bound));
        // For each fix, the index at which the longest run that starts there ends.
        let mut ends: SmallVec<[usize; 9]> = smallvec![0; self.clear.len() + 1];
        let mut others = Pairs::new();
        for pair in pairs {
            let Affects::Run { from, fix } = &pair.entry.affects else {
                others.push(*pair);
                continue;
            };
            let start = from.as_ref().map_or(0, count_below);
            let end = fix.as_ref().map(|fix| count_below(&fix.version));
            ends[start] = ends[start].max(end.unwrap_or(usize::MAX));
        }
        let (mut at, mut reach) = (0, 0);
        self.clear.retain(|_| {
            (reach, at) = (reach.max(ends[at]), at + 1);
            at > reach
        });
        others
    }

    fn drop_those_in_sets(&mut self, pairs: &[Pair<'_>]) {
        let (Some(first), [_, ..]) = (self.clear.first(), pairs) else {
            return;
        };
        let dialect = first.version.dialect();
        let at_most = |pair: &Pair<'_>| match pair.entry.affects.doubt() {
            Some(doubt) => doubt.set.clone(),
            None => pair.entry.affects.set(dialect),
        };
        let (twofold, plain): (Pairs<'_>, Pairs<'_>) =
            (pairs.iter().copied()).partition(|pair| pair.entry.affects.by_semver().is_some());
        let in_semver = |pair: &Pair<'_>| Some(pair.entry.affects.by_semver()?.set(SEMVER));
        let plain = Sets::new(dialect, plain.iter().map(at_most));
        let by_dialect = Sets::new(dialect, twofold.iter().map(at_most));
        let by_semver = Sets::new(SEMVER, twofold.iter().filter_map(in_semver));
        let is_affected = |fix: &Fix| {
            plain.hold(&fix.version)
                || !twofold.is_empty()
                    && match as_semver(&fix.text) {
                        Some(version) => by_semver.hold(&version),
                        None => by_dialect.hold(&fix.version),
                    }
        };
        self.clear.retain(|fix| !is_affected(fix));
    }

    pub(super) fn least_above(&self, version: &AnyVersion) -> Option<String> {
        least_above(&self.clear, version)
    }

    pub(super) fn into_owned(self) -> Vec<Fix> {
        self.clear.into_iter().cloned().collect()
    }
}

/// The first of some ascending fixes that lies above the version.
pub(super) fn least_above(fixes: &[impl Borrow<Fix>], version: &AnyVersion) -> Option<String> {
    let passed = fixes.partition_point(|fix| !precedes(version, &fix.borrow().version));
    Some(fixes.get(passed)?.borrow().text.as_str().into())
}
