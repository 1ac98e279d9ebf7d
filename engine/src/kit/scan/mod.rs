//! The one hand-written reader: a packed release, and one operator before it. It only accepts or
//! declines, and property tests hold what it accepts equal to the grammar.

mod digits;
mod operator;

use operator::Operator;

use super::semver::Numbering;
use crate::eval::outline::{Landmarks, Outline};
use crate::ir::key::{Key, Shape};
use crate::options::Options;

/// The texts that the engine may read without asking a dialect's grammar: `1.2.3`, and one operator
/// before a release of up to three parts.
///
/// The dialect vouches that its grammar reads them alike. The scan leaves to the grammar all
/// leading zeros, parts over 1023, a range from `0.0.0` that has an end, and ranges that are read
/// with `include_prerelease` or `comparators`.
///
/// ```
/// use polyver_engine::authoring::{Meaning, Scan};
///
/// const SCAN: Scan = Scan::RELEASES
///     .operator(">= ", Meaning::AtLeast, 1)
///     .operator("~> ", Meaning::Pessimistic, 2);
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Scan {
    has_triples: bool,
    numbering: Option<Numbering>,
    /// For the first byte of a range, an index into `operators`. The first of those reads nothing.
    by_first_byte: [u8; 256],
    operators: [Operator; 8],
    count: usize,
}

/// What an operator admits of lane 0, given a release. It admits no other lane.
///
/// Where it stops short of a release, it also stops short of the prereleases of that.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Meaning {
    /// The release and all above it.
    AtLeast,
    /// The release alone.
    Exactly,
    /// From the release on, all that start with its parts; for three parts, the release alone.
    Prefix,
    /// From the release on, all that share its parts up to the first that is not 0.
    Caret,
    /// From the release on, all that share its first two parts, or its only one.
    Tilde,
    /// From the release on, all that share its parts but the last, or its only one.
    Pessimistic,
    /// From the release on, all that share its first part, or its first two if that is 0.
    Compatible,
}

impl Scan {
    /// Every text goes to the grammar.
    pub const NONE: Scan = Scan {
        has_triples: false,
        numbering: None,
        by_first_byte: [0; 256],
        operators: [Operator::NONE; 8],
        count: 1,
    };

    /// For a dialect in which three numbers are a version in lane 0 that prints as written, with the
    /// tokens [`release`](crate::authoring::KeyWriter::release) and marker 0. It must write no
    /// [`tie_break`](crate::authoring::KeyWriter::tie_break).
    pub const RELEASES: Scan = Scan {
        has_triples: true,
        ..Self::NONE
    };

    /// For a dialect whose keys `numbering` makes.
    pub const fn semver(numbering: Numbering) -> Self {
        Scan {
            numbering: Some(numbering),
            ..Self::RELEASES
        }
    }

    /// Declares an operator for releases of `least_parts` or more. `""` is a bare release, and a
    /// symbol that ends in a space may have one after it.
    ///
    /// # Panics
    ///
    /// If the symbol has more than two bytes before that space, starts like an earlier one or is the
    /// eighth, or the scan is [`NONE`](Self::NONE).
    #[must_use]
    pub const fn operator(mut self, symbol: &str, meaning: Meaning, least_parts: usize) -> Self {
        assert!(self.has_triples, "Scan::NONE has no operators");
        let (mut first, last) = match *symbol.as_bytes() {
            [] => (b'0', b'9'),
            [first, ..] => (first, first),
        };
        while first <= last {
            assert!(
                self.by_first_byte[first as usize] == 0,
                "two symbols start alike"
            );
            self.by_first_byte[first as usize] = self.count as u8;
            first += 1;
        }
        self.operators[self.count] = Operator::new(symbol, meaning, least_parts, self.numbering);
        self.count += 1;
        self
    }

    pub(crate) const fn landmarks(&self, lanes: u8) -> Landmarks {
        Landmarks {
            lanes,
            has_triples: self.has_triples,
            has_ties: matches!(self.numbering, Some(numbering) if numbering.build_breaks_ties),
        }
    }

    #[inline(always)]
    fn prints_v(&self) -> bool {
        self.numbering.is_some_and(|numbering| numbering.prints_v)
    }

    #[inline(always)]
    pub(crate) fn version(&self, text: &str) -> Option<Key> {
        let digits = match text.as_bytes() {
            _ if !self.has_triples => return None,
            [b'v', digits @ ..] if self.prints_v() => digits,
            digits => digits,
        };
        let shape = Shape::TRIPLE.with(Shape::V, self.prints_v());
        Some(Key::packed(digits::packed(digits)?, 0, shape))
    }

    #[inline(always)]
    pub(crate) fn range(&self, text: &str, options: Options) -> Option<Outline> {
        let index = self.by_first_byte[usize::from(*text.as_bytes().first()?)];
        if index == 0 || options.include_prerelease || options.comparators {
            return None;
        }
        self.operators[usize::from(index) % 8].read(text.as_bytes())
    }
}
