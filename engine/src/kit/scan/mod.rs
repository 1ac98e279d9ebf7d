//! The one hand-written reader: a packed release, and one operator before it. It only accepts or
//! declines, and property tests hold what it accepts equal to the grammar.

mod digits;

use super::semver::Numbering;
use crate::eval::outline::{Landmarks, OPEN, Outline, Spelling};
use crate::ir::key::rank;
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
    /// By the first byte of a range.
    operators: [Slot; 128],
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

#[derive(Debug, Clone, Copy)]
struct Slot {
    meaning: Option<Meaning>,
    /// The length of the symbol, and its last byte.
    len: u8,
    last: u8,
    allows_space: bool,
    least_parts: u8,
}

impl Scan {
    /// Every text goes to the grammar.
    pub const NONE: Scan = Scan {
        has_triples: false,
        numbering: None,
        operators: [Slot {
            meaning: None,
            len: 0,
            last: 0,
            allows_space: false,
            least_parts: 0,
        }; 128],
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
    /// If the symbol has more than two bytes before that space, starts like an earlier one, or the
    /// scan is [`NONE`](Self::NONE).
    #[must_use]
    pub const fn operator(mut self, symbol: &str, meaning: Meaning, least_parts: u8) -> Self {
        let (symbol, allows_space) = match symbol.as_bytes() {
            [symbol @ .., b' '] => (symbol, true),
            symbol => (symbol, false),
        };
        let (mut first, end, last) = match *symbol {
            [] => (b'0', b'9', 0),
            [only] => (only, only, only),
            [first, last] => (first, first, last),
            _ => panic!("a symbol has at most two bytes"),
        };
        assert!(self.has_triples, "Scan::NONE has no operators");
        while first <= end {
            let slot = &mut self.operators[first as usize];
            assert!(slot.meaning.is_none(), "two symbols start alike");
            *slot = Slot {
                meaning: Some(meaning),
                len: symbol.len() as u8,
                last,
                allows_space,
                least_parts,
            };
            first += 1;
        }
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
        let text = text.as_bytes();
        let slot = self.operators.get(usize::from(*text.first()?))?;
        let meaning = slot
            .meaning
            .filter(|_| !options.include_prerelease && !options.comparators)?;
        let mut digits = text.get(slot.len.into()..)?;
        if slot.len == 2 && text[1] != slot.last {
            return None;
        }
        if let ([b' ', rest @ ..], true) = (digits, slot.allows_space) {
            digits = rest;
        }
        let (low, count) = match digits.len() {
            ..5 => digits::short(digits)?,
            _ => digits::packed(digits)
                .map(|low| (low, 3))
                .or_else(|| digits::short(digits))?,
        };
        (count >= slot.least_parts.into()).then(|| self.span(meaning, low, count))?
    }

    #[inline(always)]
    fn span(&self, meaning: Meaning, low: u32, count: usize) -> Option<Outline> {
        let parts = self
            .numbering
            .map_or(count, |numbering| count.max(numbering.min_parts));
        let start = (
            rank::of_packed(low),
            Spelling::new(parts, self.prints_v(), 0, false),
        );
        let depth = match meaning {
            Meaning::AtLeast => return Some(Outline::span(start, (OPEN, start.1))),
            // Dialects disagree on `~0.0.0`.
            _ if low == 0 => return None,
            Meaning::Caret => rank::caret_depth(low),
            Meaning::Compatible => rank::caret_depth(low).min(2),
            Meaning::Tilde => count.min(2),
            Meaning::Pessimistic => count.max(2) - 1,
            Meaning::Prefix if count < 3 => count,
            _ if self.landmarks(0).has_ties => return None,
            _ => return Some(Outline::span(start, (rank::above(start.0), start.1))),
        };
        let end = match self.numbering {
            Some(numbering) => Spelling::new(
                parts,
                numbering.prints_v,
                numbering.lane(parts, true),
                false,
            ),
            None => Spelling::new(depth, false, 0, true),
        };
        let next = rank::next(low, depth)?;
        Some(Outline::span(start, (rank::of_prereleases(next), end)))
    }
}
