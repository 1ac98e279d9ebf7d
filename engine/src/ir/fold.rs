//! Building a region while a range is parsed: [`AllOf`] for comparators joined by AND, which make a
//! *group*, and [`AnyOf`] for groups joined by OR.

use std::mem;

use super::cut::Cut;
use super::region::{ALL_LANES, Region, Run};

/// The intersection of the comparators in a group, built one comparator at a time.
///
/// Bounds are tightened in place, so a group without exclusions allocates nothing.
///
/// ```
/// use polyver_engine::authoring::{ALL_LANES, AllOf, Comparison, KeyWriter};
///
/// let key = |number| KeyWriter::new().integer(number).marker(0).finish_after(1, "");
/// let mut all = AllOf::new(ALL_LANES);
/// all.compare(Comparison::AtLeast, key(2));
/// all.compare(Comparison::Less, key(5));
/// let region = all.region();
/// assert!(region.contains(&key(2)) && !region.contains(&key(5)));
/// ```
#[derive(Debug, Clone)]
pub struct AllOf {
    low: Cut,
    high: Cut,
    /// The lanes that are admitted outside the windows.
    lanes: u8,
    /// The value of `lanes` that each new group starts with.
    first_lanes: u8,
    /// An interval in which all lanes are admitted. npm opens one for the prereleases of `1.2.3`
    /// when a comparator names `1.2.3-rc.1`.
    window: Option<Run>,
    more: Option<Box<More>>,
}

/// What only a few groups need, kept in a box: further windows, and comparators with holes.
#[derive(Debug, Clone, Default)]
struct More {
    windows: AnyOf,
    /// Every comparator from the first that is not a single interval. They are kept in order, which
    /// decides which of two equal cuts survives, and so how the bound prints.
    comparators: Vec<Region>,
}

impl AllOf {
    /// A group with no comparators yet, which admits the lanes in the mask.
    #[inline(always)]
    pub fn new(lanes: u8) -> Self {
        AllOf {
            low: Cut::bottom(),
            high: Cut::top(),
            lanes,
            first_lanes: lanes,
            window: None,
            more: None,
        }
    }

    /// Keeps what is above the cut.
    #[inline(always)]
    pub fn above(&mut self, low: Cut) {
        match &mut self.more {
            Some(more) => more.defer(low, Cut::top()),
            None if low > self.low => self.low = low,
            None => {}
        }
    }

    /// Keeps what is below the cut.
    #[inline(always)]
    pub fn below(&mut self, high: Cut) {
        match &mut self.more {
            Some(more) => more.defer(Cut::bottom(), high),
            None if high < self.high => self.high = high,
            None => {}
        }
    }

    /// Keeps what is between the cuts.
    #[inline(always)]
    pub fn within(&mut self, (low, high): Run) {
        self.above(low);
        self.below(high);
    }

    /// Keeps what is in the region.
    pub fn and(&mut self, region: Region) {
        match region.cuts() {
            [low] if low.lanes() == ALL_LANES => self.above(low.clone()),
            [low, high] if (low.lanes(), high.lanes()) == (ALL_LANES, 0) => {
                self.within((low.clone(), high.clone()));
            }
            _ => self.more.get_or_insert_default().comparators.push(region),
        }
    }

    /// Admits every lane between these cuts, as far as the comparators allow.
    #[inline(always)]
    pub fn open_lanes_within(&mut self, window: Run) {
        match self.window {
            _ if self.lanes == ALL_LANES || window.0 >= window.1 => {}
            None => self.window = Some(window),
            Some(_) => self.add_window(window),
        }
    }

    #[inline(never)]
    fn add_window(&mut self, (start, end): Run) {
        self.more
            .get_or_insert_default()
            .windows
            .or(Region::between(start, end));
    }

    /// Admits every lane, as far as the comparators allow.
    #[inline]
    pub fn open_lanes(&mut self) {
        self.lanes = ALL_LANES;
    }

    /// Stops admitting the lanes in the mask, where they were not opened between two cuts.
    pub fn close_lanes(&mut self, lanes: u8) {
        self.lanes &= !lanes;
    }

    /// Returns what the group admits, and resets it for the next group.
    #[inline(always)]
    pub fn region(&mut self) -> Region {
        let mut region = Region::empty();
        self.move_to(&mut region);
        region
    }

