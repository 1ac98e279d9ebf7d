//! Cuts: the bounds of intervals, as places *between* keys.
//!
//! `>=1.2.3` and `<1.2.3` are the two sides of one cut, directly below 1.2.3. Since no version lies
//! on a cut, there are no inclusive and exclusive bounds to tell apart, and the complement of a set
//! has the same cuts as the set. A cut can also lie where no version marks the place, such as above
//! everything that starts with `1.2`.
//!
//! A [`Cut`] takes four words: the [`Key`] that it was made from, called its *anchor*, and this
//! one:
//!
//! ```text
//!  63          48 47   40 39  35 34  32 31             0
//! +--------------+-------+------+------+----------------+
//! | prefix length| lanes |  0   | kind |      rank      |
//! +--------------+-------+------+------+----------------+
//! ```
//!
//! - The [`rank`] is that of the cut's own [`position`](Cut::position). It settles most
//!   comparisons.
//! - The [`CutKind`] says where the cut lies, relative to its anchor.
//! - `lanes` is used by the region that holds the cut: the lanes admitted from here to the next
//!   cut.
//! - The prefix length, for a cut beside a prefix, is how many of the anchor's bytes that prefix
//!   has.

use std::cmp::Ordering;
use std::fmt;

use super::key::{Buffer, Key, KeyWriter, rank, token};
use super::width::Width;

/// A bound of an interval: a place between keys. `>=1.2.3` starts at the cut [`below`](Self::below)
/// 1.2.3, and `>1.2.3` at the cut [`above`](Self::above) it.
///
/// Cuts compare by place alone. A cut also remembers the version that it was made from, so that it
/// can be printed as it was written.
///
/// ```
/// use polyver_engine::authoring::{Cut, KeyWriter};
///
/// let key = |number| KeyWriter::new().integer(number).marker(0).finish_after(1, "");
/// assert!(Cut::below(key(2)).is_below(&key(2)));
/// assert!(!Cut::above(key(2)).is_below(&key(2)));
/// assert!(Cut::above(key(2)) < Cut::below(key(3)));
/// ```
#[derive(Clone)]
pub struct Cut {
    anchor: Key,
    /// The rank, kind, lanes and prefix length. The module's docs show the bits.
    fields: u64,
}

/// The prefix length that means: the anchor's bytes do not start with the prefix, so it is stored
/// separately, in the anchor's block.
const STORED_PREFIX: u16 = u16::MAX;

/// Where a cut lies, relative to its anchor. [`Place`] is the public view of this.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum CutKind {
    Below,
    Above,
    /// Below all versions of the anchor's precedence, where it has a tie-break.
    BelowTies,
    AboveTie,
    BeforePrefix,
    AfterPrefix,
    Bottom,
    Top,
}

