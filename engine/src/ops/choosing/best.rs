//! The version that an installer picks.

use crate::kit::offer::Offer;
use crate::kit::vers;
use crate::types::handle::Handle;
use crate::types::range::Range;
use crate::types::version::Version;

impl<D: Handle> Range<D> {
    /// The one of `versions` that the ecosystem's installer would pick if nothing else constrained
    /// it; of several of equal precedence, the first.
    ///
    /// That is not always the greatest match, nor even a match: some installers take the least,
    /// and some take a prerelease only when there is nothing else.
    ///
    /// ```
    /// let range = polyver::nuget::Range::parse("1.2")?;
    /// let published = ["1.1.0".parse()?, "1.2.5".parse()?, "2.0.0".parse()?];
    /// // NuGet installs the least version that matches.
    /// assert_eq!(range.best(&published), Some(&published[1]));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// With a dialect chosen at run time, if a version is of another dialect.
    pub fn best<'a>(
        &self,
        versions: impl IntoIterator<Item = &'a Version<D>>,
    ) -> D::Checked<Option<&'a Version<D>>> {
        let (dialect, versions) = (self.dialect(), Vec::from_iter(versions));
        let stray = versions.iter().find(|version| !dialect.is(version.dialect));
        dialect.check(stray.map_or(dialect, |stray| stray.dialect), || {
            self.best_index(&versions).map(|index| versions[index])
        })
    }

    pub(super) fn best_index(&self, versions: &[&Version<D>]) -> Option<usize> {
        let options = self.options();
        let keys: Vec<_> = versions.iter().map(|version| &version.key).collect();
        let offer = Offer {
            range: Some(self.as_str()).filter(|text| !options.comparators && !vers::is_vers(text)),
            options,
            set: self.set().matcher.clone(),
            landmarks: self.set().landmarks(),
            versions: &keys,
            text_was_read: None,
        };
        let picked = self.dialect().any().0.hooks.best(&offer);
        picked.filter(|&index| index < versions.len())
    }
}
