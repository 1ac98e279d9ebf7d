//! The version in a term: its text, and its numbers if they fit 30 bits.

use crate::eval::unpadded::MAX_FOURTH;
use crate::ir::key::rank::PART_MAX;
use crate::kit::syntax::Fault;

/// The fields of an operand's `bits`.
const WIDE: u64 = u32::MAX as u64;
const KNOWN_SHIFT: u32 = 32;
const WILDCARD: u64 = 1 << 48;
const FLOOR: u64 = 1 << 49;
const BUILD: u64 = 1 << 50;
const FOURTH_SHIFT: u32 = 51;

/// A version in a range, as it was written. Reading one builds no key.
///
/// [`Grammar::operand`](crate::authoring::semver::Grammar::operand) and
/// [`Syntax::word`](super::Syntax::word) parse one.
#[derive(Debug, Clone, Copy)]
pub struct Operand<'a> {
    text: &'a str,
    /// One word, because reading back a struct of small fields stalls the processor.
    ///
    /// ```text
    /// | fourth part | build | floor | wildcard | known parts: 16 | packed numbers, or all ones: 32 |
    /// ```
    bits: u64,
}

impl<'a> Operand<'a> {
    /// An operand that only the dialect's own lowering can read.
    pub const fn wide(text: &'a str) -> Self {
        Operand { text, bits: WIDE }
    }

    /// A wildcard that stands for every version, such as `*` or `any`.
    pub const fn any(text: &'a str) -> Self {
        Self::new(text, Some(0), 0, true)
    }

    pub(crate) const fn new(text: &'a str, packed: Option<u32>, known: usize, wild: bool) -> Self {
        let packed = match packed {
            Some(packed) => packed as u64,
            None => WIDE,
        };
        let known = if known > 0xFFFF { 0xFFFF } else { known as u64 };
        let bits = packed | known << KNOWN_SHIFT;
        Operand { text, bits }.with(WILDCARD, wild)
    }

    const fn with(self, flag: u64, is_set: bool) -> Self {
        let bits = self.bits | if is_set { flag } else { 0 };
        Operand { bits, ..self }
    }

    /// The operand must fit.
    pub(crate) const fn floor_if(self, is_floor: bool) -> Self {
        self.with(FLOOR, is_floor)
    }

    pub(crate) const fn build_if(self, has_build: bool) -> Self {
        self.with(BUILD, has_build)
    }

    /// The packed release that `input` starts with, if it has `least_parts` or more and ends the word.
    #[inline(always)]
    pub(crate) fn release(
        input: &'a str,
        allows_v: bool,
        least_parts: usize,
        is_in_word: impl Fn(u8) -> bool,
    ) -> Option<(&'a str, Self)> {
        let bytes = input.as_bytes();
        let start = usize::from(allows_v && bytes.first() == Some(&b'v'));
        let (packed, count, end) = packed_parts(bytes, start)?;
        if count < least_parts || bytes.get(end).is_some_and(|&next| is_in_word(next)) {
            return None;
        }
        let (text, rest) = input.split_at_checked(end)?;
        Some((rest, Self::new(text, Some(packed), count, false)))
    }

    /// Like [`release`](Self::release) for a dialect that does not pad, where a small fourth part
    /// fits too.
    #[inline(always)]
    pub(crate) fn unpadded(
        input: &'a str,
        is_in_word: impl Fn(u8) -> bool,
    ) -> Option<(&'a str, Self)> {
        let bytes = input.as_bytes();
        let (packed, count, end) = packed_parts(bytes, 0)?;
        let (fourth, count, end) = match bytes.get(end..)? {
            [b'.', digit, ..] if count == 3 && digit.wrapping_sub(b'0') <= MAX_FOURTH => {
                (digit - b'0', 4, end + 2)
            }
            _ => (0, count, end),
        };
        if bytes.get(end).is_some_and(|&next| is_in_word(next)) {
            return None;
        }
        let (text, rest) = input.split_at_checked(end)?;
        let operand = Self::new(text, Some(packed), count, false);
        Some((rest, operand.with(u64::from(fourth) << FOURTH_SHIFT, true)))
    }

    /// The fourth part of an [unpadded](Self::unpadded) operand, or 0.
    pub(super) const fn fourth(&self) -> u8 {
        (self.bits >> FOURTH_SHIFT) as u8
    }

    /// The same operand, written as `text`: with a `v` before it, for example.
    #[must_use]
    pub const fn written_as(self, text: &'a str) -> Self {
        Operand { text, ..self }
    }

    /// The same numbers followed by a wildcard, so that all of it is written as `text`.
    #[must_use]
    pub const fn with_wildcard(self, text: &'a str) -> Self {
        self.written_as(text).with(WILDCARD, true)
    }

