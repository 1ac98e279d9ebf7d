//! Keys: every version as a byte string that sorts in its dialect's order.
//!
//! Each ecosystem orders versions by rules of its own. A dialect applies them once, while it
//! parses, by writing [`token`]s whose bytes sort that way. From then on the engine compares bytes,
//! and never calls back into the dialect.
//!
//! ```text
//! 1.2.3-rc.1   21 22 23 05 72 63 04 21     the numbers, the text "rc", the number 1
//! 1.2.3        21 22 23 10                 the numbers, and the marker that ends a release
//! ```
//!
//! Most real versions are just three small numbers, so a [`Key`] avoids the bytes where it can. It
//! takes three words. The first is its header:
//!
//! ```text
//!  63  62  58 57      40 39  32 31             0
//! +---+------+----------+------+----------------+
//! | 1 | len  |  shape   | lane |      rank      |
//! +---+------+----------+------+----------------+
//! ```
//!
//! - The [`rank`] is a `u32` that sorts as the bytes do, and settles most comparisons.
//! - The lane is the version's class, such as release or prerelease. It does not affect the order.
//! - The [`Shape`] says how to print the version.
//! - `len` counts the key's bytes in the other two words.
//! - The top bit is always set, so that `Option<Key>` takes no more room.
//!
//! The other two words are its body, in one of these forms:
//!
//! | key | such as | body |
//! |---|---|---|
//! | *packed*: a release of three numbers up to 1023 | `1.2.3` | no bytes: the rank implies them |
//! | a *floor*: the least prerelease of a packed key | `1.2.3-0` | no bytes, likewise |
//! | *wide*, up to 16 bytes | `1.2.3-rc.1` | the bytes, called the *head* |
//! | wide, and longer | a Go pseudo-version | a pointer to a [`Block`] |
//!
//! A version prints from its bytes as far as it can. Other text, such as build metadata, goes in
//! the last word if that is free and large enough, and otherwise in a block.
//!
//! The bytes define the order, and the forms are only ways to hold them. So no answer depends on
//! which form a key has.

mod block;
mod buffer;
mod head;
pub(crate) mod number;
mod order;
pub(crate) mod rank;
mod reader;
mod shape;
mod spell;
#[cfg(test)]
mod tests;
pub(crate) mod token;
mod unpadded;
mod writer;

use std::mem;
use std::num::NonZeroU64;
use std::ops::Deref;
use std::sync::Arc;

pub(crate) use buffer::Buffer;
pub(crate) use head::Head;
pub use number::Number;
pub use reader::KeyReader;
pub(crate) use shape::{Shape, Stored};
pub use writer::KeyWriter;

use crate::word;
use block::Block;

/// How many bytes a key can hold without a [`Block`].
pub(crate) const HEAD: usize = 16;
const WORD: usize = 8;

/// A version as the engine sees it: a position in one total order, a lane, and a text.
///
/// Keys compare by position alone. [`KeyWriter`] builds one.
#[derive(Clone)]
pub struct Key {
    // The fields are whole words. Loading a word that was just stored in smaller pieces stalls the
    // processor (store forwarding fails) for as long as parsing a version takes, and every move of
    // a key would do that.
    header: Header,
    body: Body,
}

/// The rank, lane, shape and length. The module's docs show the bits.
#[derive(Clone, Copy)]
struct Header(NonZeroU64);

impl Header {
    const SHAPE_SHIFT: u32 = 40;
    const LEN_SHIFT: u32 = Self::SHAPE_SHIFT + Shape::BITS;

    #[inline]
    const fn new(rank: u32, lane: u8, shape: Shape, len: usize) -> Self {
        let shape = (shape.to_bits() as u64) << Self::SHAPE_SHIFT;
        let fields = (lane as u64) << 32 | shape | (len as u64) << Self::LEN_SHIFT;
        Header(NonZeroU64::new(1 << 63 | fields | rank as u64).expect("a bit is set"))
    }

    fn len(self) -> usize {
        (self.0.get() >> Self::LEN_SHIFT) as usize & 31
    }
}

#[derive(Clone)]
enum Body {
    /// Up to 16 bytes, big-endian and padded with zeros; none for a packed key or a floor. The
    /// first word is stored inverted, so that it is never 0 and the enum needs no tag. If the bytes
    /// fit in the first word, the second may hold a short text.
    Head(NonZeroU64, [u8; WORD]),
    /// For bytes or a text that do not fit in a head, and for any key with a tie-break.
    Long(Arc<Block>),
}

impl Body {
    const EMPTY: Body = Body::head(0, [0; WORD]);

    const fn head(first: u64, second: [u8; WORD]) -> Self {
        // No token starts with 0xFF, so the first word is never all ones.
        match NonZeroU64::new(!first) {
            Some(inverted) => Body::Head(inverted, second),
            None => Body::Head(NonZeroU64::MIN, second),
        }
    }
}

