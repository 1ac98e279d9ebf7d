//! The OSV ecosystems that can be scanned, and how each spells names and versions.

use std::borrow::Cow;
use std::fmt;
use std::sync::LazyLock;

use polyver::{AnyDialect, AnyVersion, Options};

use crate::lookalike::is_plain;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Ecosystem {
    Npm,
    Crates,
    PyPi,
    Maven,
    RubyGems,
    Go,
    NuGet,
    Packagist,
    Hex,
    Pub,
    Cran,
    Bioconductor,
    Swift,
    Bitnami,
    Julia,
    GitHubActions,
    Debian,
    Ubuntu,
    Echo,
    DockerDebian,
    Alpine,
    Wolfi,
    Chainguard,
    Alpaquita,
    BellSoft,
    MinimOs,
    CleanStart,
    DockerAlpine,
    RedHat,
    Alma,
    Rocky,
    Suse,
    OpenSuse,
    Mageia,
    OpenEuler,
    Photon,
    AzureLinux,
}

use Ecosystem::*;

/// Each ecosystem in the order above, with its name in OSV, its purl type and its dialect.
const TABLE: [(Ecosystem, &str, &str, &str); Ecosystem::COUNT] = [
    (Npm, "npm", "npm", "npm"),
    (Crates, "crates.io", "cargo", "cargo"),
    (PyPi, "PyPI", "pypi", "pypi"),
    (Maven, "Maven", "maven", "maven"),
    (RubyGems, "RubyGems", "gem", "gem"),
    (Go, "Go", "golang", "go"),
    (NuGet, "NuGet", "nuget", "nuget"),
    (Packagist, "Packagist", "composer", "composer"),
    (Hex, "Hex", "hex", "hex"),
    (Pub, "Pub", "pub", "pub"),
    (Cran, "CRAN", "cran", "cran"),
    (Bioconductor, "Bioconductor", "bioconductor", "cran"),
    (Swift, "SwiftURL", "swift", "semver"),
    (Bitnami, "Bitnami", "bitnami", "semver"),
    (Julia, "Julia", "julia", "semver"),
    (GitHubActions, "GitHub Actions", "github", "semver"),
    (Debian, "Debian", "deb", "deb"),
    (Ubuntu, "Ubuntu", "deb", "deb"),
    (Echo, "Echo", "deb", "deb"),
    (DockerDebian, "Docker Hardened Images:Debian", "deb", "deb"),
    (Alpine, "Alpine", "apk", "apk"),
    (Wolfi, "Wolfi", "apk", "apk"),
    (Chainguard, "Chainguard", "apk", "apk"),
    (Alpaquita, "Alpaquita", "apk", "apk"),
    (BellSoft, "BellSoft Hardened Containers", "apk", "apk"),
    (MinimOs, "MinimOS", "apk", "apk"),
    (CleanStart, "CleanStart", "apk", "apk"),
    (DockerAlpine, "Docker Hardened Images:Alpine", "apk", "apk"),
    (RedHat, "Red Hat", "rpm", "rpm"),
    (Alma, "AlmaLinux", "rpm", "rpm"),
    (Rocky, "Rocky Linux", "rpm", "rpm"),
    (Suse, "SUSE", "rpm", "rpm"),
    (OpenSuse, "openSUSE", "rpm", "rpm"),
    (Mageia, "Mageia", "rpm", "rpm"),
    (OpenEuler, "openEuler", "rpm", "rpm"),
    (Photon, "Photon OS", "rpm", "rpm"),
    (AzureLinux, "Azure Linux", "rpm", "rpm"),
];

/// How versions are read, in SBOMs and advisories alike.
pub(crate) const LOOSE: Options = Options::new().loose(true);

impl Ecosystem {
    pub(crate) const COUNT: usize = AzureLinux as usize + 1;

    /// The ecosystem in an OSV name such as `Debian:12`, and what follows the colon.
    pub(crate) fn of_osv(name: &str) -> Option<(Self, &str)> {
        TABLE.iter().find_map(|&(ecosystem, own, ..)| {
            let (start, rest) = name.split_at_checked(own.len())?;
            let suffix = rest.strip_prefix(':').or(rest.is_empty().then_some(""))?;
            start
                .eq_ignore_ascii_case(own)
                .then_some((ecosystem, suffix))
        })
    }

