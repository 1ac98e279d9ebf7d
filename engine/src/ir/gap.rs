use crate::ir::cut::Cut;
use crate::ir::key::Key;

/// What lies between two cuts, in one lane: the answer of [`Dialect::gap`](crate::Dialect::gap).
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Gap {
    /// No version.
    Empty,
    /// Versions, of which this is the least.
    Least(Key),
    /// Versions without a least, of which this is one.
    NoLeast(Key),
}

impl Gap {
    /// The gap up to `high`, when `least` is the least version above its lower cut.
    pub fn starting_at(least: Option<Key>, high: &Cut) -> Self {
        least
            .filter(|least| !high.is_below(least))
            .map_or(Gap::Empty, Gap::Least)
    }

    /// The gap from `low` to `high`, when versions crowd towards `low` without a least one.
    ///
    /// `approach(n)` is a version that comes closer to `low` as `n` grows, by at least one token for
    /// each step. It is tried for 0, 1, 2, 4 and so on, until it is in the gap or longer than `high`.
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
