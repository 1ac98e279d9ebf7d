//! A SemVer version as the operand of a term.

use nom::Parser;

use super::Grammar;
use super::grammar::DottedParts;
use super::label::is_identifier;
use crate::ir::key::{Key, ReturnedKey};
use crate::kit::syntax::{Fault, Parsed};
use crate::kit::terms::{Inlined, Operand, packed_parts};

impl Grammar {
    /// A parser of what [`pattern`](Self::pattern) reads, as the operand of a term.
    ///
    /// It builds no key. So it is [`key`](Self::key) that refuses a large part, or a leading zero
    /// in a prerelease.
    #[inline(always)]
    pub fn operand<'a>(
        &'static self,
    ) -> impl Parser<&'a str, Output = Operand<'a>, Error = Fault<'a>> + Copy {
        Inlined(
            #[inline(always)]
            move |input: &'a str| {
                let start = packed_parts(input.as_bytes(), 0);
                match self.packed_operand(input, start) {
                    Some(parsed) => Ok(parsed),
                    None => self.wide_operand(input, start.unwrap_or_default()),
                }
            },
        )
    }

    /// The operand that starts with these [`packed_parts`], if it fits the 32-bit fold.
    #[inline(always)]
    fn packed_operand<'a>(
        &self,
        input: &'a str,
        start: Option<(u32, usize, usize)>,
    ) -> Option<(&'a str, Operand<'a>)> {
        let bytes = input.as_bytes();
        let is_wildcard = |at: usize| bytes.get(at).is_some_and(|&byte| self.is_wildcard(byte));
        let (packed, known, mut end) = match start {
            Some(parts) => parts,
            None if is_wildcard(0) => (0, 0, 1),
            None => return None,
        };
        // Most operands are only numbers.
        let has_suffix = matches!(bytes.get(end), Some(b'.' | b'-' | b'+'));
        if known >= self.required_parts.max(1) && !has_suffix {
            let (text, rest) = input.split_at_checked(end)?;
            return Some((rest, Operand::new(text, Some(packed), known, false)));
        }
        let (mut written, mut is_floor) = (known.max(1), false);
        loop {
            match bytes.get(end) {
                Some(b'.') if written < 3 && is_wildcard(end + 1) => {
                    (written, end) = (written + 1, end + 2)
                }
                Some(b'-') if known == written && known >= self.parts_before_suffix => {
                    let goes_on = |&byte: &u8| is_identifier(byte) || byte == b'.' || byte == b'+';
                    if bytes.get(end + 1) != Some(&b'0') || bytes.get(end + 2).is_some_and(goes_on)
                    {
                        return None;
                    }
                    (is_floor, end) = (true, end + 2);
                    break;
                }
                Some(b'.' | b'-' | b'+') => return None,
                _ => break,
            }
        }
        let (text, rest) = input
            .split_at_checked(end)
            .filter(|_| written >= self.required_parts)?;
        let operand = Operand::new(text, Some(packed), known, known < written);
        Some((rest, operand.floor_if(is_floor)))
    }

    /// Finds where any other operand ends, going on from its [`packed_parts`].
    #[inline(always)]
    fn wide_operand<'a>(
        &self,
        input: &'a str,
        (_, count, end): (u32, usize, usize),
    ) -> Parsed<'a, Operand<'a>> {
        let mut parts = DottedParts::default();
        (parts.end, parts.known, parts.written) = (end, count, count);
        if count == 0 || self.goes_on(input, &parts) {
            // With no limit to check, the compiler drops the work on the parts' values.
            let numbering = self.numbering.with_max_part(None);
            match (Grammar { numbering, ..*self }).read_on(input, &mut parts, count) {
                Err(fault) if fault.is_absent(input) => {
                    return Err(nom::Err::Error(Fault::expected(input, "a version")));
                }
                read => read?,
            }
        }
        self.require_parts(input, parts)?;
        let plus = self.skip(b'-', input, parts.end, parts)?;
        let (text, rest) = input.split_at(self.skip(b'+', input, plus, parts)?);
        Fault::limit_version(text, self.max_len)?;
        let operand = Operand::new(text, None, parts.known, parts.known < parts.written);
        Ok((rest, operand.build_if(plus < text.len())))
    }

    /// The key of an [`operand`](Self::operand): that of its [`Pattern`](super::Pattern).
    ///
    /// # Errors
    ///
    /// If it breaks a rule or a limit of this grammar.
    #[inline(always)]
    pub fn key<'a>(&self, operand: Operand<'a>) -> Result<Key, Fault<'a>> {
        if let Some(packed) = operand.packed() {
            return Ok(self
                .numbering
                .packed(packed, operand.known(), operand.is_floor()));
        }
        if operand.has_wildcard() || operand.has_build() {
            return self.key_of_pattern(operand).map(Key::from);
        }
        // Without wildcards to look for, the grammar compiles to much less.
        Grammar {
            wildcards: "",
            ..*self
        }
        .version(operand.text())
    }

    #[inline(never)]
    fn key_of_pattern<'a>(&self, operand: Operand<'a>) -> Result<ReturnedKey, Fault<'a>> {
        match self.pattern(operand.text()) {
            Ok(("", pattern)) => Ok(pattern.key.into()),
            Ok((rest, _)) => Err(Fault::expected(rest, "the end of the version")),
            Err(failure) => Err(Fault::of_failure(failure, operand.text(), "a version")),
        }
    }
}
