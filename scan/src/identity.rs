//! From a component to the ecosystem, names and version under which advisories know it.

use std::borrow::Cow;

use polyver::{AnyDialect, AnyVersion, Options};
use purl::GenericPurl;

use crate::{Component, Distro};

type Purl = GenericPurl<String>;

/// Each purl type that belongs to no distribution, and its OSV ecosystem.
const LANGUAGES: [(&str, &str); 7] = [
    ("npm", "npm"),
    ("cargo", "crates.io"),
    ("pypi", "PyPI"),
    ("maven", "Maven"),
    ("gem", "RubyGems"),
    ("golang", "Go"),
    ("nuget", "NuGet"),
];

/// How a platform starts, in the version of a gem with native code.
const GEM_PLATFORMS: [&str; 16] = [
    "x86",
    "x64",
    "i386",
    "i486",
    "i586",
    "i686",
    "arm",
    "aarch64",
    "universal",
    "java",
    "jruby",
    "mswin",
    "mingw",
    "powerpc",
    "ppc",
    "s390",
];

pub(crate) struct Identity {
    pub(crate) dialect: AnyDialect,
    pub(crate) ecosystem: String,
    pub(crate) distro: Option<Distro>,
    /// The version to report.
    pub(crate) shown: String,
    /// Each name to look for, in normal form, with its version. The package's own comes first.
    pub(crate) names: Vec<(String, AnyVersion)>,
}

/// A name in the form under which its registry tells packages apart.
pub(crate) fn normal_name(dialect: AnyDialect, name: &str) -> Cow<'_, str> {
    let folded: &[char] = match dialect.name() {
        "pypi" => &['-', '_', '.'],
        "cargo" => &['-', '_'],
        // Many tools write a Go module's path in lower case.
        "nuget" | "go" => &[],
        _ => return name.into(),
    };
    if !name.contains(|c: char| c.is_ascii_uppercase() || folded.contains(&c)) {
        return name.into();
    }
    let words: Vec<_> = name.split(folded).filter(|word| !word.is_empty()).collect();
    words.join("-").to_ascii_lowercase().into()
}

/// Parses a version from an SBOM or an advisory, where `1.2` may stand for SemVer's `1.2.0`.
pub(crate) fn version(dialect: AnyDialect, text: &str) -> Result<AnyVersion, polyver::Error> {
    let parse = |text: &str| dialect.version_with(text, Options::new().loose(true));
    parse(text).or_else(|error| {
        let bare = text.strip_prefix('v').unwrap_or(text);
        let mut padded = ["", ".0", ".0.0"]
            .iter()
            .map(|zeros| parse(&format!("{bare}{zeros}")));
        padded.find(Result::is_ok).unwrap_or(Err(error))
    })
}

/// Identifies a component, or says why it cannot be checked.
pub(crate) fn identify(
    component: &Component,
    default: Option<&Distro>,
) -> Result<Identity, String> {
    let purl = parse_purl(component.purl.as_deref().ok_or("no purl")?)?;
    let purl_type = purl.package_type().as_str();
    let language = LANGUAGES.iter().find(|(known, _)| *known == purl_type);
    let dialect =
        polyver::dialect(purl_type).map_err(|_| format!("no dialect for purl type {purl_type}"))?;
    let shown = purl
        .version()
        .or(component.version.as_deref())
        .ok_or("no version")?;
    let (ecosystem, distro) = match (language, purl_type) {
        (Some((_, ecosystem)), _) => ((*ecosystem).to_owned(), None),
        (None, "deb" | "rpm" | "apk") => {
            distro(&purl, default).map(|d| (d.to_string(), Some(d)))?
        }
        _ => return Err(format!("no OSV ecosystem for purl type {purl_type}")),
    };
    // Maven takes any text for a version, even a placeholder.
    if purl_type == "maven" && !is_maven_version(shown) {
        return Err(format!(
            "{shown:?} is a placeholder or a range, not a version"
        ));
    }
    let names = names(&purl, shown)?.into_iter().map(|(name, text)| {
        let version =
            version(dialect, &text).map_err(|e| format!("invalid version {text:?}: {e}"))?;
        Ok((normal_name(dialect, &name).into_owned(), version))
    });
    Ok(Identity {
        names: names.collect::<Result<_, String>>()?,
        shown: shown.into(),
        dialect,
        ecosystem,
        distro,
    })
}

