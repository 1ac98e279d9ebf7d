//! The upgrade that gets clear of some entries.

use std::cmp::Ordering;

use polyver::AnyVersion;
use smallvec::{SmallVec, smallvec};

use super::{Pair, Pairs};
use crate::identity::Target;
use crate::osv::{Affects, Fix, precedes, union};

/// Past so many sets, one union is cheaper than holding each fix against each.
const FEW: usize = 16;

/// The fixes that some entries name, and that none of them affects or may affect.
pub(super) struct Fixes<'a> {
    /// Ascending.
    clear: SmallVec<[&'a Fix; 8]>,
    builds_count: bool,
}

fn ascending(a: &&Fix, b: &&Fix) -> Ordering {
    a.version.partial_cmp(&b.version).unwrap_or(Ordering::Equal)
}

fn is_below(a: &AnyVersion, b: &AnyVersion, builds_count: bool) -> bool {
    if builds_count { a < b } else { precedes(a, b) }
}

impl<'a> Fixes<'a> {
    /// Takes the entries that number versions as `target` does, which a source package may not.
    pub(super) fn among(pairs: &[Pair<'a>], target: &Target<'_>) -> Self {
        let builds_count = pairs.iter().any(|pair| pair.builds_count);
        let pairs = pairs.iter().filter(|pair| {
            std::ptr::eq(pair.target, target) || pair.target.subject == target.subject
        });
        let all = pairs.clone().flat_map(|pair| pair.entry.affects.fixes());
        let mut fixes = Fixes {
            clear: all.filter(|fix| target.takes(&fix.text)).collect(),
            builds_count,
        };
        fixes.clear.sort_by(ascending);
        let others = fixes.drop_those_in_runs(pairs);
        fixes.drop_those_in_sets(&others);
        fixes
    }

    /// In n log n, as a kernel has thousands of runs. Gives the entries that are none.
    fn drop_those_in_runs<'p>(&mut self, pairs: impl Iterator<Item = &'p Pair<'a>>) -> Pairs<'a>
    where
        'a: 'p,
    {
        let count_below = |bound: &AnyVersion, builds_count| {
            (self.clear).partition_point(|fix| is_below(&fix.version, bound, builds_count))
        };
        // For each fix, where the longest run that starts with it ends.
        let mut ends: SmallVec<[usize; 9]> = smallvec![0; self.clear.len() + 1];
        let mut others = Pairs::new();
        for pair in pairs {
            let Affects::Run { from, fix } = &pair.entry.affects else {
                others.push(*pair);
                continue;
            };
            let start = from.as_ref().map_or(0, |from| count_below(from, false));
            let end = fix
                .as_ref()
                .map(|fix| count_below(&fix.version, self.builds_count));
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
        let sets: SmallVec<[_; 4]> = match pairs.len() {
            ..=FEW => pairs.iter().map(at_most).collect(),
            _ => smallvec![union(dialect, pairs.iter().map(at_most))],
        };
        let all = pairs.iter().flat_map(|pair| pair.entry.affects.fixes());
        let mut builds: Vec<_> = all.filter(|_| self.builds_count).collect();
        builds.sort_by(ascending);
        let has_later_build = |own: &AnyVersion| {
            let next = builds.get(builds.partition_point(|fix| fix.version <= *own));
            next.is_some_and(|next| !precedes(own, &next.version))
        };
        self.clear.retain(|fix| {
            sets.iter()
                .all(|set| set.matches(&fix.version) == Ok(false))
                && !has_later_build(&fix.version)
        });
    }

    pub(super) fn least_above(&self, version: &AnyVersion) -> Option<String> {
        let is_passed = |fix: &&Fix| !is_below(version, &fix.version, self.builds_count);
        let least = self.clear.get(self.clear.partition_point(is_passed))?;
        Some(least.text.as_str().into())
    }
}
