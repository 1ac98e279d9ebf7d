//! The versions of one package that one part of a record calls affected.

use std::cmp::Ordering;
use std::ops::Bound::{Excluded, Included, Unbounded};

use compact_str::CompactString;
use polyver::{AnyDialect, AnySet, AnyVersion, Set};

#[derive(Clone)]
pub(crate) enum Affects {
    /// One interval: from a version, or from the lowest, up to a fix or without end. Nearly all
    /// ranges are like this, and two versions take a fraction of the time and memory of a set.
    Run {
        from: Option<AnyVersion>,
        fix: Option<Fix>,
    },
    /// Any other shape, as a set.
    Other(Box<Other>),
}

#[derive(Clone)]
pub(crate) struct Other {
    /// The versions that are certainly affected.
    pub(super) set: AnySet,
    pub(super) fixes: Vec<Fix>,
    pub(super) doubt: Option<Doubt>,
    /// The same range by SemVer's order, if it is a `SEMVER` range in an ecosystem with another.
    pub(super) by_semver: Option<Affects>,
}

impl From<Other> for Affects {
    fn from(other: Other) -> Self {
        Affects::Other(Box::new(other))
    }
}

#[derive(Clone)]
pub(crate) struct Fix {
    pub(crate) version: AnyVersion,
    /// As the advisory writes it.
    pub(crate) text: CompactString,
}

/// What cannot be read of an entry.
#[derive(Clone)]
pub(crate) struct Doubt {
    /// The versions that are or may be affected.
    pub(crate) set: AnySet,
    pub(crate) reason: String,
}

/// The union of any number of sets, in n log n.
pub(crate) fn union(dialect: AnyDialect, sets: impl Iterator<Item = AnySet>) -> AnySet {
    let mut sets: Vec<_> = sets.collect();
    while sets.len() > 1 {
        let both = |pair: &[AnySet]| pair[0].union(&pair[pair.len() - 1]);
        sets = sets.chunks(2).flat_map(both).collect();
    }
    sets.pop().unwrap_or_else(|| Set::empty(dialect))
}

/// Whether `a` is below `b` by precedence.
pub(crate) fn precedes(a: &AnyVersion, b: &AnyVersion) -> bool {
    a.cmp_precedence(b).is_ok_and(Ordering::is_lt)
}

impl Affects {
    pub(super) fn of(set: AnySet, fixes: Vec<Fix>, doubt: Option<Doubt>) -> Self {
        let by_semver = None;
        Other {
            set,
            fixes,
            doubt,
            by_semver,
        }
        .into()
    }

    /// A part that cannot be read, and so may affect any version.
    pub(crate) fn unknown(dialect: AnyDialect, reason: String) -> Self {
        let set = Set::all(dialect);
        Self::of(Set::empty(dialect), Vec::new(), Some(Doubt { set, reason }))
    }

    /// Whether the version is certainly affected.
    pub(crate) fn holds(&self, version: &AnyVersion) -> bool {
        match self {
            Affects::Run { from, fix } => {
                fix.as_ref()
                    .is_none_or(|fix| precedes(version, &fix.version))
                    && from.as_ref().is_none_or(|from| !precedes(version, from))
            }
            Affects::Other(other) => other.set.matches(version) == Ok(true),
        }
    }

    /// The versions that are certainly affected.
    pub(crate) fn set(&self, dialect: AnyDialect) -> AnySet {
        match self {
            Affects::Run { from, fix } => {
                let start = from.as_ref().map_or(Unbounded, Included);
                let end = fix.as_ref().map_or(Unbounded, |fix| Excluded(&fix.version));
                Set::between(dialect, (start, end)).unwrap_or_else(|_| Set::all(dialect))
            }
            Affects::Other(other) => other.set.clone(),
        }
    }

    pub(crate) fn fixes(&self) -> &[Fix] {
        match self {
            Affects::Run { fix, .. } => fix.as_slice(),
            Affects::Other(other) => &other.fixes,
        }
    }

    pub(super) fn fixes_mut(&mut self) -> &mut [Fix] {
        match self {
            Affects::Run { fix, .. } => fix.as_mut_slice(),
            Affects::Other(other) => &mut other.fixes,
        }
    }

    pub(crate) fn by_semver(&self) -> Option<&Affects> {
        match self {
            Affects::Run { .. } => None,
            Affects::Other(other) => other.by_semver.as_ref(),
        }
    }

    pub(crate) fn doubt(&self) -> Option<&Doubt> {
        match self {
            Affects::Run { .. } => None,
            Affects::Other(other) => other.doubt.as_ref(),
        }
    }
}