fn is_maven_version(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit()) && !text.contains(['$', '[', '(', ',', '@'])
}

fn parse_purl(text: &str) -> Result<Purl, String> {
    // An npm scope is often written with a bare `@`, which would be taken for the version's.
    let text = text.replacen("/@", "/%40", 1);
    text.parse()
        .map_err(|error| format!("invalid purl: {error}"))
}

fn distro(purl: &Purl, default: Option<&Distro>) -> Result<Distro, String> {
    let (purl_type, namespace) = (purl.package_type(), purl.namespace().unwrap_or_default());
    let qualifier = purl.qualifiers().get("distro");
    match (Distro::of_purl(namespace, qualifier), qualifier, default) {
        (Some(distro), ..) if distro.is_for(purl_type) => Ok(distro),
        (_, Some(unknown), _) => Err(format!("no OSV ecosystem for the distro {unknown}")),
        (_, None, Some(default)) if default.fits(purl_type, namespace) => Ok(default.clone()),
        (_, None, Some(default)) => Err(format!(
            "no distro in the purl, and it is not from {default}"
        )),
        (_, None, None) => Err("no distro in the purl, and none was given".into()),
    }
}

/// Each name under which an advisory may list the package, with the version to hold against it.
fn names(purl: &Purl, version: &str) -> Result<Vec<(String, String)>, String> {
    let name = purl.name();
    let joined = |joint| {
        purl.namespace()
            .map_or(name.into(), |space| format!("{space}{joint}{name}"))
    };
    let with_epoch = |version: &str| match purl.qualifiers().get("epoch") {
        Some(epoch) if !version.contains(':') => format!("{epoch}:{version}"),
        _ => version.to_owned(),
    };
    let upstream = purl.qualifiers().get("upstream");
    Ok(match purl.package_type().as_str() {
        "maven" if purl.namespace().is_none() => return Err("no group in the Maven purl".into()),
        "maven" => vec![(joined(':'), version.into())],
        "gem" => vec![(name.into(), without_platform(version).into())],
        // Some tools move the end of a long module path into the subpath.
        "golang" => {
            let version = version.strip_prefix("go").unwrap_or(version);
            let longer = purl
                .subpath()
                .map(|subpath| format!("{}/{subpath}", joined('/')));
            [joined('/')]
                .into_iter()
                .chain(longer)
                .map(|name| (name, version.into()))
                .collect()
        }
        // Debian's advisories are on source packages, whose version may differ from the binary's.
        "deb" => match upstream.map(|source| source.split_once('@').ok_or(source)) {
            Some(Ok((source, version))) => vec![(source.into(), version.into())],
            Some(Err(source)) => vec![(source.into(), with_epoch(version))],
            None => vec![(name.into(), with_epoch(version))],
        },
        "rpm" | "apk" => {
            let source = upstream.map(source_name).filter(|source| *source != name);
            [name]
                .into_iter()
                .chain(source)
                .map(|name| (name.into(), with_epoch(version)))
                .collect()
        }
        _ => vec![(joined('/'), version.into())],
    })
}

fn without_platform(version: &str) -> &str {
    let is_platform = |&(at, _): &(usize, &str)| {
        GEM_PLATFORMS
            .iter()
            .any(|p| version[at + 1..].starts_with(p))
    };
    version
        .match_indices('-')
        .find(is_platform)
        .map_or(version, |(at, _)| &version[..at])
}

/// The name in `name`, `name@version` or `name-version-release.src.rpm`.
fn source_name(upstream: &str) -> &str {
    match upstream.strip_suffix(".src.rpm") {
        Some(file) => file.rsplitn(3, '-').last().unwrap_or(file),
        None => upstream.split('@').next().unwrap_or(upstream),
    }
}
