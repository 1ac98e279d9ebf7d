//! The shortcut: a hand-written reader that runs before a dialect's grammar, for the commonest
//! texts. Those are a packed release, `1.2.3`, and one operator before it, `^1.2.3`.
//!
//! It accepts a text or declines it, and never reports an error. Property tests check that the
//! grammar reads whatever it accepts the same way. Its public name is [`Scan`], which has nothing
//! to do with scanning SBOMs. `digits` reads the numbers, and `operator` makes an interval of them.

mod digits;
mod operator;

use operator::OperatorRow;

use super::semver::Numbering;
use super::syntax::Comparison::{AtLeast, Equal};
use super::terms::{Depth, Edge, Gate, Symbol, Syntax};
use crate::eval::landmarks::{Landmark, Landmarks};
use crate::eval::outline::Outline;
use crate::eval::unpadded::OtherLanes;
use crate::ir::cut::Cut;
use crate::ir::key::{Key, Shape};
use crate::ir::region::RELEASES;
use crate::ir::space::mask_of;
use crate::options::Options;

/// The texts that the engine may read by a shortcut, without calling a dialect's grammar: `1.2.3`,
/// and one operator before a release of up to three parts.
///
/// This serves a dialect without a table; with one, use [`terms`](crate::authoring::terms).
///
/// A dialect that declares a `Scan` promises that its grammar reads those texts the same way. One
/// with a [`Syntax`] gets its `Scan` from that: see [`Syntax::with_shortcut`]. The grammar still
/// reads leading zeros, parts over 1023, a range from `0.0.0`, and ranges with the option
/// `comparators`. If the `Scan` is declared by hand, the grammar also reads those with
/// `include_prerelease`.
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
    landmarks: Option<fn(&Key, Landmark) -> Cut>,
    unpadded: Option<OtherLanes>,
    /// For the first byte of a range, an index into `operators`. Index 0 means that no operator
    /// fits.
    by_first_byte: [u8; 256],
    operators: [OperatorRow; 8],
    count: usize,
}

/// What an operator of a [`Scan`] admits, given a release. It admits only lane 0.
///
/// An interval that ends before a release also ends before that release's prereleases.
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

impl Meaning {
    /// The same meaning, as a row of a table.
    const fn symbol(self, has_numbering: bool) -> Symbol {
        let depth = match self {
            Meaning::AtLeast => return Symbol::compare("", AtLeast),
            Meaning::Exactly | Meaning::Prefix => Depth::Written,
            Meaning::Caret => Depth::Caret,
            Meaning::Tilde => Depth::Tilde,
            Meaning::Pessimistic => Depth::Pessimistic,
            Meaning::Compatible => Depth::Compatible,
        };
        let end = match depth {
            Depth::Caret | Depth::Compatible => Edge::FLOOR.of_next(depth),
            _ if has_numbering => Edge::FLOOR.of_next(depth),
            _ => Edge::FLOOR.of_next(depth).short(),
        };
        match depth {
            Depth::Written => Symbol::compare("", Equal).end(Edge::ABOVE, end),
            _ => Symbol::shorthand("", depth).end(end, end),
        }
    }
}

/// The least and the greatest byte that a range may start with, if it starts with this symbol.
const fn first_bytes(symbol: &[u8]) -> (usize, usize) {
    match *symbol {
        [] => (b'0' as usize, b'9' as usize),
        [first, ..] => (first as usize, first as usize),
    }
}

