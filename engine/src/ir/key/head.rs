//! [`Head`]: building a short key in registers, as a faster way than a `KeyWriter`.

use super::{Body, HEAD, Header, Key, Shape, token};

/// Up to 16 bytes of tokens, collected in a `u128`.
///
/// A `KeyWriter` stores single bytes in memory, and loading them back as words stalls the
/// processor. This avoids the stall for keys that are likely to be short.
#[derive(Clone, Copy, Default)]
pub(crate) struct Head {
    /// The bytes, with the last one lowest. They are garbage once `len` exceeds 16.
    bits: u128,
    len: usize,
}

impl Head {
    /// The tokens of a release without its trailing zeros, given four numbers and the tokens of
    /// any `later` ones.
    #[inline(always)]
    pub(crate) fn of_release([a, b, c, d]: [u64; 4], later: Head) -> Self {
        let (mut head, more) = (Head::default(), u64::from(later.len > 0));
        if a.max(b).max(c).max(d) < token::ONE_BYTE_END {
            // No branch depends on which numbers are 0, as the processor could not predict that.
            let parts = a << 24 | b << 16 | c << 8 | d;
            let zeros = (1 << 32 | parts | more).trailing_zeros() as usize / 8;
            let tokens = parts + u64::from(token::ZERO) * 0x0101_0101;
            (head.bits, head.len) = ((tokens >> (8 * zeros)).into(), 4 - zeros);
        } else {
            for (part, onwards) in [(a, a | b | c | d), (b, b | c | d), (c, c | d), (d, d)] {
                if onwards | more != 0 {
                    head.integer(part);
                }
            }
        }
        Head {
            bits: head.bits.wrapping_shl(8 * later.len as u32) | later.bits,
            len: head.len + later.len,
        }
    }

    pub(crate) fn byte(&mut self, byte: u8) {
        self.bits = self.bits << 8 | u128::from(byte);
        self.len += 1;
    }

    #[inline(always)]
    pub(crate) fn integer(&mut self, number: u64) {
        if number < token::ONE_BYTE_END {
            return self.byte(token::ZERO + number as u8);
        }
        let (token, len) = token::encode(number);
        (self.bits, self.len) = (self.bits << (8 * len) | token, self.len + len);
    }

    /// Records that a token did not fit, so that [`fits`](Self::fits) is false from now on.
    pub(crate) fn overflow(&mut self) {
        self.len += HEAD + 1;
    }

    /// Whether there was room for all tokens.
    pub(crate) fn fits(self) -> bool {
        self.len <= HEAD
    }

    fn left_aligned(self) -> u128 {
        self.bits.wrapping_shl(8 * (HEAD - self.len) as u32)
    }

    /// The key of these tokens. They must fit, and must not be those of a packed key.
    #[inline(always)]
    pub(crate) fn key(self, rank: u32, lane: u8, shape: Shape) -> Key {
        let bits = self.left_aligned();
        Key {
            header: Header::new(rank, lane, shape, self.len),
            body: Body::head((bits >> 64) as u64, (bits as u64).to_be_bytes()),
        }
    }
}
