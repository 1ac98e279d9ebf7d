//! What the table says that a report means, at either width.

use super::edge::Edge;
use super::report::{Item, Term};
use super::symbol::Reach;
use super::syntax::Gate;
use crate::ir::all_of::AllOf;
use crate::ir::fold::Fold;
use crate::ir::region::{ALL_LANES, PRERELEASES};
use crate::ir::width::Width;

/// A term's operand at one width, which knows where the edges beside it lie. A method gives `None`
/// if this width has no such cut.
pub(super) trait Anchor {
    type Cut: Width;

    fn is_prerelease(&self) -> bool;
    fn cut(&self, edge: &Edge) -> Option<Self::Cut>;
    /// The cuts around the prereleases that have the operand's parts.
    fn prereleases(&self) -> Option<(Self::Cut, Self::Cut)>;
}

impl Term<'_> {
    /// Narrows `all` by the term.
    #[inline(always)]
    pub(super) fn apply<A: Anchor>(&self, operand: &A, all: &mut AllOf<A::Cut>) -> Option<()> {
        self.apply_gate(operand, all);
        let [start, end] = self.edges();
        let (low, high) = match self.symbol().reach {
            Reach::FromStart => (Some(start), None),
            Reach::FromEnd => (Some(end), None),
            Reach::UpToStart => (None, Some(start)),
            Reach::UpToEnd => (None, Some(end)),
            Reach::Inside => (Some(start), Some(end)),
            Reach::Outside => {
                all.exclude((operand.cut(start)?, operand.cut(end)?), ALL_LANES);
                (None, None)
            }
            Reach::Everything => (None, None),
            Reach::Unknown => return None,
        };
        if let Some(low) = low {
            all.above(operand.cut(low)?);
        }
        if let Some(high) = high {
            all.below(operand.cut(high)?);
        }
        Some(())
    }

    /// Applies the dialect's prerelease rule and the symbol's lanes.
    #[inline(always)]
    pub(super) fn apply_gate<A: Anchor>(&self, operand: &A, all: &mut AllOf<A::Cut>) {
        let gate = self.context.syntax.gate_with(self.options());
        match (
            gate.filter(|_| self.symbol().is_gated),
            operand.is_prerelease(),
        ) {
            (Some(Gate::EachTerm), false) => all.close_lanes(PRERELEASES),
            (Some(Gate::AnyOperand), true) => all.open_lanes(),
            (Some(Gate::SameParts), true) => {
                if let Some(window) = operand.prereleases() {
                    all.open_lanes_within(window);
                }
            }
            _ => {}
        }
        all.close_lanes(!self.symbol().lanes);
    }

    /// The start and the end of the term's [run](super::Symbol).
    pub(super) fn edges(&self) -> &'static [Edge; 2] {
        &self.symbol().runs[usize::from(self.is_partial())]
    }
}

impl<C: Width> Fold<C> {
    /// Takes any report but a term.
    #[inline]
    pub(super) fn mark(&mut self, mark: &Item<'_>) {
        match mark {
            Item::Or(_) => _ = self.or(),
            Item::Open(_) => self.open(),
            Item::Close(_) => self.close(),
            Item::Not(_) => self.not(),
            Item::Term(_) => {}
        }
    }
}
