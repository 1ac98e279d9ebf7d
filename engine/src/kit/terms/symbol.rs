//! A row of a dialect's table of operators.

use super::edge::{Depth, Edge};
use crate::ir::region::ALL_LANES;
use crate::kit::editing::Role;
use crate::kit::syntax::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less, NotEqual};

/// An operator as it is written, and what it means.
///
/// Each meaning is built on the *run* of versions that count as equal to the operand: `>=` admits
/// all from its start on, `>` all from its end on, and `=` or a shorthand the run itself. For a
/// whole version the run is just that version. For a partial one, such as `1.2.x`, it goes from
/// `1.2.0` up to the prereleases of `1.3.0`. [`start`](Self::start) and [`end`](Self::end) say
/// where a dialect differs.
///
/// ```
/// use polyver_engine::authoring::Comparison::Less;
/// use polyver_engine::authoring::terms::{Depth, Edge, Symbol};
///
/// const OPERATORS: &[Symbol] = &[
///     Symbol::shorthand("~>", Depth::Pessimistic),
///     // `<2.0.0` also keeps out `2.0.0-rc.1`.
///     Symbol::compare("<", Less).start(Edge::FLOOR, Edge::FLOOR),
/// ];
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Symbol {
    text: &'static str,
    role: Role,
    pub(crate) form: Form,
    pub(crate) reach: Reach,
    /// The start and the end of the run: for a whole operand, and for a partial one.
    pub(crate) runs: [[Edge; 2]; 2],
    pub(crate) lanes: u8,
    pub(crate) is_gated: bool,
}

/// The syntax around a term: a comparator, one end of a hyphen range, or one end in brackets.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Comparator,
    BeforeHyphen,
    AfterHyphen,
    /// `[1.0`
    Opening,
    /// `2.0)`
    Closing,
    /// `[1.0]`
    Bracketed,
}

/// What a term admits, given its run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    FromStart,
    FromEnd,
    UpToStart,
    UpToEnd,
    Inside,
    Outside,
    Everything,
    /// Only the dialect's own lowering knows.
    Unknown,
}

impl Symbol {
    /// A term that admits every version, such as `*` or `any`.
    pub const ANY: &'static Symbol = &Symbol::all("", Role::Shorthand);
    /// A word that has no effect on the set, and that `update` leaves as it is.
    pub const IGNORED: &'static Symbol = &Symbol::all("", Role::Ignored).ungated();

    /// One of the six comparisons. With an empty text, it is what a bare version means.
    pub const fn compare(text: &'static str, comparison: Comparison) -> Self {
        let reach = match comparison {
            AtLeast => Reach::FromStart,
            Greater => Reach::FromEnd,
            Less => Reach::UpToStart,
            AtMost => Reach::UpToEnd,
            Equal => Reach::Inside,
            NotEqual => Reach::Outside,
        };
        Self::new(text, Role::Compare(comparison), reach)
    }

    /// An operator such as `^` or `~`. It admits the versions from its operand on that share the
    /// operand's first parts; `depth` says how many.
    pub const fn shorthand(text: &'static str, depth: Depth) -> Self {
        let end = Edge::FLOOR.of_next(depth);
        Self::new(text, Role::Shorthand, Reach::Inside).end(end, end)
    }

    /// An operator that admits every version, whatever its operand.
    pub const fn all(text: &'static str, role: Role) -> Self {
        Self::new(text, role, Reach::Everything)
    }

    /// An operator that only [`Dialect::lower_term`](crate::Dialect::lower_term) knows. A range
    /// that has one always takes the wide fold.
    pub const fn own(text: &'static str, role: Role) -> Self {
        Self::new(text, role, Reach::Unknown)
    }

    /// The bracket before the lower bound of an interval, for a grammar that has other brackets than
    /// [`brackets`](super::brackets()) reads.
    pub const fn opening(text: &'static str, comparison: Comparison) -> Self {
        Self::compare(text, comparison).standing(Form::Opening)
    }

    /// The bracket after the upper bound of an interval.
    pub const fn closing(text: &'static str, comparison: Comparison) -> Self {
        Self::compare(text, comparison).standing(Form::Closing)
    }

    /// The first of the brackets around a single version, as in `[1.5]`.
    pub const fn bracketed(text: &'static str) -> Self {
        Self::compare(text, Equal).standing(Form::Bracketed)
    }

    /// The same bracket where it has no bound, and so admits every version. Its operand is empty.
    #[must_use]
    pub const fn unbounded(self) -> Self {
        Symbol {
            reach: Reach::Everything,
            ..self
        }
    }

    const fn new(text: &'static str, role: Role, reach: Reach) -> Self {
        Symbol {
            text,
            role,
            form: Form::Comparator,
            reach,
            runs: [
                [Edge::BELOW, Edge::ABOVE],
                [Edge::BELOW, Edge::FLOOR.of_next(Depth::Written)],
            ],
            lanes: ALL_LANES,
            is_gated: true,
        }
    }

    /// Where the run starts, for a `whole` operand and for a `partial` one.
    #[must_use]
    pub const fn start(self, whole: Edge, partial: Edge) -> Self {
        self.with_edges(0, whole, partial)
    }

    /// Where the run ends, for a `whole` operand and for a `partial` one.
    #[must_use]
    pub const fn end(self, whole: Edge, partial: Edge) -> Self {
        self.with_edges(1, whole, partial)
    }

    const fn with_edges(mut self, index: usize, whole: Edge, partial: Edge) -> Self {
        (self.runs[0][index], self.runs[1][index]) = (whole, partial);
        self
    }

    /// The term admits only the lanes in the mask.
    #[must_use]
    pub const fn in_lanes(self, lanes: u8) -> Self {
        Symbol { lanes, ..self }
    }

    /// The dialect's [`Gate`](super::Gate) does not apply to this operator.
    #[must_use]
    pub const fn ungated(self) -> Self {
        Symbol {
            is_gated: false,
            ..self
        }
    }

    pub(super) const fn standing(self, form: Form) -> Self {
        Symbol { form, ..self }
    }

    /// The operator as it is written.
    pub const fn text(&self) -> &'static str {
        self.text
    }

    /// What the operator does with its operand.
    pub const fn role(&self) -> Role {
        self.role
    }

    /// How many parts of its operand the operator keeps fixed, if it is a shorthand.
    pub const fn depth(&self) -> Option<Depth> {
        self.runs[0][1].next
    }
}
