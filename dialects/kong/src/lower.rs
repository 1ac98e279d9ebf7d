use polyver_engine::authoring::{Cut, Region};
use polyver_engine::internal::{Run, Tuple};

use crate::NUMBERING;
use crate::grammar::Term;

/// For each lane, the cuts around the versions that a range takes as equal to `bound`.
pub(crate) fn equal_to(bound: &Tuple) -> [Run; 4] {
    let three = NUMBERING.around(&bound.clone().resized(3));
    if bound.parts.len() == 4 || bound.is_prerelease() {
        let four = NUMBERING.around(bound);
        return [three.clone(), three, four.clone(), four];
    }
    // Every revision of the release equals it, and so every prerelease of a revision is below it.
    let beyond = NUMBERING.beyond(bound, 3);
    let revisions = (three.0.clone(), beyond.clone());
    [three.clone(), three, revisions, (beyond.clone(), beyond)]
}

pub(crate) fn comparator((comparison, pattern): &Term<'_>) -> Region {
    let runs = match pattern.has_wildcard() {
        false => equal_to(&pattern.known),
        // `1.2.x` is `>=1.2.0 <1.3.0`, and `1.2.3.x` is `>=1.2.3.0 <1.2.4.0`.
        true => {
            let first = pattern.known.clone().resized(pattern.written.max(3));
            let next = NUMBERING.next(&first, pattern.known.parts.len());
            let mut runs = equal_to(&first);
            let ends = next.as_ref().map(equal_to);
            for (lane, (_, end)) in runs.iter_mut().enumerate() {
                *end = ends
                    .as_ref()
                    .map_or_else(Cut::top, |ends| ends[lane].0.clone());
            }
            runs
        }
    };
    let lanes = runs.into_iter().zip(0..);
    Region::any_of(lanes.map(|(run, lane)| comparison.region(run).in_lanes(1 << lane)))
}
