//! SemVer's syntax, as nom parsers that write a key while they read.

use super::Numbering;
use super::label::{identifiers_end, write_prerelease};
use crate::ir::key::number::{self, U64_DIGITS};
use crate::ir::key::{HEAD, Head, Key, KeyWriter, Number, ReturnedKey, Shape, rank, token};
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
    pub fn has_wildcard(&self) -> bool {
        self.known < self.written
    }

    /// Whether it ends in build metadata.
    pub fn has_build(&self) -> bool {
        self.build > 0
    }

    /// The same version as the operand of a term. It has no packed value, so a range with it is
    /// read by the wide fold.
    pub fn operand(&self) -> Operand<'a> {
        Operand::new(self.text, None, self.known, self.has_wildcard()).build_if(self.has_build())
    }

    /// Refuses a number after a wildcard, as in `1.x.3`.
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
pub(super) struct DottedParts {
    /// The first four parts, and the tokens of the later ones up to the last that is not 0.
    first: [u64; 4],
    later: Head,
    /// How many parts those tokens stand for.
    later_count: usize,
    /// Whether some part is too large for 64 bits, so that the fields above mean nothing.
    too_large: bool,
    /// The byte at which the parts end.
    pub(super) end: usize,
    pub(super) known: usize,
    pub(super) written: usize,
    stray: usize,
}

/// A version's key, and the byte at which its text ends.
type Read<'a, K> = Result<(K, usize), Fault<'a>>;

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
        let end = self.skip(b'+', input, plus, parts)?;
        let (text, rest) = input.split_at(end);
        Fault::limit_version(text, self.max_len)?;
        let pattern = Pattern {
            text,
            key,
            known: parts.known,
            written: parts.written,
            build: end - plus,
            stray: parts.stray,
        };
        Ok((rest, pattern))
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

    fn follows(&self, sign: u8, input: &str, at: usize, parts: DottedParts) -> bool {
        input.as_bytes().get(at) == Some(&sign) && parts.written >= self.parts_before_suffix
    }

    /// The end of the identifiers that `sign` starts at `at`; or `at`, if it starts none.
    #[inline]
    pub(super) fn skip<'a>(
        &self,
        sign: u8,
        input: &'a str,
        at: usize,
        parts: DottedParts,
    ) -> Result<usize, Fault<'a>> {
        match self.follows(sign, input, at, parts) {
            true => identifiers_end(input, at + 1),
            false => Ok(at),
        }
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
            self.read_on(input, &mut parts, 4)?;
        }
        self.require_parts(input, parts)
    }

    /// Reads the part at `index`, and all that follow it.
    #[inline(always)]
    pub(super) fn read_on<'a>(
        &self,
        input: &'a str,
        parts: &mut DottedParts,
        mut index: usize,
    ) -> Result<(), Fault<'a>> {
        while self.read_part(input, parts, index)? {
            index += 1;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn require_parts<'a>(
        &self,
        input: &'a str,
        parts: DottedParts,
    ) -> Result<DottedParts, Fault<'a>> {
        match parts.written < self.required_parts {
            true => Err(Fault::expected(
                &input[parts.end..],
                "\".\" and another part",
            )),
            false => Ok(parts),
        }
    }

    /// Whether another part follows those that have been read.
    pub(super) fn goes_on(&self, input: &str, parts: &DottedParts) -> bool {
        parts.written < self.numbering.max_parts && input.as_bytes().get(parts.end) == Some(&b'.')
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
                        part = long_part(&input[at..], self.numbering.max_part)?;
                        parts.too_large |= part == u64::MAX;
                    }
                }
            }
            if self.wildcards.is_empty() || parts.known == index {
                if index < 4 {
                    parts.first[index] = part;
                } else if part != 0 {
                    (4 + parts.later_count..index).for_each(|_| parts.later.integer(0));
                    parts.later.integer(part);
                    parts.later_count = index - 3;
                }
                parts.known = index + 1;
            } else if parts.stray == 0 {
                parts.stray = at;
            }
        } else if !bytes.get(at).is_some_and(|&byte| self.is_wildcard(byte)) {
            return Err(Fault::expected(&input[at..], "a number"));
        }
        (parts.end, parts.written) = (end, index + 1);
        Ok(self.goes_on(input, parts))
    }

    /// Reads the prerelease and any build metadata that the key keeps, and makes the key. It is
    /// built in registers if it has up to 16 bytes and stores no text.
    #[inline(always)]
    fn read_suffixes<'a>(
        &self,
        input: &'a str,
        parts: DottedParts,
        keeps_build: bool,
    ) -> Read<'a, Key> {
        let (numbering, mut end) = (&self.numbering, parts.end);
        let [major, minor, patch, revision] = parts.first;
        let is_long = revision > 0 || parts.later_count > 0;
        let rank = rank::ReleaseRank::of([major, minor, patch], is_long);
        let is_prerelease = self.follows(b'-', input, end, parts);
        let has_build = |end| keeps_build && self.follows(b'+', input, end, parts);
        let shape = numbering.shape(parts.known, 3 + usize::from(is_long) + parts.later_count);
        let lane = numbering.lane(shape.parts(), is_prerelease);
        match rank.packed().filter(|_| !is_prerelease) {
            Some(packed) if !has_build(end) => return Ok((Key::packed(packed, lane, shape), end)),
            Some(packed) if !numbering.build_breaks_ties => {
                let (start, end) = (end + 1, identifiers_end(input, end + 1)?);
                return Ok((
                    Key::packed_with_build(packed, lane, shape, &input[start..end]),
                    end,
                ));
            }
            _ => {}
        }
        if !parts.too_large && (!keeps_build || input.len() - end < HEAD) {
            let mut head = Head::of_release(parts.first, parts.later);
            match is_prerelease {
                true => end = write_prerelease(input, end + 1, numbering.folds_case, &mut head)?,
                false => head.byte(token::RELEASE),
            }
            let label = &input.as_bytes()[parts.end..end];
            if head.fits() && !has_build(end) && !numbering.folds(label) {
                let labelled = shape.with(Shape::PRERELEASE | Shape::IDENTIFIERS, is_prerelease);
                let key = match rank.packed().filter(|_| label == b"-0") {
                    Some(packed) => Key::floor(packed, lane, shape),
                    None => head.key(rank.rank(is_prerelease), lane, labelled),
                };
                return Ok((key, end));
            }
        }
        let keeps_build = keeps_build && parts.written >= self.parts_before_suffix;
        let (key, end) = long_key(
            numbering,
            input,
            parts.end,
            shape,
            is_prerelease,
            keeps_build,
        )?;
        Ok((key.into(), end))
    }
}

