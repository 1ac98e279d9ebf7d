//! The OSV ecosystems that can be scanned, and how each spells names and versions.
//!
//! The list itself is `polyver::ECOSYSTEMS`. A new row there is scanned with no change here, unless
//! its names or versions need a rule of their own.

use std::borrow::Cow;
use std::sync::LazyLock;

use polyver::{AnyDialect, AnyVersion, ECOSYSTEMS, Options};

use crate::lookalike::is_plain;
use known::*;

/// The index of a row of `polyver::ECOSYSTEMS`. Those that a caller adds are numbered after them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Ecosystem(u32);

/// The ecosystems for which the scanner has special rules.
pub(crate) mod known {
    use super::{ECOSYSTEMS, Ecosystem};

    /// Runs at compile time, so a name that is not in the table fails the build.
    const fn named(name: &str) -> Ecosystem {
        let mut at = 0;
        while !ECOSYSTEMS[at].name.eq_ignore_ascii_case(name) {
            at += 1;
        }
        Ecosystem(at as u32)
    }

    pub(crate) const NPM: Ecosystem = named("npm");
    pub(crate) const CRATES: Ecosystem = named("crates.io");
    pub(crate) const PYPI: Ecosystem = named("PyPI");
    pub(crate) const MAVEN: Ecosystem = named("Maven");
    pub(crate) const RUBYGEMS: Ecosystem = named("RubyGems");
    pub(crate) const GO: Ecosystem = named("Go");
    pub(crate) const PACKAGIST: Ecosystem = named("Packagist");
    pub(crate) const CRAN: Ecosystem = named("CRAN");
    pub(crate) const BIOCONDUCTOR: Ecosystem = named("Bioconductor");
    pub(crate) const SWIFT: Ecosystem = named("SwiftURL");
    pub(crate) const BITNAMI: Ecosystem = named("Bitnami");
    pub(crate) const JULIA: Ecosystem = named("Julia");
    pub(crate) const GITHUB_ACTIONS: Ecosystem = named("GitHub Actions");
    pub(crate) const KUBERNETES: Ecosystem = named("Kubernetes");
    pub(crate) const VSCODE: Ecosystem = named("VSCode");
    pub(crate) const DEBIAN: Ecosystem = named("Debian");
    pub(crate) const UBUNTU: Ecosystem = named("Ubuntu");
    pub(crate) const ECHO: Ecosystem = named("Echo");
    pub(crate) const DOCKER_DEBIAN: Ecosystem = named("Docker Hardened Images:Debian");
    pub(crate) const ALPINE: Ecosystem = named("Alpine");
    pub(crate) const WOLFI: Ecosystem = named("Wolfi");
    pub(crate) const CHAINGUARD: Ecosystem = named("Chainguard");
    pub(crate) const ALPAQUITA: Ecosystem = named("Alpaquita");
    pub(crate) const BELLSOFT: Ecosystem = named("BellSoft Hardened Containers");
    pub(crate) const MINIMOS: Ecosystem = named("MinimOS");
    pub(crate) const CLEANSTART: Ecosystem = named("CleanStart");
    pub(crate) const DOCKER_ALPINE: Ecosystem = named("Docker Hardened Images:Alpine");
    pub(crate) const RED_HAT: Ecosystem = named("Red Hat");
    pub(crate) const ALMA: Ecosystem = named("AlmaLinux");
    pub(crate) const ROCKY: Ecosystem = named("Rocky Linux");
    pub(crate) const SUSE: Ecosystem = named("SUSE");
    pub(crate) const OPENSUSE: Ecosystem = named("openSUSE");
    pub(crate) const MAGEIA: Ecosystem = named("Mageia");
    pub(crate) const OPENEULER: Ecosystem = named("openEuler");
    pub(crate) const PHOTON: Ecosystem = named("Photon OS");
    pub(crate) const AZURE_LINUX: Ecosystem = named("Azure Linux");
}

/// How versions are read, in SBOMs and advisories alike.
pub(crate) const LOOSE: Options = Options::new().loose(true);

/// An ecosystem that a caller has added.
#[derive(Debug, Clone)]
struct Added {
    name: String,
    purl_type: String,
    dialect: AnyDialect,
}

/// The built-in ecosystems and a caller's own. Of two with one name, the one added last is found.
#[derive(Debug, Clone, Default)]
pub(crate) struct Ecosystems(Vec<Added>);

/// Only the built-in ecosystems, which is where all Linux distributions are.
pub(crate) static BUILT_IN: Ecosystems = Ecosystems(Vec::new());

impl Ecosystems {
    pub(crate) fn add(&mut self, name: &str, purl_type: &str, dialect: AnyDialect) {
        self.0.push(Added {
            name: name.into(),
            purl_type: purl_type.to_ascii_lowercase(),
            dialect,
        });
    }

    pub(crate) fn count(&self) -> usize {
        ECOSYSTEMS.len() + self.0.len()
    }

    fn find(
        &self,
        is_added: impl Fn(&Added) -> bool,
        is_built_in: impl Fn(&polyver::Ecosystem) -> bool,
    ) -> Option<Ecosystem> {
        let added = self.0.iter().rposition(is_added);
        let at = (added.map(|at| ECOSYSTEMS.len() + at))
            .or_else(|| ECOSYSTEMS.iter().position(is_built_in))?;
        Some(Ecosystem(at as u32))
    }

