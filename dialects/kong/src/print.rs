//! Writes sets as ranges.
//!
//! One comparator cuts each of Kong's four lanes in a different place, so the lanes cannot be
//! written one by one. The printer goes upwards through the set. At the first member that no group
//! holds yet, it tries the versions nearby as bounds, and keeps the pair that reaches furthest
//! without leaving the set.

use std::array;

use polyver_engine::authoring::Comparison::{self, AtLeast, AtMost, Greater, Less};
use polyver_engine::authoring::print::Space;
use polyver_engine::authoring::{Cut, Key, Region, Run};

use crate::lower::equal_to;
use crate::{Kong, NUMBERING};

/// One end of a group: its comparator, if it has one, and where that cuts each lane.
#[derive(Clone)]
struct Bound {
    comparator: Option<(Comparison, Key)>,
    cuts: [Cut; 4],
}

impl Bound {
    fn open(cut: fn() -> Cut) -> Self {
        Bound {
            comparator: None,
            cuts: array::from_fn(|_| cut()),
        }
    }

    /// The bounds that cut below and above `version`, with these comparisons.
    fn beside(version: Key, [below, above]: [Comparison; 2]) -> [Self; 2] {
        let runs = equal_to(&version);
        let bound = |comparison, cuts| Bound {
            comparator: Some((comparison, version.clone())),
            cuts,
        };
        [
            bound(below, runs.clone().map(|run| run.0)),
            bound(above, runs.map(|run| run.1)),
        ]
    }

    fn text(&self) -> Option<String> {
        let (comparison, version) = self.comparator.as_ref()?;
        Some(format!("{}{version}", comparison.symbol()))
    }
}

/// Whether two versions are the same bound. `1.2.3` and `1.2.3.0` sort as equal, but as
/// bounds they treat `1.2.3.4` differently.
fn is_same(a: &Key, b: &Key) -> bool {
    a == b && a.lane() == b.lane()
}

/// The version that both bounds name, if they have these comparisons.
fn shared(bounds: [&Bound; 2], comparisons: [Comparison; 2]) -> Option<&Key> {
    let ((first, a), (second, b)) = (
        bounds[0].comparator.as_ref()?,
        bounds[1].comparator.as_ref()?,
    );
    ([*first, *second] == comparisons && is_same(a, b)).then_some(a)
}

/// Bounds on the versions at or directly before these cuts, the plainest first.
fn bounds_near(cuts: &[Cut], comparisons: [Comparison; 2]) -> impl Iterator<Item = Bound> + use<> {
    let mut versions = Vec::new();
    for version in cuts.iter().filter_map(Cut::version) {
        let release = NUMBERING.release(version);
        let triple = NUMBERING.resized(&release, 3);
        let before = [
            NUMBERING.previous_release(&triple),
            NUMBERING.previous_release(version),
            NUMBERING.previous_prerelease(version),
        ];
        versions.extend([
            NUMBERING.first_prerelease(&triple),
            triple,
            release,
            version.clone(),
        ]);
        versions.extend(before.into_iter().flatten());
    }
    versions.sort_by_cached_key(|v| (NUMBERING.prerelease(v).len(), v.spelled_parts(), v.clone()));
    versions.dedup_by(|a, b| is_same(a, b));
    versions
        .into_iter()
        .flat_map(move |version| Bound::beside(version, comparisons))
}

/// The printer's progress through the set, from the lowest member up.
struct Sweep {
    spaces: [Space<'static>; 4],
    members: [Vec<Run>; 4],
    /// In each lane, the cut below the first member that no group holds yet.
    next: [Cut; 4],
}

impl Sweep {
    /// The cut below the first version above `cut`, and the run of members that holds that version
    /// or is the next one after it.
    fn run_from(&self, lane: usize, cut: &Cut) -> (Cut, Option<&Run>) {
        let (first, runs) = (self.spaces[lane].tighten(cut.clone()), &self.members[lane]);
        let run = runs.get(runs.partition_point(|(_, high)| *high <= first));
        (first, run)
    }

    /// How far a group that starts at `cut` may reach: up to the first version that is no member.
    fn limit(&self, lane: usize, cut: &Cut) -> Cut {
        match self.run_from(lane, cut) {
            (first, Some((low, high))) if *low <= first => high.clone(),
            (first, _) => first,
        }
    }

    /// What `next` would be after writing the group with these bounds.
    fn after(&self, lower: &Bound, upper: &Bound) -> [Cut; 4] {
        array::from_fn(|lane| {
            let next = &self.next[lane];
            if lower.cuts[lane] > *next || upper.cuts[lane] <= *next {
                return next.clone();
            }
            let (first, run) = self.run_from(lane, &upper.cuts[lane]);
            run.map_or_else(Cut::top, |(low, _)| first.max(low.clone()))
        })
    }

