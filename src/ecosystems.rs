//! The one table of OSV ecosystems, for [`dialect`](crate::dialect) and for the scanner.

/// An OSV ecosystem, with the purl types of its packages and the dialect that orders its versions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ecosystem {
    /// Its name in OSV, without a release.
    pub name: &'static str,
    /// The standard type first. Empty if no purl names its packages.
    pub purl_types: &'static [&'static str],
    /// The name of the dialect, whose feature may be off.
    pub dialect: &'static str,
}

const fn row(
    name: &'static str,
    purl_types: &'static [&'static str],
    dialect: &'static str,
) -> Ecosystem {
    Ecosystem {
        name,
        purl_types,
        dialect,
    }
}

/// The OSV ecosystems whose versions a built-in dialect orders. Rows may be added and moved.
///
/// ```
/// let swift = polyver::ECOSYSTEMS.iter().find(|row| row.name == "SwiftURL").unwrap();
/// assert_eq!((swift.purl_types[0], swift.dialect), ("swift", "masterminds"));
/// ```
// The scanner covers every row that has a purl type. Of two registries with one type, the first is
// the one that the type means, and the advisories of the second apply to it too.
pub const ECOSYSTEMS: &[Ecosystem] = &[
    row("npm", &["npm"], "npm"),
    row("crates.io", &["cargo"], "cargo"),
    row("PyPI", &["pypi"], "pypi"),
    row("Maven", &["maven"], "maven"),
    row("RubyGems", &["gem"], "gem"),
    row("Go", &["golang"], "go"),
    row("NuGet", &["nuget", "dotnet", "dotnet-core"], "nuget"),
    row("Packagist", &["composer"], "composer"),
    row("Hex", &["hex"], "hex"),
    row("Pub", &["pub"], "pub"),
    row("CRAN", &["cran"], "cran"),
    row("Bioconductor", &["bioconductor"], "cran"),
    row("Julia", &["julia"], "julia"),
    row("Hackage", &["hackage"], "hackage"),
    row("GHC", &["hackage"], "hackage"),
    row("opam", &["opam"], "opam"),
    row("SwiftURL", &["swift"], "masterminds"),
    row("Bitnami", &["bitnami"], "masterminds"),
    row(
        "GitHub Actions",
        &["github", "githubactions"],
        "masterminds",
    ),
    row("Kubernetes", &["golang"], "go"),
    row("VSCode", &["vscode-extension"], "masterminds"),
    row("Debian", &["deb"], "deb"),
    row("Ubuntu", &["deb"], "deb"),
    row("Echo", &["deb"], "deb"),
    row("Docker Hardened Images:Debian", &["deb"], "deb"),
    row("Alpine", &["apk", "alpine"], "apk"),
    row("Wolfi", &["apk"], "apk"),
    row("Chainguard", &["apk"], "apk"),
    row("Alpaquita", &["apk"], "apk"),
    row("BellSoft Hardened Containers", &["apk"], "apk"),
    row("MinimOS", &["apk"], "apk"),
    row("CleanStart", &["apk"], "apk"),
    row("Docker Hardened Images:Alpine", &["apk"], "apk"),
    row("Red Hat", &["rpm"], "rpm"),
    row("AlmaLinux", &["rpm"], "rpm"),
    row("Rocky Linux", &["rpm"], "rpm"),
    row("SUSE", &["rpm"], "rpm"),
    row("openSUSE", &["rpm"], "rpm"),
    row("Mageia", &["rpm"], "rpm"),
    row("openEuler", &["rpm"], "rpm"),
    row("Photon OS", &["rpm"], "rpm"),
    row("Azure Linux", &["rpm"], "rpm"),
];
