//! An index of the records on a package that has many, such as a kernel.
//!
//! Without one, n versions of the package against its m records would cost n·m. Which entries apply
//! does not depend on the version, so components that differ only in that share an index. It gives
//! the few records that may affect a version, and those are then judged like any others.

use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashMap;
use polyver::{AnySet, AnyVersion};

use super::fixes::Fixes;
use super::pair::{Candidates, Caveat, Pair, Pairs};
use crate::ecosystem::Ecosystem;
use crate::flavour::Build;
use crate::identity::{Identity, Rules, Subject, Target};
use crate::osv::{Fix, SEMVER, as_semver};
use crate::report::Obstacle;
use crate::store::Serial;

/// Going through this many entries is as fast as finding an index.
const FEW: usize = 64;
/// Once the indexes are on more entries than this, they are all dropped.
const MAX_INDEXED: usize = 1 << 20;

/// All of an identity but its versions.
#[derive(PartialEq, Eq, Hash)]
struct Profile {
    ecosystem: Ecosystem,
    release: String,
    build: Build,
    /// With each name and its rules, which of the targets have the same version.
    targets: Vec<(String, Rules, Vec<bool>)>,
}

#[derive(Default)]
struct Known {
    /// None after the first question, as an index repays only from the second on.
    indexes: HashMap<Profile, Option<Arc<Index>>>,
    entries: usize,
}

/// The indexes that were built since the last load.
#[derive(Default)]
pub(crate) struct Indexes(Mutex<Known>);

impl Clone for Indexes {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Indexes {
    /// The pairs of at least those records that say anything of the component, and the index that
    /// has picked them, if one has.
    pub(super) fn pairs<'a>(
        &self,
        candidates: &Candidates<'a, '_>,
    ) -> Result<(Pairs<'a>, Option<Arc<Index>>), Obstacle> {
        let identity = candidates.identity;
        if candidates.len() <= FEW {
            return Ok((candidates.all()?, None));
        }
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let profile = Profile::of(identity);
        let known = lock().indexes.get(&profile).cloned();
        if let Some(Some(index)) = known {
            return Ok((candidates.of_records(&index.records(identity)), Some(index)));
        }
        let pairs = candidates.all()?;
        let index = known.map(|_| Arc::new(Index::new(identity, &pairs)));
        let mut known = lock();
        if known.entries > MAX_INDEXED {
            *known = Known::default();
        }
        known.entries += FEW + index.as_ref().map_or(0, |_| pairs.len());
        known.indexes.insert(profile, index);
        Ok((pairs, None))
    }
}

impl Profile {
    fn of(identity: &Identity<'_>) -> Self {
        let target = |own: &Target<'_>| {
            let same = (identity.targets.iter()).map(|other| other.subject == own.subject);
            (own.name.to_string(), own.rules.clone(), same.collect())
        };
        Profile {
            ecosystem: identity.ecosystem,
            release: identity.release().into(),
            build: identity.build,
            targets: identity.targets.iter().map(target).collect(),
        }
    }
}

pub(super) struct Index {
    /// The records that bear on every version, if only as something to list.
    always: Vec<Serial>,
    /// In the order of the identity's targets.
    targets: Vec<OnTarget>,
}

struct OnTarget {
    by_dialect: Spans,
    by_semver: Spans,
    /// See [`Fixes::among`].
    safe: Vec<Fix>,
}

impl Index {
    fn new(identity: &Identity<'_>, pairs: &[Pair<'_>]) -> Self {
        let on_target = |target: &Target<'_>| {
            let own = || {
                pairs
                    .iter()
                    .filter(|pair| std::ptr::eq(pair.target, target))
            };
            let in_semver = |pair: &Pair<'_>| {
                Some((
                    pair.entry.affects.by_semver()?.set(SEMVER),
                    pair.record.serial,
                ))
            };
            let in_dialect = |pair: &Pair<'_>| {
                (
                    pair.entry.affects.set(pair.place.dialect),
                    pair.record.serial,
                )
            };
            OnTarget {
                by_dialect: Spans::new(own().map(in_dialect)),
                by_semver: Spans::new(own().filter_map(in_semver)),
                safe: Fixes::among(pairs, target).into_owned(),
            }
        };
        let always = pairs.iter().filter(|pair| {
            pair.entry.affects.doubt().is_some()
                || pair.caveat == Some(Caveat::OwnVersions)
                || pair.is_for_special_builds()
        });
        Index {
            always: always.map(|pair| pair.record.serial).collect(),
            targets: identity.targets.iter().map(on_target).collect(),
        }
    }

    /// The safe fixes of the target at this place in the identity.
    pub(super) fn safe(&self, target: usize) -> &[Fix] {
        &self.targets[target].safe
    }

    fn records(&self, identity: &Identity<'_>) -> Vec<Serial> {
        let mut found = self.always.clone();
        for (target, index) in identity.targets.iter().zip(&self.targets) {
            match &target.subject {
                Subject::Version(version, text) => {
                    index.by_dialect.find_version(version, &mut found);
                    if let Some(version) = as_semver(text) {
                        index.by_semver.find_version(&version, &mut found);
                    }
                }
                Subject::Range(range) | Subject::Tag(range) => {
                    let segments = range.set().segments();
                    if let (Some(first), Some(last)) = (segments.first(), segments.last()) {
                        find(&index.by_dialect.0, &first.low, &last.high, &mut found);
                    }
                }
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// Intervals of sort keys, by their low ends. They form a search tree, whose root is in the middle.
struct Spans(Vec<Span>);

struct Span {
    low: Vec<u8>,
    high: Vec<u8>,
    /// The highest end in the part of the tree whose root this is.
    reach: Vec<u8>,
    record: Serial,
}

impl Spans {
    fn new(sets: impl Iterator<Item = (AnySet, Serial)>) -> Self {
        let mut spans = Vec::new();
        for (set, record) in sets {
            spans.extend(set.segments().into_iter().map(|own| Span {
                low: own.low,
                high: own.high,
                reach: Vec::new(),
                record,
            }));
        }
        spans.sort_unstable_by(|a, b| a.low.cmp(&b.low));
        note_reach(&mut spans);
        Spans(spans)
    }

    fn find_version(&self, version: &AnyVersion, found: &mut Vec<Serial>) {
        let key = version.sort_key().key;
        find(&self.0, &key, &key, found);
    }
}

/// Fills in the `reach` of all spans, and gives that of the root.
fn note_reach(spans: &mut [Span]) -> &[u8] {
    let (below, [root, above @ ..]) = spans.split_at_mut(spans.len() / 2) else {
        return &[];
    };
    root.reach = note_reach(below)
        .max(note_reach(above))
        .max(&root.high)
        .into();
    &root.reach
}

/// Adds the records of the spans that overlap the keys from `low` through `high`.
fn find(spans: &[Span], low: &[u8], high: &[u8], found: &mut Vec<Serial>) {
    let (below, [root, above @ ..]) = spans.split_at(spans.len() / 2) else {
        return;
    };
    if *root.reach <= *low {
        return;
    }
    find(below, low, high, found);
    if *root.low <= *high {
        found.extend((*low < *root.high).then_some(root.record));
        find(above, low, high, found);
    }
}
