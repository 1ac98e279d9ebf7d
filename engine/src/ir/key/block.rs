//! [`Block`]: the heap storage of a key that does not fit in three words.

use std::sync::Arc;

use super::KeyWriter;

/// Room for the bytes and the text of nearly all real versions. A larger block would miss the size
/// classes that common allocators serve fastest.
const INLINE: usize = 80;

/// The bytes of a key (which a packed key may leave out), its text, and the prefix of a cut that
/// was made from it:
///
/// ```text
/// | precedence | tie-break | text | prefix |
///              ^           ^      ^        ^
///    precedence_end   key_end  text_end   end
/// ```
pub(super) struct Block {
    inline: [u8; INLINE],
    /// All bytes, if they are too many for `inline`. Boxed twice to take one word.
    spilled: Option<Box<Box<[u8]>>>,
    precedence_end: u32,
    key_end: u32,
    text_end: u32,
    end: u32,
}

impl Block {
    #[inline(never)]
    pub(super) fn new(writer: &KeyWriter, text: &str, prefix: &[u8]) -> Arc<Self> {
        let key_end = writer.bytes.len();
        let text_end = key_end + text.len();
        let end = text_end + prefix.len();
        let mut shared = Arc::new(Block {
            inline: writer.bytes.start(),
            spilled: None,
            precedence_end: writer.precedence.unwrap_or(key_end) as u32,
            key_end: key_end as u32,
            text_end: text_end as u32,
            end: end as u32,
        });
        // The text is written into the allocation. Writing it first and then moving the block would
        // stall on those stores.
        let block = Arc::get_mut(&mut shared).expect("just made");
        match block.inline.get_mut(key_end..text_end) {
            Some(room) if prefix.is_empty() => room.copy_from_slice(text.as_bytes()),
            _ => block.fill([&writer.bytes, text.as_bytes(), prefix]),
        }
        shared
    }

    #[inline(never)]
    fn fill(&mut self, pieces: [&[u8]; 3]) {
        let Some(mut room) = self.inline.get_mut(..self.end as usize) else {
            self.spilled = Some(Box::new(pieces.concat().into()));
            return;
        };
        for piece in pieces {
            let (own, rest) = room.split_at_mut(piece.len());
            own.copy_from_slice(piece);
            room = rest;
        }
    }

    #[inline]
    fn part(&self, start: u32, end: u32) -> &[u8] {
        let all = self.spilled.as_deref().map_or(&self.inline[..], |all| all);
        &all[start as usize..end as usize]
    }

    #[inline]
    pub(super) fn precedence(&self) -> &[u8] {
        self.part(0, self.precedence_end)
    }

    #[inline]
    pub(super) fn key(&self) -> &[u8] {
        self.part(0, self.key_end)
    }

    #[inline]
    pub(super) fn text(&self) -> &[u8] {
        self.part(self.key_end, self.text_end)
    }

    pub(super) fn prefix(&self) -> &[u8] {
        self.part(self.text_end, self.end)
    }
}
