//! The slow paths of `Grammar`: the prerelease and build metadata of a version whose key is longer
//! than 16 bytes, or stores a text.

use smallvec::SmallVec;

use super::Numbering;
use super::label::{identifiers_end, write_prerelease};
use crate::ir::key::{Head, Key, KeyWriter, Number, ReturnedKey, Shape, Stored, rank};
use crate::kit::syntax::Fault;

/// A version's key, and the byte at which its text ends.
pub(super) type Read<'a, K> = Result<(K, usize), Fault<'a>>;

/// What may follow a version's parts, which end at `start`.
pub(super) struct Suffixes<'a> {
    pub(super) input: &'a str,
    pub(super) start: usize,
    pub(super) has_prerelease: bool,
    pub(super) has_build: bool,
}

impl<'a> Suffixes<'a> {
    #[inline]
    fn is_prerelease(&self) -> bool {
        self.has_prerelease && self.input.as_bytes().get(self.start) == Some(&b'-')
    }

    /// The build metadata whose `+` is at `at`, or `""`; and where that ends.
    #[inline]
    fn build(&self, at: usize) -> Read<'a, &'a str> {
        match self.has_build && self.input.as_bytes().get(at) == Some(&b'+') {
            true => identifiers_end(self.input, at + 1).map(|end| (&self.input[at + 1..end], end)),
            false => Ok(("", at)),
        }
    }

    /// Finishes a version of `count` parts of any size, which it parses again.
    #[cold]
    pub(super) fn after_any_parts(
        &self,
        numbering: &Numbering,
        count: usize,
    ) -> Read<'a, ReturnedKey> {
        let end = match self.is_prerelease() {
            true => write_prerelease(self.input, self.start + 1, false, &mut Head::default())?,
            false => self.start,
        };
        let prerelease = self.input.get(self.start + 1..end).unwrap_or_default();
        let (build, end) = self.build(end)?;
        let parts: SmallVec<[_; 8]> = self
            .input
            .split('.')
            .take(count)
            .map(Number::from_digits)
            .collect();
        Ok((numbering.key(&parts, prerelease, build).into(), end))
    }

    /// Finishes a version of up to four parts that each fit in a `u64`.
    #[inline(never)]
    pub(super) fn after_four_parts(
        &self,
        numbering: &Numbering,
        parts: &[u64; 4],
        mut rank: u32,
        shape: Shape,
    ) -> Read<'a, ReturnedKey> {
        if rank::is_packed(rank) && !numbering.build_breaks_ties {
            let ((build, end), lane) = (
                self.build(self.start)?,
                numbering.lane(shape.parts(), false),
            );
            return Ok((
                Key::packed_with_build(rank::ceiling(rank), lane, shape, build).into(),
                end,
            ));
        }
        let (input, start, is_prerelease, mut writer) = (
            self.input,
            self.start,
            self.is_prerelease(),
            KeyWriter::new(),
        );
        writer.lane(numbering.lane(shape.parts(), is_prerelease));
        let mut end = start;
        let [a, b, c, d] = *parts;
        for (part, onwards) in [(a, a | b | c | d), (b, b | c | d), (c, c | d), (d, d)] {
            if onwards != 0 {
                writer.integer(part);
            }
        }
        match is_prerelease {
            true => {
                end = write_prerelease(input, start + 1, numbering.folds_case, writer.prerelease())?
            }
            false => _ = writer.marker(0),
        }
        let is_folded = numbering.folds_case
            && input.as_bytes()[start..end]
                .iter()
                .any(u8::is_ascii_uppercase);
        let (build, end) = self.build(end)?;
        if numbering.build_breaks_ties && !build.is_empty() {
            writer.tie_break().identifiers(build, true);
            rank = rank::above(rank);
        }
        let (stored, text) = if is_folded {
            (Stored::Label, &input[start..end])
        } else {
            (Stored::Build, build)
        };
        let shape = shape.with(Shape::IDENTIFIERS, is_prerelease && !is_folded);
        Ok((writer.key(rank, shape, stored, text).into(), end))
    }
}
