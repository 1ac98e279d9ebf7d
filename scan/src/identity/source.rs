//! The source package from which a system package was built.

use std::borrow::Cow;

use crate::Component;
use crate::purl::{Purl, part};

const SIGNED_ARCHITECTURES: [&str; 6] = [
    "-amd64", "-arm64", "-i386", "-armhf", "-loong64", "-riscv64",
];

pub(super) struct Source<'a> {
    pub(super) name: Cow<'a, str>,
    /// None where it is the binary's.
    pub(super) version: Option<Cow<'a, str>>,
    /// Whether the SBOM names none, so that the package stands for its own source.
    pub(super) is_assumed: bool,
}

/// The name and version in `name`, `name@version`, `name (version)`, `name version` or
/// `name-version-release.src.rpm`.
fn split(text: &str) -> (&str, &str) {
    let text = text.trim();
    let Some(file) = text
        .strip_suffix(".src.rpm")
        .or(text.strip_suffix(".nosrc.rpm"))
    else {
        let (name, version) = text.split_once(['@', ' ']).unwrap_or((text, ""));
        return (name, version.trim_matches([' ', '(', ')']));
    };
    match file.rmatch_indices('-').nth(1) {
        Some((at, _)) => (&file[..at], &file[at + 1..]),
        None => (file, ""),
    }
}

impl<'a> Source<'a> {
    fn read(text: Option<Cow<'a, str>>, version: Option<Cow<'a, str>>) -> Option<Self> {
        let text = text?;
        let own = Some(part(&text, |text| split(text).1)).filter(|own| !own.is_empty());
        let source = Source {
            name: part(&text, |text| split(text).0),
            version: own.or(version),
            is_assumed: false,
        };
        (!source.name.is_empty()).then_some(source)
    }

    /// The kernel that a `linux-signed…` source repackages with signatures. Advisories name that.
    ///
    /// Ubuntu's `linux-signed-aws` is `linux-aws`. Debian appends the architecture, and has a plus
    /// for the hyphen in the version: `linux-signed-amd64` 6.1.8+1 is `linux` 6.1.8-1.
    pub(super) fn unsigned_kernel(&self) -> Option<Self> {
        let flavour = self.name.strip_prefix("linux-signed")?;
        if !flavour.is_empty() && !flavour.starts_with('-') {
            return None;
        }
        let without = |architecture| flavour.strip_suffix(architecture);
        let flavour = SIGNED_ARCHITECTURES
            .into_iter()
            .find_map(without)
            .unwrap_or(flavour);
        let version = self.version.as_ref().map(|text| match text.contains('-') {
            true => text.clone(),
            false => text.replacen('+', "-", 1).into(),
        });
        let name = format!("linux{flavour}").into();
        Some(Source {
            name,
            version,
            is_assumed: false,
        })
    }

    /// What the purl's qualifiers say, else the SBOM's other fields, else the package itself.
    pub(super) fn of(component: &'a Component, purl: &Purl<'a>) -> Self {
        let details = component.details();
        let version = purl.qualifier(&["sourceversion", "source_version"]);
        let in_purl = purl.qualifier(&["upstream", "sourcerpm", "source", "origin"]);
        let version_beside = details.source_version.as_deref().map(Cow::from);
        let beside = Self::read(
            details.source.as_deref().map(Cow::from),
            version_beside.clone(),
        );
        match (Self::read(in_purl, version.clone()), beside) {
            (Some(named), Some(beside)) if named.name == beside.name => Source {
                version: named.version.or(beside.version),
                ..named
            },
            (Some(source), _) | (None, Some(source)) => source,
            (None, None) => Source {
                name: purl.name(),
                version: version.or(version_beside),
                is_assumed: true,
            },
        }
    }
}
