use std::cmp::Ordering;
use std::fmt;

use super::key::{Buffer, Key, KeyWriter, rank, token};

/// A place between keys. Cuts compare by place alone.
///
/// A cut remembers the version that it was made from, so that it can be printed as it was written.
#[derive(Clone)]
pub struct Cut {
    anchor: Key,
    /// From the low end: the rank of the cut's [`position`](Self::position), its [`Side`], a byte
    /// for the region that holds the cut, and how many bytes of the anchor a prefix is.
    fields: u64,
}

/// The length of a prefix that is no start of its anchor, and so is stored with it.
const STORED_PREFIX: u16 = u16::MAX;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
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

/// What a [`Cut`] was made from; each variant answers to the constructor of the same name.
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
    /// Below a family of versions that this one stands for.
    BeforePrefix(&'a Key),
    /// Above a family of versions that this one stands for.
    AfterPrefix(&'a Key),
    /// Above every version.
    Top,
}

impl Cut {
    #[inline(always)]
    fn new(rank: u32, side: Side, anchor: Key) -> Self {
        let fields = u64::from(rank) | (side as u64) << 32;
        Cut { anchor, fields }
    }

    /// The cut below every version.
    #[inline(always)]
    pub fn bottom() -> Self {
        Self::new(rank::of_prereleases(0), Side::Bottom, Key::BOTTOM)
    }

    /// The cut above every version.
    #[inline(always)]
    pub fn top() -> Self {
        Self::new(rank::END - 1, Side::Top, Key::TOP)
    }

    /// The cut directly below `version`.
    #[inline(always)]
    pub fn below(version: Key) -> Self {
        Self::new(version.rank(), Side::Below, version)
    }

    /// The cut directly above `version` and all versions of equal precedence.
    #[inline(always)]
    pub fn above(version: Key) -> Self {
        Self::new(rank::above(version.rank()), Side::Above, version)
    }

    /// The cut directly above `version`, and below those that a tie-break puts after it.
    #[inline]
    pub fn above_tie(version: Key) -> Self {
        Self::new(rank::above(version.rank()), Side::AboveTie, version)
    }

    /// The cut below every key that starts with the tokens in `prefix`. `version` stands for them.
    pub fn before_prefix(prefix: &KeyWriter, version: Key) -> Self {
        Self::beside_prefix(&prefix.bytes, Side::BeforePrefix, version)
    }

    /// The cut above every key that starts with the tokens in `prefix`. `version` stands for them.
    pub fn after_prefix(prefix: &KeyWriter, version: Key) -> Self {
        Self::beside_prefix(&prefix.bytes, Side::AfterPrefix, version)
    }

    /// The cut below a plain release and all keys that start with its numbers.
    pub(crate) fn before_release(release: Key) -> Self {
        let bytes = release.bytes();
        Self::beside_prefix(
            &bytes[..bytes.len() - 1],
            Side::BeforePrefix,
            release.clone(),
        )
    }

    fn beside_prefix(prefix: &[u8], side: Side, anchor: Key) -> Self {
        let (anchor, len) = match u16::try_from(prefix.len()) {
            Ok(len) if len < STORED_PREFIX && anchor.bytes().starts_with(prefix) => (anchor, len),
            _ => (anchor.with_prefix(prefix), STORED_PREFIX),
        };
        let mut cut = Self::new(0, side, anchor);
        cut.fields |= u64::from(len) << 48;
        cut.fields |= u64::from(match side {
            Side::BeforePrefix => rank::of_bytes(prefix),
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
                Side::BelowTies,
                version,
            ),
            false => Self::below(version),
        }
    }

    /// What the cut was made from.
    #[inline(always)]
    pub fn place(&self) -> Place<'_> {
        match self.side() {
            Side::Bottom => Place::Bottom,
            Side::Below | Side::BelowTies => Place::Below(&self.anchor),
            Side::Above => Place::Above(&self.anchor),
            Side::AboveTie => Place::AboveTie(&self.anchor),
            Side::BeforePrefix => Place::BeforePrefix(&self.anchor),
            Side::AfterPrefix => Place::AfterPrefix(&self.anchor),
            Side::Top => Place::Top,
        }
    }

    /// The version, if the cut is [`below`](Self::below) one.
    #[inline(always)]
    pub(crate) fn below_key(&self) -> Option<&Key> {
        (self.side() == Side::Below).then_some(&self.anchor)
    }

    /// The version that the cut was made from; none for the bottom and the top.
    #[inline(always)]
    pub fn version(&self) -> Option<&Key> {
        (self.side() < Side::Bottom).then_some(&self.anchor)
    }

    /// Whether the cut lies below `version`.
    #[inline]
    pub fn is_below(&self, version: &Key) -> bool {
        if self.rank() != version.rank() {
            return self.rank() < version.rank();
        }
        match self.side() {
            Side::Below => self.anchor <= *version,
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

    /// Whether the anchor and the side alone tell where the cut is.
    #[inline(always)]
    fn is_beside_key(&self) -> bool {
        self.side() <= Side::Above && !self.anchor.shape().has_tie_break()
    }

    /// The bytes directly below which the cut lies.
    pub(crate) fn position(&self) -> Buffer {
        let (anchor, mut position) = (&self.anchor, Buffer::new());
        match (self.side(), self.prefix_len()) {
            (Side::BelowTies | Side::Above, _) => position.extend(&anchor.precedence()),
            (Side::BeforePrefix | Side::AfterPrefix, STORED_PREFIX) => {
                position.extend(anchor.prefix())
            }
            (Side::BeforePrefix | Side::AfterPrefix, len) => {
                position.extend(&anchor.bytes()[..len.into()]);
            }
            _ => position.extend(&anchor.bytes()),
        }
        match self.side() {
            Side::Above => position.push(token::ABOVE_PRECEDENCE),
            Side::AboveTie => position.push(token::ABOVE_KEY),
            Side::AfterPrefix => position.push(token::ABOVE_PREFIX),
            _ => {}
        }
        position
    }

    fn prefix_len(&self) -> u16 {
        (self.fields >> 48) as u16
    }

    /// Whether the cut is what [`before_release`](Self::before_release) makes of a packed release.
    #[inline]
    pub(crate) fn is_before_packed(&self) -> bool {
        self.side() == Side::BeforePrefix
            && rank::is_packed(self.anchor.rank())
            && self.rank() + 1 == self.anchor.rank()
            && self.prefix_len() != STORED_PREFIX
    }

    /// Whether the cut lies between two versions of equal precedence.
    pub(crate) fn splits_a_tie(&self) -> bool {
        self.side() == Side::AboveTie
            || self.side() == Side::Below && self.anchor.shape().has_tie_break()
    }

    #[inline(always)]
    pub(crate) fn rank(&self) -> u32 {
        self.fields as u32
    }

    #[inline(always)]
    fn side(&self) -> Side {
        match self.fields >> 32 & 7 {
            0 => Side::Below,
            1 => Side::Above,
            2 => Side::BelowTies,
            3 => Side::AboveTie,
            4 => Side::BeforePrefix,
            5 => Side::AfterPrefix,
            6 => Side::Bottom,
            _ => Side::Top,
        }
    }

    #[inline(always)]
    pub(crate) fn is_top(&self) -> bool {
        self.side() == Side::Top
    }

    /// In a region, the lanes that are admitted from the cut on.
    #[inline(always)]
    pub(crate) fn lanes(&self) -> u8 {
        (self.fields >> 40) as u8
    }

    #[inline(always)]
    pub(super) fn set_lanes(&mut self, lanes: u8) {
        self.fields = self.fields & !(0xFF << 40) | u64::from(lanes) << 40;
    }

    #[inline(never)]
    fn cmp_within_rank(&self, other: &Self) -> Ordering {
        if self.is_beside_key() && other.is_beside_key() {
            return (&self.anchor, self.side()).cmp(&(&other.anchor, other.side()));
        }
        if self.side() >= Side::Bottom && self.side() == other.side() {
            return Ordering::Equal;
        }
        self.position().cmp(&other.position())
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
