//! What an installer chooses from.

use std::cmp::Ordering;

use crate::ir::key::Key;
use crate::ir::region::Region;
use crate::options::Options;

/// A range and the published versions, for [`Dialect::best`](crate::Dialect::best).
///
/// Each way to pick looks only at versions that the range holds, and gives the index of the first
/// among equals.
#[derive(Debug, Clone)]
pub struct Offer<'a> {
    pub(crate) range: Option<&'a str>,
    pub(crate) options: Options,
    pub(crate) region: Region,
    pub(crate) versions: &'a [&'a Key],
}

impl<'a> Offer<'a> {
    /// The text of the range, if it is in the dialect's own syntax and not `vers:` or comparators.
    pub fn range(&self) -> Option<&'a str> {
        self.range
    }

    /// The options that the range was read with.
    pub fn options(&self) -> Options {
        self.options
    }

    /// The same versions, as if the range held `region`.
    #[must_use]
    pub fn within(&self, region: Region) -> Self {
        Offer { region, ..*self }
    }

    /// The greatest match that is wanted.
    pub fn greatest(&self, is_wanted: impl Fn(&Key) -> bool) -> Option<usize> {
        self.furthest(Ordering::Greater, is_wanted)
    }

    /// The least match that is wanted.
    pub fn least(&self, is_wanted: impl Fn(&Key) -> bool) -> Option<usize> {
        self.furthest(Ordering::Less, is_wanted)
    }

    /// The greatest stable match, or else the greatest prerelease.
    pub fn stable_first(&self) -> Option<usize> {
        self.greatest(|version| !version.is_prerelease())
            .or_else(|| self.greatest(|_| true))
    }

    fn furthest(&self, direction: Ordering, is_wanted: impl Fn(&Key) -> bool) -> Option<usize> {
        let mut best: Option<usize> = None;
        for (index, version) in self.versions.iter().enumerate() {
            if best.is_none_or(|best| version.cmp_precedence(self.versions[best]) == direction)
                && self.region.contains(version)
                && is_wanted(version)
            {
                best = Some(index);
            }
        }
        best
    }
}
