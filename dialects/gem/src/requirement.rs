use polyver_engine::Options;
use polyver_engine::authoring::print::{self, Notation, Plain, Space};
use polyver_engine::authoring::{
    ALL_LANES, AllOf, Comparison, Cut, Fault, Key, KeyWriter, Place, Region, Run, bound,
    each_comparator,
};

use crate::Gem;
use crate::version::{END, count_parts, release};

/// `None` is `~>`, the pessimistic operator.
const OPERATORS: [(&str, Option<Comparison>); 7] = [
    ("~>", None),
    (">=", Some(Comparison::AtLeast)),
    ("<=", Some(Comparison::AtMost)),
    ("!=", Some(Comparison::NotEqual)),
    (">", Some(Comparison::Greater)),
    ("<", Some(Comparison::Less)),
    ("=", Some(Comparison::Equal)),
];

pub(crate) fn parse(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let mut all = AllOf::new(ALL_LANES);
    each_comparator(text, &OPERATORS, |operator, text| {
        let key = bound::<Gem>(text, options)?;
        match operator.unwrap_or(Some(Comparison::Equal)) {
            Some(comparison) => all.compare(comparison, key),
            None => {
                all.below(pessimistic_end(&key));
                all.above(Cut::below(key));
            }
        }
        Ok(())
    })?;
    Ok(all.region())
}

/// Where `~> version` ends: before the next release, and before all prereleases of that.
fn pessimistic_end(version: &Key) -> Cut {
    let (depth, mut next) = (count_parts(version).max(2) - 1, KeyWriter::new());
    for (count, part) in (1..=depth).zip(release(version)) {
        next.number(&if count == depth { part.next() } else { part });
    }
    let release = next.clone().marker(END).finish_after(depth, "");
    Cut::before_prefix(&next, release)
}

/// A release that leads to the end of a `~>`, with `last` as the part that may vary.
fn leading_to(end: &Cut, last: u64) -> Option<Key> {
    let Place::BeforePrefix(next) = end.place() else {
        return None;
    };
    let mut parts: Vec<_> = next.parts().collect();
    let stepped = parts.pop()?.previous()?;
    parts.extend([stepped, last.into()]);
    let mut writer = KeyWriter::new();
    writer.release(&parts).marker(END);
    Some(writer.finish_after(parts.len(), ""))
}

struct Printer;

impl Notation for Printer {
    fn lower(&self, low: &Cut) -> Option<String> {
        // Nothing starts where a `~>` ends, so start a little earlier.
        let earlier = leading_to(low, 999_999).map(Cut::above);
        Plain::SPACED.lower(earlier.as_ref().unwrap_or(low))
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        leading_to(high, 0)
            .map(|first| format!("~> {first}"))
            .or_else(|| Plain::SPACED.upper(high))
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        match low.place() {
            Place::Below(first) if pessimistic_end(first) == *high => Some(format!("~> {first}")),
            _ => Plain::SPACED.whole(low, high),
        }
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        Plain::SPACED.exclusion(low, high)
    }

    fn group(&self, comparators: Vec<String>) -> String {
        comparators.join(", ")
    }
}

pub(crate) fn print(region: &Region) -> Vec<String> {
    let space = Space::of::<Gem>();
    let runs = space.cover(region);
    let mut groups = Vec::new();
    for chain in runs.chunk_by(|(_, end), (start, _)| Printer.exclusion(end, start).is_some()) {
        // Only `~>` can write its own kind of end, and it brings a start with it. Whatever lies
        // below that start needs a group of its own.
        let (low, high) = (&chain[0].0, &chain[chain.len() - 1].1);
        let start = leading_to(high, 0).filter(|_| Printer.whole(low, high).is_none());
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
