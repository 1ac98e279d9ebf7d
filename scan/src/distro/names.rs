//! What purls and `os-release` call distributions and their releases.

use crate::ecosystem::{Ecosystem, known::*};

/// A distribution, or one line of SUSE's.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Product {
    pub(crate) family: Ecosystem,
    pub(super) is_micro: bool,
    pub(super) is_tumbleweed: bool,
}

/// In lower case and without punctuation. Of two that start alike, the longer comes first.
const PRODUCTS: &[(&str, Ecosystem)] = &[
    ("debiangnulinux", DEBIAN),
    ("debian", DEBIAN),
    ("ubuntu", UBUNTU),
    ("alpinelinux", ALPINE),
    ("alpine", ALPINE),
    ("redhatenterpriselinux", RED_HAT),
    ("redhat", RED_HAT),
    ("rhel", RED_HAT),
    ("almalinux", ALMA),
    ("alma", ALMA),
    ("rockylinux", ROCKY),
    ("rocky", ROCKY),
    ("wolfi", WOLFI),
    ("chainguard", CHAINGUARD),
    ("alpaquitalinux", ALPAQUITA),
    ("alpaquita", ALPAQUITA),
    ("bellsofthardenedcontainers", BELLSOFT),
    ("minimos", MINIMOS),
    ("cleanstart", CLEANSTART),
    ("clnstrt", CLEANSTART),
    ("echo", ECHO),
    ("dockerhardenedimages", DOCKER_DEBIAN),
    ("dhi", DOCKER_DEBIAN),
    ("suselinuxenterpriseserver", SUSE),
    ("suselinuxenterprisedesktop", SUSE),
    ("suselinuxenterprisemicro", SUSE),
    ("suselinuxmicro", SUSE),
    ("suse", SUSE),
    ("slessap", SUSE),
    ("sles", SUSE),
    ("sled", SUSE),
    ("slehpc", SUSE),
    ("slert", SUSE),
    ("slemicro", SUSE),
    ("slmicro", SUSE),
    ("slem", SUSE),
    ("opensuseleapmicro", OPENSUSE),
    ("opensuseleap", OPENSUSE),
    ("opensusetumbleweed", OPENSUSE),
    ("opensuse", OPENSUSE),
    ("mageia", MAGEIA),
    ("openeuler", OPENEULER),
    ("vmwarephotonos", PHOTON),
    ("photonos", PHOTON),
    ("photon", PHOTON),
    ("microsoftazurelinux", AZURE_LINUX),
    ("azurelinux", AZURE_LINUX),
    ("cblmariner", AZURE_LINUX),
    ("mariner", AZURE_LINUX),
];

const CODENAMES: &[(&str, Ecosystem, &str)] = &[
    ("squeeze", DEBIAN, "6"),
    ("wheezy", DEBIAN, "7"),
    ("jessie", DEBIAN, "8"),
    ("stretch", DEBIAN, "9"),
    ("buster", DEBIAN, "10"),
    ("bullseye", DEBIAN, "11"),
    ("bookworm", DEBIAN, "12"),
    ("trixie", DEBIAN, "13"),
    ("forky", DEBIAN, "14"),
    ("duke", DEBIAN, "15"),
    ("sid", DEBIAN, super::SID),
    ("unstable", DEBIAN, super::SID),
    ("precise", UBUNTU, "12.04"),
    ("trusty", UBUNTU, "14.04"),
    ("xenial", UBUNTU, "16.04"),
    ("bionic", UBUNTU, "18.04"),
    ("focal", UBUNTU, "20.04"),
    ("groovy", UBUNTU, "20.10"),
    ("hirsute", UBUNTU, "21.04"),
    ("impish", UBUNTU, "21.10"),
    ("jammy", UBUNTU, "22.04"),
    ("kinetic", UBUNTU, "22.10"),
    ("lunar", UBUNTU, "23.04"),
    ("mantic", UBUNTU, "23.10"),
    ("noble", UBUNTU, "24.04"),
    ("oracular", UBUNTU, "24.10"),
    ("plucky", UBUNTU, "25.04"),
    ("questing", UBUNTU, "25.10"),
    ("resolute", UBUNTU, "26.04"),
    ("stonking", UBUNTU, "26.10"),
];

const PUNCTUATION: [char; 6] = ['-', '_', '.', ' ', '/', ':'];

/// What follows `name` in the text, if that starts with it, whatever its case and punctuation.
fn after<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let mut rest = text;
    for letter in name.bytes() {
        let at = rest
            .bytes()
            .position(|byte| !PUNCTUATION.contains(&byte.into()))?;
        let is_letter = rest.as_bytes()[at].eq_ignore_ascii_case(&letter);
        rest = rest.get(at + 1..).filter(|_| is_letter)?;
    }
    (!rest.starts_with(char::is_alphabetic)).then(|| rest.trim_start_matches(PUNCTUATION))
}

impl Product {
    pub(super) fn plain(family: Ecosystem) -> Self {
        Product {
            family,
            is_micro: false,
            is_tumbleweed: false,
        }
    }

    /// The product that the text starts with, and the rest of the text.
    pub(crate) fn at_start(text: &str) -> Option<(Self, &str)> {
        PRODUCTS.iter().find_map(|&(name, family)| {
            let rest = after(text, name)?;
            let product = Product {
                family,
                is_micro: name.ends_with("micro") || name == "slem",
                is_tumbleweed: name.ends_with("tumbleweed"),
            };
            Some((product, rest))
        })
    }
}

/// The release whose codename the text starts with, as `trixie/sid` does.
pub(super) fn codename(text: &str) -> Option<(Ecosystem, &'static str)> {
    let row = CODENAMES.iter().find(|row| after(text, row.0).is_some())?;
    Some((row.1, row.2))
}
