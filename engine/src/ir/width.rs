//! [`Width`]: what a region and the fold need to know of a cut.
//!
//! The fold clones a cut in places where it could move it. A move copies 16 bytes at a time, and the
//! processor stalls if those were just stored as two words. A clone copies word by word. Moves took
//! a third of the time of a wide range.

use std::cmp::Ordering;
use std::fmt::Debug;

use smallvec::Array;

/// A kind of cut: the wide [`Cut`](super::cut::Cut), which holds a key, or the engine's own packed
/// one, which is a word. Regions and the fold are written once, and compiled for both.
///
/// Other crates cannot name this trait, and only ever meet the wide kind.
pub trait Width: Clone + Debug + 'static {
    /// Room for as many cuts as the usual region has.
    type Inline: Array<Item = Self>;
    /// Below every version.
    const BOTTOM: Self;
    /// Above every version.
    const TOP: Self;

    /// Compares the places of two cuts.
    fn order(&self, other: &Self) -> Ordering;
    /// Whether the cut lies below the other.
    fn precedes(&self, other: &Self) -> bool;
    fn is_top(&self) -> bool;
    /// The [rank](super::key::rank) of its place.
    fn rank(&self) -> u32;
    /// In a region, the lanes that are admitted from the cut on.
    fn lanes(&self) -> u8;
    fn with_lanes(self, lanes: u8) -> Self;
}
