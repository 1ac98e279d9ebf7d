//! [`Number`], a version part of any size, and fast ways to read digits.

use std::fmt;

/// A number of this many digits always fits in a `u64`.
pub(crate) const U64_DIGITS: usize = 19;

/// The value and the count of the digits that `bytes` start with. The value is right only if there
/// are at most [`U64_DIGITS`].
pub(crate) fn leading(bytes: &[u8]) -> (u64, usize) {
    let (mut sum, mut len) = (0u64, 0);
    while let Some(digit @ 0..10) = bytes.get(len).map(|byte| byte.wrapping_sub(b'0')) {
        sum = sum.wrapping_mul(10).wrapping_add(digit.into());
        len += 1;
    }
    (sum, len)
}

/// Like [`leading`] for up to eight digits from `at` on. It works on all of them in one `u64`, with
/// no branch on their count. Returns `(0, 0)` if `bytes` is shorter than eight.
#[inline(always)]
pub(crate) fn leading_eight(bytes: &[u8], at: usize) -> (u64, usize) {
    let Some(last) = bytes.len().checked_sub(8).filter(|_| at < bytes.len()) else {
        return (0, 0);
    };
    let start = at.min(last);
    let word = bytes[start..]
        .first_chunk()
        .map_or(0, |&word| u64::from_le_bytes(word));
    let digits = (word >> (8 * (at - start))) ^ 0x3030_3030_3030_3030;
    let others = (digits.wrapping_add(0x7676_7676_7676_7676) | digits) & 0x8080_8080_8080_8080;
    let len = others.trailing_zeros() / 8;
    let digits = digits.checked_shl(64 - 8 * len).unwrap_or(0);
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32, len as usize)
}

/// A natural number of any size: a part of a version.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Number(Size);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
enum Size {
    Small(u64),
    /// Decimal digits without leading zeros, above `u64::MAX`.
    Big(Box<str>),
}

impl Number {
    /// The number 0.
    pub const ZERO: Number = Number(Size::Small(0));

    /// The number that the ASCII digits at the start of `text` spell, or 0 if there are none.
    #[inline]
    pub fn from_digits(text: &str) -> Self {
        match leading(text.as_bytes()) {
            (number, ..=U64_DIGITS) => number.into(),
            (_, len) => Self::from_many_digits(text[..len].trim_start_matches('0')),
        }
    }

    #[cold]
    fn from_many_digits(digits: &str) -> Self {
        match digits.parse() {
            _ if digits.is_empty() => Self::ZERO,
            Ok(number) => Number(Size::Small(number)),
            Err(_) => Number(Size::Big(digits.into())),
        }
    }

    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        match self.0 {
            Size::Small(number) => Some(number),
            Size::Big(_) => None,
        }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.to_u64() == Some(0)
    }

    /// One more.
    #[must_use]
    #[inline]
    pub fn next(&self) -> Self {
        match self.to_u64().and_then(|number| number.checked_add(1)) {
            Some(next) => next.into(),
            None => self.roll(b'9', b'0', 1),
        }
    }

    /// One less, unless this is 0.
    pub fn previous(&self) -> Option<Self> {
        match self.to_u64() {
            Some(number) => number.checked_sub(1).map(Self::from),
            None => Some(self.roll(b'0', b'9', -1)),
        }
    }

    /// Adds `step` to the decimal digits. A digit that is `from` becomes `to`, and carries.
    fn roll(&self, from: u8, to: u8, step: i8) -> Self {
        let mut digits = format!("0{self}").into_bytes();
        for digit in digits.iter_mut().rev() {
            if *digit != from {
                *digit = digit.wrapping_add_signed(step);
                break;
            }
            *digit = to;
        }
        Self::from_digits(&String::from_utf8_lossy(&digits))
    }
}

impl From<u64> for Number {
    fn from(number: u64) -> Self {
        Number(Size::Small(number))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Size::Small(number) => number.fmt(f),
            Size::Big(digits) => f.pad(digits),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::{Number, leading, leading_eight};

    proptest! {
        #![proptest_config(crate::seeded(5000))]

        #[test]
        fn eight_digits_at_once_equal_a_loop(text in "([0-9]{0,9}[./:é]?){1,3}", at in 0..12usize) {
            let rest = text.as_bytes().get(at..).filter(|_| text.len() >= 8).unwrap_or_default();
            prop_assert_eq!(leading_eight(text.as_bytes(), at), leading(&rest[..rest.len().min(8)]));
        }
    }

    #[test]
    fn steps_across_the_edge_of_u64_and_across_a_power_of_ten() {
        for (low, high) in [
            ("18446744073709551615", "18446744073709551616"),
            ("99999999999999999999", "100000000000000000000"),
        ] {
            let (low, high) = (Number::from_digits(low), Number::from_digits(high));
            assert_eq!(low.next(), high);
            assert_eq!(high.previous(), Some(low));
        }
        assert_eq!(Number::ZERO.previous(), None);
    }
}
