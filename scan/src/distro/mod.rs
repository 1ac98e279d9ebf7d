//! Releases of Linux distributions, as purls, SBOMs and OSV name them.

mod names;
pub(crate) mod red_hat;
mod release;
mod suse;
mod ubuntu;

use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::ecosystem::{BUILT_IN, Ecosystem, known::*};
use crate::flavour::Flavour;

pub(crate) use names::Product;

/// Debian's unstable release.
const SID: &str = "sid";
/// Until a release is out, `os-release` cannot tell it from sid, and says `forky/sid`.
const AND_SID: &str = "/sid";

/// A release of a Linux distribution. It parses from `debian-12`, `bookworm`, `alpine-3.17.2`,
/// `rhel-9` or an OSV ecosystem such as `Ubuntu:22.04:LTS`, and prints as OSV names it.
///
/// ```
/// let distro: polyver_scan::Distro = "bookworm".parse()?;
/// assert_eq!(distro.to_string(), "Debian:12");
/// # Ok::<(), polyver_scan::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Distro {
    pub(crate) family: Ecosystem,
    /// Empty for a rolling distribution.
    pub(crate) release: String,
}

/// The release and the builds that an advisory is for, given what follows the colon in its
/// ecosystem. The release may stand for several, so compare it with [`covers`]. None for a product
/// that has releases of its own.
pub(crate) fn covered_by(family: Ecosystem, suffix: &str) -> Option<(String, Flavour)> {
    let release = match family {
        UBUNTU => return Some(ubuntu::covered_by(suffix)),
        RED_HAT => return Some(red_hat::covered_by(suffix)),
        SUSE if suse::has_own_releases(suffix) => return None,
        SUSE if suse::serves_all_of_12(suffix) => Some(suse::ALL_OF_12.into()),
        // No component has these releases.
        DEBIAN if suffix == "experimental" => return None,
        ALPINE if suffix == "edge" => return None,
        _ => release::in_osv(family, suffix),
    };
    Some(release.map_or((String::new(), Flavour::Unknown), |own| {
        (own, Flavour::Ordinary)
    }))
}

/// Whether an advisory for `covered`, which is empty for all releases, applies to a release.
pub(crate) fn covers(covered: &str, release: &str) -> bool {
    covered.is_empty()
        || covered == release
        || release
            .strip_suffix(AND_SID)
            .is_some_and(|own| covered == own || covered == SID)
        || covered == suse::ALL_OF_12 && release.starts_with(covered.trim_end_matches(" SP*"))
}

impl Distro {
    /// The release that follows the colon in an OSV ecosystem. None for a product that
    /// no purl names.
    fn of_osv(family: Ecosystem, suffix: &str) -> Option<Self> {
        let release = match family {
            UBUNTU | RED_HAT => {
                covered_by(family, suffix)
                    .filter(|own| own.1 == Flavour::Ordinary)?
                    .0
            }
            _ => release::in_osv(family, suffix)?,
        };
        Some(Distro { family, release })
    }

    /// The release with this version or codename.
    pub(crate) fn of(mut product: Product, version: &str) -> Option<Self> {
        // Docker's two lines share a name, and take the release numbers of Debian and Alpine.
        if product.family == DOCKER_DEBIAN && version.starts_with("3.") {
            product.family = DOCKER_ALPINE;
        }
        Some(Distro {
            family: product.family,
            release: release::of(product, version)?,
        })
    }

    /// The release in a text such as `debian-12` or `bookworm`.
    pub(crate) fn named(text: &str) -> Option<Self> {
        let with_product = || {
            let (product, version) = Product::at_start(text)?;
            Self::of(product, version)
        };
        let in_osv = || {
            let (family, suffix) = BUILT_IN.of_osv(text)?;
            Self::of_osv(family, suffix)
        };
        let by_codename = || Self::of(Product::plain(names::codename(text)?.0), text);
        let from_osv = text.contains(':').then(in_osv).flatten();
        from_osv.or_else(with_product).or_else(by_codename)
    }

    /// The release that an SBOM's operating system component names.
    pub(crate) fn of_system(name: &str, version: &str) -> Option<Self> {
        let with_version = || Self::of(Product::at_start(name)?.0, version);
        with_version().or_else(|| Self::named(name))
    }

    /// With the service pack that openEuler leaves out of `os-release`, but writes into a
    /// package's version: `1.0-5.oe2203sp1`.
    pub(crate) fn for_package(mut self, version: &str) -> Self {
        if self.family == OPENEULER
            && !self.release.contains("-SP")
            && let Some((_, tag)) = version.rsplit_once(".oe")
            && let Some(pack) = release::service_pack(tag)
        {
            self.release = format!("{}-SP{pack}", self.release);
        }
        self
    }
}

impl FromStr for Distro {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::named(text.trim()).ok_or_else(|| Error::Distro(text.into()))
    }
}

impl fmt::Display for Distro {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joint = match self.family {
            _ if self.release.is_empty() => "",
            ALPINE => ":v",
            RED_HAT => ":enterprise_linux:",
            _ => ":",
        };
        let release = self.release.trim_end_matches(AND_SID);
        write!(f, "{}{joint}{release}", BUILT_IN.name(self.family))
    }
}
