//! What a set means, in the notation of intervals.

use std::fmt;

use crate::ir::cut::{Cut, Place};
use crate::ir::region::Run;
use crate::ir::space::Space;
use crate::types::handle::Handle;
use crate::types::set::Set;
use crate::types::version::Version;

/// A longest stretch of members in one lane. It prints as `[1.2.3, 2.0.0)`, or as its only version.
#[derive(Debug, Clone)]
pub struct Interval<D: Handle> {
    lane: &'static str,
    low: Option<Version<D>>,
    high: Option<Version<D>>,
    includes: (bool, bool),
    text: String,
}

impl<D: Handle> Interval<D> {
    /// The name of the lane, as in [`AnyDialect::lanes`](crate::AnyDialect::lanes).
    pub fn lane(&self) -> &'static str {
        self.lane
    }

    /// The version at the lower end, which need not be a member. None if there is no such end.
    pub fn low(&self) -> Option<&Version<D>> {
        self.low.as_ref()
    }

    /// The version at the upper end, which need not be a member. None if there is no such end.
    pub fn high(&self) -> Option<&Version<D>> {
        self.high.as_ref()
    }

    /// Whether [`low`](Self::low) is a member of the interval. False if there is no such end.
    pub fn includes_low(&self) -> bool {
        self.includes.0
    }

    /// Whether [`high`](Self::high) is a member of the interval. False if there is no such end.
    pub fn includes_high(&self) -> bool {
        self.includes.1
    }
}

impl<D: Handle> fmt::Display for Interval<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

fn describe((low, high): &Run) -> String {
    let start = match low.place() {
        Place::Below(v) => format!("[{v}"),
        Place::Above(v) | Place::AboveTie(v) => format!("({v}"),
        Place::BeforePrefix(v) => format!("[before {v}"),
        Place::AfterPrefix(v) => format!("(after {v}"),
        Place::Bottom | Place::Top => "(-inf".into(),
    };
    let end = match high.place() {
        Place::Below(v) => format!("{v})"),
        Place::Above(v) | Place::AboveTie(v) => format!("{v}]"),
        Place::BeforePrefix(v) => format!("before {v})"),
        Place::AfterPrefix(v) => format!("after {v}]"),
        Place::Bottom | Place::Top => "inf)".into(),
    };
    format!("{start}, {end}")
}

/// Whether the run holds one version, up to build metadata.
fn is_single(space: Space<'_>, (low, high): &Run) -> bool {
    let Place::Below(version) = low.place() else {
        return false;
    };
    let end = match version.shape().has_tie_break() {
        true => Cut::above_tie(version.clone()),
        false => Cut::above(version.clone()),
    };
    space.is_void(&end, high)
}

impl<D: Handle> Set<D> {
    /// The members as intervals: lane by lane, and ascending within each.
    pub fn intervals(&self) -> Vec<Interval<D>> {
        let (space, region) = (self.space(), self.region());
        let names = self.dialect.any().lanes();
        let mut intervals = Vec::new();
        for (lane, name) in space.each_lane().zip(names) {
            // With several lanes a bound as written may be in another one, which would mislead.
            let runs = match names.len() {
                1 => space.runs(&region, lane),
                _ => space.tight_runs(&region, lane),
            };
            intervals.extend(runs.iter().map(|run| {
                let single = is_single(space.only(1 << lane), run);
                let end = |cut: &Cut| cut.version().map(|key| self.version(key.clone()));
                let low = end(&run.0);
                let high = if single { low.clone() } else { end(&run.1) };
                let includes = |end: &Option<Version<D>>| {
                    end.as_ref().is_some_and(|Version { key, .. }| {
                        key.lane() == lane && run.0.is_below(key) && !run.1.is_below(key)
                    })
                };
                Interval {
                    includes: (includes(&low), includes(&high)),
                    lane: name,
                    text: match &low {
                        Some(only) if single => only.to_string(),
                        _ => describe(run),
                    },
                    high,
                    low,
                }
            }));
        }
        intervals
    }
}

impl<D: Handle> fmt::Debug for Set<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Set({}", self.dialect.any())?;
        for lane in self.intervals().chunk_by(|a, b| a.lane == b.lane) {
            write!(f, "; {}", lane[0].lane)?;
            lane.iter()
                .try_for_each(|interval| write!(f, " {interval}"))?;
        }
        f.write_str(")")
    }
}
