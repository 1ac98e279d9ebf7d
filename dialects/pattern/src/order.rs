//! Which version of a pattern comes next. A number of a limited width has a last value, and then
//! carries: in `{major}.{minor:2}`, `2.00` follows `1.99`.

use polyver_engine::authoring::{Cut, Key, Number};

use crate::label::{DEV, Label};
use crate::template::{Piece, Template};

/// The least of all labels.
const FIRST_LABEL: Label<'static> = Label {
    stage: DEV,
    digits: "0",
};

/// The first `depth` numbers, with the last of them raised. None for a depth of 0.
fn raised(numbers: &[Number], depth: usize) -> Option<Vec<Number>> {
    let mut next = numbers.to_vec();
    next.resize(depth, Number::ZERO);
    let last = next.last_mut()?;
    *last = last.next();
    Some(next)
}

impl Template {
    /// Whether a version can have this number at this rank.
    fn allows(&self, rank: usize, number: &Number) -> bool {
        number.is_zero()
            || self.pieces.iter().any(|piece| {
                matches!(*piece, Piece::Number(own, width)
                    if rank == own.into() && number.to_string().len() <= width.most())
            })
    }

    /// The first version with this label whose numbers are these or greater.
    fn first_from(&self, mut numbers: Vec<Number>, label: Option<Label<'_>>) -> Option<Key> {
        while let Some(rank) = (0..numbers.len()).find(|&at| !self.allows(at, &numbers[at])) {
            numbers = raised(&numbers, rank)?;
        }
        self.spell(&numbers, label)
    }

    /// The cut below all versions whose numbers are these or greater, prereleases included.
    pub(crate) fn floor(&self, numbers: Vec<Number>) -> Cut {
        let label = self.pieces.contains(&Piece::Pre).then_some(FIRST_LABEL);
        (self.first_from(numbers, label)).map_or_else(Cut::top, |first| Cut::around(first).0)
    }

    /// The cut above all versions that share the first `depth` numbers.
    pub(crate) fn beyond(&self, numbers: &[Number], depth: usize) -> Cut {
        raised(numbers, depth).map_or_else(Cut::top, |next| self.floor(next))
    }

    /// The least release above the cut in lane 0, and the least prerelease in lane 1.
    pub(crate) fn least_above(&self, low: &Cut, lane: u8) -> Option<Key> {
        let first_label = (lane == 1).then_some(FIRST_LABEL);
        let Some(anchor) = low.version() else {
            return self.spell(&[], first_label);
        };
        let mut tokens = anchor.tokens();
        let numbers: Vec<_> = std::iter::from_fn(|| tokens.number()).collect();
        let stage = tokens.marker().filter(|&stage| stage < 0 && lane == 1);
        let count = stage.and_then(|_| tokens.number());
        let with_count = |count: Option<Number>| {
            let digits = &count.map_or(String::new(), |count| count.to_string());
            self.spell(
                &numbers,
                Some(Label {
                    stage: stage?,
                    digits,
                }),
            )
        };
        let as_written = || Some(anchor.clone()).filter(|anchor| anchor.lane() == lane);
        let has_ties = self.pieces.contains(&Piece::Any);
        // In ascending order. Only where nothing can tie with the anchor is it the least of its equals.
        let candidates: [&dyn Fn() -> Option<Key>; 6] = [
            &|| as_written().filter(|_| !has_ties && lane == 0),
            &|| self.spell(&numbers, first_label),
            &|| has_ties.then(|| with_count(count.clone()))?,
            &as_written,
            &|| with_count(Some(count.as_ref().map_or(Number::ZERO, Number::next))),
            &|| self.first_from(raised(&numbers, self.ranks)?, first_label),
        ];
        let mut versions = candidates.into_iter().filter_map(|candidate| candidate());
        versions.find(|version| low.is_below(version))
    }
}
