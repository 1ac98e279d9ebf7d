//! SemVer's syntax, as nom parsers that write a key while they read.

use super::Numbering;
use super::label::{identifiers_end, write_prerelease};
use super::suffixes::{Read, Suffixes};
use crate::ir::key::number::{self, U64_DIGITS};
use crate::ir::key::{HEAD, Head, Key, Number, Shape, rank, token};
use crate::kit::syntax::{Fault, Parsed};
use crate::kit::terms::Operand;

/// A version in a range, which may be partial (`1.2`) or have wildcards (`1.2.x`).
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Pattern<'a> {
    /// All of it, as written.
    pub text: &'a str,
    /// The parts before the first wildcard, with any prerelease but without build metadata.
    pub key: Key,
    /// How many parts come before the first wildcard.
    pub known: usize,
    /// How many parts were written, wildcards included.
    pub written: usize,
    /// The length of its build metadata. A `bool` would do, but would leave padding, which is slow
    /// to copy.
    build: usize,
    /// The byte at which a number follows a wildcard, or 0.
    stray: usize,
}

impl<'a> Pattern<'a> {
    /// Whether some part is a wildcard.
    #[inline]
    pub fn has_wildcard(&self) -> bool {
        self.known < self.written
    }

    /// Whether it ends in build metadata.
    #[inline]
    pub fn has_build(&self) -> bool {
        self.build > 0
    }

    /// The same version as the operand of a term. It has no packed value, so a range with it is
    /// read by the wide fold.
    pub fn operand(&self) -> Operand<'a> {
        Operand::new(self.text, None, self.known, self.has_wildcard()).build_if(self.has_build())
    }

    /// Refuses a number after a wildcard, as in `1.x.3`.
    #[inline]
    pub fn refuse_stray(&self) -> Result<(), Fault<'a>> {
        match self.text.get(self.stray..).filter(|_| self.stray > 0) {
            Some(at) => Err(Fault::broken(at, "a number cannot follow a wildcard")),
            None => Ok(()),
        }
    }
}

/// How a dialect writes a version, alone or in a range.
///
/// Keep it in a `const`: its parsers are then compiled for just that dialect.
#[derive(Debug, Clone, Copy)]
pub struct Grammar {
    pub(super) numbering: Numbering,
    pub(super) required_parts: usize,
    pub(super) parts_before_suffix: usize,
    pub(super) allows_zeros: bool,
    pub(super) wildcards: &'static str,
    pub(super) max_len: usize,
}

/// The dotted parts that have been read so far. `known`, `written` and `stray` are as in
/// [`Pattern`].
#[derive(Clone, Copy, Default)]
struct DottedParts {
    /// The first four parts.
    first: [u64; 4],
    /// Whether `first` cannot hold the parts, because there are more or one is too large.
    too_wide: bool,
    /// The byte at which the parts end.
    end: usize,
    known: usize,
    written: usize,
    stray: usize,
}

impl Grammar {
    /// SemVer 2.0, to the letter.
    pub const fn strict(numbering: Numbering) -> Self {
        Grammar {
            numbering,
            required_parts: 3,
            parts_before_suffix: 3,
            allows_zeros: false,
            wildcards: "",
            max_len: 1024,
        }
    }

    /// Like [`strict`](Self::strict), but one part is enough, even before a prerelease, and parts
    /// may have leading zeros.
    pub const fn lenient(numbering: Numbering) -> Self {
        Grammar {
            allows_zeros: true,
            ..Self::strict(numbering).requiring(1, 1)
        }
    }

    /// The same, where at least `parts` parts must be written, and at least `before_suffix` before
    /// a prerelease or build metadata.
    #[must_use]
    pub const fn requiring(self, parts: usize, before_suffix: usize) -> Self {
        Grammar {
            required_parts: parts,
            parts_before_suffix: before_suffix,
            ..self
        }
    }

    /// The same, for a range: parts may be left off, or be one of the characters in `wildcards`.
    #[must_use]
    pub const fn partial(self, wildcards: &'static str) -> Self {
        Grammar {
            required_parts: 1,
            wildcards,
            ..self
        }
    }