    /// Appends what the group admits to a region that ends below it, and starts the group anew.
    #[inline(always)]
    fn move_to(&mut self, region: &mut Region) {
        let (low, high) = (
            mem::replace(&mut self.low, Cut::bottom()),
            mem::replace(&mut self.high, Cut::top()),
        );
        let lanes = mem::replace(&mut self.lanes, self.first_lanes);
        match (&self.window, &self.more) {
            (None, None) => region.push_run(low, high, lanes),
            (_, None) => self.move_with_window((low, high), lanes, region),
            _ => self.move_intricate((low, high), lanes, region),
        }
    }

    /// The path of `move_to` for a group with one window and no holes.
    #[inline(never)]
    fn move_with_window(&mut self, (low, high): Run, lanes: u8, region: &mut Region) {
        match self.window.take() {
            Some((start, end)) if start < high && low < end && low < high => {
                let starts_inside = start <= low;
                region.push(low, if starts_inside { ALL_LANES } else { lanes });
                if !starts_inside {
                    region.push(start, ALL_LANES);
                }
                if end < high {
                    region.push(end, lanes);
                }
                region.push(high, 0);
            }
            _ => region.push_run(low, high, lanes),
        }
    }

    /// The path of `move_to` for a group with holes or several windows.
    #[inline(never)]
    fn move_intricate(&mut self, (low, high): Run, lanes: u8, region: &mut Region) {
        match (self.more.take().unwrap_or_default(), self.window.take()) {
            // The group is one comparator and nothing else, so there is nothing to merge.
            (mut more, None)
                if more.comparators.len() == 1
                    && lanes == ALL_LANES
                    && region.cuts().is_empty()
                    && (low.version(), high.version()) == (None, None)
                    && low < high =>
            {
                *region = more.comparators.swap_remove(0);
            }
            (mut more, window) => {
                window
                    .into_iter()
                    .for_each(|(start, end)| more.windows.or(Region::between(start, end)));
                let within = reduce(Region::between(low, high), more.comparators, |a, b| a & b);
                region.append(&within.merge(&more.windows.region(), |within, window| {
                    within & (lanes | window)
                }));
            }
        }
    }
}

impl More {
    #[inline(never)]
    fn defer(&mut self, low: Cut, high: Cut) {
        self.comparators.push(Region::between(low, high));
    }
}

/// The union of several groups, built one group at a time.
///
/// Groups that come in ascending order, as most do, are appended without a merge.
#[derive(Debug, Clone, Default)]
pub struct AnyOf {
    region: Region,
    /// Every group from the first that did not lie above the earlier ones. They are merged at the
    /// end.
    rest: Vec<Region>,
}

impl AnyOf {
    /// No group yet, and so no version.
    #[inline(always)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds what is in the region.
    #[inline]
    pub fn or(&mut self, region: Region) {
        match region.cuts().first() {
            _ if self.rest.is_empty() && self.region.cuts().is_empty() => self.region = region,
            Some(first) if self.appends(first) => self.region.append(&region),
            Some(_) => self.rest.push(region),
            None => {}
        }
    }

    /// Adds what a group admits, and resets `all` for the next group.
    #[inline(always)]
    pub fn or_all(&mut self, all: &mut AllOf) {
        let region = match self.appends(&all.low) {
            true => &mut self.region,
            false => self.deferred(),
        };
        all.move_to(region);
    }

    #[inline(never)]
    fn deferred(&mut self) -> &mut Region {
        self.rest.push(Region::empty());
        self.rest.last_mut().expect("just pushed")
    }

    #[inline]
    fn appends(&self, low: &Cut) -> bool {
        self.rest.is_empty() && self.region.ends_below(low)
    }

    /// Returns what the groups admit, and leaves this union empty.
    #[inline(always)]
    pub fn region(&mut self) -> Region {
        if !self.rest.is_empty() {
            self.region = reduce(
                mem::take(&mut self.region),
                mem::take(&mut self.rest),
                |a, b| a | b,
            );
        }
        mem::take(&mut self.region)
    }
}

/// Merges regions pairwise in rounds, as a merge sort does, which takes `n log n` time.
#[inline(never)]
fn reduce(first: Region, mut rest: Vec<Region>, combine: impl Fn(u8, u8) -> u8 + Copy) -> Region {
    while rest.len() > 1 {
        let pairs = rest.len().div_ceil(2);
        for index in 0..pairs {
            let left = mem::take(&mut rest[2 * index]);
            rest[index] = match rest.get(2 * index + 1) {
                Some(right) => left.merge(right, combine),
                None => left,
            };
        }
        rest.truncate(pairs);
    }
    rest.iter()
        .fold(first, |first, rest| first.merge(rest, combine))
}
