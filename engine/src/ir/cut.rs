use std::cmp::Ordering;
use std::fmt;

use crate::ir::key::{Key, KeyWriter, Shape, token};

/// A place between keys. Cuts compare by place alone.
///
/// A cut remembers the version that it was made from, so that it can be printed as it was written.
#[derive(Clone)]
pub struct Cut {
    /// The cut lies directly below these bytes.
    pub(crate) at: Key,
    anchor: Key,
    side: Side,
}

#[derive(Clone, Copy)]
enum Side {
    Bottom,
    Below,
    Above,
    AboveTie,
    BeforePrefix,
    AfterPrefix,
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

fn position(bytes: &[u8], last: &[u8]) -> Key {
    Key::bare(KeyWriter::new().raw(bytes).raw(last), Shape::default())
}

impl Cut {
    fn new(at: Key, anchor: Key, side: Side) -> Self {
        Cut { at, anchor, side }
    }

    /// The cut below every version.
    pub fn bottom() -> Self {
        Self::new(Key::BOTTOM, Key::BOTTOM, Side::Bottom)
    }

    /// The cut above every version.
    pub fn top() -> Self {
        Self::new(Key::TOP, Key::TOP, Side::Top)
    }

    /// The cut directly below `version`.
    pub fn below(version: Key) -> Self {
        Self::new(version.clone(), version, Side::Below)
    }

    /// The cut directly above `version` and all versions of equal precedence.
    pub fn above(version: Key) -> Self {
        let at = position(&version.precedence(), &[token::ABOVE_PRECEDENCE]);
        Self::new(at, version, Side::Above)
    }

    /// The cut directly above `version`, and below those that a tie-break puts after it.
    pub fn above_tie(version: Key) -> Self {
        let at = position(&version.bytes(), &[token::ABOVE_KEY]);
        Self::new(at, version, Side::AboveTie)
    }

    /// The cut below every key that starts with the tokens in `prefix`. `version` stands for them.
    pub fn before_prefix(prefix: &KeyWriter, version: Key) -> Self {
        Self::new(position(&prefix.bytes, &[]), version, Side::BeforePrefix)
    }

    /// The cut above every key that starts with the tokens in `prefix`. `version` stands for them.
    pub fn after_prefix(prefix: &KeyWriter, version: Key) -> Self {
        let at = position(&prefix.bytes, &[token::ABOVE_PREFIX]);
        Self::new(at, version, Side::AfterPrefix)
    }

    /// The cuts on both sides of `version` and all versions of equal precedence.
    pub fn around(version: Key) -> (Self, Self) {
        let at = match version.shape().has_tie_break() {
            true => position(&version.precedence(), &[]),
            false => version.clone(),
        };
        let below = Self::new(at, version.clone(), Side::Below);
        (below, Self::above(version))
    }

    /// What the cut was made from.
    pub fn place(&self) -> Place<'_> {
        match self.side {
            Side::Bottom => Place::Bottom,
            Side::Below => Place::Below(&self.anchor),
            Side::Above => Place::Above(&self.anchor),
            Side::AboveTie => Place::AboveTie(&self.anchor),
            Side::BeforePrefix => Place::BeforePrefix(&self.anchor),
            Side::AfterPrefix => Place::AfterPrefix(&self.anchor),
            Side::Top => Place::Top,
        }
    }

    /// The version that the cut was made from; none for the bottom and the top.
    pub fn version(&self) -> Option<&Key> {
        (!matches!(self.side, Side::Bottom | Side::Top)).then_some(&self.anchor)
    }

    /// Whether the cut lies below `version`.
    #[inline]
    pub fn is_below(&self, version: &Key) -> bool {
        self.at <= *version
    }

    pub(crate) fn is_top(&self) -> bool {
        matches!(self.side, Side::Top)
    }
}

impl Ord for Cut {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.at.cmp(&other.at)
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
        self.at == other.at
    }
}

impl Eq for Cut {}

impl fmt::Debug for Cut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.place().fmt(f)
    }
}
