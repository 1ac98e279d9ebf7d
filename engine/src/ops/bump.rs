//! Increments, and how they go where versions are SemVer's.

use std::fmt;

use super::level::Level;
use super::parts::SemVer;
use crate::error::{Error, ErrorKind};
use crate::ir::key::Number;
use crate::kit::semver::{Numbering, Tuple};
use crate::types::handle::Handle;
use crate::types::version::Version;

/// How an increment names a new prerelease: `0` by default, or say `beta.0`, `beta.1` or `beta`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Preid<'a> {
    pub(super) name: &'a str,
    pub(super) base: Option<u64>,
}

impl Default for Preid<'_> {
    fn default() -> Self {
        Self::new("")
    }
}

impl<'a> Preid<'a> {
    /// Prereleases called `name` and numbered from 0. With `""` they have only the number.
    pub const fn new(name: &'a str) -> Self {
        let base = Some(0);
        Preid { name, base }
    }

    /// Numbers them from `base`, or for `None` leaves the number off.
    #[must_use]
    pub const fn base(self, base: Option<u64>) -> Self {
        Preid { base, ..self }
    }

    /// The prerelease that follows `current`, which may be empty.
    fn after(self, current: &str) -> Result<String, &'static str> {
        if self.base.is_none() && self.name.is_empty() {
            return Err("a prerelease without a number needs a name");
        }
        let is_numeric = |id: &str| id.bytes().all(|byte| byte.is_ascii_digit());
        let base = self.base.unwrap_or(0).to_string();
        let mut counted: Vec<String> = current.split_terminator('.').map(Into::into).collect();
        match counted.iter_mut().rfind(|id| is_numeric(id)) {
            Some(last) => *last = Number::from_digits(last).next().to_string(),
            None if self.base.is_none() && current == self.name => {
                return Err("the version already has that prerelease");
            }
            None => counted.push(base.clone()),
        }
        let counted = counted.join(".");
        let number = counted
            .strip_prefix(self.name)
            .and_then(|rest| rest.strip_prefix('.'));
        let goes_on = number.is_some_and(|rest| rest.split('.').next().is_some_and(is_numeric));
        Ok(match self.base {
            _ if self.name.is_empty() || goes_on => counted,
            Some(_) => format!("{}.{base}", self.name),
            None => self.name.into(),
        })
    }
}

impl<D: Handle> Version<D> {
    /// The next version at `level`, by node-semver's rules. Build metadata is dropped.
    ///
    /// Beyond SemVer the same rules apply to the parts of the release, of which there stay as many
    /// where they can, and a new prerelease is in the dialect's own spelling.
    ///
    /// # Errors
    ///
    /// If a part would overflow, the version has no such part, or the dialect's versions are a
    /// distribution's and not upstream's.
    pub fn bump(&self, level: Level) -> Result<Self, Error> {
        self.bump_with(level, Preid::default())
    }

    /// Like [`bump`](Self::bump), with a name or a base for a new prerelease.
    pub fn bump_with(&self, level: Level, preid: Preid<'_>) -> Result<Self, Error> {
        let dialect = self.dialect.any();
        if !dialect.spelling().is_upstream {
            return Err(self.unsupported("its versions are not upstream's, and have no next one"));
        }
        let Some(numbering) = dialect.0.numbering else {
            return self.increment(level, preid);
        };
        let (number, to_prerelease) = level.target(self.tuple().parts.len());
        let mut next = self.with_room_for(number)?.without_build();
        let lane = |tuple: &Tuple| numbering.lane(tuple.parts.len(), false);
        if lane(&next) != lane(&self.tuple()) {
            return Err(self.unsupported(format_args!("{self} has no part {number}")));
        }
        if level == Level::Release && !next.is_prerelease() {
            return Err(self.unsupported(format_args!("{self} is not a prerelease")));
        }
        // A prerelease already leads to the next version at a level below which it has only zeros.
        let leads_there = next.is_prerelease() && next.parts[number..].iter().all(Number::is_zero);
        let keeps_parts = match level {
            Level::Prerelease => next.is_prerelease(),
            _ => leads_there && !to_prerelease,
        };
        if !keeps_parts {
            next.parts[number - 1] = next.parts[number - 1].next();
            next.parts[number..].fill(Number::ZERO);
            next.prerelease.clear();
        }
        next.prerelease = match to_prerelease {
            true => preid
                .after(&next.prerelease)
                .map_err(|why| self.unsupported(why))?,
            false => String::new(),
        };
        Self::assemble(self.dialect, &next)
    }

    fn numbering(&self) -> Result<Numbering, Error> {
        let numbering = self.dialect.any().0.numbering;
        numbering.ok_or_else(|| self.unsupported("its versions have no SemVer levels"))
    }

    pub(super) fn unsupported(&self, why: impl fmt::Display) -> Error {
        self.dialect.any().error(ErrorKind::Unsupported, why)
    }

    /// The version's tuple, padded so that it has the part with this number.
    pub(super) fn with_room_for(&self, number: usize) -> Result<Tuple, Error> {
        // Each part takes two bytes of a version's 1,024.
        if !(1..=self.numbering()?.max_parts.min(512)).contains(&number) {
            return Err(self.unsupported(format_args!("its versions have no part {number}")));
        }
        let tuple = self.tuple();
        let count = tuple.parts.len().max(number);
        Ok(tuple.resized(count))
    }
}

impl<D: SemVer> Version<D> {
    /// The version with all below `level` set to zero or dropped, as node-semver's `truncate` has
    /// it. A level that leads to a prerelease drops only the build metadata.
    #[must_use]
    pub fn truncate(&self, level: Level) -> Self {
        let tuple = self.tuple().without_build();
        let count = tuple.parts.len();
        match level.target(count) {
            (_, true) => self.reduced(&tuple),
            (kept, false) => self.reduced(&tuple.release().resized(kept.min(count)).resized(count)),
        }
    }
}
