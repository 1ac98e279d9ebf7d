//! The level at which two versions differ.

use std::cmp::Ordering;

use smallvec::SmallVec;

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
        let order = self.dialect.any().check(other.dialect.any(), order)?;
        Ok(match order {
            Ordering::Equal => None,
            Ordering::Less => Some(self.level_up_to(other)),
            Ordering::Greater => Some(other.level_up_to(self)),
        })
    }

    fn level_up_to(&self, higher: &Self) -> Level {
        let numbers = |version: &Self| match version.packed_numbers() {
            Some(packed) => SmallVec::from_buf(packed.map(|number| u64::from(number).into())),
            None => SmallVec::from_vec(version.dialect.any().release_of(&version.key)),
        };
        let (low, high) = (numbers(self), numbers(higher));
        let (low, high) = (significant(&low), significant(&high));
        // From a prerelease to a release, the level is the one that the prerelease was made for.
        let made_for = low.len().max(1);
        let is_released = self.is_prerelease() && !higher.is_prerelease();
        if self.exact_epoch() != higher.exact_epoch() || is_released && made_for == 1 {
            return Level::Major;
        }
        let zero = &Number::ZERO;
        let differs = |&at: &usize| low.get(at).unwrap_or(zero) != high.get(at).unwrap_or(zero);
        let index = (0..low.len().max(high.len())).find(differs);
        let part = index.map(|at| at + 1).or(is_released.then_some(made_for));
        let names_every_part = self.dialect.any().spelling().names_every_part;
        match part.filter(|&part| part <= 3 || names_every_part) {
            Some(part) => Level::of_part(part, higher.is_prerelease()),
            None if self.is_prerelease() || higher.is_prerelease() => Level::Prerelease,
            None => Level::Revision,
        }
    }
}
