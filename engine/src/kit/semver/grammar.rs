//! SemVer's syntax, as nom parsers that write a key while they read.

use nom::Parser;

use super::Numbering;
use crate::ir::key::number::{self, U64_DIGITS};
use crate::ir::key::{Key, KeyWriter, Number, Shape, Stored, rank, token};
use crate::kit::syntax::{Fault, Parsed, whole};

/// A version in a range, which may stop short or have wildcards.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Pattern<'a> {
    /// All of it, as written.
    pub text: &'a str,
    /// The version of the parts before the first wildcard and the prerelease, with no build metadata.
    pub key: Key,
    /// How many parts come before the first wildcard.
    pub known: usize,
    /// How many parts were written, wildcards included.
    pub written: usize,
    /// Whether it ends in build metadata.
    pub has_build: bool,
    /// The byte at which a number follows a wildcard, or 0.
    stray: usize,
}

impl<'a> Pattern<'a> {
    /// Whether some part is a wildcard.
    #[inline]
    pub fn has_wildcard(&self) -> bool {
        self.known < self.written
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

/// Whether `byte` may be in an identifier: a letter, a digit or a hyphen.
#[inline(always)]
pub fn is_identifier(byte: u8) -> bool {
    static IS_IDENTIFIER: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'-';
            byte += 1;
        }
        table
    };
    IS_IDENTIFIER[usize::from(byte)]
}

/// Where the identifier ends that goes on at `at`.
#[inline(always)]
fn identifier_end(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && is_identifier(bytes[at]) {
        at += 1;
    }
    at
}

fn no_identifier(at: &str) -> Fault<'_> {
    Fault::expected(at, "a letter, a digit or \"-\"")
}

/// Parses identifiers joined by dots.
#[inline]
pub fn identifiers(input: &str) -> Parsed<'_, &str> {
    let (bytes, mut start) = (input.as_bytes(), 0);
    loop {
        match identifier_end(bytes, start) {
            0 => return Err(nom::Err::Error(no_identifier(input))),
            end if end == start => return Err(no_identifier(&input[end..]).into()),
            end if bytes.get(end) == Some(&b'.') => start = end + 1,
            end => return Ok((&input[end..], &input[..end])),
        }
    }
}

/// How a dialect writes a version, alone or in a range.
///
/// Keep it in a `const`: its parsers are then compiled for just that dialect.
#[derive(Debug, Clone, Copy)]
pub struct Grammar {
    numbering: Numbering,
    required_parts: usize,
    parts_before_suffix: usize,
    allows_zeros: bool,
    wildcards: &'static str,
    max_len: usize,
}

/// What is known of the dotted parts, once their tokens are written.
#[derive(Default)]
struct Parts {
    end: usize,
    known: usize,
    written: usize,
    significant: usize,
    stray: usize,
    rank: rank::Parts,
}

