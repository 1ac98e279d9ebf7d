//! Runs of plain releases, as a person would write them in a dialect.

use crate::ir::cut::{Cut, Place};
use crate::ir::key::{Key, Number};
use crate::ir::region::{Region, Run};
use crate::ir::width::Width;
use crate::kit::editing::Role;
use crate::kit::spelling::{dotted, raised, significant};
use crate::kit::syntax::Comparison::{self, AtLeast, AtMost, Greater, Less, NotEqual};
use crate::kit::syntax::brackets::print_bracket;
use crate::kit::syntax::notation::{Notation, in_order};
use crate::options::Options;
use crate::types::any::AnyDialect;

pub(super) struct PlainPrinter {
    pub(super) to: AnyDialect,
    pub(super) has_shorthands: bool,
    /// Whether a gap between runs becomes several exclusions, so that one range does.
    pub(super) excludes_gaps: bool,
}

/// A gap that takes more exclusions than this is better written as two ranges.
const MAX_EXCLUSIONS: usize = 64;

impl PlainPrinter {
    pub(super) fn groups(&self, runs: &[Run]) -> Vec<String> {
        let editing = &self.to.0.editing;
        let bracket = |(low, high): &Run| {
            let is_open = self.is_zero(low) && !high.is_top() && single(low, high).is_none();
            let low = if is_open { Cut::bottom() } else { low.clone() };
            print_bracket(&(low, high.clone()), editing.and)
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
        !self
            .to
            .spelling()
            .split(&version.to_string())
            .suffix
            .is_empty()
    }

    /// Whether the cut lies just below the least plain release.
    fn is_zero(&self, cut: &Cut) -> bool {
        matches!(cut.place(), Place::Below(key)
            if significant(&self.to.release_of(key)).is_empty() && !self.has_label(key))
    }

    fn comparator(&self, comparison: Comparison, version: &Key) -> String {
        self.to
            .0
            .editing
            .comparator(comparison, &version.to_string())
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
        let key = |numbers: &[Number]| self.to.plain_release("", numbers);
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
        let (editing, text) = (&self.to.0.editing, first.to_string());
        let (spelled, next) = (self.to.spelling().split(&text), self.to.release_of(next));
        let numbers = spelled.numbers();
        let ends_there = |text: &String| {
            let region = self.read(text).unwrap_or_default();
            let end = region.segments().next_back().map(|(_, end, _)| end);
            let end = end.as_ref().and_then(Cut::version);
            end.is_some_and(|end| significant(&self.to.release_of(end)) == significant(&next))
        };
        let counts = [numbers.len(), 2, 3].into_iter();
        counts
            .filter(|&count| count >= significant(&numbers).len())
            .filter(|&count| count == numbers.len() || spelled.suffix.is_empty())
            .flat_map(|count| {
                let operators = editing
                    .operators()
                    .filter(|(_, role)| *role == Role::Shorthand);
                operators.map(move |(symbol, _)| {
                    [
                        symbol,
                        editing.after_operator,
                        &spelled.resized(count),
                        spelled.suffix,
                    ]
                    .concat()
                })
            })
            .find(ends_there)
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
        Some(self.comparator(
            if low.is_below(version) {
                AtLeast
            } else {
                Greater
            },
            version,
        ))
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        let version = high.version()?;
        Some(self.comparator(if high.is_below(version) { Less } else { AtMost }, version))
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        match (low.place(), high.place()) {
            (Place::Below(first), Place::Below(next))
                if self.has_shorthands && !self.is_zero(low) && !self.has_label(next) =>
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
            None => self.excludes_gaps.then(|| self.exclusions(low, high))?,
        }
    }

    fn group(&self, comparators: Vec<String>) -> String {
        if !comparators.is_empty() {
            return comparators.join(self.to.0.editing.and);
        }
        let zero = ["0", "0.0", "0.0.0"]
            .into_iter()
            .find_map(|zero| self.to.0.key(zero, Options::new()).ok());
        match zero.filter(|_| self.read("*").is_none()) {
            Some(zero) => self.comparator(AtLeast, &zero),
            None => "*".into(),
        }
    }
}
