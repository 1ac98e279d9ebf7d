//! SPDX 2 in tag-value form, and plain lists of purls.

use super::{Listed, Listing};
use crate::Error;
use crate::purl::{has_scheme, next_start};

pub(super) fn read(text: &str) -> Result<Listing, Error> {
    let lines = || {
        let lines = text
            .split(['\n', '\r'])
            .map(|line| line.trim_start_matches('\u{FEFF}').trim());
        lines.filter(|line| !line.is_empty())
    };
    let has_tag = |wanted: &str| {
        let mut tags = lines().filter_map(|line| line.split_once(':'));
        tags.any(|(tag, _)| {
            tag.trim_matches([' ', '\t', '"', '\''])
                .eq_ignore_ascii_case(wanted)
        })
    };
    if has_tag("SPDXVersion") {
        // SPDX in YAML has that key too, and would be read as a document without packages.
        if !has_tag("PackageName") && has_tag("packages") {
            return Err(Error::Sbom(
                "SPDX in YAML is not read; save it as JSON".into(),
            ));
        }
        return tag_value(lines());
    }
    if lines().any(has_scheme) {
        let mut listing = Listing::default();
        for purl in lines()
            .filter(|line| !line.starts_with('#'))
            .flat_map(purls)
        {
            let mut item = Listed::default();
            item.purls.push(purl.into());
            listing.add(item);
        }
        return Ok(listing);
    }
    let formats = "CycloneDX JSON or XML, SPDX JSON or tag-value, or a list of purls";
    Err(Error::Sbom(format!(
        "unknown SBOM format; expected {formats}"
    )))
}

/// The purls on a line, up to any comment. Other text stays, and is reported as an invalid purl.
fn purls(line: &str) -> impl Iterator<Item = &str> {
    let mut hashes = line.match_indices('#').map(|(at, _)| at);
    let comment = hashes.find(|&at| line[..at].ends_with(char::is_whitespace));
    let mut rest = Some(&line[..comment.unwrap_or(line.len())]);
    let pieces = std::iter::from_fn(move || {
        let text = rest?;
        let end = next_start(text);
        rest = end.map(|at| &text[at..]);
        Some(&text[..end.unwrap_or(text.len())])
    });
    let is_separator = |c: char| c.is_whitespace() || ",;|\"'\u{FEFF}".contains(c);
    (pieces.map(move |piece| piece.trim_end_matches(is_separator)))
        .filter(|piece| !piece.is_empty())
}

fn tag_value<'a>(mut lines: impl Iterator<Item = &'a str>) -> Result<Listing, Error> {
    let (mut listing, mut current) = (Listing::default(), None::<Listed>);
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
        match (&*tag.trim_end().to_ascii_lowercase(), &mut current) {
            ("packagename", _) => {
                let mut package = Listed::default();
                package.name = Some(value);
                if let Some(finished) = current.replace(package) {
                    listing.add(finished);
                }
            }
            ("relationship", _) => {
                if let [from, kind, to] = value.split_whitespace().collect::<Vec<_>>()[..] {
                    listing.note_relationship(from, kind, to);
                }
            }
            // Later ids are those of its files.
            ("spdxid", Some(package)) if package.id.is_none() => package.note_spdx_id(value),
            ("packageattributiontext", Some(package)) => package.note_remark(&value),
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
    if let Some(last) = current {
        listing.add(last);
    }
    Ok(listing)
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
