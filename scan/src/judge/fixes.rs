//! The upgrade that gets clear of some entries.

use std::cmp::Ordering;

use polyver::AnyVersion;
use smallvec::SmallVec;

use super::{Pair, Pairs};
use crate::identity::Target;
use crate::osv::{Fix, union};

/// Past so many entries, one union is cheaper than holding each fix against each entry.
const FEW: usize = 16;

/// The fixes that some entries name.
pub(super) struct Fixes<'a> {
    /// Ascending.
    fixes: SmallVec<[&'a Fix; 8]>,
    /// The entries that a fix has yet to be held against.
    pairs: Pairs<'a>,
    builds_count: bool,
}

impl<'a> Fixes<'a> {
    /// Takes the entries that number versions as `target` does, which a source package may not.
    pub(super) fn among(pairs: &[Pair<'a>], target: &Target<'_>) -> Self {
        let is_alike = |pair: &&Pair<'_>| {
            std::ptr::eq(pair.target, target) || pair.target.subject == target.subject
        };
        let mut pairs: Pairs<'a> = pairs.iter().filter(is_alike).copied().collect();
        let all = pairs.iter().flat_map(|pair| &pair.entry.affects.fixes);
        let mut fixes: SmallVec<[&Fix; 8]> = all.filter(|fix| target.takes(&fix.text)).collect();
        fixes.sort_by(|a, b| a.version.partial_cmp(&b.version).unwrap_or(Ordering::Equal));
        let builds_count = pairs.iter().any(|pair| pair.builds_count);
        if pairs.len() > FEW && !builds_count {
            let dialect = pairs[0].entry.affects.set.dialect();
            let affected = union(
                dialect,
                pairs
                    .drain(..)
                    .map(|pair| pair.entry.affects.at_most().clone()),
            );
            fixes.retain(|fix| affected.matches(&fix.version) == Ok(false));
        }
        Fixes {
            fixes,
            pairs,
            builds_count,
        }
    }

    /// The least fix above `version` that none of the entries affects, or may affect.
    pub(super) fn least_above(&self, version: &AnyVersion) -> Option<String> {
        let below = self.fixes.partition_point(|fix| match self.builds_count {
            true => fix.version <= *version,
            false => fix
                .version
                .cmp_precedence(version)
                .is_ok_and(Ordering::is_le),
        });
        let is_clear = |fix: &&&Fix| {
            !self.pairs.iter().any(|pair| {
                pair.holds(&fix.version)
                    || pair.entry.affects.at_most().matches(&fix.version) == Ok(true)
            })
        };
        Some(String::from(
            &*self.fixes[below..].iter().find(is_clear)?.text,
        ))
    }
}
