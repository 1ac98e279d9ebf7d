//! Keys: every version as a byte string, in one order.
//!
//! The bytes are the truth. The packed form is a shorter way to hold certain byte strings, and the
//! [`rank`] is a digest of them that keeps their order, so no answer depends on which form a key has.

mod number;
pub(crate) mod rank;
mod shape;
mod spell;
#[cfg(test)]
mod tests;
pub(crate) mod token;
mod writer;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use smallvec::SmallVec;

pub use number::Number;
pub(crate) use shape::Shape;
pub use writer::KeyWriter;

pub(crate) const HEAD: usize = 16;

/// A version as the engine sees it: a place in one total order, a lane, and a text.
///
/// Keys compare by place alone.
#[derive(Clone)]
pub struct Key(Form);

/// `repr(u8)` puts the shared fields at the same offsets, so that reading one does not branch.
#[derive(Clone)]
#[repr(u8)]
enum Form {
    Packed {
        lane: u8,
        shape: Shape,
        rank: u32,
    },
    Short {
        lane: u8,
        shape: Shape,
        len: u8,
        rank: u32,
        /// Padded with zeros, so that it compares as one `u128`.
        head: [u8; HEAD],
    },
    /// A key that is long, has a tie-break, or cannot spell its own text.
    Long {
        lane: u8,
        shape: Shape,
        rank: u32,
        /// Three lengths (precedence, key, build metadata), the key, and the text if any.
        block: Arc<[u8]>,
    },
}

const LENGTH: usize = size_of::<u32>();

struct Block<'a> {
    precedence: usize,
    build: usize,
    key: &'a [u8],
    text: &'a [u8],
}

impl<'a> Block<'a> {
    fn read(block: &'a [u8]) -> Self {
        let length = |index: usize| {
            let bytes = std::array::from_fn(|byte| block[index * LENGTH + byte]);
            u32::from_ne_bytes(bytes) as usize
        };
        let (key, text) = block[3 * LENGTH..].split_at(length(1));
        Block {
            precedence: length(0),
            build: length(2),
            key,
            text,
        }
    }
}

impl Key {
    /// No bytes: below every version.
    pub(crate) const BOTTOM: Key = Key::edge(0, 0, rank::of_prereleases(0));
    /// Above every version.
    pub(crate) const TOP: Key = Key::edge(token::ABOVE_PREFIX, 1, rank::END - 1);

    const fn edge(first: u8, len: u8, rank: u32) -> Self {
        Key(Form::Short {
            lane: 0,
            shape: Shape::TRIPLE,
            len,
            rank,
            head: (first as u128).to_le_bytes(),
        })
    }

    #[inline]
    pub(crate) fn packed(packed: u32, shape: Shape) -> Self {
        Key(Form::Packed {
            lane: 0,
            shape: shape.with_packed(true),
            rank: rank::of_packed(packed),
        })
    }

    /// A key that is not packed, from the first `len` bytes of `head`; the rest must be zeros.
    #[inline]
    pub(crate) fn short(head: [u8; HEAD], len: usize, rank: u32, lane: u8, shape: Shape) -> Self {
        debug_assert_eq!(rank, rank::of_bytes(&head[..len]));
        let len = len as u8;
        Key(Form::Short {
            lane,
            shape,
            len,
            rank,
            head,
        })
    }

    /// A key that stores no text, and is spelled from its bytes and its shape.
    pub(crate) fn bare(writer: &KeyWriter, shape: Shape) -> Self {
        let (bytes, lane) = (&writer.bytes, writer.lane);
        if bytes.len() > HEAD || writer.precedence.is_some() {
            return Self::long(writer, shape, "", 0);
        }
        let (rank, shape) = Self::digest(writer, shape);
        if rank::is_packed(rank) {
            return Key(Form::Packed { lane, shape, rank });
        }
        let mut head = [0; HEAD];
        head[..bytes.len()].copy_from_slice(bytes);
        Self::short(head, bytes.len(), rank, lane, shape)
    }

    /// A key that prints as `text`, whose last `build` bytes are build metadata.
    pub(crate) fn with_text(writer: &KeyWriter, text: &str, build: usize) -> Self {
        Self::long(writer, Shape::default(), text, build)
    }

