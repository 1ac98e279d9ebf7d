//! The shortcut's operators. Each is a row of masks and offsets, so that all of them run the same
//! instructions, and a mix of `^`, `~` and `>=` causes no mispredicted branch.

use super::digits;
use crate::eval::outline::Outline;
use crate::eval::packed::PackedCut;
use crate::ir::key::rank::{self, PART_MAX};
use crate::ir::region::RELEASES;
use crate::kit::terms::{Depth, Reach, Side, Symbol};

#[derive(Debug, Clone, Copy)]
#[repr(align(64))]
pub(super) struct OperatorRow {
    /// The length of the symbol, and its second byte.
    len: u8,
    second: u8,
    allows_space: bool,
    least_parts: u8,
    /// The lanes that it admits with `include_prerelease`, or 0 to leave such a text to the
    /// grammar.
    open_lanes: u8,
    /// Bit `n` is set if, with `include_prerelease`, a release of `n` parts admits its own
    /// prereleases.
    starts_at_floor: u8,
    /// For a release of one, two and three parts.
    spans: [Span; 3],
}

/// How an operator turns a release into an interval of ranks.
#[derive(Debug, Clone, Copy)]
struct Span {
    /// The bits of a packed release that may vary within the interval: for `~1.2.3`, the patch.
    free: u32,
    /// A caret narrows `free` to the bits after the first part that is not 0, and these. All ones
    /// for any other operator.
    beside_caret: u32,
    /// All ones if the interval has no upper bound, and otherwise 0.
    open: u32,
    /// For each end, its rank less `3p`, where `p` is its packed release.
    offsets: [u8; 2],
    /// How many parts each end prints with.
    parts: [u8; 2],
}

impl Span {
    const NONE: Span = Span {
        free: 0,
        beside_caret: u32::MAX,
        open: 0,
        offsets: [0; 2],
        parts: [0; 2],
    };

    /// `None` unless the symbol's interval starts at its operand, and ends directly above that, at
    /// the floor of a later release, or not at all.
    const fn new(symbol: &Symbol, count: usize, is_partial: bool, has_ties: bool) -> Option<Self> {
        let [start, end] = symbol.runs[(is_partial && count < 3) as usize];
        if start.next.is_some() || matches!(start.side, Side::Above | Side::Near | Side::Far) {
            return None;
        }
        let mut span = Span {
            offsets: [start.offset, 0],
            parts: [count as u8; 2],
            ..Self::NONE
        };
        match (symbol.reach, end.side, end.next) {
            (Reach::Inside, Side::Above, None) if !has_ties => {}
            (Reach::Inside, Side::Floor, Some(depth)) if depth.of(count, 0) > 0 => {
                let fixed = depth.of(count, 0);
                (span.free, span.offsets[1]) = ((1 << (30 - 10 * fixed)) - 1, end.offset);
                span.beside_caret = match depth {
                    Depth::Caret | Depth::Compatible => (1 << (30 - 10 * depth.of(count, 2))) - 1,
                    _ => u32::MAX,
                };
                span.parts[1] = end.parts_of_next(fixed, count) as u8;
            }
            (Reach::FromStart, ..) | (Reach::Inside, Side::Floor, Some(_)) => {
                (span.open, span.parts[1]) = (u32::MAX, 0);
            }
            _ => return None,
        }
        Some(span)
    }

    /// The interval from the packed release `low`. Its start moves down by `earlier` ranks.
    #[inline(always)]
    fn from(&self, low: u32, earlier: u8, lanes: u8) -> Option<Outline> {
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
        if low == 0 || next & (free << 10 | PART_MAX) == 0 && self.open == 0 {
            return None;
        }
        let low = rank::of_gap_below(low) + u32::from(self.offsets[0] - earlier);
        let high = rank::of_gap_below(next) + u32::from(self.offsets[1]);
        Some(Outline::stretch(
            PackedCut::new(low, 0, self.parts[0]),
            PackedCut::new(high | self.open, 0, self.parts[1]),
            lanes,
        ))
    }
}

impl OperatorRow {
    /// An operator that accepts no text: it asks for four parts, which no packed release has.
    pub(super) const NONE: OperatorRow = OperatorRow {
        len: 0,
        second: 0,
        allows_space: false,
        least_parts: 4,
        open_lanes: 0,
        starts_at_floor: 0,
        spans: [Span::NONE; 3],
    };

    /// The operator for a symbol that is written as `text`, if the shortcut can read it.
    pub(super) const fn new(
        text: &[u8],
        symbol: &Symbol,
        short_is_partial: bool,
        has_ties: bool,
    ) -> Option<Self> {
        let mut operator = OperatorRow {
            len: text.len() as u8,
            second: match *text {
                [] | [_] => 0,
                [_, second] => second,
                _ => return None,
            },
            ..Self::NONE
        };
        let mut count = 1;
        while count <= 3 {
            match Span::new(symbol, count, short_is_partial, has_ties) {
                Some(span) => operator.spans[count - 1] = span,
                None => return None,
            }
            if matches!(
                symbol.runs[(short_is_partial && count < 3) as usize][0].side,
                Side::First
            ) {
                operator.starts_at_floor |= 1 << count;
            }
            count += 1;
        }
        Some(operator)
    }

    /// The same operator, before a release of `least_parts` or more.
    pub(super) const fn taking(self, least_parts: usize, allows_space: bool) -> Self {
        OperatorRow {
            least_parts: if least_parts < 4 {
                least_parts as u8
            } else {
                4
            },
            allows_space,
            ..self
        }
    }

    /// The same operator, which also reads with `include_prerelease` and then admits `lanes`.
    pub(super) const fn opening(self, lanes: u8) -> Self {
        OperatorRow {
            open_lanes: lanes,
            ..self
        }
    }

    /// Whether the operator admits only its release, so that no other lane has a version in its
    /// interval.
    pub(super) const fn is_exact(&self) -> bool {
        let span = &self.spans[0];
        span.free == 0 && span.open == 0 && span.offsets[0] == 2
    }

    /// Reads a text that starts as the symbol does.
    #[inline(always)]
    pub(super) fn read(&self, text: &[u8], include_prerelease: bool) -> Option<Outline> {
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
            true if !include_prerelease => self.spans[count - 1].from(low, 0, RELEASES),
            true if self.open_lanes != 0 => {
                self.spans[count - 1].from(low, self.starts_at_floor >> count & 1, self.open_lanes)
            }
            _ => None,
        }
    }
}
