//! A set, written as ranges of another dialect, with a verdict on how faithful they are.
//!
//! [`Set::convert`] chooses between two ways. [`semver`] is for dialects that share SemVer's
//! versions, and [`by_releases`] is for all other pairs.

mod by_releases;
pub(crate) mod conversion;
mod labels;
mod notation;
mod probes;
mod same_scheme;
mod semver;

use self::conversion::Conversion;
use crate::error::Error;
use crate::types::any::AnyDialect;
use crate::types::handle::Handle;
use crate::types::set::Set;

impl<D: Handle> Set<D> {
    /// Writes the set as ranges of the dialect `to`, and says how well that keeps its meaning.
    ///
    /// Dialects that share SemVer's prereleases are judged on all versions that both have. Between
    /// any other two, only plain releases (numbers and dots) are judged, so the verdict is at best
    /// [`Releases`](crate::Fidelity::Releases). A prerelease or post-release stays a bound if `to` reads it as one.
    ///
    /// ```
    /// use polyver::{Fidelity, maven::Maven, npm};
    ///
    /// let conversion = npm::Range::parse("^1.2.3")?.set().convert(Maven)?;
    /// assert_eq!(conversion.ranges, ["[1.2.3,2.0.0)"]);
    /// assert_eq!(conversion.fidelity, Fidelity::Releases);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Unsupported`](crate::ErrorKind::Unsupported) if either dialect's versions are a distribution's and not upstream's.
    pub fn convert(&self, to: impl Into<AnyDialect>) -> Result<Conversion, Error> {
        let (from, to, region) = (self.dialect.any(), to.into(), self.region());
        let semver =
            |dialect: AnyDialect| Some((dialect, dialect.0.numbering.filter(|n| n.converts)?));
        match semver(from).zip(semver(to)) {
            Some((from, to)) => semver::convert(from, &region, to),
            None => by_releases::convert(from, &region, to),
        }
    }
}
