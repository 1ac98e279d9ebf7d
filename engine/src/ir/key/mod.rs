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
use std::num::NonZeroU64;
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
pub struct Key {
    // Whole words throughout. A word read back from smaller stores stalls the processor, which
    // costs as much as parsing a version, and every move of a key would do that.
    header: Header,
    body: Body,
}

/// From the low end: the rank, and a byte each for the lane, the shape and the length of the head.
#[derive(Clone, Copy)]
struct Header(NonZeroU64);

impl Header {
    #[inline]
    const fn new(rank: u32, lane: u8, shape: Shape, len: usize) -> Self {
        let fields = (lane as u64) | (shape.to_byte() as u64) << 8 | (len as u64) << 16;
        Header(NonZeroU64::new(1 << 63 | fields << 32 | rank as u64).expect("a bit is set"))
    }

    #[inline]
    fn byte(self, index: u32) -> u8 {
        (self.0.get() >> (32 + 8 * index)) as u8
    }
}

#[derive(Clone)]
enum Body {
    /// Up to 16 bytes, big-endian and padded with zeros; none for a packed key, whose rank says all.
    /// The first word is inverted, so that it is never 0 and the enum needs no tag.
    Head(NonZeroU64, u64),
    /// A key that is long, has a tie-break, or cannot spell its own text.
    Long(Arc<Block>),
}

impl Body {
    const NO_BYTES: Body = Body::Head(NonZeroU64::MAX, 0);
}

struct Block {
    /// The key, and then the text if it is stored.
    bytes: SmallVec<[u8; 64]>,
    precedence_len: u32,
    key_len: u32,
    build_len: u32,
}

/// A key on its way out of a slow path. Copied whole, it would pull the fast path that it joins
/// into memory too; changing its type makes the compiler fetch it word by word.
pub(crate) struct Returned(Header, Body);

impl From<Key> for Returned {
    #[inline(always)]
    fn from(key: Key) -> Self {
        Returned(key.header, key.body)
    }
}

impl From<Returned> for Key {
    #[inline(always)]
    fn from(Returned(header, body): Returned) -> Self {
        Key { header, body }
    }
}

impl Key {
    /// No bytes: below every version.
    pub(crate) const BOTTOM: Key = Key {
        header: Header::new(rank::of_prereleases(0), 0, Shape::TRIPLE, 0),
        body: Body::NO_BYTES,
    };
    /// Above every version.
    pub(crate) const TOP: Key = {
        let first = NonZeroU64::new(!((token::ABOVE_PREFIX as u64) << 56));
        Key {
            header: Header::new(rank::END - 1, 0, Shape::TRIPLE, 1),
            body: Body::Head(first.expect("only one byte is set"), 0),
        }
    };

    #[inline]
    pub(crate) fn packed(packed: u32, shape: Shape) -> Self {
        Key {
            header: Header::new(rank::of_packed(packed), 0, shape.with_packed(true), 0),
            body: Body::NO_BYTES,
        }
    }

    /// A key that is not packed, from the top `len` bytes of `head`; the rest must be zeros.
    #[inline]
    pub(crate) fn short(head: u128, len: usize, rank: u32, lane: u8, shape: Shape) -> Self {
        debug_assert_eq!(rank, rank::of_bytes(&head.to_be_bytes()[..len]));
        // No token starts with 0xFF, so the first word is never all ones.
        let first = NonZeroU64::new(!(head >> 64) as u64).unwrap_or(NonZeroU64::MIN);
        Key {
            header: Header::new(rank, lane, shape, len),
            body: Body::Head(first, head as u64),
        }
    }

    /// A key that stores no text, and is spelled from its bytes and its shape.
    pub(crate) fn bare(writer: &KeyWriter, shape: Shape) -> Self {
        let (bytes, lane) = (&writer.bytes, writer.lane);
        if bytes.len() > HEAD || writer.precedence.is_some() {
            return Self::long(writer, shape, "", 0);
        }
        let (rank, shape) = Self::digest(writer, shape);
        if rank::is_packed(rank) {
            return Key {
                header: Header::new(rank, lane, shape, 0),
                body: Body::NO_BYTES,
            };
        }
        let mut head = [0; HEAD];
        head[..bytes.len()].copy_from_slice(bytes);
        Self::short(u128::from_be_bytes(head), bytes.len(), rank, lane, shape)
    }

    /// A key that prints as `text`, whose last `build` bytes are build metadata.
    pub(crate) fn with_text(writer: &KeyWriter, text: &str, build: usize) -> Self {
        Self::long(writer, Shape::default(), text, build)
    }

