//! What [`Dialect::gap`](crate::Dialect::gap) says agrees with the versions that are known to exist.

use super::{BrokenLaw, Judge, Verdict};
use crate::ir::cut::Cut;
use crate::ir::gap::Gap;
use crate::ir::key::{Key, Number};
use crate::types::any::AnyVersion;

/// In some dialect, each of these makes a version that lies close to the one before it.
const ENDINGS: [&str; 10] = [
    ".0", ".1", ".0.1", "-0", "-a", "+0", "a", ".a", ".dev0", "~",
];

const NOT_EMPTY: &str = "a gap that has a version is not empty";
const INSIDE: &str = "a gap gives a version of its lane that lies between its cuts";
const LEAST: &str = "no version of a gap is below its least";
const NO_LEAST: &str = "a gap without a least has a version below any that it gives";

impl Judge {
    /// The versions and some that lie close to them, in ascending order.
    pub(super) fn with_neighbours(
        self,
        versions: &[AnyVersion],
    ) -> Result<Vec<AnyVersion>, BrokenLaw> {
        let mut probes = versions.to_vec();
        for text in versions.iter().map(AnyVersion::to_string) {
            let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
            let next = format!("{stem}{}", Number::from_digits(&text[stem.len()..]).next());
            for near in ENDINGS
                .map(|ending| format!("{text}{ending}"))
                .into_iter()
                .chain([next])
            {
                probes.extend(self.version(&near)?);
            }
        }
        probes.sort_by(|a, b| a.key.cmp(&b.key));
        Ok(probes)
    }

    /// Checks the gaps from each side of each probe: up to the next few probes, and up to the top.
    pub(super) fn gaps(self, probes: &[AnyVersion]) -> Verdict {
        let sides = probes.iter().map(|probe| Cut::around(probe.key.clone()));
        let mut cuts: Vec<_> = sides.flat_map(|(below, above)| [below, above]).collect();
        cuts.push(Cut::bottom());
        cuts.sort();
        cuts.dedup();
        for (index, low) in cuts.iter().enumerate() {
            let above = &probes[probes.partition_point(|probe| !low.is_below(&probe.key))..];
            for lane in self.dialect.0.space().each_lane() {
                let next = above
                    .iter()
                    .map(|probe| &probe.key)
                    .find(|key| key.lane() == lane);
                for high in cuts[index + 1..].iter().take(2).chain([&Cut::top()]) {
                    self.gap(low, high, lane, next.filter(|next| !high.is_below(next)))?;
                }
            }
        }
        Ok(())
    }

    /// `known` is the least probe of the lane between the cuts.
    fn gap(self, low: &Cut, high: &Cut, lane: u8, known: Option<&Key>) -> Verdict {
        let ask = |low, high, lane| self.dialect.0.hooks.gap(low, high, lane);
        let gap = ask(low, high, lane);
        let evidence = || {
            let known = known.map_or(String::new(), |known| format!(", and {known} is there"));
            format!("from {low:?} to {high:?} in lane {lane} it is {gap:?}{known}")
        };
        let (Gap::Least(found) | Gap::NoLeast(found)) = &gap else {
            return self.require(known.is_none(), NOT_EMPTY, evidence);
        };
        let is_inside = low.is_below(found) && !high.is_below(found) && found.lane() == lane;
        self.require(is_inside, INSIDE, evidence)?;
        self.reads_back(found)?;
        let below = Cut::below(found.clone());
        let has_lower = *low < below && ask(low, &below, lane) != Gap::Empty;
        match gap {
            Gap::Least(_) => self.require(
                !has_lower && known.is_none_or(|known| known >= found),
                LEAST,
                evidence,
            ),
            _ => self.require(has_lower, NO_LEAST, evidence),
        }
    }
}