    /// Splits an OSV name such as `Debian:12` into the ecosystem and what follows the colon.
    pub(crate) fn of_osv<'a>(&self, text: &'a str) -> Option<(Ecosystem, &'a str)> {
        let suffix_after = |name: &str| {
            let (start, rest) = text.split_at_checked(name.len())?;
            let suffix = rest.strip_prefix(':').or(rest.is_empty().then_some(""))?;
            start.eq_ignore_ascii_case(name).then_some(suffix)
        };
        let ecosystem = self.find(
            |added| suffix_after(&added.name).is_some(),
            |row| suffix_after(row.name).is_some(),
        )?;
        Some((ecosystem, suffix_after(self.name(ecosystem))?))
    }

    /// The first ecosystem with this purl type. Distributions share theirs.
    pub(crate) fn of_purl_type(&self, purl_type: &str) -> Option<Ecosystem> {
        self.find(
            |added| added.purl_type == purl_type,
            |row| row.purl_types.contains(&purl_type),
        )
    }

    fn added(&self, ecosystem: Ecosystem) -> Option<&Added> {
        self.0.get(ecosystem.index().checked_sub(ECOSYSTEMS.len())?)
    }

    /// Its name in OSV.
    pub(crate) fn name(&self, ecosystem: Ecosystem) -> &str {
        match self.added(ecosystem) {
            Some(added) => &added.name,
            None => ECOSYSTEMS[ecosystem.index()].name,
        }
    }

    pub(crate) fn dialect(&self, ecosystem: Ecosystem) -> Option<AnyDialect> {
        static DIALECTS: LazyLock<Vec<Option<AnyDialect>>> = LazyLock::new(|| {
            let dialect = |row: &polyver::Ecosystem| polyver::dialect(row.dialect).ok();
            ECOSYSTEMS.iter().map(dialect).collect()
        });
        match self.added(ecosystem) {
            Some(added) => Some(added.dialect),
            None => DIALECTS[ecosystem.index()],
        }
    }
}

impl Ecosystem {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    /// The standard purl type of a built-in ecosystem. Empty for one that a caller added.
    pub(crate) fn purl_type(self) -> &'static str {
        let row = ECOSYSTEMS.get(self.index());
        row.and_then(|row| row.purl_types.first()).unwrap_or(&"")
    }

    pub(crate) fn is_added(self) -> bool {
        self.index() >= ECOSYSTEMS.len()
    }

    pub(crate) fn is_distribution(self) -> bool {
        matches!(self.purl_type(), "deb" | "apk" | "rpm")
    }

    /// Whether its records are errata in Red Hat's form, with the rating in front of the summary
    /// and the CVEs that they fix in `related`.
    pub(crate) fn has_errata(self) -> bool {
        matches!(self, ALMA | ROCKY)
    }

    /// The ecosystem whose components this one's advisories apply to. That is itself, unless it is
    /// the second registry with its purl type.
    pub(crate) fn applies_to(self) -> Self {
        let first = BUILT_IN.of_purl_type(self.purl_type());
        first.filter(|_| !self.is_distribution()).unwrap_or(self)
    }

    /// The larger distribution that every record about this one names too.
    pub(crate) fn parent(self) -> Option<Self> {
        match self {
            WOLFI => Some(CHAINGUARD),
            BELLSOFT => Some(ALPAQUITA),
            _ => None,
        }
    }

    /// The same value for all ecosystems of a vendor that has several package formats.
    pub(crate) fn vendor(self) -> Self {
        match self {
            DOCKER_ALPINE => DOCKER_DEBIAN,
            other => other,
        }
    }

    /// Normalizes a name, so that two spellings of one package are equal.
    pub(crate) fn normal_name(self, name: Cow<'_, str>) -> Cow<'_, str> {
        match self {
            PYPI => with_hyphens(lowered(name), b"_."),
            CRATES => with_hyphens(lowered(name), b"_"),
            SWIFT => {
                let name = lowered(name);
                let address = name.split_once("://").map_or(&*name, |(_, rest)| rest);
                // Git also writes `git@host:path`.
                let address = address.strip_prefix("git@").unwrap_or(address);
                let address = address.trim_end_matches('/').trim_end_matches(".git");
                address.replacen(':', "/", 1).into()
            }
            JULIA => lowered(name).trim_end_matches(".jl").to_owned().into(),
            NPM | MAVEN | RUBYGEMS => name,
            // These ignore case or, like Go, have tools that write their names in lower case.
            _ => lowered(name),
        }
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
fn every_row_is_found_by_its_name_and_its_purl_types() {
    for row in ECOSYSTEMS {
        let dialect = polyver::dialect(row.dialect).unwrap();
        for name in row.purl_types.iter().chain([&row.name]) {
            assert_eq!(polyver::dialect(name).unwrap(), dialect, "{name}");
        }
        for purl_type in row.purl_types {
            let by_name = BUILT_IN.of_osv(row.name).unwrap().0;
            for ecosystem in [by_name, BUILT_IN.of_purl_type(purl_type).unwrap()] {
                assert_eq!(BUILT_IN.dialect(ecosystem), Some(dialect), "{purl_type}");
            }
        }
    }
}