    /// The first ecosystem with this purl type. Distributions share theirs.
    pub(crate) fn of_purl_type(purl_type: &str) -> Option<Self> {
        let purl_type = match purl_type {
            "alpine" => "apk",
            "githubactions" => "github",
            other => other,
        };
        TABLE.iter().find(|row| row.2 == purl_type).map(|row| row.0)
    }

    pub(crate) fn purl_type(self) -> &'static str {
        TABLE[self as usize].2
    }

    pub(crate) fn dialect(self) -> Option<AnyDialect> {
        static DIALECTS: LazyLock<[Option<AnyDialect>; Ecosystem::COUNT]> =
            LazyLock::new(|| TABLE.map(|row| polyver::dialect(row.3).ok()));
        DIALECTS[self as usize]
    }

    pub(crate) fn is_distribution(self) -> bool {
        self >= Debian
    }

    /// The larger distribution that every record about this one names too.
    pub(crate) fn parent(self) -> Option<Self> {
        match self {
            Wolfi => Some(Chainguard),
            BellSoft => Some(Alpaquita),
            _ => None,
        }
    }

    /// One for all lines of a distribution that has several package formats.
    pub(crate) fn vendor(self) -> Self {
        match self {
            DockerAlpine => DockerDebian,
            other => other,
        }
    }

    /// A name in the form under which the registry tells packages apart.
    pub(crate) fn normal_name(self, name: Cow<'_, str>) -> Cow<'_, str> {
        match self {
            PyPi => with_hyphens(lowered(name), b"_."),
            Crates => with_hyphens(lowered(name), b"_"),
            Swift => {
                let name = lowered(name);
                let address = name.split_once("://").map_or(&*name, |(_, rest)| rest);
                let address = address.trim_end_matches('/').trim_end_matches(".git");
                address.to_owned().into()
            }
            Julia => lowered(name).trim_end_matches(".jl").to_owned().into(),
            Npm | Maven | RubyGems => name,
            // These ignore case or, like Go, have tools that lower it.
            _ => lowered(name),
        }
    }
}

impl fmt::Display for Ecosystem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(TABLE[*self as usize].1)
    }
}

pub(crate) fn lowered(text: Cow<'_, str>) -> Cow<'_, str> {
    match text.bytes().any(|byte| byte.is_ascii_uppercase()) {
        true => text.to_ascii_lowercase().into(),
        false => text,
    }
}

/// The name with one hyphen for each run of hyphens and `others`.
fn with_hyphens<'a>(name: Cow<'a, str>, others: &[u8]) -> Cow<'a, str> {
    let bytes = name.as_bytes();
    if !bytes.iter().any(|byte| others.contains(byte)) && !name.contains("--") {
        return name;
    }
    let words = name.split(|c: char| c == '-' || c.is_ascii() && others.contains(&(c as u8)));
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    words.join("-").into()
}

/// Parses a version where `1.2` may stand for SemVer's `1.2.0`, and gives the text that parsed.
pub(crate) fn read_version(
    dialect: AnyDialect,
    text: &str,
) -> Result<(AnyVersion, Cow<'_, str>), polyver::Error> {
    let error = match dialect.version_with(text, LOOSE) {
        Ok(version) => return Ok((version, text.into())),
        Err(error) => error,
    };
    let bare = text.trim();
    let bare = bare.strip_prefix(['v', 'V']).unwrap_or(bare);
    let padded = |zeros: &&str| {
        let text = format!("{bare}{zeros}");
        Some((dialect.version_with(&text, LOOSE).ok()?, text.into()))
    };
    let paddings: &[&str] = if is_plain(bare) {
        &["", ".0", ".0.0"]
    } else {
        &[""]
    };
    paddings.iter().find_map(padded).ok_or(error)
}

#[test]
fn the_table_is_in_order_and_agrees_with_the_registry() {
    for (at, (ecosystem, name, ..)) in TABLE.into_iter().enumerate() {
        assert_eq!(ecosystem as usize, at);
        assert_eq!(ecosystem.dialect(), polyver::dialect(name).ok(), "{name}");
    }
}
