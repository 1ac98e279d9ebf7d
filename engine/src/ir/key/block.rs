//! [`Block`]: the heap storage of a key that does not fit in three words.

use std::sync::Arc;

use smallvec::SmallVec;

use super::KeyWriter;

/// Room for the bytes and the text of nearly all real versions. A larger block would miss the size
/// classes that common allocators serve fastest.
const INLINE: usize = 80;

/// The bytes of a key (which a packed key may leave out), its text, and the prefix of a cut that
/// was made from it:
///
/// ```text
/// | precedence | tie-break | text | prefix |
///              ^           ^      ^
///    precedence_end   key_end  text_end
/// ```
pub(super) struct Block {
    bytes: SmallVec<[u8; INLINE]>,
    precedence_end: u32,
    key_end: u32,
    text_end: u32,
}

impl Block {
    #[inline(never)]
    pub(super) fn new(writer: &KeyWriter, text: &str, prefix: &[u8]) -> Arc<Self> {
        let key_end = writer.bytes.len();
        let mut shared = Arc::new(Block {
            bytes: match key_end {
                ..=INLINE => SmallVec::from_buf_and_len(writer.bytes.start(), key_end),
                _ => SmallVec::from_slice(&writer.bytes),
            },
            precedence_end: writer.precedence.unwrap_or(key_end) as u32,
            key_end: key_end as u32,
            text_end: (key_end + text.len()) as u32,
        });
        // The text is written into the allocation. Writing it first and then moving the block would
        // stall on those stores.
        for piece in [text.as_bytes(), prefix]
            .into_iter()
            .filter(|piece| !piece.is_empty())
        {
            Arc::get_mut(&mut shared)
                .expect("just made")
                .bytes
                .extend_from_slice(piece);
        }
        shared
    }

    pub(super) fn precedence(&self) -> &[u8] {
        &self.bytes[..self.precedence_end as usize]
    }

    #[inline]
    pub(super) fn key(&self) -> &[u8] {
        &self.bytes[..self.key_end as usize]
    }

    #[inline]
    pub(super) fn text(&self) -> &[u8] {
        &self.bytes[self.key_end as usize..self.text_end as usize]
    }

    pub(super) fn prefix(&self) -> &[u8] {
        &self.bytes[self.text_end as usize..]
    }
}
