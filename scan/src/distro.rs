//! Releases of Linux distributions, as purls and as OSV name them.

use std::fmt;
use std::str::FromStr;

use crate::Error;

#[derive(Debug, PartialEq, Eq, Hash)]
struct Family {
    /// Its names in a purl and in `os-release`.
    ids: &'static [&'static str],
    purl_type: &'static str,
    /// The OSV ecosystem, and what stands between that and the release.
    osv: (&'static str, &'static str),
    /// How many parts of a version name a release; none for a rolling distribution.
    parts: usize,
    codenames: &'static [(&'static str, &'static str)],
}

const DEBIAN_CODENAMES: &[(&str, &str)] = &[
    ("wheezy", "7"),
    ("jessie", "8"),
    ("stretch", "9"),
    ("buster", "10"),
    ("bullseye", "11"),
    ("bookworm", "12"),
    ("trixie", "13"),
    ("forky", "14"),
];

const UBUNTU_CODENAMES: &[(&str, &str)] = &[
    ("trusty", "14.04"),
    ("xenial", "16.04"),
    ("bionic", "18.04"),
    ("focal", "20.04"),
    ("jammy", "22.04"),
    ("noble", "24.04"),
];

const fn family(
    ids: &'static [&'static str],
    purl_type: &'static str,
    osv: (&'static str, &'static str),
    parts: usize,
) -> Family {
    Family {
        ids,
        purl_type,
        osv,
        parts,
        codenames: &[],
    }
}

static FAMILIES: [Family; 8] = [
    Family {
        codenames: DEBIAN_CODENAMES,
        ..family(&["debian"], "deb", ("Debian", ":"), 1)
    },
    Family {
        codenames: UBUNTU_CODENAMES,
        ..family(&["ubuntu"], "deb", ("Ubuntu", ":"), 2)
    },
    family(&["alpine"], "apk", ("Alpine", ":v"), 2),
    family(&["wolfi"], "apk", ("Wolfi", ""), 0),
    family(&["chainguard"], "apk", ("Chainguard", ""), 0),
    family(
        &["redhat", "rhel"],
        "rpm",
        ("Red Hat", ":enterprise_linux:"),
        1,
    ),
    family(&["almalinux", "alma"], "rpm", ("AlmaLinux", ":"), 1),
    family(
        &["rocky", "rocky-linux", "rockylinux"],
        "rpm",
        ("Rocky Linux", ":"),
        1,
    ),
];

/// A release of a Linux distribution. It parses from `debian-12`, `bookworm`, `alpine-3.17.2`,
/// `rhel-9` or an OSV ecosystem such as `Ubuntu:22.04:LTS`, and prints as OSV names it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Distro {
    family: &'static Family,
    release: String,
}

impl Family {
    fn named(id: &str) -> Option<&'static Self> {
        let is_id = |known: &&str| known.eq_ignore_ascii_case(id);
        FAMILIES
            .iter()
            .find(|family| family.ids.iter().any(is_id) || is_id(&family.osv.0))
    }

    fn release(&'static self, version: &str) -> Option<Distro> {
        let codename = self
            .codenames
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(version));
        let version = codename
            .map_or(version, |(_, number)| number)
            .trim_start_matches('v');
        let parts: Vec<_> = version.split(['.', '_']).take(self.parts).collect();
        let is_number = |part: &&str| part.parse::<u32>().is_ok();
        (parts.len() == self.parts && parts.iter().all(is_number)).then(|| Distro {
            family: self,
            release: parts.join("."),
        })
    }
}

impl Distro {
    /// The release that an OSV ecosystem names. Extended support and other products are none.
    pub(crate) fn of_ecosystem(ecosystem: &str) -> Option<Self> {
        FAMILIES.iter().find_map(|family| {
            let rest = ecosystem
                .strip_prefix(family.osv.0)?
                .strip_prefix(family.osv.1)?;
            family.release(rest.split(':').next()?)
        })
    }

    /// The release of a purl, from its `distro` qualifier and, if that is short, its namespace.
    pub(crate) fn of_purl(namespace: &str, qualifier: Option<&str>) -> Option<Self> {
        let in_namespace = || Family::named(namespace)?.release(qualifier.unwrap_or_default());
        qualifier
            .and_then(|text| text.parse().ok())
            .or_else(in_namespace)
    }

    /// Whether a package with this purl type and namespace can be from this distribution.
    pub(crate) fn fits(&self, purl_type: &str, namespace: &str) -> bool {
        self.is_for(purl_type)
            && Family::named(namespace).is_none_or(|family| family == self.family)
    }

    pub(crate) fn is_for(&self, purl_type: &str) -> bool {
        self.family.purl_type == purl_type
    }

    /// The OSV ecosystem of advisories that name no release.
    pub(crate) fn any_release(&self) -> &'static str {
        self.family.osv.0
    }
}

impl FromStr for Distro {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let with_id = || {
            let (id, version) = text.rsplit_once(['-', ':'])?;
            Family::named(id)?.release(version)
        };
        let by_codename = || {
            let is_codename =
                |family: &&Family| family.codenames.iter().any(|(name, _)| *name == text);
            FAMILIES.iter().find(is_codename)?.release(text)
        };
        Self::of_ecosystem(text)
            .or_else(with_id)
            .or_else(by_codename)
            .or_else(|| Family::named(text)?.release(""))
            .ok_or_else(|| Error::Distro(text.into()))
    }
}

impl fmt::Display for Distro {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (ecosystem, joint) = self.family.osv;
        write!(f, "{ecosystem}{joint}{}", self.release)
    }
}
