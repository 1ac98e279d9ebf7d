//! The shortest range that selects the same versions from a list.

use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::{RELEASES, Region};
use crate::types::handle::Handle;
use crate::types::range::Range;
use crate::types::version::Version;

impl<D: Handle> Range<D> {
    /// A range that selects the same ones among `versions`: a shorter one if found, or this one.
    ///
    /// ```
    /// let range = polyver::npm::Range::parse("1.1.0 || 1.2.0 || 1.3.0")?;
    /// let published = ["1.0.0".parse()?, "1.1.0".parse()?, "1.2.0".parse()?, "1.3.0".parse()?];
    /// assert_eq!(range.simplify(&published).as_str(), ">=1.1.0");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// With a dialect chosen at run time, if a version is of another dialect.
    pub fn simplify<'a>(
        &self,
        versions: impl IntoIterator<Item = &'a Version<D>>,
    ) -> D::Checked<Self> {
        let versions: Vec<_> = versions.into_iter().collect();
        let mut dialects = versions.iter().map(|version| version.dialect);
        let stray = dialects.find(|&dialect| !self.dialect().is(dialect));
        self.dialect().check(stray.unwrap_or(self.dialect()), || {
            let mut keys: Vec<_> = versions.iter().map(|version| &version.key).collect();
            keys.sort();
            let shorter = [self.stretches(&keys), self.lanes_apart(&keys)]
                .iter()
                .filter_map(|region| self.agreeing_range(region, &keys))
                .filter(|range| range.as_str().len() < self.as_str().len())
                .min_by_key(|range| range.as_str().len());
            shorter.unwrap_or_else(|| self.clone())
        })
    }

    fn selects(&self, key: &Key) -> bool {
        self.set().has_key(key)
    }

    /// One run for each stretch of selected keys, left open at the ends of the list.
    fn stretches(&self, keys: &[&Key]) -> Region {
        let stretches = keys.chunk_by(|a, b| self.selects(a) == self.selects(b));
        Region::of_runs(stretches.filter(|s| self.selects(s[0])).map(|stretch| {
            let (first, last) = (stretch[0], stretch[stretch.len() - 1]);
            let (mut low, mut high) = (Cut::around(first.clone()).0, Cut::above(last.clone()));
            if first != last && keys.first() == Some(&first) {
                low = Cut::bottom();
            }
            if first != last && keys.last() == Some(&last) {
                high = Cut::top();
            }
            (low, high)
        }))
    }

    /// Stretches of releases, and each selected version of another lane on its own.
    fn lanes_apart(&self, keys: &[&Key]) -> Region {
        let (releases, others): (Vec<&Key>, Vec<&Key>) = keys.iter().partition(|k| k.lane() == 0);
        let singles = others.into_iter().filter(|key| self.selects(key));
        Region::of_runs(singles.map(|key| Cut::around(key.clone())))
            .union(self.stretches(&releases).in_lanes(RELEASES))
    }

    /// The region as one range, if it can be written so and then selects what this range does.
    fn agreeing_range(&self, region: &Region, keys: &[&Key]) -> Option<Self> {
        let draft = self.dialect().any().draft(region, self.options());
        let [text] = &draft[..] else { return None };
        let range = Range::read(self.dialect(), text, self.options()).ok()?;
        let agrees = keys.iter().all(|k| range.selects(k) == self.selects(k));
        agrees.then_some(range)
    }
}