/// `Arc` drops through a reference. That alone would keep every key out of registers, wherever a
/// panic might drop it. So the block is handed over by value.
impl Drop for Key {
    #[inline(always)]
    fn drop(&mut self) {
        #[inline(never)]
        fn release(_: Arc<Block>) {}
        // Looking first spares every other key the store that `replace` makes.
        if matches!(self.body, Body::Long(_)) {
            if let Body::Long(block) = mem::replace(&mut self.body, Body::EMPTY) {
                release(block);
            }
        }
    }
}

/// The bytes of a key: copied out of its words, or borrowed from its block.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Bytes<'a> {
    Short([u8; HEAD], usize),
    Long(&'a [u8]),
}

impl Deref for Bytes<'_> {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match self {
            Bytes::Short(head, len) => &head[..*len],
            Bytes::Long(bytes) => bytes,
        }
    }
}

/// A [`Key`] under another type, as the result of a slow path that is not inlined.
///
/// Such a call returns through memory. If its result were a `Key`, the compiler would have the fast
/// path build its key in that same memory. Converting from another type makes it load the fields
/// instead, so the fast path stays in registers.
pub(crate) struct ReturnedKey(Header, Body);

impl From<Key> for ReturnedKey {
    #[inline]
    fn from(mut key: Key) -> Self {
        ReturnedKey(key.header, mem::replace(&mut key.body, Body::EMPTY))
    }
}

impl From<ReturnedKey> for Key {
    fn from(ReturnedKey(header, body): ReturnedKey) -> Self {
        Key { header, body }
    }
}

impl Key {
    /// No bytes: below every version.
    pub(crate) const BOTTOM: Key = Key {
        header: Header::new(rank::of_prereleases(0), 0, Shape::TRIPLE, 0),
        body: Body::EMPTY,
    };
    /// Above every version.
    pub(crate) const TOP: Key = Key {
        header: Header::new(rank::END - 1, 0, Shape::TRIPLE, 1),
        body: Body::head((token::ABOVE_PREFIX as u64) << 56, [0; WORD]),
    };

    #[inline]
    pub(crate) fn packed(packed: u32, lane: u8, shape: Shape) -> Self {
        let shape = shape.with(Shape::PACKED, lane == 0);
        Key {
            header: Header::new(rank::of_packed(packed), lane, shape, 0),
            body: Body::EMPTY,
        }
    }

    /// The least prerelease of a packed release in SemVer's order, which is its `-0`.
    #[inline]
    pub(crate) fn floor(packed: u32, lane: u8, shape: Shape) -> Self {
        let shape = shape.with(Shape::PRERELEASE | Shape::IDENTIFIERS | Shape::FLOOR, true);
        Key {
            header: Header::new(rank::of_prereleases(packed), lane, shape, 0),
            body: Body::EMPTY,
        }
    }

    /// The key for the writer's tokens, given their rank. `shape` says what kind of text `text` is.
    #[inline(always)]
    fn written(writer: &KeyWriter, rank: u32, shape: Shape, text: &str) -> Self {
        debug_assert_eq!(rank, rank::of_bytes(&writer.bytes));
        let (lane, is_packed) = (writer.lane, rank::is_packed(rank));
        let shape = shape
            .with(Shape::PRERELEASE, writer.is_prerelease)
            .with(Shape::TIE_BREAK, writer.precedence.is_some())
            .with(Shape::PACKED, is_packed && lane == 0);
        let (head, len) = match is_packed {
            true => (0, 0),
            false => (writer.bytes.head(), writer.bytes.len()),
        };
        let first = (head >> 64) as u64;
        let body = match text.as_bytes() {
            _ if shape.has_tie_break() => None,
            [] if len <= HEAD => Some(Body::head(first, (head as u64).to_be_bytes())),
            [.., 1..=u8::MAX] if len <= WORD && text.len() <= WORD => {
                Some(Body::head(first, word::load(text.as_bytes()).to_le_bytes()))
            }
            _ => None,
        };
        let (body, len) = match body {
            Some(body) => (body, len),
            None => (Body::Long(Block::new(writer, text, &[])), 0),
        };
        let header = Header::new(rank, lane, shape, len);
        Key { header, body }
    }

    /// A packed key with build metadata, which is not empty.
    #[inline]
    pub(crate) fn packed_with_build(packed: u32, lane: u8, shape: Shape, build: &str) -> Self {
        let body = match build.len() {
            ..=WORD => Body::head(0, word::load(build.as_bytes()).to_le_bytes()),
            _ => Body::Long(Block::new(&KeyWriter::new(), build, &[])),
        };
        let header = Self::packed(packed, lane, shape.storing(Stored::Build)).header;
        Key { header, body }
    }