type Step<'a, T> = Result<T, nom::Err<Fault<'a>>>;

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

    /// Any number of parts before any suffix, and leading zeros in them.
    pub const fn lenient(numbering: Numbering) -> Self {
        Grammar {
            allows_zeros: true,
            ..Self::strict(numbering).requiring(1, 1)
        }
    }

    /// The same, where so many parts must be written, and so many before a prerelease or build.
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
        whole(
            text,
            "the end of the version",
            #[inline(always)]
            |input| {
                self.read(input, true)
                    .map(|(rest, pattern)| (rest, pattern.key))
            },
        )
    }

    /// Parses parts, a prerelease and build metadata.
    #[inline(always)]
    pub fn pattern<'a>(&self, input: &'a str) -> Parsed<'a, Pattern<'a>> {
        let (rest, pattern) = self.read(input, false)?;
        Fault::limit_version(pattern.text, self.max_len)?;
        Ok((rest, pattern))
    }

    /// Parses the dotted parts alone.
    pub fn parts<'a>(&self, input: &'a str) -> Parsed<'a, Pattern<'a>> {
        self.requiring(self.required_parts, usize::MAX)
            .read(input, false)
    }

    #[inline(always)]
    fn read<'a>(&self, input: &'a str, keeps_build: bool) -> Parsed<'a, Pattern<'a>> {
        let (numbering, bytes, mut writer) = (&self.numbering, input.as_bytes(), KeyWriter::new());
        let parts = self.write_parts(input, &mut writer)?;
        let (mut end, mut shape) = (parts.end, numbering.shape(parts.known, parts.significant));
        let follows =
            |sign, at| parts.written >= self.parts_before_suffix && bytes.get(at) == Some(&sign);

        let (is_prerelease, mut stored, mut text) = (follows(b'-', end), Stored::Build, "");
        writer.lane(numbering.lane(shape.parts(), is_prerelease));
        if is_prerelease {
            end = self.write_prerelease(input, end + 1, writer.prerelease())?;
            let label = &bytes[parts.end..end];
            if numbering.folds_case && label.iter().any(u8::is_ascii_uppercase) {
                (stored, text) = (Stored::Label, &input[parts.end..end]);
            } else {
                let is_floor = label == b"-0" && parts.rank.packed().is_some();
                shape = shape
                    .with(Shape::IDENTIFIERS, true)
                    .with(Shape::FLOOR, is_floor);
            }
        } else {
            writer.marker(0);
        }
        let mut rank = parts.rank.rank(is_prerelease);
        let has_build = follows(b'+', end);
        if has_build {
            let (_, build) = nom::combinator::cut(identifiers).parse(&input[end + 1..])?;
            end += 1 + build.len();
            if keeps_build {
                text = if stored == Stored::Label {
                    &input[parts.end..end]
                } else {
                    build
                };
                if numbering.build_breaks_ties {
                    writer.tie_break().identifiers(build, true);
                    rank = rank::above(rank);
                }
            }
        }
        let pattern = Pattern {
            text: &input[..end],
            key: writer.key(rank, shape, stored, text),
            known: parts.known,
            written: parts.written,
            has_build,
            stray: parts.stray,
        };
        Ok((&input[end..], pattern))
    }

    #[inline(always)]
    fn write_parts<'a>(&self, input: &'a str, writer: &mut KeyWriter) -> Step<'a, Parts> {
        let (bytes, mut parts, mut kept, mut at) = (input.as_bytes(), Parts::default(), 0, 0);
        loop {
            let (mut part, len) = number::leading(&bytes[at..]);
            if len == 0 {
                if !bytes
                    .get(at)
                    .is_some_and(|&byte| self.wildcards.bytes().any(|w| w == byte))
                {
                    return Err(nom::Err::Error(Fault::expected(&input[at..], "a number")));
                }
            } else if len > 1 && bytes[at] == b'0' && !self.allows_zeros {
                return Err(Fault::broken(&input[at..], "a part has a leading zero").into());
            } else {
                if len > U64_DIGITS || self.numbering.max_part.is_some_and(|max| part > max) {
                    part = self.write_long_part(&input[at..], len, writer)?;
                } else {
                    writer.integer(part);
                }
                if self.wildcards.is_empty() || parts.known == parts.written {
                    parts.rank.push(parts.known, part);
                    parts.known += 1;
                    if part != 0 {
                        (parts.significant, kept) = (parts.known, writer.bytes.len());
                    }
                } else if parts.stray == 0 {
                    parts.stray = at;
                }
            }
            (parts.end, parts.written) = (at + len.max(1), parts.written + 1);
            if bytes.get(parts.end) != Some(&b'.') || parts.written == self.numbering.max_parts {
                break;
            }
            at = parts.end + 1;
        }
        if parts.written < self.required_parts {
            return Err(Fault::expected(&input[parts.end..], "\".\" and another part").into());
        }
        writer.bytes.truncate(kept);
        Ok(parts)
    }

    /// Writes a part that may be over the limit, and gives it, or the greatest number of 64 bits.
    #[cold]
    fn write_long_part<'a>(self, at: &'a str, len: usize, writer: &mut KeyWriter) -> Step<'a, u64> {
        let part = Number::from_digits(at);
        match self.numbering.max_part {
            Some(max) if !self.numbering.allows(&part) => Err(Fault::too_large(at, max).into()),
            _ => {
                writer.long_digits(&at[..len]);
                Ok(part.to_u64().unwrap_or(u64::MAX))
            }
        }
    }

    /// Writes the identifiers that start at `at`, and tells where they end.
    #[inline(always)]
    fn write_prerelease<'a>(
        &self,
        input: &'a str,
        mut at: usize,
        writer: &mut KeyWriter,
    ) -> Step<'a, usize> {
        let bytes = input.as_bytes();
        loop {
            let (number, digits) = number::leading(&bytes[at..]);
            let end = identifier_end(bytes, at + digits);
            if end > at + digits {
                writer.byte(token::TEXT_IDENTIFIER);
                match self.numbering.folds_case {
                    true => bytes[at..end]
                        .iter()
                        .for_each(|byte| _ = writer.byte(byte.to_ascii_lowercase())),
                    false => writer.bytes.extend(&bytes[at..end]),
                }
            } else if digits == 0 {
                return Err(no_identifier(&input[at..]).into());
            } else if digits > 1 && bytes[at] == b'0' {
                let rule = "a number in a prerelease has a leading zero";
                return Err(Fault::broken(&input[at..], rule).into());
            } else if digits > U64_DIGITS {
                writer
                    .byte(token::NUMERIC_IDENTIFIER)
                    .long_digits(&input[at..end]);
            } else {
                writer.byte(token::NUMERIC_IDENTIFIER).integer(number);
            }
            if bytes.get(end) != Some(&b'.') {
                return Ok(end);
            }
            at = end + 1;
        }
    }
}
