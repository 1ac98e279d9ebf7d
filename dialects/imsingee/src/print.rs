use polyver_engine::authoring::{Cut, Place};
use polyver_engine::internal::Tuple;
use polyver_engine::internal::notation::{Notation, Plain};

use crate::NUMBERING;

pub(crate) struct Printer;

/// The cut itself; or if it lies among the builds of a version, the chosen side of them all.
fn without_build(cut: &Cut, side: fn((Cut, Cut)) -> Cut) -> Cut {
    let Some(version) = cut.version() else {
        return cut.clone();
    };
    let (below, above) = NUMBERING.around(&Tuple::from_key(version));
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
        let first = Tuple::from_key(key);
        if !low.is_below(&NUMBERING.key(&first.clone().without_build())) {
            return (*high == Cut::above_tie(key.clone())).then(|| format!("={first}"));
        }
        let first = first.without_build();
        let ends_at = |depth| *high == NUMBERING.beyond(&first, depth);
        let shorthands = [('^', first.caret_depth()), ('~', first.tilde_depth())];
        match shorthands.into_iter().find(|&(_, depth)| ends_at(depth)) {
            Some((symbol, _)) => Some(format!("{symbol}{first}")),
            None if *high == Cut::above(key.clone()) => Some(format!("={first}")),
            None => {
                (!first.is_prerelease() && ends_at(first.parts.len())).then(|| format!("{first}.x"))
            }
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
