//! Writes sets as constraints, with `^`, `~` or `.x` where one fits.

use polyver_engine::authoring::print::{Notation, Plain};
use polyver_engine::authoring::{Cut, Key, Place};

use crate::NUMBERING;

pub(crate) struct Printer;

/// The version without its build metadata.
fn bare(version: &Key) -> Key {
    NUMBERING.resized(version, version.spelled_parts())
}

/// Only `=` takes build metadata, so no bound can lie between two builds of a version. This moves
/// such a cut below or above all the builds, as `side` chooses, and leaves other cuts alone.
fn without_build(cut: &Cut, side: fn((Cut, Cut)) -> Cut) -> Cut {
    let Some(version) = cut.version() else {
        return cut.clone();
    };
    let (below, above) = Cut::around(bare(version));
    match (*cut == below, *cut == above) {
        (true, _) => below,
        (_, true) => above,
        _ => side((below, above)),
    }
}

impl Notation for Printer {
    fn lower(&self, low: &Cut) -> Option<String> {
        Plain::TIGHT.lower(&without_build(low, |(below, _)| below))
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        Plain::TIGHT.upper(&without_build(high, |(_, above)| above))
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        let Place::Below(key) = low.place() else {
            return None;
        };
        let (first, count) = (bare(key), key.spelled_parts());
        if !low.is_below(&first) {
            return (*high == Cut::above_tie(key.clone())).then(|| format!("={key}"));
        }
        let ends_at = |depth| *high == NUMBERING.beyond(&first, depth);
        let shorthands = [
            ('^', NUMBERING.caret_depth(&first, count)),
            ('~', NUMBERING.tilde_depth(count)),
        ];
        match shorthands.into_iter().find(|&(_, depth)| ends_at(depth)) {
            Some((symbol, _)) => Some(format!("{symbol}{first}")),
            None if *high == Cut::above(key.clone()) => Some(format!("={first}")),
            None => (!first.is_prerelease() && ends_at(count)).then(|| format!("{first}.x")),
        }
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        let text = self.whole(low, high).filter(|text| !text.contains('+'))?;
        text.starts_with('=').then(|| format!("!{text}"))
    }

    fn group(&self, comparators: Vec<String>) -> String {
        match comparators.is_empty() {
            true => "*".into(),
            false => comparators.join(", "),
        }
    }
}