    /// A group within the set that holds the next member of `lane`.
    fn exact_group(&self, lane: usize) -> Option<(Bound, Bound)> {
        let mut best: Option<((Bound, Bound), [Cut; 4])> = None;
        let mut tried = Vec::new();
        let lowers = [Bound::open(Cut::bottom)]
            .into_iter()
            .chain(bounds_near(&self.next, [AtLeast, Greater]));
        for lower in lowers.filter(|lower| lower.cuts[lane] <= self.next[lane]) {
            let limits: [Cut; 4] = array::from_fn(|lane| self.limit(lane, &lower.cuts[lane]));
            if limits[lane] <= self.next[lane] || tried.contains(&limits) {
                continue;
            }
            let uppers = [Bound::open(Cut::top)]
                .into_iter()
                .chain(bounds_near(&limits, [Less, AtMost]));
            for upper in uppers.filter(|upper| is_below(&upper.cuts, &limits)) {
                let reach = self.after(&lower, &upper);
                let so_far = best.as_ref().map_or(&self.next, |(_, reach)| reach);
                if reach[lane] > self.next[lane] && (&reach[lane], &reach) > (&so_far[lane], so_far)
                {
                    best = Some(((lower.clone(), upper), reach));
                }
            }
            tried.push(limits);
        }
        best.map(|(group, _)| group)
    }

    /// A group that holds the next run of `lane`. In other lanes it may hold too much.
    fn rough_group(&self, lane: usize) -> (Bound, Bound) {
        let bound = |cut: &Cut, comparison, open| match cut.version() {
            Some(key) => Bound::beside(key.clone(), [comparison; 2])[0].clone(),
            None => Bound::open(open),
        };
        let end = self.limit(lane, &self.next[lane]);
        (
            bound(&self.next[lane], AtLeast, Cut::bottom),
            bound(&end, Less, Cut::top),
        )
    }
}

fn is_below(a: &[Cut; 4], b: &[Cut; 4]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

pub(crate) fn groups(region: &Region) -> Vec<String> {
    let space = Space::of::<Kong>();
    let members: [_; 4] = array::from_fn(|lane| space.tight_runs(region, lane as u8));
    let mut sweep = Sweep {
        spaces: array::from_fn(|lane| space.only(1 << lane)),
        next: array::from_fn(|lane| {
            members[lane]
                .first()
                .map_or_else(Cut::top, |run| run.0.clone())
        }),
        members,
    };
    // Some infinite runs can only be written exactly one version at a time. Limit the number of
    // exact groups, so that the loop ends.
    let ration = 4 * region.segments().count() + 8;
    let mut groups = Vec::new();
    while let Some(lane) = (0..4)
        .min_by_key(|&lane| &sweep.next[lane])
        .filter(|&lane| sweep.next[lane] != Cut::top())
    {
        let exact = (groups.len() < ration)
            .then(|| sweep.exact_group(lane))
            .flatten();
        let (lower, upper) = exact.unwrap_or_else(|| sweep.rough_group(lane));
        sweep.next = sweep.after(&lower, &upper);
        groups.push((lower, upper));
    }
    write(&groups)
}

/// Writes the groups, and joins `<V || >V` into `!=V`.
fn write(groups: &[(Bound, Bound)]) -> Vec<String> {
    const MAX_JOINED: usize = 200;
    let is_hole = |(lower, below): &(Bound, Bound), (above, upper): &(Bound, Bound)| {
        shared([below, above], [Less, Greater]).is_some()
            && is_below(&lower.cuts, &above.cuts)
            && is_below(&below.cuts, &upper.cuts)
    };
    let joined = groups
        .chunk_by(is_hole)
        .flat_map(|chain| chain.chunks(MAX_JOINED));
    let text = |chain: &[(Bound, Bound)]| {
        let (lower, upper) = (&chain[0].0, &chain[chain.len() - 1].1);
        if let Some(only) = shared([lower, upper], [AtLeast, AtMost]).filter(|_| chain.len() == 1) {
            return only.to_string();
        }
        let holes = chain[1..]
            .iter()
            .filter_map(|(above, _)| Some(format!("!={}", above.comparator.as_ref()?.1)));
        let comparators: Vec<_> = lower
            .text()
            .into_iter()
            .chain(upper.text())
            .chain(holes)
            .collect();
        match comparators.is_empty() {
            true => ">=0.0.0-0".into(),
            false => comparators.join(" "),
        }
    };
    joined.map(text).collect()
}
