//! What an installer chooses from.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::eval::landmarks::Landmarks;
use crate::eval::matcher::Matcher;
use crate::ir::key::Key;
use crate::ir::region::Region;
use crate::options::Options;

/// A range and the published versions, for [`Dialect::best`](crate::Dialect::best).
///
/// Each method that picks considers only the versions that the range matches. It returns an index
/// into the versions, and of several equal ones the first.
#[derive(Debug, Clone)]
pub struct Offer<'a> {
    pub(crate) range: Option<&'a str>,
    pub(crate) options: Options,
    pub(crate) set: Matcher,
    pub(crate) landmarks: &'a Landmarks,
    pub(crate) versions: &'a [&'a Key],
    /// Set when the dialect asks for the text, for a caller that wants to know whether it does.
    pub(crate) text_was_read: Option<&'a AtomicBool>,
}

impl<'a> Offer<'a> {
    /// The text of the range, if it is in the dialect's own syntax and not `vers:` or comparators.
    pub fn range(&self) -> Option<&'a str> {
        if let Some(flag) = self.text_was_read {
            flag.store(true, Relaxed);
        }
        self.range
    }

    /// The options that the range was read with.
    pub fn options(&self) -> Options {
        self.options
    }

    /// The same versions, as if the range held `region`.
    #[must_use]
    pub fn within(&self, mut region: Region) -> Self {
        let set = Matcher::of_region(&mut region, self.landmarks);
        Offer { set, ..*self }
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
            if self.set.contains(version, self.landmarks)
                && best.is_none_or(|best| version.cmp_precedence(self.versions[best]) == direction)
                && is_wanted(version)
            {
                best = Some(index);
            }
        }
        best
    }
}
