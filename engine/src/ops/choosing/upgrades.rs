//! Which newer versions there are for a range, and whether the step to each is breaking.

use crate::error::{Error, ErrorKind};
use crate::ir::key::Number;
use crate::kit::spelling::significant;
use crate::ops::updating::Strategy;
use crate::ops::versions::level::Level;
use crate::types::handle::Handle;
use crate::types::range::Range;
use crate::types::version::Version;

/// The answer of [`Range::upgrades`]. One version may fill several fields.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Upgrades<D: Handle> {
    /// The version that the upgrades start from.
    pub installed: Version<D>,
    /// Its place in the list, if it is the installer's pick from there.
    pub installed_index: Option<usize>,
    /// The greatest compatible version that has the same first two numbers.
    pub patch: Option<Upgrade<D>>,
    /// The greatest [compatible](Version::is_compatible) version.
    pub compatible: Option<Upgrade<D>>,
    /// The greatest of all.
    pub latest: Option<Upgrade<D>>,
}

/// A step from the installed version to a greater one, from [`Range::upgrades`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Upgrade<D: Handle> {
    /// The greater version.
    pub version: Version<D>,
    /// Its place in the list.
    pub index: usize,
    /// The [`diff`](Version::diff) of the two.
    pub level: Level,
    /// Whether they are not [compatible](Version::is_compatible).
    pub breaking: bool,
    /// The range, [updated](Range::update) for the version; none if no text can do that.
    pub range: Option<Range<D>>,
}

impl<D: Handle> Version<D> {
    /// Whether the two have the same epoch and are in one [series](crate::Dialect::SERIES), so that
    /// by the ecosystem's custom a step between them breaks nothing.
    ///
    /// A prerelease is in the series of its release. A version without numbers, such as a branch,
    /// is compatible only with its equals.
    ///
    /// ```
    /// use polyver::cargo::Version;
    ///
    /// assert!(Version::parse("1.2.0")?.is_compatible(&"1.3.0".parse()?));
    /// assert!(!Version::parse("0.2.0")?.is_compatible(&"0.3.0".parse()?));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`](crate::AnyDialect), if the dialects differ.
    pub fn is_compatible(&self, other: &Self) -> D::Checked<bool> {
        self.dialect
            .check(other.dialect, || self.is_in_series_of(other))
    }

    fn is_in_series_of(&self, other: &Self) -> bool {
        let depth = |numbers: &[Number]| {
            let zeros = numbers.iter().take_while(|number| number.is_zero()).count();
            let depths = &self.dialect.any().0.series;
            (zeros + 1).max(*depths.start()).min(*depths.end())
        };
        self.key.cmp_precedence(&other.key).is_eq() || self.starts_like(other, depth)
    }

    /// Whether both have the same epoch, and the same numbers as far as `depth` says for each.
    fn starts_like(&self, other: &Self, depth: impl Fn(&[Number]) -> usize) -> bool {
        let start = |version: &Self| {
            let (epoch, mut numbers) = version.exact_numbers();
            numbers.first()?;
            numbers.truncate(depth(&numbers));
            numbers.truncate(significant(&numbers).len());
            Some((epoch, numbers))
        };
        start(self).is_some_and(|own| Some(own) == start(other))
    }
}

