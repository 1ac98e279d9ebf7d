//! The version that an installer picks.

use crate::ir::key::Key;
use crate::kit::offer::Offer;
use crate::kit::vers;
use crate::options::Options;
use crate::types::handle::Handle;
use crate::types::range::Range;
use crate::types::set::Set;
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
        let keys: Vec<_> = versions.iter().map(|version| &version.key).collect();
        let offer = self.set().offer(self.as_str(), self.options(), &keys);
        let picked = self.dialect().any().0.hooks.best(&offer);
        picked.filter(|&index| index < versions.len())
    }
}

impl<D: Handle> Set<D> {
    /// The versions as an installer sees them, for a range that means this set.
    pub(super) fn offer<'a>(&self, text: &'a str, options: Options, all: &'a [&Key]) -> Offer<'a> {
        Offer {
            range: Some(text).filter(|text| !options.comparators && !vers::is_vers(text)),
            options,
            set: self.matcher.clone(),
            landmarks: self.landmarks(),
            versions: all,
            text_was_read: None,
        }
    }
}
