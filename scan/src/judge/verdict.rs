//! What one record says of one component.

use polyver::AnyVersion;

use super::pair::Pair;
use crate::Extent;
use crate::NotCheckedKind::{AmbiguousVersion, Undecided};
use crate::identity::Subject;
use crate::osv::union;
use crate::report::Obstacle;

pub(super) enum Verdict<'a> {
    Clean,
    Undecided(Obstacle),
    Affected(Hit<'a>),
}

pub(super) struct Hit<'a> {
    /// The first entry that matched.
    pub(super) pair: Pair<'a>,
    /// The component's version, or an affected one in its range.
    pub(super) version: AnyVersion,
    /// Set if the component is a range.
    pub(super) extent: Option<Extent>,
}

/// The pairs are those of one record.
pub(super) fn verdict<'a>(record: &[Pair<'a>]) -> Verdict<'a> {
    let id = &record[0].record.advisory.id;
    let Some(&pair) = record.iter().find(|pair| pair.is_affected()) else {
        return match record.iter().find_map(Pair::relevant_doubt) {
            Some(doubt) => Verdict::Undecided(
                Undecided.because(format!("an advisory leaves it undecided: {id}: {doubt}")),
            ),
            None => Verdict::Clean,
        };
    };
    let affected = |version, extent| {
        Verdict::Affected(Hit {
            pair,
            version,
            extent,
        })
    };
    let (range, is_tag) = match &pair.target.subject {
        Subject::Version(version, _) => return affected(version.clone(), None),
        Subject::Range(range) => (range, false),
        Subject::Tag(range) => (range, true),
    };
    let dialect = range.set().dialect();
    let certain = (record.iter()).filter(|own| own.caveat.is_none());
    let sets = certain.map(|pair| pair.entry.affects.set(dialect));
    match range.overlap(&union(dialect, sets)) {
        Some((witness, extent)) if !is_tag => affected(witness, Some(extent)),
        Some((witness, Extent::All)) => affected(witness, None),
        _ => Verdict::Undecided(
            AmbiguousVersion.because(format!("it stands for several versions: {id} affects some")),
        ),
    }
}
