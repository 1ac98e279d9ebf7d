//! An operator as a table, so that a mix of them costs no branch.

use super::{Meaning, digits};
use crate::eval::outline::{OPEN, Outline, Spelling};
use crate::ir::key::rank::{self, PART_MAX};
use crate::kit::semver::Numbering;

#[derive(Debug, Clone, Copy)]
#[repr(align(64))]
pub(super) struct Operator {
    /// The length of the symbol, and its second byte.
    len: u8,
    second: u8,
    allows_space: bool,
    least_parts: u8,
    /// For a release of one, two and three parts.
    reaches: [Reach; 3],
}

/// How far an operator reaches from a release.
#[derive(Debug, Clone, Copy)]
struct Reach {
    /// The bits of a packed release that may vary. Of those, only the ones vary that follow its
    /// first part that is not 0, or are in `beside_caret`.
    free: u32,
    beside_caret: u32,
    /// [`OPEN`] if it has no end, and else 0.
    open: u32,
    /// 1 if it also ends below the prereleases of the next release, and 0 if directly above this one.
    passes_gap: u16,
    spellings: [Spelling; 2],
}

impl Reach {
    const fn new(meaning: Meaning, count: usize, numbering: Option<Numbering>) -> Self {
        let (parts, has_v, lane) = match numbering {
            Some(numbering) => {
                let parts = if count < numbering.min_parts {
                    numbering.min_parts
                } else {
                    count
                };
                (parts, numbering.prints_v, Some(numbering.lane(parts, true)))
            }
            None => (count, false, None),
        };
        let is_exact = matches!(
            (meaning, count),
            (Meaning::Exactly, _) | (Meaning::Prefix, 3)
        );
        assert!(
            !(is_exact && matches!(numbering, Some(own) if own.build_breaks_ties)),
            "with ties a release is not alone"
        );
        let start = Spelling::new(parts, has_v, 0, false);
        let depth = match (meaning, count) {
            _ if is_exact => 3,
            (Meaning::Prefix, 2) | (Meaning::Tilde, 2..) | (Meaning::Pessimistic, 3) => 2,
            _ => 1,
        };
        let end = match (lane, meaning) {
            _ if is_exact => start,
            (Some(lane), _) => Spelling::new(parts, has_v, lane, false),
            (None, Meaning::Caret | Meaning::Compatible) => Spelling::new(count, false, 0, true),
            (None, _) => Spelling::new(depth, false, 0, true),
        };
        Reach {
            free: (1 << (30 - 10 * depth)) - 1,
            beside_caret: match meaning {
                Meaning::Caret => 0,
                Meaning::Compatible => PART_MAX,
                _ => u32::MAX,
            },
            open: if matches!(meaning, Meaning::AtLeast) {
                OPEN
            } else {
                0
            },
            passes_gap: !is_exact as u16,
            spellings: [start, end],
        }
    }

    #[inline(always)]
    fn from(&self, low: u32) -> Option<Outline> {
        let by_caret = if low >> 20 != 0 {
            u32::MAX
        } else if low >> 10 != 0 {
            PART_MAX
        } else {
            0
        };
        let free = self.free & (by_caret | self.beside_caret);
        let next = (low | free) + 1;
        // Dialects disagree on `~0.0.0`, and no part may carry into its neighbour.
        if (low == 0 || next & (free << 10 | PART_MAX) == 0) && self.open == 0 {
            return None;
        }
        let high = rank::of_gap_below(next) + u32::from(self.passes_gap);
        Some(Outline::span(
            rank::of_packed(low),
            high | self.open,
            self.spellings,
        ))
    }
}

impl Operator {
    /// It reads nothing.
    pub(super) const NONE: Operator = Operator::new("", Meaning::AtLeast, 4, None);

    pub(super) const fn new(
        symbol: &str,
        meaning: Meaning,
        least_parts: usize,
        numbering: Option<Numbering>,
    ) -> Self {
        let (symbol, allows_space) = match symbol.as_bytes() {
            [symbol @ .., b' '] => (symbol, true),
            symbol => (symbol, false),
        };
        Operator {
            len: symbol.len() as u8,
            second: match *symbol {
                [] | [_] => 0,
                [_, second] => second,
                _ => panic!("a symbol has at most two bytes"),
            },
            allows_space,
            least_parts: if least_parts < 4 {
                least_parts as u8
            } else {
                4
            },
            reaches: [
                Reach::new(meaning, 1, numbering),
                Reach::new(meaning, 2, numbering),
                Reach::new(meaning, 3, numbering),
            ],
        }
    }

    /// Reads a text that starts as the symbol does.
    #[inline(always)]
    pub(super) fn read(&self, text: &[u8]) -> Option<Outline> {
        let mut rest = text.get(self.len.into()..)?;
        if self.second != 0 && text[1] != self.second {
            return None;
        }
        if let ([b' ', digits @ ..], true) = (rest, self.allows_space) {
            rest = digits;
        }
        let (low, count) = match digits::packed(rest) {
            Some(low) => (low, 3),
            None => digits::short(rest)?,
        };
        match count >= self.least_parts.into() {
            true => self.reaches[count - 1].from(low),
            false => None,
        }
    }
}
