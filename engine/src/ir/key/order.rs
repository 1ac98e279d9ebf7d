//! How keys compare: by rank, and only within one rank by their bytes.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::{Body, Key, Shape, rank};

impl Key {
    /// The rank without any tie-break. It takes the key by value, since a reference would force the
    /// caller's key out of registers.
    #[cold]
    pub(crate) fn into_rank_of_precedence(self) -> u32 {
        rank::of_bytes(&self.precedence())
    }

    /// Whether the key is packed and stores no text. No version of its rank is then below it.
    pub(crate) fn is_bare(&self) -> bool {
        self.shape().is_packed() && !self.shape().has_text()
    }

    #[inline]
    pub(crate) fn cmp_precedence(&self, other: &Self) -> Ordering {
        if self.shape().has_tie_break() || other.shape().has_tie_break() {
            return self.precedence().cmp(&other.precedence());
        }
        self.cmp(other)
    }

    #[inline]
    fn cmp_within_rank(&self, other: &Self) -> Ordering {
        let is_floor = |key: &Key| key.shape().has(Shape::FLOOR);
        // A floor has no bytes to compare. But it is below any other SemVer prerelease of its rank,
        // unless that has stored text and so may be `-0+build`.
        let is_plain = |key: &Key| key.shape().has(Shape::IDENTIFIERS) && !key.shape().has_text();
        match (&self.body, &other.body) {
            (&Body::Head(a, b), &Body::Head(c, d)) if !is_floor(self) && !is_floor(other) => {
                (self.head(a, b), self.header.len()).cmp(&(other.head(c, d), other.header.len()))
            }
            _ if (is_floor(self) || is_floor(other)) && is_plain(self) && is_plain(other) => {
                is_floor(other).cmp(&is_floor(self))
            }
            _ => self.cmp_bytes(other),
        }
    }

    /// Compares keys of one rank.
    #[inline(never)]
    fn cmp_bytes(&self, other: &Self) -> Ordering {
        match (&self.body, &other.body) {
            _ if rank::is_packed(self.rank()) => Ordering::Equal,
            (Body::Long(a), Body::Long(b)) => a.key().cmp(b.key()),
            _ => self.bytes().cmp(&other.bytes()),
        }
    }
}

impl Ord for Key {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.rank() == other.rank() {
            return self.cmp_within_rank(other);
        }
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for Key {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Key {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Key {}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.rank().hash(state);
        if !rank::is_packed(self.rank()) {
            self.bytes().hash(state);
        }
    }
}
