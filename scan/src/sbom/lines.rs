//! SPDX 2 in tag-value form, and plain lists of purls.

use super::Listed;
use crate::Error;
use crate::purl::has_scheme;

pub(super) fn read(text: &str) -> Result<Vec<Listed>, Error> {
    let lines = || {
        let lines = text
            .split(['\n', '\r'])
            .map(|line| line.trim_start_matches('\u{FEFF}').trim());
        lines.filter(|line| !line.is_empty())
    };
    let mut tags = lines().filter_map(|line| line.split_once(':'));
    if tags.any(|(tag, _)| tag.trim_end().eq_ignore_ascii_case("SPDXVersion")) {
        // SPDX in YAML has that key too, and would be read as a document without packages.
        if lines().any(|line| line == "packages:") && !text.contains("PackageName:") {
            return Err(Error::Sbom(
                "SPDX in YAML is not read; save it as JSON".into(),
            ));
        }
        return tag_value(lines());
    }
    if lines().any(has_scheme) {
        let with_purl = |line: &str| {
            let mut item = Listed::default();
            item.purls.push(line.into());
            item
        };
        return Ok(lines()
            .filter(|line| !line.starts_with('#'))
            .map(with_purl)
            .collect());
    }
    let formats = "CycloneDX JSON or XML, SPDX JSON or tag-value, or a list of purls";
    Err(Error::Sbom(format!(
        "unknown SBOM format; expected {formats}"
    )))
}

fn tag_value<'a>(mut lines: impl Iterator<Item = &'a str>) -> Result<Vec<Listed>, Error> {
    let (mut packages, mut has_id) = (Vec::<Listed>::new(), false);
    while let Some(line) = lines.next() {
        let Some((tag, value)) = line.split_once(':').filter(|_| !line.starts_with('#')) else {
            continue;
        };
        let value = match value.trim_start().strip_prefix("<text>") {
            Some(start) => free_text(start, &mut lines).ok_or_else(|| {
                Error::Sbom(format!("malformed SPDX: the <text> of {tag} has no end"))
            })?,
            None => value.into(),
        };
        match (&*tag.trim_end().to_ascii_lowercase(), packages.last_mut()) {
            ("packagename", _) => {
                let mut package = Listed::default();
                (package.name, has_id) = (Some(value), false);
                packages.push(package);
            }
            // Later ids are those of its files.
            ("spdxid", Some(package)) if !std::mem::replace(&mut has_id, true) => {
                package.note_id(&value)
            }
            ("packageversion", Some(package)) => package.version = Some(value),
            ("packagesourceinfo", Some(package)) => package.note_source_info(&value),
            ("primarypackagepurpose", Some(package)) => package.note_kind(&value),
            ("externalref", Some(package)) => {
                if let [_, kind, locator @ ..] = &value.split_whitespace().collect::<Vec<_>>()[..] {
                    package.note_reference(kind, &locator.join(" "));
                }
            }
            _ => {}
        }
    }
    Ok(packages)
}

/// Free text up to its end. It may run over lines, and those may look like tags.
fn free_text<'a>(start: &'a str, lines: impl Iterator<Item = &'a str>) -> Option<String> {
    let mut text = String::new();
    for line in [start].into_iter().chain(lines) {
        match line.split_once("</text>") {
            Some((last, _)) => return Some(text + last),
            None => text.extend([line, " "]),
        }
    }
    None
}
