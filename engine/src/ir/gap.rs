//! [`Gap`]: the one question about versions that the engine asks a dialect.
//!
//! Keys alone cannot tell whether `>1.2.3 <1.2.4` is empty: npm has no release there, but PyPI has
//! 1.2.3.1. Emptiness, equality and least members all rest on the dialect's answer.

use crate::ir::cut::Cut;
use crate::ir::key::Key;

/// Which versions of one lane lie between two cuts: the answer of
/// [`Dialect::gap`](crate::Dialect::gap).
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Gap {
    /// There are none.
    Empty,
    /// There are some, and this is the least.
    Least(Key),
    /// There are some, but each has a lesser one. This is any of them.
    NoLeast(Key),
}

/// Whoever can tell the [`Gap`] between two cuts, in a lane.
pub(crate) trait Gaps {
    fn gap(&self, low: &Cut, high: &Cut, lane: u8) -> Gap;
}

impl<F: Fn(&Cut, &Cut, u8) -> Gap> Gaps for F {
    fn gap(&self, low: &Cut, high: &Cut, lane: u8) -> Gap {
        self(low, high, lane)
    }
}

impl Gap {
    /// The answer for a gap that ends at `high`, given the least version above its lower cut.
    pub fn starting_at(least: Option<Key>, high: &Cut) -> Self {
        least
            .filter(|least| !high.is_below(least))
            .map_or(Gap::Empty, Gap::Least)
    }

    /// The answer for a gap where versions come ever closer to `low`, as `1.2.1`, `1.2.0.1` and
    /// `1.2.0.0.1` do to `1.2`.
    ///
    /// `approach(n)` must return such a version: closer to `low` as `n` grows, and at least one
    /// token longer for each step. It is tried for 0, 1, 2, 4 and so on, until it is in the gap or
    /// longer than `high`.
    pub fn approaching(low: &Cut, high: &Cut, approach: impl Fn(usize) -> Option<Key>) -> Self {
        let enough = 2 * (high.position().len() + 2);
        let depths = std::iter::successors(Some(0), |&depth| Some((2 * depth).max(1)));
        depths
            .take_while(|&depth| depth <= enough)
            .filter_map(approach)
            .find(|key| low.is_below(key) && !high.is_below(key))
            .map_or(Gap::Empty, Gap::NoLeast)
    }

    /// A version in the gap, if there is one.
    pub fn into_version(self) -> Option<Key> {
        match self {
            Gap::Empty => None,
            Gap::Least(key) | Gap::NoLeast(key) => Some(key),
        }
    }
}
