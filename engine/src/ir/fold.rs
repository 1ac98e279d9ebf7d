//! Lists of comparators and of groups, folded into one region while they are read.

use super::cut::Cut;
use super::region::{ALL_LANES, Region, Run};

/// What all comparators of a group admit.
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
    windows: AnyOf,
    /// All from the first comparator on that is more than two bounds. Their order decides which
    /// of two equal cuts is kept, and so how it prints.
    rest: Vec<Region>,
}

impl AllOf {
    /// A group with no comparators yet, which admits the lanes in the mask.
    #[inline(always)]
    pub fn new(lanes: u8) -> Self {
        AllOf {
            low: Cut::bottom(),
            high: Cut::top(),
            lanes,
            windows: AnyOf::new(),
            rest: Vec::new(),
        }
    }

    /// Keeps what is above the cut.
    #[inline(always)]
    pub fn above(&mut self, low: Cut) {
        if !self.rest.is_empty() {
            self.defer(low, Cut::top());
        } else if low > self.low {
            self.low = low;
        }
    }

    /// Keeps what is below the cut.
    #[inline(always)]
    pub fn below(&mut self, high: Cut) {
        if !self.rest.is_empty() {
            self.defer(Cut::bottom(), high);
        } else if high < self.high {
            self.high = high;
        }
    }

    #[cold]
    fn defer(&mut self, low: Cut, high: Cut) {
        self.rest.push(Region::between(low, high));
    }

    /// Keeps what is between the cuts.
    #[inline(always)]
    pub fn within(&mut self, (low, high): Run) {
        self.above(low);
        self.below(high);
    }

    /// Keeps what is in the region.
    #[inline]
    pub fn and(&mut self, region: Region) {
        match region.cuts() {
            [low] if low.lanes() == ALL_LANES => self.above(low.clone()),
            [low, high] if (low.lanes(), high.lanes()) == (ALL_LANES, 0) => {
                self.within((low.clone(), high.clone()));
            }
            _ => self.rest.push(region),
        }
    }

    /// Admits every lane between these cuts, as far as the comparators allow.
    #[inline]
    pub fn open_lanes_within(&mut self, (low, high): Run) {
        if self.lanes != ALL_LANES {
            self.windows.or_run(low, high, ALL_LANES);
        }
    }

    /// Admits every lane, as far as the comparators allow.
    #[inline(always)]
    pub fn open_lanes(&mut self) {
        self.lanes = ALL_LANES;
    }

    /// Stops admitting the lanes in the mask, where they were not opened between two cuts.
    pub fn close_lanes(&mut self, lanes: u8) {
        self.lanes &= !lanes;
    }

    #[inline(always)]
    fn is_one_run(&self) -> bool {
        self.rest.is_empty() && self.windows.region.cuts().is_empty()
    }

    /// What the group admits.
    #[inline(always)]
    pub fn region(self) -> Region {
        let mut any = AnyOf::new();
        any.or_all(self);
        any.region
    }

    #[inline(never)]
    fn intricate_region(&mut self) -> Region {
        let mut within = Region::between(self.low.clone(), self.high.clone());
        if !self.rest.is_empty() {
            within = reduce(within, std::mem::take(&mut self.rest), |a, b| a & b);
        }
        self.windows.settle();
        within.merge(&self.windows.region, |within, window| {
            within & (self.lanes | window)
        })
    }
}

/// What any of several groups admits.
///
/// Groups that ascend are appended in place.
#[derive(Debug, Clone, Default)]
pub struct AnyOf {
    region: Region,
    /// All from the first group on that did not lie above the earlier ones.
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

    /// Adds what a group admits.
    #[inline(always)]
    pub fn or_all(&mut self, mut all: AllOf) {
        match all.is_one_run() {
            true => self.or_run(all.low, all.high, all.lanes),
            false => self.or(all.intricate_region()),
        }
    }

    #[inline(always)]
    fn or_run(&mut self, low: Cut, high: Cut, lanes: u8) {
        match self.appends(&low) {
            true => self.region.push_run(low, high, lanes),
            false => self.defer(low, high, lanes),
        }
    }

    #[inline(never)]
    fn defer(&mut self, low: Cut, high: Cut, lanes: u8) {
        self.rest.push(Region::between(low, high).in_lanes(lanes));
    }

    #[inline(always)]
    fn appends(&self, low: &Cut) -> bool {
        self.rest.is_empty() && self.region.ends_below(low)
    }

    #[inline(always)]
    fn settle(&mut self) {
        if !self.rest.is_empty() {
            let AnyOf { region, rest } = std::mem::take(self);
            self.region = reduce(region, rest, |a, b| a | b);
        }
    }

    /// What the groups admit.
    #[inline(always)]
    pub fn region(mut self) -> Region {
        self.settle();
        self.region
    }
}

/// Merges neighbours in rounds, so that only regions of like size meet.
#[inline(never)]
fn reduce(first: Region, mut rest: Vec<Region>, combine: impl Fn(u8, u8) -> u8 + Copy) -> Region {
    while rest.len() > 1 {
        let pairs = rest.len().div_ceil(2);
        for index in 0..pairs {
            let left = std::mem::take(&mut rest[2 * index]);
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
