//! [`Buffer`]: the bytes of a key while it is being written.

use std::fmt;
use std::ops::Deref;

/// Room for the key of all but the longest real versions.
const INLINE: usize = 96;

/// A byte vector that stays on the stack while it is short.
///
/// Unlike a `SmallVec`, its spare room is initialised, so whole words can be written and read past
/// the end.
#[derive(Clone)]
pub(crate) struct Buffer {
    /// The first bytes. What lies past `len` means nothing.
    inline: [u8; INLINE],
    len: usize,
    /// All bytes, while there are too many for `inline`.
    spilled: Vec<u8>,
}

impl Buffer {
    pub(crate) const fn new() -> Self {
        Buffer {
            inline: [0; INLINE],
            len: 0,
            spilled: Vec::new(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn push(&mut self, byte: u8) {
        self.push_first([byte], 1);
    }

    /// Appends the first `count` of `bytes`.
    #[inline]
    pub(crate) fn push_first<const N: usize>(&mut self, bytes: [u8; N], count: usize) {
        let len = self.len;
        match len <= INLINE - N {
            true => self.inline[len..len + N].copy_from_slice(&bytes),
            false => self.write_near_the_end(&{ bytes }[..count]),
        }
        self.len = len + count;
    }

    pub(crate) fn extend(&mut self, bytes: &[u8]) {
        let end = self.len + bytes.len();
        match self.inline.get_mut(self.len..end) {
            Some(room) => room.copy_from_slice(bytes),
            None => self.write_near_the_end(bytes),
        }
        self.len = end;
    }

    #[cold]
    fn write_near_the_end(&mut self, bytes: &[u8]) {
        match self.inline.split_at_mut_checked(self.len) {
            Some((written, room)) => {
                let fitting = room.len().min(bytes.len());
                room[..fitting].copy_from_slice(&bytes[..fitting]);
                if fitting == bytes.len() {
                    return;
                }
                self.spilled = written.to_vec();
            }
            None => self.spilled.truncate(self.len),
        }
        self.spilled.extend_from_slice(bytes);
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        debug_assert!(len <= self.len);
        self.len = len;
    }

    /// The first sixteen bytes as a big-endian number, with zeros for those that are missing.
    #[inline]
    pub(crate) fn head(&self) -> u128 {
        static MASKS: [u128; 17] = {
            let (mut masks, mut len) = ([0; 17], 1);
            while len < 17 {
                masks[len] = u128::MAX << (128 - 8 * len);
                len += 1;
            }
            masks
        };
        u128::from_be_bytes(std::array::from_fn(|at| self.inline[at])) & MASKS[self.len.min(16)]
    }

    /// The first `N` bytes. Those past `len` are garbage.
    #[inline]
    pub(crate) fn start<const N: usize>(&self) -> [u8; N] {
        *self.inline.first_chunk().expect("no more than are inline")
    }
}

impl Deref for Buffer {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match self.inline.get(..self.len) {
            Some(bytes) => bytes,
            None => &self.spilled[..self.len],
        }
    }
}

impl fmt::Debug for Buffer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02X?}", &**self)
    }
}