impl Scan {
    /// Every text goes to the grammar.
    pub const NONE: Scan = Scan {
        has_triples: false,
        numbering: None,
        landmarks: None,
        unpadded: None,
        by_first_byte: [0; 256],
        operators: [OperatorRow::NONE; 8],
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
    /// symbol that ends in a space may have one after it. It takes the place of any earlier symbol
    /// that starts with the same byte.
    ///
    /// # Panics
    ///
    /// If the symbol has more than two bytes before that space, if seven are already declared, or
    /// if this is [`NONE`](Self::NONE).
    #[must_use]
    pub const fn operator(self, symbol: &str, meaning: Meaning, least_parts: usize) -> Self {
        assert!(self.has_triples, "Scan::NONE has no operators");
        let (text, allows_space) = match symbol.as_bytes() {
            [text @ .., b' '] => (text, true),
            text => (text, false),
        };
        let symbol = meaning.symbol(self.numbering.is_some());
        let is_partial = matches!(meaning, Meaning::Prefix);
        match OperatorRow::new(text, &symbol, is_partial, self.has_ties()) {
            Some(operator) => self.with(text, operator.taking(least_parts, allows_space)),
            None => panic!("a symbol has at most two bytes, and with ties no release is alone"),
        }
    }

    /// The shortcut for a dialect's table: its versions, and each operator that gives one interval
    /// in lane 0. Of symbols that start with the same byte, it takes the first.
    pub(crate) const fn of(syntax: &Syntax, lane_count: usize) -> Self {
        let mut shortcut = Scan {
            has_triples: syntax.least_parts <= 3,
            numbering: syntax.numbering,
            landmarks: syntax.landmarks,
            unpadded: syntax.unpadded,
            ..Self::NONE
        };
        let (Some(least_parts), mut index) = (syntax.shortcut_parts, 0) else {
            return shortcut;
        };
        while index < syntax.symbols().len() && shortcut.count < shortcut.operators.len() {
            let symbol = &syntax.symbols()[index];
            let text = symbol.text().as_bytes();
            let keeps_to_lane_0 = match syntax.gate {
                Some(Gate::EachTerm) => symbol.is_gated,
                Some(_) => true,
                None => lane_count == 1 || symbol.lanes == RELEASES,
            };
            match OperatorRow::new(text, symbol, syntax.short_is_partial, shortcut.has_ties()) {
                Some(operator)
                    if (keeps_to_lane_0 || operator.is_exact())
                        && shortcut.by_first_byte[first_bytes(text).0] == 0 =>
                {
                    let operator = operator.taking(least_parts, !text.is_empty());
                    shortcut =
                        shortcut.with(text, operator.opening(symbol.lanes & mask_of(lane_count)));
                }
                _ => {}
            }
            index += 1;
        }
        shortcut
    }

    const fn with(mut self, text: &[u8], operator: OperatorRow) -> Self {
        let (mut first, last) = first_bytes(text);
        while first <= last {
            self.by_first_byte[first] = self.count as u8;
            first += 1;
        }
        self.operators[self.count] = operator;
        self.count += 1;
        self
    }

    const fn has_ties(&self) -> bool {
        matches!(self.numbering, Some(numbering) if numbering.build_breaks_ties)
    }

    pub(crate) const fn landmarks(&self, lanes: u8) -> Landmarks {
        let (least_printed_parts, prints_v, floor_lane) = match self.numbering {
            Some(own) => (
                own.min_parts,
                own.prints_v,
                Some(own.lane(own.min_parts, true)),
            ),
            None => (0, false, None),
        };
        Landmarks {
            lanes,
            has_triples: self.has_triples,
            has_ties: self.has_ties(),
            least_printed_parts,
            prints_v,
            floor_lane,
            own: self.landmarks,
            unpadded: self.unpadded,
        }
    }

    fn prints_v(&self) -> bool {
        self.numbering.is_some_and(|numbering| numbering.prints_v)
    }

    /// Reads a packed release of three parts, or declines.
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

    /// Reads one operator and a packed release, or declines.
    #[inline(always)]
    pub(crate) fn range(&self, text: &str, options: Options) -> Option<Outline> {
        let index = self.by_first_byte[usize::from(*text.as_bytes().first()?)];
        if index == 0 || options.comparators || !may_end_in_release(text.as_bytes()) {
            return None;
        }
        self.operators[usize::from(index) % 8].read(text.as_bytes(), options.include_prerelease)
    }
}

/// Turns most other ranges away at a glance: a longer text must end in seven digits and dots.
#[inline(always)]
fn may_end_in_release(text: &[u8]) -> bool {
    const EACH_BYTE: u64 = u64::from_le_bytes([0, 1, 1, 1, 1, 1, 1, 1]);
    match text.last_chunk() {
        Some(&last) if text.len() >= ">= 1.2.345".len() => {
            // The top bit of a byte tells whether it is at least a dot, and whether it is past 9.
            let last = u64::from_le_bytes(last);
            let from = |byte: u8| last.wrapping_add(u64::from(0x80 - byte) * EACH_BYTE);
            (!from(b'.') | from(b'9' + 1)) & (0x80 * EACH_BYTE) == 0
        }
        _ => text.last() != Some(&b'x'),
    }
}
