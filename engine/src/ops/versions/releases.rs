//! Finding releases in a region. `Dialect::gap` shows one version of a stretch, which may be a
//! prerelease although there are releases too.

use crate::ir::cut::Cut;
use crate::ir::key::{Key, Number};
use crate::ir::region::Region;
use crate::kit::spelling::raised;
use crate::types::any::AnyDialect;

impl AnyDialect {
    /// The plain release with these numbers, and some that follow it closely.
    fn releases_near(self, like: &Key, numbers: Vec<Number>) -> impl Iterator<Item = Key> {
        let count = numbers.len();
        let own = self.release_with(like, &numbers);
        let depths = (count..count + 4).filter(move |_| count > 0);
        let next = move |depth| self.release_with(like, &raised(&numbers, depth, depth));
        own.into_iter().chain(depths.filter_map(next))
    }

    /// A release between the cuts in one of `lanes`.
    ///
    /// Outside lane 0 only plain numbers count, as there a label may be all that decides the lane.
    fn release_between(self, low: &Cut, high: &Cut, lanes: u8) -> Option<Key> {
        let space = self.0.space().only(lanes);
        let is_release =
            |key: &Key| !key.is_prerelease() && (key.lane() == 0 || self.label_of(key).is_empty());
        let is_inside =
            |key: &Key| low.is_below(key) && !high.is_below(key) && lanes >> key.lane() & 1 == 1;
        space.each_lane().find_map(|lane| {
            let first = space.only(1 << lane).first(low, high).into_version()?;
            if is_release(&first) {
                return Some(first);
            }
            let zero = || (&first, vec![Number::ZERO]);
            let start = low
                .version()
                .map_or_else(zero, |low| (low, self.release_of(low)));
            let mut near = [(&first, self.release_of(&first)), start]
                .into_iter()
                .flat_map(|(like, numbers)| self.releases_near(like, numbers));
            near.find(|key| is_inside(key) && is_release(key))
        })
    }

    /// A release between the cuts that `region` holds and `other` does not.
    pub(crate) fn release_only_in(
        self,
        region: &Region,
        other: &Region,
        from: &Cut,
        to: &Cut,
    ) -> Option<Key> {
        let mut cuts = region.beside(other).peekable();
        while let Some((low, own, others)) = cuts.next() {
            let (low, high) = (low.max(from), cuts.peek().map_or(to, |next| next.0.min(to)));
            if own & !others != 0 && low < high {
                if let found @ Some(_) = self.release_between(low, high, own & !others) {
                    return found;
                }
            }
        }
        None
    }

    /// The least member of the region between the cuts, or some member if there is no least.
    pub(crate) fn member_between(self, region: &Region, from: &Cut, to: &Cut) -> Option<Key> {
        let mut segments = region.segments().take_while(|(low, ..)| low < to);
        segments.find_map(|(low, high, lanes)| {
            let space = self.0.space().only(lanes);
            space.first(from.max(&low), to.min(&high)).into_version()
        })
    }
}
