//! The level at which two versions differ.

use std::cmp::Ordering;

use super::level::Level;
use crate::error::Error;
use crate::ir::key::Number;
use crate::kit::spelling::significant;
use crate::types::handle::Handle;
use crate::types::version::Version;

impl<D: Handle> Version<D> {
    /// The level at which two versions differ, as node-semver's `diff` has it; none if they are of
    /// equal precedence.
    ///
    /// A change of epoch is [`Major`](Level::Major). Past the third part, a dialect with a
    /// [`SPELLING`](crate::Dialect::SPELLING) or without a [`NUMBERING`](crate::Dialect::NUMBERING)
    /// has only [`Prerelease`](Level::Prerelease), if either version is one, and
    /// [`Revision`](Level::Revision). The others name the part.
    ///
    /// ```
    /// use polyver::{Level, npm::Version};
    ///
    /// let (old, new) = (Version::parse("1.2.3")?, Version::parse("1.4.0")?);
    /// assert_eq!(old.diff(&new)?, Some(Level::Minor));
    /// assert_eq!(old.diff(&old)?, None);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the two differ in dialect.
    pub fn diff(&self, other: &Self) -> Result<Option<Level>, Error> {
        let order = || self.key.cmp_precedence(&other.key);
        Ok(
            match self.dialect.any().check(other.dialect.any(), order)? {
                Ordering::Equal => None,
                Ordering::Less => Some(self.level_up_to(other)),
                Ordering::Greater => Some(other.level_up_to(self)),
            },
        )
    }

    fn level_up_to(&self, higher: &Self) -> Level {
        let ((low_epoch, mut low), (high_epoch, mut high)) =
            (self.exact_numbers(), higher.exact_numbers());
        let count = low.len().max(high.len());
        low.resize(count, Number::ZERO);
        high.resize(count, Number::ZERO);
        // From a prerelease to a release, the level is the one that the prerelease was made for.
        let made_for = significant(&low).len().max(1);
        let is_released = self.is_prerelease() && !higher.is_prerelease();
        let part = match (0..count).find(|&index| low[index] != high[index]) {
            _ if low_epoch != high_epoch || is_released && made_for == 1 => return Level::Major,
            Some(index) => Some(index + 1),
            None => is_released.then_some(made_for),
        };
        let names_every_part = self.dialect.any().spelling().names_every_part;
        match part.filter(|&part| part <= 3 || names_every_part) {
            Some(part) => Level::of_part(part, higher.is_prerelease()),
            None if self.is_prerelease() || higher.is_prerelease() => Level::Prerelease,
            None => Level::Revision,
        }
    }
}
