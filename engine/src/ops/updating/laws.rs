//! The laws that every result of `update` keeps.
//!
//! 1. It holds the version, and updating it again changes nothing.
//! 2. The installer takes the version from among itself and older ones. `widen` is exempt.
//! 3. What the author shut out stays out. If the range held the version, the result gains no
//!    release. If it held anything older, the result gains none of a later major version.
//! 4. If the range held the version, the result keeps every release from there on. `pin` is exempt.
//!
//! A result of `widen` must also hold all that the range held. `raise` keeps none of these where the
//! installer takes only later versions: it leaves such a range alone.

use std::fmt;

use super::Strategy;
use super::editor::Editor;
use crate::ir::cut::{Cut, Place};
use crate::ir::key::Key;
use crate::ir::region::Region;

/// How a text breaks a law.
#[derive(Debug, Clone)]
pub(super) enum Breach {
    Misses,
    NotInstalled,
    Gains(Key),
    Loses(Option<Key>),
}

impl fmt::Display for Breach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Misses => f.write_str("does not hold that version"),
            Self::NotInstalled => f.write_str("would not make the installer take that version"),
            Self::Gains(release) => write!(f, "would let in {release}, which the range shuts out"),
            Self::Loses(Some(release)) => write!(f, "would lose {release}, which the range holds"),
            Self::Loses(None) => f.write_str("would lose versions that the range holds"),
        }
    }
}

impl Editor<'_> {
    pub(super) fn is_lawful(&self, text: &str) -> bool {
        self.is_checked && text == self.range || self.check(text).is_ok()
    }

    /// The text, if it keeps the laws.
    pub(super) fn lawful(&self, text: String) -> Option<String> {
        self.is_lawful(&text).then_some(text)
    }

    /// Checks all laws but the second half of the first, which [`update`](Self::update) sees to.
    pub(super) fn check(&self, text: &str) -> Result<(), Breach> {
        let new = self.read(text).filter(|new| new.contains(&self.version));
        let new = new.ok_or(Breach::Misses)?;
        if self.strategy != Strategy::Widen && !self.installs(text, &new) {
            return Err(Breach::NotInstalled);
        }
        if let Some(gained) = self.forbidden_gain(&new) {
            return Err(Breach::Gains(gained));
        }
        let lost = match self.strategy {
            Strategy::Widen if !self.keeps_all(&new) => return Err(Breach::Loses(None)),
            Strategy::Widen | Strategy::Pin => None,
            _ => self
                .held
                .then(|| self.later_loss(&self.old, &new))
                .flatten(),
        };
        lost.map_or(Ok(()), |lost| Err(Breach::Loses(Some(lost))))
    }

    /// Whether `new` holds all that the range held. A wildcard may start where no bound can, below
    /// every label of its numbers. Without a union it must become bounds, and may lose those labels.
    fn keeps_all(&self, new: &Region) -> bool {
        match self.old.cuts().first().map(Cut::place) {
            Some(Place::BeforePrefix(floor)) if self.or.is_none() => {
                let from_floor = Region::between(Cut::below(floor.clone()), Cut::top());
                self.is_subset(&from_floor.intersection(Region::clone(&self.old)), new)
            }
            _ => self.is_subset(&self.old, new),
        }
    }

    /// Members between the cuts that an installer might take: the least, and a release.
    fn samples(&self, region: &Region, from: &Cut, to: &Cut) -> Vec<Key> {
        let mut samples = Vec::from_iter(self.dialect.member_between(region, from, to));
        if samples.first().is_some_and(Key::is_prerelease) {
            samples.extend(
                self.dialect
                    .release_only_in(region, &Region::empty(), from, to),
            );
        }
        // A name such as a branch's is neither older nor newer, wherever it sorts.
        samples.retain(|key| !key.is_prerelease() || !self.dialect.release_of(key).is_empty());
        let is_one = |key: &&Key| from.is_below(key) && !to.is_below(key) && region.contains(key);
        samples.extend(self.preferred.iter().filter(is_one).cloned());
        samples
    }

    fn older(&self, region: &Region) -> Vec<Key> {
        self.samples(region, &Cut::bottom(), &self.below())
    }

    /// Whether the installer takes the version when older ones are on offer too.
    fn installs(&self, text: &str, region: &Region) -> bool {
        let older = self.older(region);
        let offer = Vec::from_iter(older.iter().chain([&self.version]));
        self.pick(text, region, &offer) == Some(older.len())
    }

    /// Whether the installer can take only later versions for the range.
    pub(super) fn takes_only_later(&self) -> bool {
        let takes_any = |offer: &[Key]| {
            self.pick(self.range, &self.old, &Vec::from_iter(offer))
                .is_some()
        };
        let later = || self.samples(&self.old, &Cut::above(self.version.clone()), &Cut::top());
        let mut offer = self.older(&self.old);
        if self.numbers.is_empty() || !self.held && !offer.is_empty() {
            return false;
        }
        // A range may hold what its installer never takes, as a soft requirement holds all.
        offer.push(self.version.clone());
        !takes_any(&offer)
            && if self.held {
                takes_any(&later())
            } else {
                !later().is_empty()
            }
    }

    fn forbidden_gain(&self, new: &Region) -> Option<Key> {
        if !self.held {
            let gained = self.gain(&self.old, new, self.later_majors());
            return gained.filter(|_| !self.older(&self.old).is_empty());
        }
        // Another spelling of the version itself is no gain.
        let (below, above) = Cut::around(self.version.clone());
        let older = self
            .dialect
            .release_only_in(new, &self.old, &Cut::bottom(), &below);
        older.or_else(|| self.gain(&self.old, new, &above))
    }

    /// Whether a region has a release of a later major version.
    pub(super) fn has_later_major(&self, region: &Region) -> bool {
        self.gain(&Region::empty(), region, self.later_majors())
            .is_some()
    }

    /// A release above the cut that only `new` holds.
    pub(super) fn gain(&self, old: &Region, new: &Region, from: &Cut) -> Option<Key> {
        self.dialect.release_only_in(new, old, from, &Cut::top())
    }

    /// A release from the version on that only `old` holds.
    pub(super) fn later_loss(&self, old: &Region, new: &Region) -> Option<Key> {
        self.gain(new, old, &Cut::below(self.version.clone()))
    }
}
