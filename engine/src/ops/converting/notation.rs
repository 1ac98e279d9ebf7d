//! Runs of plain releases, as a person would write them in a dialect.

use std::iter::once;

use crate::ir::cut::{Cut, Place};
use crate::ir::key::{Key, Number};
use crate::ir::region::{Region, Run};
use crate::ir::width::Width;
use crate::kit::editing::Role;
use crate::kit::spelling::{dotted, raised, resized, significant};
use crate::kit::syntax::Comparison::{self, AtLeast, AtMost, Greater, Less, NotEqual};
use crate::kit::syntax::notation::{self, Notation, in_order};
use crate::options::Options;
use crate::types::any::AnyDialect;

pub(super) struct PlainPrinter {
    pub(super) to: AnyDialect,
    pub(super) style: Style,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// Comparisons alone.
    Bounds,
    /// Those, and shorthands such as `^1.2`.
    Shorthands,
    /// Those, and a gap between runs becomes several exclusions, so that one range does.
    Exclusions,
}

/// A gap that takes more exclusions than this is better written as two ranges.
const MAX_EXCLUSIONS: usize = 64;

impl PlainPrinter {
    pub(super) fn groups(&self, runs: &[Run]) -> Vec<String> {
        let editing = &self.to.0.editing;
        let bracket = |(low, high): &Run| {
            let is_open = self.is_zero(low) && !high.is_top() && single(low, high).is_none();
            let low = if is_open { Cut::bottom() } else { low.clone() };
            notation::bracket(&(low, high.clone()), editing.and)
        };
        match editing.has_brackets {
            true => runs.iter().map(bracket).collect(),
            false => in_order(self.write(runs)),
        }
    }

    fn read(&self, text: &str) -> Option<Region> {
        self.to.0.region(text, Options::new()).ok()
    }

    fn has_label(&self, version: &Key) -> bool {
        !self.to.label_of(version).is_empty()
    }

    /// Whether the cut lies just below the least plain release.
    fn is_zero(&self, cut: &Cut) -> bool {
        matches!(cut.place(), Place::Below(key)
            if significant(&self.to.release_of(key)).is_empty() && !self.has_label(key))
    }

    fn comparator(&self, comparison: Comparison, version: &Key) -> String {
        let editing = &self.to.0.editing;
        editing.comparator(comparison, &version.to_string())
    }

    /// The releases between two cuts as exclusions: whole series such as `!=3.0.*` if the dialect
    /// has those, and otherwise each patch.
    fn exclusions(&self, low: &Cut, high: &Cut) -> Option<String> {
        let (first, last) = (low.version()?, high.version()?);
        if self.has_label(first) || self.has_label(last) {
            return None;
        }
        let exclude = |operand: &str| self.to.0.editing.comparator(NotEqual, operand);
        let has_series = self.read(&exclude("1.*")).is_some();
        let (mut at, end) = (self.to.release_of(first), self.to.release_of(last));
        if !low.is_below(first) {
            at = raised(&at, at.len().max(3), at.len().max(3));
        }
        let key = |numbers: &[Number]| self.to.release_with(first, numbers);
        let mut texts = Vec::new();
        while key(&at)? < *last && texts.len() <= MAX_EXCLUSIONS {
            let shallowest = significant(&at).len().max(if has_series { 1 } else { 3 });
            let mut depths = shallowest..=shallowest.max(end.len());
            let depth = depths
                .find(|&depth| key(&raised(&at, depth, depth)).is_some_and(|next| next <= *last))?;
            at.resize(depth, Number::ZERO);
            texts.push(exclude(&match has_series {
                true => dotted(&at) + ".*",
                false => key(&at)?.to_string(),
            }));
            at = raised(&at, depth, depth);
        }
        texts.extend((!high.is_below(last)).then(|| exclude(&last.to_string())));
        let text = texts.join(self.to.0.editing.and);
        (texts.len() <= MAX_EXCLUSIONS && self.read(&text).is_some()).then_some(text)
    }

    /// An operator that starts at `first` and ends at `next`, if need be with more or fewer zeros.
    fn shorthand(&self, first: &Key, next: &Key) -> Option<String> {
        let (editing, numbers) = (&self.to.0.editing, self.to.release_of(first));
        let is_at = |cut: Option<&Cut>, version: &Key| {
            let own = cut
                .and_then(Cut::version)
                .map(|own| self.to.release_of(own));
            own.is_some_and(|own| significant(&own) == significant(&self.to.release_of(version)))
        };
        let fits = |text: &String| {
            let region = self.read(text).unwrap_or_default();
            is_at(region.cuts().last(), next) && is_at(region.cuts().first(), first)
        };
        let counts = [2, 3].into_iter().filter(|&count| {
            count != numbers.len() && count >= significant(&numbers).len() && !self.has_label(first)
        });
        let others = counts.map(|count| dotted(&resized(&numbers, count)));
        once(first.to_string()).chain(others).find_map(|operand| {
            let mut symbols = editing.symbols_for(Role::Shorthand);
            symbols.find_map(|symbol| Some(editing.with_symbol(symbol, &operand)).filter(fits))
        })
    }
}

fn single<'a>(low: &'a Cut, high: &Cut) -> Option<&'a Key> {
    match (low.place(), high.place()) {
        (Place::Below(first), Place::Above(last)) if first == last => Some(first),
        _ => None,
    }
}

impl Notation for PlainPrinter {
    fn lower(&self, low: &Cut) -> Option<String> {
        let version = low.version().filter(|_| !self.is_zero(low))?;
        let is_held = low.is_below(version);
        Some(self.comparator(if is_held { AtLeast } else { Greater }, version))
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        let version = high.version()?;
        Some(self.comparator(if high.is_below(version) { Less } else { AtMost }, version))
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        match (low.place(), high.place()) {
            (Place::Below(first), Place::Below(next))
                if self.style != Style::Bounds && !self.is_zero(low) && !self.has_label(next) =>
            {
                self.shorthand(first, next)
            }
            _ => self.to.pin(single(low, high)?),
        }
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        match single(low, high) {
            Some(version) => {
                Some(self.comparator(NotEqual, version)).filter(|text| self.read(text).is_some())
            }
            None => (self.style == Style::Exclusions).then(|| self.exclusions(low, high))?,
        }
    }

    fn group(&self, comparators: Vec<String>) -> String {
        if !comparators.is_empty() {
            return comparators.join(self.to.0.editing.and);
        }
        let zero = |like| self.to.release_with(&like, &[Number::ZERO]);
        let zero = self.to.early_version().and_then(zero);
        match zero.filter(|_| self.read("*").is_none()) {
            Some(zero) => self.comparator(AtLeast, &zero),
            None => "*".into(),
        }
    }
}