    /// A copy of the key that also stores `prefix`, for a cut whose prefix is not a start of the
    /// key's own bytes.
    pub(crate) fn with_prefix(&self, prefix: &[u8]) -> Self {
        let mut writer = KeyWriter::new();
        writer.bytes.extend(&self.bytes());
        writer.precedence = Some(self.precedence().len());
        Key {
            header: Header::new(self.rank(), self.lane(), self.shape(), 0),
            body: Body::Long(Block::new(&writer, self.text(), prefix)),
        }
    }

    /// What [`with_prefix`](Self::with_prefix) was given.
    pub(crate) fn prefix(&self) -> &[u8] {
        match &self.body {
            Body::Long(block) => block.prefix(),
            Body::Head(..) => &[],
        }
    }

    /// The lane that the version is in.
    pub fn lane(&self) -> u8 {
        (self.header.0.get() >> 32) as u8
    }

    /// Whether the dialect marked the version as a prerelease.
    pub fn is_prerelease(&self) -> bool {
        self.shape().has(Shape::PRERELEASE)
    }

    /// How many numbers the version prints before its [`text`](Self::text), trailing zeros included.
    pub fn spelled_parts(&self) -> usize {
        self.shape().parts()
    }

    /// The text that the key stores. For a key from a [`KeyWriter`], that is all that it prints
    /// after its [`spelled_parts`](Self::spelled_parts). A key from a `Numbering` prints its
    /// prerelease from its bytes where it can, and stores only the rest.
    #[inline]
    pub fn text(&self) -> &str {
        let bytes = match &self.body {
            _ if !self.shape().has_text() => return "",
            Body::Long(block) => block.text(),
            Body::Head(_, text) => {
                &text[..WORD - u64::from_le_bytes(*text).leading_zeros() as usize / 8]
            }
        };
        std::str::from_utf8(bytes).expect("copied from a str")
    }

    pub(crate) fn shape(&self) -> Shape {
        Shape::from_bits((self.header.0.get() >> Header::SHAPE_SHIFT) as u32)
    }

    pub(crate) fn rank(&self) -> u32 {
        self.header.0.get() as u32
    }

    /// The lane above the rank, as one number. It equals the rank in lane 0, and exceeds every rank
    /// in any other lane, so one comparison can test both.
    pub(crate) fn lane_and_rank(&self) -> u64 {
        self.header.0.get() & ((1 << Header::SHAPE_SHIFT) - 1)
    }

    /// The packed release that the key is, or is a prerelease of.
    pub(crate) fn packed_release(&self) -> Option<u32> {
        let packed = rank::ceiling(self.rank());
        (self.rank() != rank::of_gap_below(packed)).then_some(packed)
    }

    /// The first three numbers as a packed release. A number over 1023 counts as 1023, and so do
    /// those after it.
    pub(crate) fn clamped_start(&self) -> u32 {
        rank::ceiling(self.rank() - 1)
    }

    /// The bytes of a [`Body::Head`] as one number, without any text that shares its words.
    fn head(&self, first: NonZeroU64, second: [u8; WORD]) -> u128 {
        let second = match self.shape().has_text() {
            true => 0,
            false => u64::from_be_bytes(second),
        };
        u128::from(!first.get()) << 64 | u128::from(second)
    }

    #[inline]
    pub(crate) fn bytes(&self) -> Bytes<'_> {
        let (head, len) = match self.body {
            _ if rank::is_packed(self.rank()) || self.shape().has(Shape::FLOOR) => {
                let (release, len) = token::of_packed(rank::ceiling(self.rank()));
                let (end, added) = match self.shape().has(Shape::FLOOR) {
                    true => ([token::NUMERIC_IDENTIFIER, token::ZERO], 2),
                    false => ([token::RELEASE, 0], 1),
                };
                let end = u64::from(u16::from_be_bytes(end)) << (48 - 8 * len);
                (u128::from(release | end) << 64, len + added)
            }
            Body::Long(ref block) => return Bytes::Long(block.key()),
            Body::Head(first, second) => (self.head(first, second), self.header.len()),
        };
        Bytes::Short(head.to_be_bytes(), len)
    }

    /// The bytes before any tie-break.
    pub(crate) fn precedence(&self) -> Bytes<'_> {
        match &self.body {
            Body::Long(block) if self.shape().has_tie_break() => Bytes::Long(block.precedence()),
            _ => self.bytes(),
        }
    }

    #[inline]
    pub(crate) fn build(&self) -> Option<&str> {
        self.shape().has_text().then(|| self.stored_build())?
    }

    #[inline(never)]
    fn stored_build(&self) -> Option<&str> {
        match self.shape().stored() {
            Stored::Build => Some(self.text()),
            Stored::Label => self.text().split_once('+').map(|(_, build)| build),
            Stored::Nothing | Stored::Suffix => None,
        }
    }
}
