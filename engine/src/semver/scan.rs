//! Hand-written readers for the commonest shapes. They only accept or decline: whatever they
//! decline goes to the grammar, and property tests hold what they accept equal to it.

use crate::key::rank::{self, PART_MAX};
use crate::key::{HEAD, Key, Shape, token};
use crate::matcher::Span;

pub use crate::matcher::Scanned;

const ZEROS: u32 = 0x3030_3030;

/// Four bytes from `at`, each digit as its value, and the top bit of each byte that is no digit.
#[inline(always)]
fn digits_at(text: &[u8], at: usize) -> Option<(u32, u32)> {
    let values = u32::from_le_bytes(*text.get(at..)?.first_chunk()?) ^ ZEROS;
    let others = ((values & 0x7F7F_7F7F) + 0x7676_7676) | values;
    Some((values, others & 0x8080_8080))
}

/// The number in the low `len` bytes of `values`. With a leading zero it is over 1023.
#[inline(always)]
fn value(values: u32, len: u32) -> u32 {
    let leading_zero = (values & 0xFF == 0) & (len > 1);
    let digits = values.wrapping_shl(32u32.wrapping_sub(8 * len));
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF;
    (pairs.wrapping_mul(100 << 16 | 1) >> 16) | u32::from(leading_zero) << 10
}

/// Reads three parts of at most 1023, a word at a time and without branching on their lengths.
#[inline(always)]
fn packed(text: &[u8]) -> Option<u32> {
    let len = text.len();
    if !(5..=14).contains(&len) {
        return None;
    }
    let (first, first_others) = digits_at(text, 0)?;
    let (last, last_others) = digits_at(text, len - 4)?;
    let (first_len, last_len) = (
        first_others.trailing_zeros() / 8,
        last_others.leading_zeros() / 8,
    );
    let (first_dot, last_dot) = (first_len as usize, len - 1 - last_len as usize);
    let middle_len = (last_dot as u32).wrapping_sub(first_len + 1);
    if (first_len.wrapping_sub(1) | middle_len.wrapping_sub(1) | last_len.wrapping_sub(1)) > 3 {
        return None;
    }
    let at = (first_dot + 1).min(len - 4);
    let (middle, middle_others) = digits_at(text, at)?;
    let skipped = 8 * (first_dot + 1 - at) as u32;
    let middle_others = (middle_others >> skipped) << (32 - 8 * middle_len);
    let parts = [
        value(first, first_len),
        value(middle >> skipped, middle_len),
        value(last >> (32 - 8 * last_len), last_len),
    ];
    let not_dots = u32::from((text.get(first_dot)? ^ b'.') | (text.get(last_dot)? ^ b'.'));
    let too_large = (parts[0] | parts[1] | parts[2]) >> 10;
    (middle_others | not_dots | too_large == 0).then_some(rank::pack(parts))
}

/// Reads `1.2.3` where each part is at most 1023. With `prints_v`, the key prints as `v1.2.3`.
#[inline(always)]
pub fn triple(text: &str, prints_v: bool) -> Option<Key> {
    packed(text.as_bytes()).map(|packed| Key::packed(packed, Shape::TRIPLE.with_v(prints_v)))
}

/// Reads up to 15 digits without a leading zero, which is within every dialect's limit.
#[inline(always)]
fn number(text: &[u8]) -> Option<(u64, &[u8])> {
    let (mut sum, mut len) = (0u64, 0);
    while let Some(digit @ 0..10) = text.get(len).map(|byte| byte.wrapping_sub(b'0')) {
        sum = sum.wrapping_mul(10).wrapping_add(digit.into());
        len += 1;
    }
    let is_canonical = len == 1 || (2..=15).contains(&len) && text[0] != b'0';
    is_canonical.then(|| (sum, &text[len..]))
}

/// A key under construction, in registers.
struct Head {
    bytes: u128,
    len: usize,
}

impl Head {
    /// Appends the top `len` bytes of `word`, whose other bytes are 0.
    #[inline(always)]
    fn push(&mut self, word: u64, len: usize) {
        self.bytes |= (u128::from(word) << 64).wrapping_shr(8 * self.len as u32);
        self.len += len;
    }

    #[inline(always)]
    fn byte(&mut self, byte: u8) {
        self.push(u64::from(byte) << 56, 1);
    }

    /// Appends a number of at most seven bytes.
    #[inline(always)]
    fn number(&mut self, number: u64) {
        let (first, rest, len) = token::encode(number);
        self.push(u64::from(first) << 56 | rest >> 8, len);
    }
}

/// Reads a SemVer 2.0 version without build metadata whose key fits the head.
#[inline(always)]
pub fn version(text: &str, prerelease_lane: u8) -> Option<Key> {
    triple(text, false).or_else(|| wide(text.as_bytes(), prerelease_lane))
}