    /// The same operand, which the 32-bit fold must leave to the wide one if `is_wide`.
    #[must_use]
    pub const fn wide_if(self, is_wide: bool) -> Self {
        let bits = if is_wide {
            self.bits & !FLOOR | WIDE
        } else {
            self.bits
        };
        Operand { bits, ..self }
    }

    /// All of it, as written.
    pub const fn text(&self) -> &'a str {
        self.text
    }

    /// How many numbers come before any wildcard. It is 0 for a word that does not fit.
    pub const fn known(&self) -> usize {
        (self.bits >> KNOWN_SHIFT) as u16 as usize
    }

    /// Whether some part is a wildcard.
    pub const fn has_wildcard(&self) -> bool {
        self.bits & WILDCARD != 0
    }

    /// Whether a SemVer operand ends in build metadata.
    pub const fn has_build(&self) -> bool {
        self.bits & BUILD != 0
    }

    /// Whether the operand fits the 32-bit fold: up to three numbers of at most 1023, and then
    /// nothing but wildcards or `-0`. A dialect that does not pad may have a fourth, up to 6.
    pub const fn fits(&self) -> bool {
        self.bits & WIDE != WIDE
    }

    /// Whether it fits, and all of its numbers are 0.
    pub const fn is_zero(&self) -> bool {
        self.bits & WIDE == 0
    }

    /// Whether it names no version: it is only a wildcard, or a bound that is left out.
    pub(super) const fn is_any(&self) -> bool {
        self.fits() && self.known() == 0
    }

    /// Whether it fits, and ends in `-0`.
    pub const fn is_floor(&self) -> bool {
        self.bits & FLOOR != 0
    }

    pub(crate) fn packed(&self) -> Option<u32> {
        self.fits().then_some(self.bits as u32)
    }

    /// Refuses a number after a wildcard, as in `1.x.3`.
    #[inline]
    pub fn refuse_stray(&self) -> Result<(), Fault<'a>> {
        match self.has_wildcard() && !self.fits() {
            true => self.find_stray(),
            false => Ok(()),
        }
    }

    #[cold]
    fn find_stray(self) -> Result<(), Fault<'a>> {
        let parts = self.text.split(['-', '+']).next().unwrap_or_default();
        let is_number = |part: &&str| part.starts_with(|c: char| c.is_ascii_digit());
        // In loose npm's `1.0.x0.1`, what follows the `x` is a prerelease without its hyphen.
        let mut after_known = (parts.split('.').skip(self.known()))
            .take_while(|part| part.len() == 1 || is_number(part));
        match after_known.find(is_number) {
            Some(at) => Err(Fault::broken(at, "a number cannot follow a wildcard")),
            None => Ok(()),
        }
    }
}

/// Reads one to three dotted numbers from `at` on, if none has a leading zero or is over 1023.
/// It gives them packed, their count, and where they end.
#[inline(always)]
pub(crate) fn packed_parts(bytes: &[u8], at: usize) -> Option<(u32, usize, usize)> {
    let text = bytes.get(at..)?;
    let end = |rest: &[u8]| bytes.len() - rest.len();
    let (major, rest) = packed_part(digit(text)?)?;
    let Some(next) = digit_after_dot(rest) else {
        return Some((major << 20, 1, end(rest)));
    };
    let (minor, rest) = packed_part(next)?;
    let Some(next) = digit_after_dot(rest) else {
        return Some((major << 20 | minor << 10, 2, end(rest)));
    };
    let (patch, rest) = packed_part(next)?;
    Some((major << 20 | minor << 10 | patch, 3, end(rest)))
}

/// The value of the digit that `bytes` starts with, and what follows it.
fn digit(bytes: &[u8]) -> Option<(u32, &[u8])> {
    let (&first, rest) = bytes.split_first()?;
    let digit = u32::from(first).wrapping_sub(b'0'.into());
    (digit < 10).then_some((digit, rest))
}

#[inline(always)]
fn digit_after_dot(bytes: &[u8]) -> Option<(u32, &[u8])> {
    match bytes {
        [b'.', rest @ ..] => digit(rest),
        _ => None,
    }
}

/// Reads the rest of a number, given its first digit. `None` if it has a leading zero or is over
/// 1023. It has no loop, as setting one up costs more than the usual one or two digits do.
#[inline(always)]
fn packed_part((first, rest): (u32, &[u8])) -> Option<(u32, &[u8])> {
    let append = |part: u32, rest| digit(rest).map(|(digit, rest)| (10 * part + digit, rest));
    let Some((part, rest)) = append(first, rest) else {
        return Some((first, rest));
    };
    if first == 0 {
        return None;
    }
    let Some((part, rest)) = append(part, rest) else {
        return Some((part, rest));
    };
    let (part, rest) = append(part, rest).unwrap_or((part, rest));
    (part <= PART_MAX && digit(rest).is_none()).then_some((part, rest))
}
