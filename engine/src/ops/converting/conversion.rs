//! The result of a conversion, and conversion to `vers:`.

use std::fmt;

use crate::error::{Error, ErrorKind};
use crate::ir::region::Region;
use crate::ir::space::Space;
use crate::kit::vers;
use crate::options::Options;
use crate::types::handle::Handle;
use crate::types::set::Set;

/// A range, rewritten for another dialect or as `vers:`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conversion {
    /// Ranges whose union is the result, for reading with default options.
    pub ranges: Vec<String>,
    /// How well they agree with the original, on the versions that are valid in both dialects.
    pub fidelity: Fidelity,
    /// A version on which they differ. None if they agree on all that were judged.
    pub differs_at: Option<String>,
}

/// How well a [`Conversion`] keeps the meaning. The better compares as the lesser.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fidelity {
    /// They agree on every version.
    Exact,
    /// They differ only on prereleases; or they agree on plain releases, and no more was judged.
    Releases,
    /// They differ on some release.
    Lossy,
}

impl fmt::Display for Fidelity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Exact => "exact",
            Self::Releases => "releases",
            Self::Lossy => "lossy",
        })
    }
}

impl Conversion {
    /// Judges ranges by `difference`, the versions on which they and the original disagree.
    ///
    /// A gap is judged by the one version that the dialect shows of it in each lane, so a dialect
    /// with a lone lane should show a release where it can.
    pub(crate) fn judge(ranges: Vec<String>, space: Space<'_>, difference: &Region) -> Self {
        let mut differing = space.each_lane().flat_map(|lane| {
            difference.segments().filter_map(move |(low, high, lanes)| {
                let in_lane = space.only(lanes & 1 << lane);
                in_lane.first(&low, &high).into_version()
            })
        });
        let first = differing.next();
        let mut all = first.iter().cloned().chain(differing);
        let release = all.find(|key| !key.is_prerelease());
        let fidelity = match (&release, &first) {
            (Some(_), _) => Fidelity::Lossy,
            (None, Some(_)) => Fidelity::Releases,
            (None, None) => Fidelity::Exact,
        };
        Conversion {
            ranges,
            fidelity,
            differs_at: release.or(first).map(|key| key.to_string()),
        }
    }
}

impl<D: Handle> Set<D> {
    /// Writes the set as a `vers:` range, which goes by plain order and so may hold a little more.
    ///
    /// ```
    /// let range = polyver::maven::Range::parse("[1,2),[3,)")?;
    /// assert_eq!(range.set().to_vers()?.ranges, ["vers:maven/>=1|<2|>=3"]);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unsupported`] if the dialect has no `vers:` scheme.
    pub fn to_vers(&self) -> Result<Conversion, Error> {
        let (dialect, region) = (self.dialect.any(), self.region());
        let ranges = vers::write(dialect.0, &region).ok_or_else(|| {
            dialect.error(ErrorKind::Unsupported, "there is no vers scheme for it")
        })?;
        let meant = dialect.read_back(&ranges, Options::new())?;
        let difference = meant.symmetric_difference(region.into_owned());
        Ok(Conversion::judge(ranges, self.space(), &difference))
    }
}