    fn long(writer: &KeyWriter, shape: Shape, text: &str, build: usize) -> Self {
        let (rank, shape) = Self::digest(writer, shape);
        let mut block = Block {
            bytes: SmallVec::from_slice(&writer.bytes),
            precedence_len: writer.precedence.unwrap_or(writer.bytes.len()) as u32,
            key_len: writer.bytes.len() as u32,
            build_len: build as u32,
        };
        block.bytes.extend_from_slice(text.as_bytes());
        Key {
            header: Header::new(rank, writer.lane, shape, 0),
            body: Body::Long(Arc::new(block)),
        }
    }

    /// What [`bare`](Self::bare) makes of more than 16 bytes, whose rank is known.
    #[inline]
    pub(crate) fn buffered(bytes: [u8; 64], len: usize, rank: u32, lane: u8, shape: Shape) -> Self {
        debug_assert_eq!(rank, rank::of_bytes(&bytes[..len]));
        let block = Block {
            bytes: SmallVec::from_buf_and_len(bytes, len),
            precedence_len: len as u32,
            key_len: len as u32,
            build_len: 0,
        };
        Key {
            header: Header::new(rank, lane, shape, 0),
            body: Body::Long(Arc::new(block)),
        }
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
        self.header.byte(0)
    }

    /// Whether the dialect marked the version as a prerelease.
    #[inline]
    pub fn is_prerelease(&self) -> bool {
        self.shape().is_prerelease()
    }

    #[inline]
    pub(crate) fn shape(&self) -> Shape {
        Shape::from_byte(self.header.byte(1))
    }

    #[inline]
    pub(crate) fn rank(&self) -> u32 {
        self.header.0.get() as u32
    }

    /// The rank in lane 0, and more than any rank in another lane.
    #[inline]
    pub(crate) fn lane_and_rank(&self) -> u64 {
        self.header.0.get() & ((1 << 40) - 1)
    }

    #[inline]
    fn block(&self) -> Option<&Block> {
        match &self.body {
            Body::Long(block) => Some(block),
            Body::Head(..) => None,
        }
    }

    #[inline]
    pub(crate) fn is_long(&self) -> bool {
        self.block().is_some()
    }

    /// The bytes that the key holds: none for a packed one. A head is written out to `spare`.
    #[inline]
    fn held_bytes<'a>(&'a self, spare: &'a mut [u8; HEAD]) -> &'a [u8] {
        match &self.body {
            Body::Long(block) => &block.bytes[..block.key_len as usize],
            Body::Head(first, second) => {
                *spare = (u128::from(!first.get()) << 64 | u128::from(*second)).to_be_bytes();
                &spare[..self.header.byte(2).into()]
            }
        }
    }

    pub(crate) fn bytes(&self) -> SmallVec<[u8; 64]> {
        if !rank::is_packed(self.rank()) {
            return SmallVec::from_slice(self.held_bytes(&mut [0; HEAD]));
        }
        let parts = rank::unpack(rank::ceiling(self.rank())).map(|part| u64::from(part).into());
        let mut writer = KeyWriter::new();
        writer.release(&parts).marker(0);
        writer.bytes
    }

    pub(crate) fn precedence(&self) -> SmallVec<[u8; 64]> {
        match self.block() {
            Some(block) => SmallVec::from_slice(&block.bytes[..block.precedence_len as usize]),
            None => self.bytes(),
        }
    }

    fn text(&self) -> Option<&str> {
        let block = self.block()?;
        let text = &block.bytes[block.key_len as usize..];
        std::str::from_utf8(text).ok().filter(|t| !t.is_empty())
    }

    pub(crate) fn build(&self) -> Option<&str> {
        let build = self.block()?.build_len as usize;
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
        let head = |first: &NonZeroU64, second: &u64, header: Header| {
            (
                u128::from(!first.get()) << 64 | u128::from(*second),
                header.byte(2),
            )
        };
        match (&self.body, &other.body) {
            (Body::Head(a, b), Body::Head(c, d)) => {
                head(a, b, self.header).cmp(&head(c, d, other.header))
            }
            _ => self.cmp_held_bytes(other),
        }
    }

    #[inline(never)]
    fn cmp_held_bytes(&self, other: &Self) -> Ordering {
        if rank::is_packed(self.rank()) {
            return Ordering::Equal;
        }
        let (mut left, mut right) = ([0; HEAD], [0; HEAD]);
        self.held_bytes(&mut left).cmp(other.held_bytes(&mut right))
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
            self.held_bytes(&mut [0; HEAD]).hash(state);
        }
    }
}
