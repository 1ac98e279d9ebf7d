//! Releases of Linux distributions, as purls, SBOMs and OSV name them.

mod names;
mod release;

use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::ecosystem::Ecosystem;

pub(crate) use names::Product;

/// A release of a Linux distribution. It parses from `debian-12`, `bookworm`, `alpine-3.17.2`,
/// `rhel-9` or an OSV ecosystem such as `Ubuntu:22.04:LTS`, and prints as OSV names it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Distro {
    pub(crate) family: Ecosystem,
    /// Empty for a rolling distribution.
    pub(crate) release: String,
}

impl Distro {
    /// The release that follows the colon in an OSV ecosystem. Other products are none.
    pub(crate) fn of_osv(family: Ecosystem, suffix: &str) -> Option<Self> {
        let release = release::in_osv(family, suffix)?;
        Some(Distro { family, release })
    }

    /// The release with this version or codename.
    pub(crate) fn of(mut product: Product, version: &str) -> Option<Self> {
        // Docker's two lines share a name, and take the release numbers of Debian and Alpine.
        if product.family == Ecosystem::DockerDebian && version.starts_with("3.") {
            product.family = Ecosystem::DockerAlpine;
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
            let (family, suffix) = Ecosystem::of_osv(text)?;
            Self::of_osv(family, suffix)
        };
        let by_codename = || {
            let (family, release) = names::codename(text)?;
            let release = release.into();
            Some(Distro { family, release })
        };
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
        if self.family == Ecosystem::OpenEuler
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
            Ecosystem::Alpine => ":v",
            Ecosystem::RedHat => ":enterprise_linux:",
            _ => ":",
        };
        write!(f, "{}{joint}{}", self.family, self.release)
    }
}
