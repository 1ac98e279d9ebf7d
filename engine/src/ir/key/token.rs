//! The bytes that keys are made of. `docs/storage.md` specifies them.
//!
//! Tokens sort by their first byte:
//!
//! | first byte | token |
//! |---|---|
//! | `00` to `02` | what may follow a whole key: a tie-break, and the cuts on either side of one |
//! | `03` | the end of a text |
//! | `04` to `1F` | markers, of which `10` ends a release; `04` and `05` also start SemVer identifiers |
//! | `20` to `F7` | numbers; the greater the number, the longer its token |
//! | `F8`, `F9` | an epoch; a word that sorts above all numbers |
//! | `FF` | none: it marks the cut above a prefix |

/// After a key: the cut directly above it, below any tie-break.
pub(crate) const ABOVE_KEY: u8 = 0x00;
/// After a precedence: a tie-break follows.
pub(crate) const TIE_BREAK: u8 = 0x01;
/// After a precedence: the cut above all of its tie-breaks.
pub(crate) const ABOVE_PRECEDENCE: u8 = 0x02;
pub(crate) const END_OF_TEXT: u8 = 0x03;
pub(crate) const NUMERIC_IDENTIFIER: u8 = 0x04;
pub(crate) const TEXT_IDENTIFIER: u8 = 0x05;
/// Marker 0, which ends a plain release. Lower markers start prereleases.
pub(crate) const RELEASE: u8 = 0x10;
/// The number 0. No marker reaches it.
pub(crate) const ZERO: u8 = 0x20;
const TWO_BYTES: u8 = 0xE8;
const COUNTED_BYTES: u8 = 0xF0;
pub(crate) const DECIMAL: u8 = 0xF7;
pub(crate) const EPOCH: u8 = 0xF8;
pub(crate) const ABOVE_NUMBERS: u8 = 0xF9;
/// Starts no token, so it sorts above everything that shares the bytes before it.
pub(crate) const ABOVE_PREFIX: u8 = 0xFF;

pub(crate) const ONE_BYTE_END: u64 = (TWO_BYTES - ZERO) as u64;
const TWO_BYTE_END: u64 = ONE_BYTE_END + ((COUNTED_BYTES - TWO_BYTES) as u64) * 256;

/// The token for `number`, at the low end of an integer, and its length.
#[inline(always)]
pub(crate) fn encode(number: u64) -> (u128, usize) {
    if number < ONE_BYTE_END {
        ((u64::from(ZERO) + number).into(), 1)
    } else if number < TWO_BYTE_END {
        (
            ((u64::from(TWO_BYTES) << 8) + number - ONE_BYTE_END).into(),
            2,
        )
    } else {
        let bytes = number.ilog2() as usize / 8 + 1;
        let first = u128::from(COUNTED_BYTES - 2) + bytes as u128;
        (first << (8 * bytes) | u128::from(number), 1 + bytes)
    }
}

/// The tokens of a packed release without its trailing zeros, left-aligned, and their length.
#[inline]
pub(crate) fn of_packed(packed: u32) -> (u64, usize) {
    let (mut word, mut len) = (0, 0);
    for shift in [20, 10, 0] {
        let part = u64::from(packed >> shift & 1023);
        let (token, added) = match part < ONE_BYTE_END {
            true => ((u64::from(ZERO) + part) << 56, 1),
            false => (((u64::from(TWO_BYTES) << 8) + part - ONE_BYTE_END) << 48, 2),
        };
        let is_written = packed << (22 - shift) != 0;
        word |= (token * u64::from(is_written)) >> (8 * len);
        len += added * usize::from(is_written);
    }
    (word, len)
}

/// The number that `bytes` start with, if it is one that fits 64 bits, and the bytes after it.
#[inline]
pub(crate) fn decode(bytes: &[u8]) -> Option<(u64, &[u8])> {
    match bytes.split_first()? {
        (first @ COUNTED_BYTES..DECIMAL, rest) => {
            let (digits, rest) = rest.split_at_checked(usize::from(first - COUNTED_BYTES) + 2)?;
            let number = digits.iter().fold(0, |sum, &b| sum << 8 | u64::from(b));
            Some((number, rest))
        }
        _ => decode_short(bytes),
    }
}

/// Like [`decode`], but only for a token of one or two bytes. Every number up to 1023 has such a one.
pub(crate) fn decode_short(bytes: &[u8]) -> Option<(u64, &[u8])> {
    let (&first, rest) = bytes.split_first()?;
    match first {
        ZERO..TWO_BYTES => Some((u64::from(first - ZERO), rest)),
        TWO_BYTES..COUNTED_BYTES => {
            let (&low, rest) = rest.split_first()?;
            let above = u64::from(first - TWO_BYTES) << 8 | u64::from(low);
            Some((ONE_BYTE_END + above, rest))
        }
        _ => None,
    }
}
