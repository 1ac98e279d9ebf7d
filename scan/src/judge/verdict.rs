//! What one record says of one component.

use polyver::{AnySet, AnyVersion};

use super::Pair;
use crate::Extent;
use crate::identity::Subject;
use crate::osv::{Advisory, union};

pub(super) enum Verdict<'a> {
    Clean,
    /// With the reason.
    Undecided(String),
    /// With the entry and the version that show it, and the extent if the component is a range.
    Affected(Pair<'a>, AnyVersion, Option<Extent>),
}

impl Pair<'_> {
    /// Whether the entry calls the version affected, beyond doubt.
    fn holds(&self, version: &AnyVersion) -> bool {
        let affects = &self.entry.affects;
        let is_later_build = |fix: &AnyVersion| {
            version < fix && fix.cmp_precedence(version).is_ok_and(|order| order.is_eq())
        };
        affects.holds(version)
            || self.builds_count
                && affects
                    .fixes()
                    .iter()
                    .any(|fix| is_later_build(&fix.version))
    }

    /// Why a part of the entry that cannot be read may affect the component, if it may.
    fn doubt(&self, id: &str) -> Option<String> {
        let doubt = self.entry.affects.doubt()?;
        let may_affect = match &self.target.subject {
            Subject::Version(version) => doubt.set.matches(version),
            Subject::Range(set) | Subject::Tag(set) => doubt.set.intersects(set),
        };
        let reason = &doubt.reason;
        (may_affect == Ok(true)).then(|| format!("an advisory leaves it undecided: {id}: {reason}"))
    }
}

/// The pairs are those of one record.
pub(super) fn verdict<'a>(record: &[Pair<'a>], advisory: &Advisory) -> Verdict<'a> {
    let affects = |pair: &&Pair<'_>| match &pair.target.subject {
        Subject::Version(version) => pair.holds(version),
        Subject::Range(set) | Subject::Tag(set) => {
            pair.entry.affects.set(set.dialect()).intersects(set) == Ok(true)
        }
    };
    let Some(&pair) = record.iter().find(affects) else {
        let doubt = record.iter().find_map(|pair| pair.doubt(&advisory.id));
        return doubt.map_or(Verdict::Clean, Verdict::Undecided);
    };
    let (set, is_tag) = match &pair.target.subject {
        Subject::Version(version) => return Verdict::Affected(pair, version.clone(), None),
        Subject::Range(set) => (set, false),
        Subject::Tag(set) => (set, true),
    };
    match overlap(set, record) {
        Some((witness, extent)) if !is_tag => Verdict::Affected(pair, witness, Some(extent)),
        Some((witness, Extent::All)) => Verdict::Affected(pair, witness, None),
        _ => Verdict::Undecided(format!(
            "it stands for several versions: {} affects some",
            advisory.id
        )),
    }
}

/// An affected version in the set, and how much of the set is affected.
fn overlap(set: &AnySet, record: &[Pair<'_>]) -> Option<(AnyVersion, Extent)> {
    let sets = record
        .iter()
        .map(|pair| pair.entry.affects.set(set.dialect()));
    let relation = set.relate(&union(set.dialect(), sets)).ok()?;
    let extent = relation.only_a.map_or(Extent::All, |_| Extent::Some);
    Some((relation.both?, extent))
}
