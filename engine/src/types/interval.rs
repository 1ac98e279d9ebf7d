//! [`Interval`]: the members of a set in mathematical notation, for showing to people.

use std::fmt;

use crate::ir::cut::{Cut, Place};
use crate::ir::region::{Region, Run};
use crate::ir::space::{Space, mask_of};
use crate::types::handle::Handle;
use crate::types::set::Set;
use crate::types::version::Version;

/// An unbroken interval of a set's members in one [lane](crate::AnyDialect::lanes), from
/// [`Set::intervals`]. It prints as `[1.2.3, 2.0.0)`, or as its only version.
///
/// If several lanes share a name and the set admits only some of them, it prints as
/// `some of [1, 2)`.
///
/// ```
/// let range = polyver::npm::Range::parse("^1.2.3 || 3.0.0")?;
/// let intervals = range.set().intervals();
/// assert_eq!(intervals[0].to_string(), "[1.2.3, 2.0.0)");
/// assert_eq!(intervals[1].to_string(), "3.0.0");
/// # Ok::<(), polyver::Error>(())
/// ```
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
    ///
    /// ```
    /// let range = polyver::npm::Range::parse(">=1.0.0-rc.1")?;
    /// let lanes: Vec<_> = range.set().intervals().iter().map(|each| each.lane()).collect();
    /// assert_eq!(lanes, ["releases", "prereleases"]);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn lane(&self) -> &'static str {
        self.lane
    }

    /// The version at the lower end, which need not be a member. `None` if that end is unbounded.
    ///
    /// ```
    /// let intervals = polyver::maven::Range::parse("(,1.0),(2.0,)")?.set().intervals();
    /// assert_eq!(intervals[0].low(), None);
    /// assert_eq!(intervals[1].low(), Some(&"2.0".parse()?));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn low(&self) -> Option<&Version<D>> {
        self.low.as_ref()
    }

    /// The version at the upper end, which need not be a member. `None` if that end is unbounded.
    ///
    /// ```
    /// let intervals = polyver::maven::Range::parse("(,1.0),(2.0,)")?.set().intervals();
    /// assert_eq!(intervals[0].high(), Some(&"1.0".parse()?));
    /// assert_eq!(intervals[1].high(), None);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn high(&self) -> Option<&Version<D>> {
        self.high.as_ref()
    }

    /// Whether [`low`](Self::low) is a member of the interval. False if that end is unbounded.
    ///
    /// ```
    /// assert!(polyver::maven::Range::parse("[1.0,2.0)")?.set().intervals()[0].includes_low());
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn includes_low(&self) -> bool {
        self.includes.0
    }

    /// Whether [`high`](Self::high) is a member of the interval. False if that end is unbounded.
    ///
    /// ```
    /// assert!(!polyver::maven::Range::parse("[1.0,2.0)")?.set().intervals()[0].includes_high());
    /// # Ok::<(), polyver::Error>(())
    /// ```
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

/// The intervals for several lanes that share a name, given as a mask. Each comes with whether it
/// is partial, which means that some of its versions in those lanes are not members.
fn shared_runs(space: Space<'_>, region: &Region, mask: u8) -> Vec<(Run, bool)> {
    let (mut runs, space) = (Vec::new(), space.only(mask));
    for is_partial in [false, true] {
        let segments = region.segments().filter(|(low, high, lanes)| {
            !space.only(*lanes).is_void(low, high)
                && space.only(!lanes).is_void(low, high) != is_partial
        });
        let stretches = Region::of_runs(segments.map(|(low, high, _)| (low, high)));
        runs.extend(
            space
                .cover(&stretches)
                .into_iter()
                .map(|run| (run, is_partial)),
        );
    }
    runs.sort();
    runs
}

impl<D: Handle> Set<D> {
    /// The members as intervals: lane by lane, and ascending within each. Neighbouring lanes that
    /// share a name count as one.
    ///
    /// ```
    /// let range = polyver::npm::Range::parse("^1.2.3-rc.1")?;
    /// let intervals = range.set().intervals();
    /// let texts: Vec<_> = intervals.iter().map(|each| format!("{} {each}", each.lane())).collect();
    /// assert_eq!(texts[0], "releases [1.2.3, 2.0.0)");
    /// assert!(texts[1].starts_with("prereleases [1.2.3-rc.1, "));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn intervals(&self) -> Vec<Interval<D>> {
        let (space, region) = (self.space(), self.region());
        let names = self.dialect.any().lanes();
        let (mut intervals, mut lane) = (Vec::new(), 0);
        for alike in names.chunk_by(|a, b| a == b) {
            let mask = mask_of(alike.len()) << lane;
            let whole = |runs: Vec<Run>| runs.into_iter().map(|run| (run, false)).collect();
            // A bound as written may belong to another lane, which would mislead. So where there
            // are several lanes, each end moves to a version of this one.
            let runs = match (names.len(), alike.len()) {
                (1, _) => whole(space.runs(&region, lane)),
                (_, 1) => whole(space.tight_runs(&region, lane)),
                _ => shared_runs(space, &region, mask),
            };
            intervals.extend(runs.iter().map(|(run, is_partial)| {
                let single = !is_partial && is_single(space.only(mask), run);
                let end = |cut: &Cut| cut.version().map(|key| self.version(key.clone()));
                let low = end(&run.0);
                let high = if single { low.clone() } else { end(&run.1) };
                let includes = |end: &Option<Version<D>>| {
                    end.as_ref().is_some_and(|Version { key, .. }| {
                        let is_within = run.0.is_below(key) && !run.1.is_below(key);
                        is_within && mask >> key.lane() & 1 == 1 && region.contains(key)
                    })
                };
                Interval {
                    includes: (includes(&low), includes(&high)),
                    lane: alike[0],
                    text: match &low {
                        Some(only) if single => only.to_string(),
                        _ if *is_partial => format!("some of {}", describe(run)),
                        _ => describe(run),
                    },
                    high,
                    low,
                }
            }));
            lane += alike.len() as u8;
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