impl<D: Handle> Range<D> {
    /// The newest patch, the newest compatible and the latest of `versions`, each with the range
    /// that `strategy` would write for it. It takes one pass over the list.
    ///
    /// Upgrades start from `installed`. Without one, they start from what [`best`](Self::best)
    /// picks, or else from the version that the range pins.
    ///
    /// A prerelease is offered only with [`include_prerelease`](crate::Options::include_prerelease),
    /// or from an earlier prerelease of the same release. [Another
    /// variant](crate::Dialect::keeps_variant) is never offered. Of equal versions the first is taken.
    ///
    /// ```
    /// use polyver::{Strategy, cargo};
    ///
    /// let published = ["0.3.1".parse()?, "0.3.4".parse()?, "0.4.0".parse()?];
    /// let range = cargo::Range::parse("0.3.1")?;
    /// let found = range.upgrades(&published, Some(&published[0]), Strategy::Bump)?;
    /// assert_eq!(found.compatible.unwrap().version, published[1]);
    /// let latest = found.latest.unwrap();
    /// assert!(latest.breaking);
    /// assert_eq!(latest.range.unwrap().as_str(), "0.4.0");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unsupported`] if nothing says which version is installed, and
    /// [`ErrorKind::MixedDialects`] if a version is of another dialect.
    pub fn upgrades<'a>(
        &self,
        versions: impl IntoIterator<Item = &'a Version<D>>,
        installed: Option<&Version<D>>,
        strategy: Strategy,
    ) -> Result<Upgrades<D>, Error> {
        let (dialect, versions) = (self.dialect().any(), Vec::from_iter(versions));
        for version in versions.iter().copied().chain(installed) {
            dialect.check(version.dialect.any(), || ())?;
        }
        let installed_index = installed.map_or_else(|| self.best_index(&versions), |_| None);
        let known = installed.or(installed_index.map(|index| versions[index]));
        let installed = known.cloned().or_else(|| self.pinned()).ok_or_else(|| {
            let message = "cannot tell which version is installed: none is given, the installer \
                           would take none of the list, and the range pins none";
            dialect.error(ErrorKind::Unsupported, message)
        })?;

        let is_offered = |version: &Version<D>| {
            let is_stable_enough = !version.is_prerelease()
                || self.options().include_prerelease
                || installed.is_prerelease() && installed.starts_like(version, <[_]>::len);
            is_stable_enough && dialect.0.hooks.keeps_variant(&installed.key, &version.key)
        };
        let (major, minor) = (installed.major(), installed.minor());
        let (mut patch, mut compatible, mut latest) = (None, None, None);
        for (index, &version) in versions.iter().enumerate() {
            let beats = |so_far: Option<usize>| {
                let so_far = so_far.map_or(&installed, |index| versions[index]);
                version.key.cmp_precedence(&so_far.key).is_gt()
            };
            // The patch is the least of the three, so what does not beat it beats none.
            if !beats(patch) || !is_offered(version) {
                continue;
            }
            if beats(latest) {
                latest = Some(index);
            }
            // Two numbers rule most versions out, and are cheaper to get than a series.
            if version.major() != major {
                continue;
            }
            let is_patch = version.minor() == minor;
            if (is_patch || beats(compatible)) && version.is_in_series_of(&installed) {
                if beats(compatible) {
                    compatible = Some(index);
                }
                if is_patch && version.starts_like(&installed, |_| 2) {
                    patch = Some(index);
                }
            }
        }

        let upgrade = |index: Option<usize>| {
            let version = versions[index?];
            Some(Upgrade {
                version: version.clone(),
                index: index?,
                level: installed.diff(version).ok()??,
                breaking: !version.is_in_series_of(&installed),
                range: self.update(version, strategy).ok(),
            })
        };
        Ok(Upgrades {
            patch: upgrade(patch),
            compatible: upgrade(compatible),
            latest: upgrade(latest),
            installed,
            installed_index,
        })
    }

    /// The version that the range pins, or that it only prefers, as a soft requirement does.
    fn pinned(&self) -> Option<Version<D>> {
        let read = |text| Version::read(self.dialect(), text, self.options()).ok();
        let operand = self
            .dialect()
            .any()
            .operands(self.as_str())
            .first()
            .copied();
        if operand == Some(self.as_str().trim()) && self.set().complement().is_empty() {
            return operand.and_then(read);
        }
        let least = self.set().min_version().ok().flatten();
        operand
            .and_then(read)
            .into_iter()
            .chain(least)
            .find(|version| {
                (self.update(version, Strategy::Pin)).is_ok_and(|pin| pin.set() == self.set())
            })
    }
}