/// A part of many digits, or `u64::MAX` if it is no less than that.
#[cold]
fn long_part(at: &str, limit: Option<u64>) -> Result<u64, Fault<'_>> {
    match (Number::from_digits(at).to_u64(), limit) {
        (part, Some(limit)) if part.is_none_or(|part| part > limit) => {
            Err(Fault::too_large(at, limit))
        }
        (part, _) => Ok(part.unwrap_or(u64::MAX)),
    }
}

/// The key of any version whose parts end at `start`.
#[inline(never)]
fn long_key<'a>(
    numbering: &Numbering,
    input: &'a str,
    start: usize,
    shape: Shape,
    is_prerelease: bool,
    keeps_build: bool,
) -> Read<'a, ReturnedKey> {
    let (mut writer, mut plus) = (KeyWriter::new(), start);
    writer.read_release(&input[..start]);
    match is_prerelease {
        true => plus = write_prerelease(input, start + 1, numbering.folds_case, &mut writer)?,
        false => _ = writer.marker(0),
    }
    let end = match keeps_build && input.as_bytes().get(plus) == Some(&b'+') {
        true => identifiers_end(input, plus + 1)?,
        false => plus,
    };
    let [label, build] =
        [start + 1..plus, plus + 1..end].map(|at| input.get(at).unwrap_or_default());
    let key = numbering.finish(&mut writer, shape, label, build, &input[start..end]);
    Ok((key.into(), end))
}
