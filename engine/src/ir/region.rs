use crate::ir::cut::Cut;
use crate::ir::key::Key;

/// The stretch of the line from one cut up to another.
pub type Run = (Cut, Cut);

/// The interval form: cuts through the keys, and the lanes admitted from each cut to the next.
///
/// A region knows nothing of its dialect, so it cannot tell whether a stretch holds any version.
/// A [`Set`](crate::Set) can.
#[derive(Debug, Clone, Default)]
pub struct Region {
    /// The cuts ascend strictly, none is the top, and each changes the lanes, which start as none.
    steps: Vec<Step>,
}

#[derive(Debug, Clone)]
pub(crate) struct Step {
    pub(crate) cut: Cut,
    pub(crate) lanes: u8,
}

/// The mask of every lane.
pub(crate) const ALL_LANES: u8 = u8::MAX;

impl Region {
    /// No version.
    pub fn empty() -> Self {
        Self::default()
    }

    /// Every version.
    pub fn all() -> Self {
        Self::between(Cut::bottom(), Cut::top())
    }

    /// Every version from `low` to `high`, in all lanes.
    pub fn between(low: Cut, high: Cut) -> Self {
        let mut region = Self::empty();
        if low < high {
            region.steps.reserve_exact(2);
            region.push(low, ALL_LANES);
            region.push(high, 0);
        }
        region
    }

    /// The part of the region in the given lanes, a mask with bit `n` for lane `n`.
    #[must_use]
    pub fn in_lanes(self, lanes: u8) -> Self {
        self.map_lanes(|admitted| admitted & lanes)
    }

    /// What is in either region.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        self.merge(other, |a, b| a | b)
    }

    /// What is in both regions.
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        self.merge(other, |a, b| a & b)
    }

    /// What is in this region and not in the other.
    #[must_use]
    pub fn difference(self, other: Self) -> Self {
        self.merge(other, |a, b| a & !b)
    }

    /// What is not in the region.
    #[must_use]
    pub fn complement(self) -> Self {
        Self::all().difference(self)
    }

    /// What is in any of the regions, in time `n log n`.
    pub fn any_of(regions: impl IntoIterator<Item = Self>) -> Self {
        Self::reduce(regions, Self::union).unwrap_or_default()
    }

    /// What is in all of the regions, in time `n log n`.
    pub fn all_of(regions: impl IntoIterator<Item = Self>) -> Self {
        Self::reduce(regions, Self::intersection).unwrap_or_else(Self::all)
    }

    /// Whether the region holds `version`.
    pub fn contains(&self, version: &Key) -> bool {
        let passed = self.steps.partition_point(|s| s.cut.is_below(version));
        let step = self.steps.get(passed.wrapping_sub(1));
        step.is_some_and(|step| step.lanes >> version.lane() & 1 == 1)
    }

    /// The stretches between the cuts, in ascending order, each with the lanes that it admits.
    /// Those that admit none are left out.
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = (Cut, Cut, u8)> + '_ {
        let admitting = self.steps.iter().enumerate().filter(|(_, s)| s.lanes != 0);
        admitting.map(|(index, step)| {
            let next = self.steps.get(index + 1);
            let high = next.map_or_else(Cut::top, |next| next.cut.clone());
            (step.cut.clone(), high, step.lanes)
        })
    }

    pub(crate) fn of_runs(runs: impl IntoIterator<Item = Run>) -> Self {
        Self::any_of(runs.into_iter().map(|(low, high)| Self::between(low, high)))
    }

    pub(crate) fn symmetric_difference(self, other: Self) -> Self {
        self.merge(other, |a, b| a ^ b)
    }

    pub(crate) fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Changes every mask. `map` must leave 0 as it is.
    pub(crate) fn map_lanes(mut self, map: impl Fn(u8) -> u8) -> Self {
        let mut previous = 0;
        self.steps.retain_mut(|step| {
            step.lanes = map(step.lanes);
            std::mem::replace(&mut previous, step.lanes) != step.lanes
        });
        self
    }

    /// Admits `lanes` from `cut` on. The cut must lie above all earlier ones.
    pub(crate) fn push(&mut self, cut: Cut, lanes: u8) {
        debug_assert!(self.steps.last().is_none_or(|last| last.cut < cut));
        if !cut.is_top() && lanes != self.steps.last().map_or(0, |last| last.lanes) {
            self.steps.push(Step { cut, lanes });
        }
    }

    fn merge(self, other: Self, combine: impl Fn(u8, u8) -> u8) -> Self {
        let steps = Vec::with_capacity(self.steps.len() + other.steps.len());
        let mut merged = Region { steps };
        let mut left = self.steps.into_iter();
        let mut right = other.steps.into_iter();
        let (mut left_lanes, mut right_lanes) = (0, 0);
        loop {
            let order = match (left.as_slice().first(), right.as_slice().first()) {
                (Some(a), Some(b)) => a.cut.cmp(&b.cut),
                (a, b) => b.is_some().cmp(&a.is_some()),
            };
            let a = order.is_le().then(|| left.next()).flatten();
            let b = order.is_ge().then(|| right.next()).flatten();
            left_lanes = a.as_ref().map_or(left_lanes, |step| step.lanes);
            right_lanes = b.as_ref().map_or(right_lanes, |step| step.lanes);
            match a.or(b) {
                Some(step) => merged.push(step.cut, combine(left_lanes, right_lanes)),
                None => return merged,
            }
        }
    }

    /// Combines regions like a binary counter, so that only those of like size meet.
    fn reduce(
        regions: impl IntoIterator<Item = Self>,
        combine: fn(Self, Self) -> Self,
    ) -> Option<Self> {
        let mut pending = smallvec::SmallVec::<[Self; 4]>::new();
        for (index, mut region) in regions.into_iter().enumerate() {
            for _ in 0..index.trailing_ones() {
                region = combine(pending.pop()?, region);
            }
            pending.push(region);
        }
        let smallest_first = pending.into_iter().rev();
        smallest_first.reduce(|later, earlier| combine(earlier, later))
    }
}
