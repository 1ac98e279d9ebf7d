//! Finding releases in a region. `Dialect::gap` shows one version of a stretch, which may be a
//! prerelease although there are releases too.

use crate::ir::cut::Cut;
use crate::ir::key::{Key, Number};
use crate::ir::region::Region;
use crate::kit::spelling::{dotted, raised};
use crate::options::Options;
use crate::types::any::AnyDialect;

impl AnyDialect {
    /// The version with these numbers after `start`, padded with zeros if the dialect wants more of them.
    pub(crate) fn plain_release(self, start: &str, numbers: &[Number]) -> Option<Key> {
        let text = [start, &dotted(numbers)].concat();
        let mut paddings = ["", ".0", ".0.0"]
            .into_iter()
            .take(4usize.saturating_sub(numbers.len()).max(1));
        paddings.find_map(|zeros| self.0.key(&[&text, zeros].concat(), Options::new()).ok())
    }

    /// The plain release that `version` starts with, and some that follow it closely.
    pub(crate) fn releases_near(self, version: Option<&Key>) -> impl Iterator<Item = Key> + use<> {
        let text = version.map_or("0".into(), Key::to_string);
        let spelled = self.spelling().split(&text);
        let (start, numbers) = (spelled.start.to_owned(), spelled.numbers());
        let count = numbers.len();
        (0..if count == 0 { 0 } else { 5 }).filter_map(move |step| match step {
            0 => self.plain_release(&start, &numbers),
            _ => self.plain_release(
                &start,
                &raised(&numbers, count + step - 1, count + step - 1),
            ),
        })
    }

    /// A release between the cuts in one of `lanes`.
    ///
    /// Outside lane 0 only plain numbers count, as there a label may be all that decides the lane.
    fn release_between(self, low: &Cut, high: &Cut, lanes: u8) -> Option<Key> {
        let space = self.0.space().only(lanes);
        let is_release = |key: &Key| {
            !key.is_prerelease()
                && (key.lane() == 0 || self.spelling().split(&key.to_string()).suffix.is_empty())
        };
        let is_inside =
            |key: &Key| low.is_below(key) && !high.is_below(key) && lanes >> key.lane() & 1 == 1;
        space.each_lane().find_map(|lane| {
            let first = space.only(1 << lane).first(low, high).into_version()?;
            if is_release(&first) {
                return Some(first);
            }
            let starts = [Some(&first), low.version()].into_iter();
            starts
                .flat_map(|start| self.releases_near(start))
                .find(|key| is_inside(key) && is_release(key))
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
            if own & !others == 0 {
                continue;
            }
            let (low, high) = (low.max(from), cuts.peek().map_or(to, |next| next.0.min(to)));
            if let Some(release) = (low < high)
                .then(|| self.release_between(low, high, own & !others))
                .flatten()
            {
                return Some(release);
            }
        }
        None
    }

    /// The least member of the region below the cut, or some member if there is no least.
    pub(crate) fn member_below(self, region: &Region, to: &Cut) -> Option<Key> {
        let segments = region.segments().take_while(|(low, ..)| low < to);
        let firsts = segments
            .map(|(low, high, lanes)| self.0.space().only(lanes).first(&low, (&high).min(to)));
        firsts.filter_map(|gap| gap.into_version()).next()
    }
}