#[inline(never)]
fn wide(text: &[u8], prerelease_lane: u8) -> Option<Key> {
    let (major, rest) = number(text)?;
    let (minor, rest) = number(rest.strip_prefix(b".")?)?;
    let (patch, mut rest) = number(rest.strip_prefix(b".")?)?;
    let mut head = Head { bytes: 0, len: 0 };
    if major | minor | patch != 0 {
        head.number(major);
    }
    if minor | patch != 0 {
        head.number(minor);
    }
    if patch != 0 {
        head.number(patch);
    }
    let is_prerelease = !rest.is_empty();
    if !is_prerelease {
        head.byte(token::RELEASE);
    }
    let mut separator = b'-';
    while let Some((&first, after)) = rest.split_first() {
        if first != std::mem::replace(&mut separator, b'.') || head.len > HEAD {
            return None;
        }
        rest = identifier(after, &mut head)?;
    }
    let rank = rank::of_wide_triple([major, minor, patch], is_prerelease)?;
    let lane = if is_prerelease { prerelease_lane } else { 0 };
    let shape = Shape::TRIPLE.with_prerelease(is_prerelease);
    (head.len <= HEAD).then(|| Key::short(head.bytes.to_be_bytes(), head.len, rank, lane, shape))
}

#[inline(always)]
fn identifier<'a>(text: &'a [u8], head: &mut Head) -> Option<&'a [u8]> {
    if text.first()?.is_ascii_digit() {
        // What starts with a digit and goes on with letters is left over, and so declined.
        let (value, rest) = number(text)?;
        head.byte(token::NUMERIC_IDENTIFIER);
        head.number(value);
        return Some(rest);
    }
    let (mut word, mut len) = (u128::from(token::TEXT_IDENTIFIER), 0);
    while let Some(&byte) = text
        .get(len)
        .filter(|&&b| b.is_ascii_alphanumeric() || b == b'-')
    {
        word = word << 8 | u128::from(byte);
        len += 1;
    }
    head.len += len + 1;
    head.bytes |= word << (8 * HEAD.checked_sub(head.len).filter(|_| len > 0)?).min(127);
    Some(&text[len..])
}

/// The ranges that a dialect lets the scanner read. On releases they mean the same in all.
#[derive(Debug, Clone, Copy)]
pub struct Shapes {
    /// What a version without an operator means.
    pub bare_is_caret: bool,
    /// Whether `1.2` and `=1.2` stand for all that start so, and `=1.2.3` for that alone.
    pub partials: bool,
    /// Whether `||` joins ranges.
    pub unions: bool,
}

/// Reads `^1.2.3`, `~1.2`, `>=1`, `=1.2.3` or a bare version, or a union of two such.
#[inline(always)]
pub fn range(text: &str, shapes: Shapes) -> Option<Scanned> {
    match term(text.as_bytes(), shapes) {
        Some(span) => Some(Scanned([span, Span::default()])),
        None if shapes.unions => union(text.as_bytes(), shapes),
        None => None,
    }
}

#[inline(never)]
fn union(text: &[u8], shapes: Shapes) -> Option<Scanned> {
    let bar = text.iter().take(32).position(|&byte| byte == b'|')?;
    let (left, right) = (&text[..bar], text[bar..].strip_prefix(b"||")?);
    let left = term(left.strip_suffix(b" ").unwrap_or(left), shapes)?;
    let right = term(right.strip_prefix(b" ").unwrap_or(right), shapes)?;
    Some(Scanned([left, right]))
}

#[inline(always)]
fn term(text: &[u8], shapes: Shapes) -> Option<Span> {
    let first = *text.first()?;
    let is_bare = first.is_ascii_digit();
    let is_caret = (first == b'^') | (is_bare & shapes.bare_is_caret);
    let is_exact = shapes.partials & ((first == b'=') | (is_bare & !shapes.bare_is_caret));
    let (is_tilde, is_open) = (
        first == b'~',
        (first == b'>') & (text.get(1) == Some(&b'=')),
    );
    let rest = text.get(usize::from(!is_bare) + usize::from(is_open)..)?;
    let (low, count) = match packed(rest) {
        Some(packed) => (packed, 3),
        None if shapes.partials => partial(rest)?,
        None => return None,
    };
    // Dialects disagree on `~0.0.0`.
    if !(is_caret | is_exact | is_open | (is_tilde & (low != 0))) {
        return None;
    }
    let first_nonzero = 1 + u32::from(low < 1 << 20) + u32::from(low < 1 << 10);
    let fixed = if is_caret {
        first_nonzero
    } else {
        3 - u32::from(is_tilde)
    };
    let shift = 30 - 10 * fixed.min(count);
    // The next version must be packed too, and not carry into the neighbouring field.
    if (low >> shift & PART_MAX == PART_MAX) & !is_open {
        return None;
    }
    let high = rank::of_prereleases(((low >> shift) + 1) << shift);
    Some(Span::new(
        rank::of_packed(low),
        if is_open { rank::END } else { high },
    ))
}

/// Reads one to three parts of at most 1023, perhaps after a space, and counts them.
#[inline]
fn partial(text: &[u8]) -> Option<(u32, u32)> {
    let (mut rest, mut packed) = (text.strip_prefix(b" ").unwrap_or(text), 0);
    for count in 1..=3 {
        let (part, after) = number(rest).filter(|&(part, _)| part <= PART_MAX.into())?;
        packed |= (part as u32) << (30 - 10 * count);
        if after.is_empty() {
            return Some((packed, count));
        }
        rest = after.strip_prefix(b".")?;
    }
    None
}