    /// The same, with another limit than 1,024 bytes on a [`pattern`](Self::pattern).
    #[must_use]
    pub const fn with_max_len(self, max_len: usize) -> Self {
        Grammar { max_len, ..self }
    }

    /// Parses all of `text` as a version.
    #[inline(always)]
    pub fn version<'a>(&self, text: &'a str) -> Result<Key, Fault<'a>> {
        let (key, end) = self.read_suffixes(text, self.read_parts(text)?, true)?;
        match end == text.len() {
            true => Ok(key),
            false => Err(Fault::expected(&text[end..], "the end of the version")),
        }
    }

    /// Parses parts, a prerelease and build metadata.
    #[inline]
    pub fn pattern<'a>(&self, input: &'a str) -> Parsed<'a, Pattern<'a>> {
        let parts = match self.read_parts(input) {
            Ok(parts) => parts,
            Err(fault) if fault.is_absent(input) => return Err(nom::Err::Error(fault)),
            Err(fault) => return Err(fault.into()),
        };
        let (key, plus) = self.read_suffixes(input, parts, false)?;
        let end = match self.follows(b'+', input, plus, parts) {
            true => identifiers_end(input, plus + 1)?,
            false => plus,
        };
        let (text, rest) = input.split_at(end);
        Fault::limit_version(text, self.max_len)?;
        let DottedParts {
            known,
            written,
            stray,
            ..
        } = parts;
        Ok((
            rest,
            Pattern {
                text,
                key,
                known,
                written,
                build: end - plus,
                stray,
            },
        ))
    }

    #[inline]
    pub(super) fn is_wildcard(&self, byte: u8) -> bool {
        self.wildcards.bytes().any(|wildcard| wildcard == byte)
    }

    /// Parses the dotted parts alone, however long.
    pub fn parts<'a>(&self, input: &'a str) -> Parsed<'a, Pattern<'a>> {
        self.requiring(self.required_parts, usize::MAX)
            .with_max_len(usize::MAX)
            .pattern(input)
    }

    #[inline]
    fn follows(&self, sign: u8, input: &str, at: usize, parts: DottedParts) -> bool {
        input.as_bytes().get(at) == Some(&sign) && parts.written >= self.parts_before_suffix
    }

    #[inline(always)]
    fn read_parts<'a>(&self, input: &'a str) -> Result<DottedParts, Fault<'a>> {
        let mut parts = DottedParts::default();
        // Unrolled, so that the parts stay in registers.
        if self.read_part(input, &mut parts, 0)?
            && self.read_part(input, &mut parts, 1)?
            && self.read_part(input, &mut parts, 2)?
            && self.read_part(input, &mut parts, 3)?
        {
            parts.too_wide = true;
            let mut index = 4;
            while self.read_part(input, &mut parts, index)? {
                index += 1;
            }
        }
        match parts.written < self.required_parts {
            true => Err(Fault::expected(
                &input[parts.end..],
                "\".\" and another part",
            )),
            false => Ok(parts),
        }
    }

    /// Reads a number or a wildcard, and tells whether another follows.
    #[inline(always)]
    fn read_part<'a>(
        &self,
        input: &'a str,
        parts: &mut DottedParts,
        index: usize,
    ) -> Result<bool, Fault<'a>> {
        let (bytes, at) = (input.as_bytes(), parts.end + usize::from(index > 0));
        let digit = |at: usize| {
            bytes
                .get(at)
                .map_or(10, |&byte| u64::from(byte).wrapping_sub(b'0'.into()))
        };
        let (mut part, mut end) = (digit(at), at + 1);
        if part < 10 {
            if digit(end) < 10 {
                if part == 0 && !self.allows_zeros {
                    return Err(Fault::broken(&input[at..], "a part has a leading zero"));
                }
                (part, end) = (10 * part + digit(end), end + 1);
                if digit(end) < 10 {
                    let (eight, len) = number::leading_eight(bytes, at);
                    (part, end) = (eight, at + len);
                    while let next @ ..10 = digit(end) {
                        (part, end) = (part.wrapping_mul(10).wrapping_add(next), end + 1);
                    }
                    if end - at > U64_DIGITS
                        || self.numbering.max_part.is_some_and(|max| part > max)
                    {
                        self.check_long_part(&input[at..])?;
                        parts.too_wide = true;
                    }
                }
            }
            if self.wildcards.is_empty() || parts.known == index {
                if index < 4 {
                    parts.first[index] = part;
                }
                parts.known = index + 1;
            } else if parts.stray == 0 {
                parts.stray = at;
            }
        } else if !bytes.get(at).is_some_and(|&byte| self.is_wildcard(byte)) {
            return Err(Fault::expected(&input[at..], "a number"));
        }
        (parts.end, parts.written) = (end, index + 1);
        Ok(parts.written < self.numbering.max_parts && bytes.get(end) == Some(&b'.'))
    }

    #[cold]
    fn check_long_part<'a>(&self, at: &'a str) -> Result<(), Fault<'a>> {
        match self.numbering.max_part {
            Some(max) if !self.numbering.allows(&Number::from_digits(at)) => {
                Err(Fault::too_large(at, max))
            }
            _ => Ok(()),
        }
    }

    /// Reads the prerelease and build metadata, and makes the key. A key of up to 16 bytes that
    /// stores no text is built in registers; any other is left to [`Suffixes`].
    #[inline(always)]
    fn read_suffixes<'a>(
        &self,
        input: &'a str,
        parts: DottedParts,
        is_version: bool,
    ) -> Read<'a, Key> {
        let (numbering, rank, mut end) = (
            &self.numbering,
            rank::ReleaseRank::of(parts.first),
            parts.end,
        );
        let is_prerelease = self.follows(b'-', input, end, parts);
        let shape = numbering.shape(parts.known, 3 + usize::from(parts.first[3] != 0));
        let lane = numbering.lane(shape.parts(), is_prerelease);
        let is_plain =
            |end| !(parts.too_wide || is_version && self.follows(b'+', input, end, parts));
        if let Some(packed) = rank.packed().filter(|_| !is_prerelease && is_plain(end)) {
            return Ok((Key::packed(packed, lane, shape), end));
        }
        let rank_of_key = rank.rank(is_prerelease);
        if !is_prerelease && is_plain(end) {
            let mut head = Head::of_release(parts.first);
            head.byte(token::RELEASE);
            if head.fits() {
                return Ok((head.key(rank_of_key, lane, shape), end));
            }
        } else if is_prerelease && (!is_version || input.len() - end < HEAD) {
            let mut head = Head::of_release(parts.first);
            end = write_prerelease(input, end + 1, numbering.folds_case, &mut head)?;
            let label = &input.as_bytes()[parts.end..end];
            let is_folded = numbering.folds_case && label.iter().any(u8::is_ascii_uppercase);
            if head.fits() && is_plain(end) && !is_folded {
                let key = match rank.packed().filter(|_| label == b"-0") {
                    Some(packed) => Key::floor(packed, lane, shape),
                    None => head.key(
                        rank_of_key,
                        lane,
                        shape.with(Shape::PRERELEASE | Shape::IDENTIFIERS, true),
                    ),
                };
                return Ok((key, end));
            }
        }
        // Copies, made here so that the usual paths need not keep the parts in memory.
        let ([a, b, c, d], has_suffixes) = (parts.first, parts.written >= self.parts_before_suffix);
        let suffixes = Suffixes {
            input,
            start: parts.end,
            has_prerelease: has_suffixes,
            has_build: has_suffixes && is_version,
        };
        let (key, end) = match parts.too_wide {
            true => suffixes.after_any_parts(numbering, parts.known)?,
            false => suffixes.after_four_parts(numbering, &[a, b, c, d], rank_of_key, shape)?,
        };
        Ok((key.into(), end))
    }
}
