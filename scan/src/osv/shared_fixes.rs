//! Whether one of Red Hat's records lists the binaries of a source package.
//!
//! Its entries do not say which name is a source's. But all packages of one build have one fix, so
//! if two names share a fix, the record lists binaries. One that it leaves out is then not affected:
//! it belongs to another module, or was not shipped with this update.

use compact_str::CompactString;
use foldhash::HashMap;

use super::Record;
use super::affected::Affected;

/// For each release and fix: the first package that has it, and whether another has it too.
pub(crate) struct SharedFixes<'a>(HashMap<(&'a str, CompactString), (&'a str, bool)>);

impl<'a> SharedFixes<'a> {
    /// `releases` has the release of each of the record's packages, if a component can be in it.
    pub(crate) fn of(
        record: &'a Record<'_>,
        releases: impl Iterator<Item = Option<&'a str>>,
    ) -> Self {
        let mut all = HashMap::default();
        for ((_, name, affected), release) in record.packages().zip(releases) {
            let Some(release) = release else { continue };
            for fix in fixes(affected) {
                let (first, is_shared) = all.entry((release, fix)).or_insert((name, false));
                *is_shared |= *first != name;
            }
        }
        SharedFixes(all)
    }

    /// Whether another package in this release has one of the entry's fixes.
    pub(crate) fn has(&self, release: &'a str, affected: &Affected<'_>) -> bool {
        let is_shared = |fix| self.0.get(&(release, fix)).is_some_and(|found| found.1);
        fixes(affected).into_iter().any(is_shared)
    }
}

/// Without epochs, as the binaries of one build may each have their own.
fn fixes(affected: &Affected<'_>) -> Vec<CompactString> {
    let (ranges, _) = affected.ranges.items();
    let fixes = ranges.iter().flat_map(|range| range.fixes());
    fixes
        .map(|fix| fix.split_once(':').map_or(fix, |(_, rest)| rest).into())
        .collect()
}
