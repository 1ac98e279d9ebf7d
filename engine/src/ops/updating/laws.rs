//! The laws that every result of `update` keeps.
//!
//! 1. It holds the version, and updating it again changes nothing.
//! 2. The installer takes the version from among itself and older ones. `widen` is exempt.
//! 3. What the author shut out stays out. If the range held the version, the result gains no
//!    release. If it held anything older, the result gains none of a later major version.
//! 4. If the range held the version, the result keeps every release from there on. `pin` is exempt.
//!
//! A result of `widen` must also hold all that the range held.

use std::fmt;

use smallvec::SmallVec;

use super::Strategy;
use super::editor::Editor;
use crate::ir::cut::Cut;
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
    pub(super) fn is_lawful(&self, text: &str, strategy: Strategy) -> bool {
        self.checked == Some(text) || self.check(text, strategy).is_ok()
    }

    /// Checks all laws but the second half of the first, which [`Goal::update`] sees to.
    ///
    /// [`Goal::update`]: super::goal::Goal::update
    pub(super) fn check(&self, text: &str, strategy: Strategy) -> Result<(), Breach> {
        let new = self.read(text).filter(|new| new.contains(&self.version));
        let new = new.ok_or(Breach::Misses)?;
        if strategy != Strategy::Widen && !self.installs(text, &new) {
            return Err(Breach::NotInstalled);
        }
        if let Some(gained) = self.forbidden_gain(&new) {
            return Err(Breach::Gains(gained));
        }
        match strategy {
            Strategy::Widen if !self.is_subset(self.old, &new) => Err(Breach::Loses(None)),
            Strategy::Widen | Strategy::Pin => Ok(()),
            _ if !self.held => Ok(()),
            _ => self
                .later_loss(self.old, &new)
                .map_or(Ok(()), |lost| Err(Breach::Loses(Some(lost)))),
        }
    }

    /// Whether the installer takes the version when older ones are on offer too.
    pub(super) fn installs(&self, text: &str, region: &Region) -> bool {
        let below = Cut::around(self.version.clone()).0;
        let least = self.dialect.member_below(region, &below);
        let least_release = match &least {
            Some(least) if least.is_prerelease() => {
                self.dialect
                    .release_only_in(region, &Region::empty(), &Cut::bottom(), &below)
            }
            _ => None,
        };
        let older = [&least, &least_release]
            .into_iter()
            .flatten()
            .chain(&self.preferred);
        let mut offer: SmallVec<[&Key; 4]> = older.filter(|key| !below.is_below(key)).collect();
        offer.push(&self.version);
        self.pick(text, region, &offer) == Some(offer.len() - 1)
    }

    fn forbidden_gain(&self, new: &Region) -> Option<Key> {
        if self.held {
            return self.gain(self.old, new, &Cut::bottom());
        }
        let gained = self.gain(self.old, new, self.later_majors())?;
        // A name such as a branch's is neither older nor newer, wherever it sorts.
        let below = Cut::around(self.version.clone()).0;
        let is_numbered = |key: Key| !self.dialect.release_of(&key).is_empty();
        let held_older = self
            .dialect
            .member_below(self.old, &below)
            .is_some_and(is_numbered)
            || self
                .dialect
                .release_only_in(self.old, &Region::empty(), &Cut::bottom(), &below)
                .is_some();
        held_older.then_some(gained)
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