    fn long(writer: &KeyWriter, shape: Shape, text: &str, build: usize) -> Self {
        let (rank, shape) = Self::digest(writer, shape);
        let key = &writer.bytes;
        let mut block = SmallVec::<[u8; 128]>::new();
        for length in [writer.precedence.unwrap_or(key.len()), key.len(), build] {
            block.extend_from_slice(&(length as u32).to_ne_bytes());
        }
        block.extend_from_slice(key);
        block.extend_from_slice(text.as_bytes());
        Key(Form::Long {
            lane: writer.lane,
            shape,
            rank,
            block: block[..].into(),
        })
    }

    fn digest(writer: &KeyWriter, shape: Shape) -> (u32, Shape) {
        let rank = rank::of_bytes(&writer.bytes);
        let shape = shape
            .with_prerelease(writer.prerelease)
            .with_tie_break(writer.precedence.is_some())
            .with_packed(rank::is_packed(rank) && writer.lane == 0);
        (rank, shape)
    }

    /// The lane that the version is in.
    #[inline]
    pub fn lane(&self) -> u8 {
        let (Form::Packed { lane, .. } | Form::Short { lane, .. } | Form::Long { lane, .. }) =
            self.0;
        lane
    }

    /// Whether the dialect marked the version as a prerelease.
    #[inline]
    pub fn is_prerelease(&self) -> bool {
        self.shape().is_prerelease()
    }

    #[inline]
    pub(crate) fn shape(&self) -> Shape {
        let (Form::Packed { shape, .. } | Form::Short { shape, .. } | Form::Long { shape, .. }) =
            self.0;
        shape
    }

    #[inline]
    pub(crate) fn rank(&self) -> u32 {
        let (Form::Packed { rank, .. } | Form::Short { rank, .. } | Form::Long { rank, .. }) =
            self.0;
        rank
    }

    #[inline]
    fn block(&self) -> Option<Block<'_>> {
        match &self.0 {
            Form::Long { block, .. } => Some(Block::read(block)),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn is_long(&self) -> bool {
        matches!(self.0, Form::Long { .. })
    }

    /// The bytes of a key that holds them, which a packed key does not.
    fn held_bytes(&self) -> &[u8] {
        match &self.0 {
            Form::Packed { .. } => &[],
            Form::Short { len, head, .. } => &head[..usize::from(*len)],
            Form::Long { block, .. } => Block::read(block).key,
        }
    }

    pub(crate) fn bytes(&self) -> SmallVec<[u8; 64]> {
        let Form::Packed { rank, .. } = self.0 else {
            return SmallVec::from_slice(self.held_bytes());
        };
        let parts = rank::unpack(rank::ceiling(rank)).map(|part| u64::from(part).into());
        let mut writer = KeyWriter::new();
        writer.release(&parts).marker(0);
        writer.bytes
    }

    pub(crate) fn precedence(&self) -> SmallVec<[u8; 64]> {
        match self.block() {
            Some(block) => SmallVec::from_slice(&block.key[..block.precedence]),
            None => self.bytes(),
        }
    }

    fn text(&self) -> Option<&str> {
        let text = self.block()?.text;
        std::str::from_utf8(text).ok().filter(|t| !t.is_empty())
    }

    pub(crate) fn build(&self) -> Option<&str> {
        let build = self.block()?.build;
        let text = self.text().filter(|_| build > 0)?;
        text.get(text.len() - build..)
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
        match (&self.0, &other.0) {
            (Form::Packed { .. }, _) | (_, Form::Packed { .. }) => Ordering::Equal,
            (
                Form::Short { head, len, .. },
                Form::Short {
                    head: other_head,
                    len: other_len,
                    ..
                },
            ) => (u128::from_be_bytes(*head), len)
                .cmp(&(u128::from_be_bytes(*other_head), other_len)),
            _ => self.cmp_held_bytes(other),
        }
    }

    #[inline(never)]
    fn cmp_held_bytes(&self, other: &Self) -> Ordering {
        self.held_bytes().cmp(other.held_bytes())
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
            self.held_bytes().hash(state);
        }
    }
}
