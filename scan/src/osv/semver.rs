//! `SEMVER` ranges in ecosystems that order versions in another way.
//!
//! PyPI reads `1.0.0-0` as a post-release, above 1.0.0, and SemVer as a prerelease, below it. Such
//! a range is read twice: by SemVer for the versions that are SemVer, and by the ecosystem's
//! dialect for all others.

use polyver::{AnyDialect, AnyVersion, Set};

use super::affects::{Affects, union};
use super::range::Range;
use crate::lookalike;

/// Cargo's versions are strict SemVer 2.0.
pub(crate) const SEMVER: AnyDialect = AnyDialect::of::<polyver::cargo::Cargo>();

/// The version by SemVer's order, if it is SemVer with or without a `v`.
pub(crate) fn as_semver(text: &str) -> Option<AnyVersion> {
    SEMVER.version(text.strip_prefix('v').unwrap_or(text)).ok()
}

fn has_semver_order(dialect: AnyDialect) -> bool {
    matches!(
        dialect.name(),
        "npm" | "cargo" | "go" | "masterminds" | "hex"
    )
}

/// pub and Julia order builds, and a bound that names one relies on that. Such a range is read as
/// an `ECOSYSTEM` range too, or the build before a fix would look fixed.
pub(super) fn relies_on_builds(range: &Range<'_>, dialect: AnyDialect) -> bool {
    matches!(dialect.name(), "pub" | "julia") && range.events().any(|(_, text)| text.contains('+'))
}

impl Affects {
    /// Reads a range in both orders. None if it needs only one, or if a bound is not SemVer.
    pub(super) fn in_both_orders(range: &Range<'_>, dialect: AnyDialect) -> Option<Self> {
        if !range.is_semver() || has_semver_order(dialect) {
            return None;
        }
        let by_semver = Self::read_events(range, SEMVER);
        if by_semver.doubt.is_some() {
            return None;
        }
        let mut own = Self::read_events(range, dialect);
        // A component that is a range is judged by the dialect's order. That can only miss a release
        // if a bound is one of its prereleases, so those releases are added.
        let affected_release = |(_, bound): (_, &str)| {
            let (release, _) = bound.split_once('-')?;
            let (version, _) = lookalike::read(dialect, release).ok()?;
            let is_affected = by_semver.set.matches(&as_semver(release)?).ok()?;
            Set::between(dialect, &version..=&version)
                .ok()
                .filter(|_| is_affected)
        };
        let releases = range.events().filter_map(affected_release);
        own.set = union(dialect, releases.chain([own.set]));
        own.by_semver = Some(by_semver.into());
        Some(own.into())
    }
}
