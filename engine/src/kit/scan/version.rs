//! Versions, straight to keys.

use super::digits::number;
use crate::ir::key::{HEAD, Key, Shape, rank, token};

/// A key is at most one byte longer than its text, and a number is written a word at a time.
const BUFFER: usize = 64;
const MAX_TEXT: usize = BUFFER - 9;

/// A key under construction.
struct Bytes {
    buffer: [u8; BUFFER],
    len: usize,
}

impl Bytes {
    #[inline(always)]
    fn byte(&mut self, byte: u8) {
        self.buffer[self.len % BUFFER] = byte;
        self.len += 1;
    }

    /// Appends a number of at most seven bytes, and zeros after it.
    #[inline(always)]
    fn number(&mut self, number: u64) -> Option<()> {
        let (word, len) = word_of(number);
        *self.buffer.get_mut(self.len..)?.first_chunk_mut()? = word.to_be_bytes();
        self.len += len;
        Some(())
    }

    /// Appends the identifier that `text` starts with, and gives what follows it.
    #[inline(always)]
    fn identifier<'a>(&mut self, text: &'a [u8]) -> Option<&'a [u8]> {
        if let Some((value, rest @ ([] | [b'.', ..]))) = number(text) {
            self.byte(token::NUMERIC_IDENTIFIER);
            return self.number(value).map(|()| rest);
        }
        self.byte(token::TEXT_IDENTIFIER);
        let (mut kinds, mut len) = (0, 0);
        for (&byte, copy) in text.iter().zip(self.buffer.get_mut(self.len..)?) {
            match KINDS[usize::from(byte)] {
                0 => break,
                kind => kinds |= kind,
            }
            *copy = byte;
            len += 1;
        }
        self.len += len;
        // Digits alone were a number with a leading zero, or a very long one.
        (kinds & LETTER != 0).then(|| &text[len..])
    }
}

const DIGIT: u8 = 1;
const LETTER: u8 = 2;
/// What each byte is in an identifier, where a hyphen counts as a letter.
static KINDS: [u8; 256] = {
    let (mut kinds, mut byte) = ([0; 256], 0u8);
    while byte < 128 {
        kinds[byte as usize] = match byte {
            b'0'..=b'9' => DIGIT,
            b'a'..=b'z' | b'A'..=b'Z' | b'-' => LETTER,
            _ => 0,
        };
        byte += 1;
    }
    kinds
};

/// The token of a number of at most seven bytes, at the top of a word, and its length.
#[inline(always)]
fn word_of(number: u64) -> (u64, usize) {
    let (first, rest, len) = token::encode(number);
    (u64::from(first) << 56 | rest >> 8, len)
}

/// The marker that ends a release, after each number of bytes.
static RELEASE_ENDS: [u128; HEAD] = {
    let (mut ends, mut len) = ([0; HEAD], 0);
    while len < HEAD {
        ends[len] = (token::RELEASE as u128) << (8 * (HEAD - 1 - len));
        len += 1;
    }
    ends
};

/// The tokens of three parts without trailing zeros, and their length. Past a head they are cut off.
#[inline(always)]
fn release([major, minor, patch]: [u64; 3]) -> (u128, usize) {
    let is_written = [major | minor | patch, minor | patch, patch].map(|onwards| onwards != 0);
    // Mostly the first two take a byte each, which needs no shift of 128 bits by a variable.
    if major.max(minor) < token::ONE_BYTE_END {
        let byte =
            |part: u64, is_written: bool| (u64::from(token::ZERO) + part) * u64::from(is_written);
        let (word, len) = word_of(patch);
        let word = word * u64::from(is_written[2]);
        let high = byte(major, is_written[0]) << 56 | byte(minor, is_written[1]) << 48 | word >> 16;
        let len = usize::from(is_written[0])
            + usize::from(is_written[1])
            + len * usize::from(is_written[2]);
        return (u128::from(high) << 64 | u128::from(word << 48), len);
    }
    let (mut head, mut len) = (0u128, 0);
    for (part, is_written) in [major, minor, patch].into_iter().zip(is_written) {
        let (word, added) = if is_written { word_of(part) } else { (0, 0) };
        head |= (u128::from(word) << 64).wrapping_shr(8 * len as u32);
        len += added;
    }
    (head, len)
}

/// Reads a SemVer 2.0 version that is not packed and has no build metadata.
#[inline(always)]
pub(super) fn wide(text: &[u8], shape: Shape, prerelease_lane: u8) -> Option<Key> {
    let (major, rest) = number(text).filter(|_| text.len() <= MAX_TEXT)?;
    let (minor, rest) = number(rest.strip_prefix(b".")?)?;
    let (patch, mut rest) = number(rest.strip_prefix(b".")?)?;
    let is_prerelease = !rest.is_empty();
    let rank = rank::of_wide_triple([major, minor, patch], is_prerelease)?;
    let (head, len) = release([major, minor, patch]);
    let end = RELEASE_ENDS.get(len)?;
    if !is_prerelease {
        return Some(Key::short(head | end, len + 1, rank, 0, shape));
    }
    let mut key = Bytes {
        buffer: [0; BUFFER],
        len,
    };
    key.buffer[..HEAD].copy_from_slice(&head.to_be_bytes());
    let mut separator = b'-';
    while let Some((&first, after)) = rest.split_first() {
        if first != std::mem::replace(&mut separator, b'.') {
            return None;
        }
        rest = key.identifier(after)?;
    }
    let (lane, shape) = (prerelease_lane, shape.with_prerelease(true));
    Some(match key.len {
        len @ ..=HEAD => Key::short(
            u128::from_be_bytes(*key.buffer.first_chunk()?),
            len,
            rank,
            lane,
            shape,
        ),
        len => Key::buffered(key.buffer, len, rank, lane, shape),
    })
}