/// What a [`Cut`] was made from. Each variant matches the constructor of the same name.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Place<'a> {
    /// Below every version.
    Bottom,
    /// Directly below this version.
    Below(&'a Key),
    /// Directly above this version and all of equal precedence.
    Above(&'a Key),
    /// Directly above this version, and below those that a tie-break puts after it.
    AboveTie(&'a Key),
    /// Below all keys with some prefix, such as all of `1.2.*`. The version is the one to print.
    BeforePrefix(&'a Key),
    /// Above all keys with some prefix, such as all of `1.2.*`. The version is the one to print.
    AfterPrefix(&'a Key),
    /// Above every version.
    Top,
}

impl Cut {
    const fn new(rank: u32, kind: CutKind, anchor: Key) -> Self {
        let fields = rank as u64 | (kind as u64) << 32;
        Cut { anchor, fields }
    }

    /// The cut below every version.
    #[inline]
    pub fn bottom() -> Self {
        Self::BOTTOM
    }

    /// The cut above every version.
    #[inline]
    pub fn top() -> Self {
        Self::TOP
    }

    /// The cut directly below `version`.
    #[inline]
    pub fn below(version: Key) -> Self {
        Self::new(version.rank(), CutKind::Below, version)
    }

    /// The cut directly above `version` and all versions of equal precedence.
    pub fn above(version: Key) -> Self {
        Self::new(rank::above(version.rank()), CutKind::Above, version)
    }

    /// The cut directly above `version`, and below those that a tie-break puts after it.
    pub fn above_tie(version: Key) -> Self {
        Self::new(rank::above(version.rank()), CutKind::AboveTie, version)
    }

    /// The cut below every key that starts with the tokens in `prefix`. `version` is kept for
    /// printing.
    pub fn before_prefix(prefix: &KeyWriter, version: Key) -> Self {
        Self::beside_prefix(&prefix.bytes, CutKind::BeforePrefix, version)
    }

    /// The cut above every key that starts with the tokens in `prefix`. `version` is kept for
    /// printing.
    pub fn after_prefix(prefix: &KeyWriter, version: Key) -> Self {
        Self::beside_prefix(&prefix.bytes, CutKind::AfterPrefix, version)
    }

    /// The cut below a plain release and all keys that start with its numbers. The release's last
    /// token must be the marker that ends it.
    ///
    /// ```
    /// use polyver_engine::authoring::{Cut, KeyWriter};
    ///
    /// let release = KeyWriter::new().integer(2).marker(0).finish("2");
    /// let beta = KeyWriter::new().integer(2).marker(-1).finish("2b");
    /// assert!(Cut::before_release(release).is_below(&beta));
    /// ```
    pub fn before_release(release: Key) -> Self {
        let bytes = release.bytes();
        let prefix = &bytes[..bytes.len().saturating_sub(1)];
        let Some(len) = u16::try_from(prefix.len())
            .ok()
            .filter(|&len| len < STORED_PREFIX)
        else {
            return Self::beside_prefix(prefix, CutKind::BeforePrefix, release.clone());
        };
        let mut cut = Self::new(rank::of_bytes(prefix), CutKind::BeforePrefix, release);
        cut.fields |= u64::from(len) << 48;
        cut
    }

    fn beside_prefix(prefix: &[u8], kind: CutKind, anchor: Key) -> Self {
        let (anchor, len) = match u16::try_from(prefix.len()) {
            Ok(len) if len < STORED_PREFIX && anchor.bytes().starts_with(prefix) => (anchor, len),
            _ => (anchor.with_prefix(prefix), STORED_PREFIX),
        };
        let mut cut = Self::new(0, kind, anchor);
        cut.fields |= u64::from(len) << 48;
        cut.fields |= u64::from(match kind {
            CutKind::BeforePrefix => rank::of_bytes(prefix),
            _ => rank::of_bytes(&cut.position()),
        });
        cut
    }

    /// The cuts on both sides of `version` and all versions of equal precedence.
    #[inline]
    pub fn around(version: Key) -> (Self, Self) {
        (Self::below_equals(version.clone()), Self::above(version))
    }

    /// The first cut of [`around`](Self::around).
    #[inline(always)]
    pub(crate) fn below_equals(version: Key) -> Self {
        match version.shape().has_tie_break() {
            true => Self::new(
                version.clone().into_rank_of_precedence(),
                CutKind::BelowTies,
                version,
            ),
            false => Self::below(version),
        }
    }

    /// What the cut was made from.
    pub fn place(&self) -> Place<'_> {
        match self.kind() {
            CutKind::Bottom => Place::Bottom,
            CutKind::Below | CutKind::BelowTies => Place::Below(&self.anchor),
            CutKind::Above => Place::Above(&self.anchor),
            CutKind::AboveTie => Place::AboveTie(&self.anchor),
            CutKind::BeforePrefix => Place::BeforePrefix(&self.anchor),
            CutKind::AfterPrefix => Place::AfterPrefix(&self.anchor),
            CutKind::Top => Place::Top,
        }
    }

    /// The version, if the cut is [`below`](Self::below) one.
    pub(crate) fn below_key(&self) -> Option<&Key> {
        (self.kind() == CutKind::Below).then_some(&self.anchor)
    }

    /// The version that the cut was made from; none for the bottom and the top.
    pub fn version(&self) -> Option<&Key> {
        (self.kind() < CutKind::Bottom).then_some(&self.anchor)
    }

    /// Whether the cut lies below `version`.
    #[inline]
    pub fn is_below(&self, version: &Key) -> bool {
        if self.rank() != version.rank() {
            return self.rank() < version.rank();
        }
        match self.kind() {
            CutKind::Below => self.anchor <= *version,
            _ => self.is_below_in_rank(version),
        }
    }

    #[inline(never)]
    fn is_below_in_rank(&self, version: &Key) -> bool {
        match self.is_beside_key() && !version.shape().has_tie_break() {
            true => self.anchor < *version,
            false => *self.position() <= *version.bytes(),
        }
    }

    /// Whether the cut is directly below or above an anchor that has no tie-break. Such cuts
    /// compare by anchor and kind, without their positions being written out.
    fn is_beside_key(&self) -> bool {
        self.kind() <= CutKind::Above && !self.anchor.shape().has_tie_break()
    }

    /// The cut as a byte string: a key is above the cut exactly when its bytes are at least these.
    pub(crate) fn position(&self) -> Buffer {
        let (anchor, mut position) = (&self.anchor, Buffer::new());
        match (self.kind(), self.prefix_len()) {
            (CutKind::BelowTies | CutKind::Above, _) => position.extend(&anchor.precedence()),
            (CutKind::BeforePrefix | CutKind::AfterPrefix, STORED_PREFIX) => {
                position.extend(anchor.prefix())
            }
            (CutKind::BeforePrefix | CutKind::AfterPrefix, len) => {
                position.extend(&anchor.bytes()[..len.into()]);
            }
            _ => position.extend(&anchor.bytes()),
        }
        match self.kind() {
            CutKind::Above => position.push(token::ABOVE_PRECEDENCE),
            CutKind::AboveTie => position.push(token::ABOVE_KEY),
            CutKind::AfterPrefix => position.push(token::ABOVE_PREFIX),
            _ => {}
        }
        position
    }

    fn prefix_len(&self) -> u16 {
        (self.fields >> 48) as u16
    }

    /// Whether the cut is what [`before_release`](Self::before_release) makes of a packed release.
    pub(crate) fn is_before_packed(&self) -> bool {
        self.kind() == CutKind::BeforePrefix
            && rank::is_packed(self.anchor.rank())
            && self.rank() + 1 == self.anchor.rank()
            && self.prefix_len() != STORED_PREFIX
    }

    /// Whether the cut lies between two versions of equal precedence.
    pub(crate) fn splits_a_tie(&self) -> bool {
        self.kind() == CutKind::AboveTie
            || self.kind() == CutKind::Below && self.anchor.shape().has_tie_break()
    }

    fn kind(&self) -> CutKind {
        match self.fields >> 32 & 7 {
            0 => CutKind::Below,
            1 => CutKind::Above,
            2 => CutKind::BelowTies,
            3 => CutKind::AboveTie,
            4 => CutKind::BeforePrefix,
            5 => CutKind::AfterPrefix,
            6 => CutKind::Bottom,
            _ => CutKind::Top,
        }
    }

    #[inline(never)]
    fn cmp_within_rank(&self, other: &Self) -> Ordering {
        // A packed release has its rank to itself.
        if rank::is_packed(self.rank()) {
            return Ordering::Equal;
        } else if self.is_beside_key() && other.is_beside_key() {
            return (&self.anchor, self.kind()).cmp(&(&other.anchor, other.kind()));
        }
        let (own, others) = (self.prefix_len(), other.prefix_len());
        match (self.kind(), other.kind()) {
            (CutKind::Bottom, CutKind::Bottom) | (CutKind::Top, CutKind::Top) => {
                return Ordering::Equal;
            }
            // A version that starts with a word or a large number has the rank of the top.
            (CutKind::Below | CutKind::Above, CutKind::Top) => return Ordering::Less,
            (CutKind::BeforePrefix, CutKind::BeforePrefix) if own.max(others) < STORED_PREFIX => {
                let bytes = [self.anchor.bytes(), other.anchor.bytes()];
                return bytes[0][..own.into()].cmp(&bytes[1][..others.into()]);
            }
            _ => {}
        }
        self.position().cmp(&other.position())
    }
}

impl Width for Cut {
    /// Three hold two bounds of which one is a prerelease. With more, each move of a region would
    /// call `memcpy`.
    type Inline = [Cut; 3];
    const BOTTOM: Self = Self::new(rank::of_prereleases(0), CutKind::Bottom, Key::BOTTOM);
    const TOP: Self = Self::new(rank::END - 1, CutKind::Top, Key::TOP);

    #[inline]
    fn order(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    #[inline]
    fn precedes(&self, other: &Self) -> bool {
        self.rank() < other.rank()
            || self.rank() == other.rank() && self.cmp_within_rank(other).is_lt()
    }

    fn is_top(&self) -> bool {
        self.kind() == CutKind::Top
    }

    fn rank(&self) -> u32 {
        self.fields as u32
    }

    fn lanes(&self) -> u8 {
        (self.fields >> 40) as u8
    }

    fn with_lanes(mut self, lanes: u8) -> Self {
        self.fields = self.fields & !(0xFF << 40) | u64::from(lanes) << 40;
        self
    }
}

impl Ord for Cut {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.rank() == other.rank() {
            return self.cmp_within_rank(other);
        }
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for Cut {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cut {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cut {}

impl fmt::Debug for Cut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.place().fmt(f)
    }
}
