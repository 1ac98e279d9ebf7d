//! What purls and `os-release` call distributions and their releases.

use crate::ecosystem::Ecosystem::{self, *};

/// A distribution, or one line of SUSE's.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Product {
    pub(crate) family: Ecosystem,
    pub(super) is_micro: bool,
    pub(super) is_tumbleweed: bool,
}

/// In lower case and without punctuation. Of two that start alike, the longer comes first.
const PRODUCTS: &[(&str, Ecosystem)] = &[
    ("debiangnulinux", Debian),
    ("debian", Debian),
    ("ubuntu", Ubuntu),
    ("alpinelinux", Alpine),
    ("alpine", Alpine),
    ("redhatenterpriselinux", RedHat),
    ("redhat", RedHat),
    ("rhel", RedHat),
    ("almalinux", Alma),
    ("alma", Alma),
    ("rockylinux", Rocky),
    ("rocky", Rocky),
    ("wolfi", Wolfi),
    ("chainguard", Chainguard),
    ("alpaquitalinux", Alpaquita),
    ("alpaquita", Alpaquita),
    ("bellsofthardenedcontainers", BellSoft),
    ("minimos", MinimOs),
    ("cleanstart", CleanStart),
    ("clnstrt", CleanStart),
    ("echo", Echo),
    ("dockerhardenedimages", DockerDebian),
    ("dhi", DockerDebian),
    ("suselinuxenterpriseserver", Suse),
    ("suselinuxenterprisemicro", Suse),
    ("suselinuxmicro", Suse),
    ("suse", Suse),
    ("slessap", Suse),
    ("sles", Suse),
    ("slemicro", Suse),
    ("slmicro", Suse),
    ("slem", Suse),
    ("opensuseleapmicro", OpenSuse),
    ("opensuseleap", OpenSuse),
    ("opensusetumbleweed", OpenSuse),
    ("opensuse", OpenSuse),
    ("mageia", Mageia),
    ("openeuler", OpenEuler),
    ("vmwarephotonos", Photon),
    ("photonos", Photon),
    ("photon", Photon),
    ("microsoftazurelinux", AzureLinux),
    ("azurelinux", AzureLinux),
    ("cblmariner", AzureLinux),
    ("mariner", AzureLinux),
];

const CODENAMES: &[(&str, Ecosystem, &str)] = &[
    ("squeeze", Debian, "6"),
    ("wheezy", Debian, "7"),
    ("jessie", Debian, "8"),
    ("stretch", Debian, "9"),
    ("buster", Debian, "10"),
    ("bullseye", Debian, "11"),
    ("bookworm", Debian, "12"),
    ("trixie", Debian, "13"),
    ("forky", Debian, "14"),
    ("duke", Debian, "15"),
    ("precise", Ubuntu, "12.04"),
    ("trusty", Ubuntu, "14.04"),
    ("xenial", Ubuntu, "16.04"),
    ("bionic", Ubuntu, "18.04"),
    ("focal", Ubuntu, "20.04"),
    ("groovy", Ubuntu, "20.10"),
    ("hirsute", Ubuntu, "21.04"),
    ("impish", Ubuntu, "21.10"),
    ("jammy", Ubuntu, "22.04"),
    ("kinetic", Ubuntu, "22.10"),
    ("lunar", Ubuntu, "23.04"),
    ("mantic", Ubuntu, "23.10"),
    ("noble", Ubuntu, "24.04"),
    ("oracular", Ubuntu, "24.10"),
    ("plucky", Ubuntu, "25.04"),
    ("questing", Ubuntu, "25.10"),
    ("resolute", Ubuntu, "26.04"),
    ("stonking", Ubuntu, "26.10"),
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
