//! Sets, written as requirements.

use polyver_engine::authoring::print::{self, Notation, Plain, Space};
use polyver_engine::authoring::{Cut, Key, Place, Region, Run};
use polyver_engine::{Dialect, Options};

use crate::{Gem, version};

/// The operand of the widest `~>` that ends at `end`. For the end before 1.3, that is 1.2.0. `None`
/// if no `~>` ends there.
fn leading_to(end: &Cut) -> Option<Key> {
    let Place::BeforePrefix(next) = end.place() else {
        return None;
    };
    let mut parts: Vec<_> = next.parts().collect();
    let stepped = parts.pop()?.previous()?;
    parts.extend([stepped, 0.into()]);
    Some(version::release(&parts))
}

struct Printer;

impl Notation for Printer {
    fn lower(&self, low: &Cut) -> Option<String> {
        // No comparator starts exactly where a `~>` ends, so start within that `~>`.
        let earlier = leading_to(low).map(Cut::above);
        Plain::SPACED.lower(earlier.as_ref().unwrap_or(low))
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        leading_to(high)
            .map(|first| format!("~> {first}"))
            .or_else(|| Plain::SPACED.upper(high))
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        let is_run = |own: Region| {
            own.segments()
                .any(|(from, to, _)| (&from, &to) == (low, high))
        };
        match low.version().map(|first| format!("~> {first}")) {
            Some(text) if Gem::range(&text, Options::new()).is_ok_and(is_run) => Some(text),
            _ => Plain::SPACED.whole(low, high),
        }
    }
}

pub(crate) fn ranges(region: &Region) -> Vec<String> {
    let space = Space::of::<Gem>();
    let runs = space.cover(region);
    let mut groups = Vec::new();
    for chain in runs.chunk_by(|(_, end), (start, _)| Printer.exclusion(end, start).is_some()) {
        // Only `~>` can end before all prereleases of a release, but it also sets a lower bound.
        // The versions below that bound need a group of their own.
        let (low, high) = (&chain[0].0, &chain[chain.len() - 1].1);
        let start = leading_to(high).filter(|_| Printer.whole(low, high).is_none());
        let split = start.map_or_else(Cut::bottom, Cut::below);
        for (from, to) in [(Cut::bottom(), split.clone()), (split, Cut::top())] {
            let clip = |(low, high): &Run| (low.max(&from).clone(), high.min(&to).clone());
            let part: Vec<_> = chain
                .iter()
                .map(clip)
                .filter(|(low, high)| low < high)
                .collect();
            groups.extend(print::groups(&Printer, space, &part));
        }
    }
    groups
}
