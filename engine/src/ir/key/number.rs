use std::fmt;

/// So many digits always fit 64 bits.
pub(crate) const U64_DIGITS: usize = 19;

/// The digits that `bytes` start with: their value, if there are at most [`U64_DIGITS`], and their count.
#[inline(always)]
pub(crate) fn leading(bytes: &[u8]) -> (u64, usize) {
    let (mut sum, mut len) = (0u64, 0);
    while let Some(digit @ 0..10) = bytes.get(len).map(|byte| byte.wrapping_sub(b'0')) {
        sum = sum.wrapping_mul(10).wrapping_add(digit.into());
        len += 1;
    }
    (sum, len)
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
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match self.0 {
            Size::Small(number) => Some(number),
            Size::Big(_) => None,
        }
    }

    /// Whether this is 0.
    #[inline]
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

    /// Steps the decimal digits like an odometer, on which `from` turns to `to` and carries.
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
    #[inline]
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
    use super::Number;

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
