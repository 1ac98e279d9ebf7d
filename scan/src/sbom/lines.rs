//! SPDX 2 in tag-value form, and plain lists of purls.

use super::Component;
use crate::Error;

pub(super) fn read(text: &str) -> Result<Vec<Component>, Error> {
    let lines = || {
        let lines = text
            .split(['\n', '\r'])
            .map(|line| line.trim_start_matches('\u{FEFF}').trim());
        lines.filter(|line| !line.is_empty())
    };
    if lines().any(|line| line.starts_with("SPDXVersion:")) {
        return tag_value(lines());
    }
    if lines().any(|line| line.starts_with("pkg:")) {
        let entries = lines().filter(|line| !line.starts_with('#'));
        return Ok(entries.map(Component::from_purl).collect());
    }
    let formats = "CycloneDX JSON or XML, SPDX 2 JSON or tag-value, or a list of purls";
    Err(Error::Sbom(format!(
        "unknown SBOM format; expected {formats}"
    )))
}

fn tag_value<'a>(mut lines: impl Iterator<Item = &'a str>) -> Result<Vec<Component>, Error> {
    let mut packages: Vec<(Component, Vec<String>)> = Vec::new();
    while let Some(line) = lines.next() {
        let Some((tag, value)) = line.split_once(':').filter(|_| !line.starts_with('#')) else {
            continue;
        };
        // Free text may run over lines, and those may look like tags.
        let is_unclosed = value.trim_start().starts_with("<text>") && !value.contains("</text>");
        if is_unclosed && !lines.any(|line| line.contains("</text>")) {
            return Err(Error::Sbom(format!(
                "malformed SPDX: the <text> of {tag} has no end"
            )));
        }
        match (tag.trim_end(), packages.last_mut()) {
            ("PackageName", _) => {
                let name = Some(value.into());
                packages.push((
                    Component {
                        name,
                        ..Component::default()
                    },
                    Vec::new(),
                ));
            }
            ("PackageVersion", Some((package, _))) => package.version = Some(value.into()),
            ("ExternalRef", Some((_, purls))) => {
                if let [_, "purl", purl] = value.split_whitespace().collect::<Vec<_>>()[..] {
                    purls.push(purl.into());
                }
            }
            _ => {}
        }
    }
    Ok(packages
        .into_iter()
        .flat_map(|(package, purls)| package.for_each_purl(purls))
        .collect())
}
