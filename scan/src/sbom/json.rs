//! CycloneDX and SPDX 2, in JSON.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::{Component, MAX_DEPTH, too_deep};
use crate::Error;
use crate::osv::Nesting;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Document {
    bom_format: Option<IgnoredAny>,
    spdx_version: Option<IgnoredAny>,
    metadata: Option<Metadata>,
    components: Option<Vec<CycloneComponent>>,
    packages: Option<Vec<SpdxPackage>>,
}

#[derive(Deserialize)]
struct Metadata {
    component: Option<CycloneComponent>,
}

#[derive(Deserialize)]
struct CycloneComponent {
    name: Option<String>,
    version: Option<String>,
    purl: Option<String>,
    components: Option<Vec<CycloneComponent>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct SpdxPackage {
    name: Option<String>,
    version_info: Option<String>,
    external_refs: Option<Vec<SpdxReference>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct SpdxReference {
    reference_type: Option<String>,
    reference_locator: Option<String>,
}

pub(super) fn read(text: &str) -> Result<Vec<Component>, Error> {
    let mut nesting = Nesting::default();
    for byte in text.bytes() {
        nesting.step(byte);
        if nesting.depth > MAX_DEPTH {
            return Err(too_deep());
        }
    }
    let document: Document = serde_json::from_str(text)
        .map_err(|error| Error::Sbom(format!("malformed JSON SBOM: {error}")))?;
    if document.spdx_version.is_some() {
        return Ok(document
            .packages
            .into_iter()
            .flatten()
            .flat_map(spdx)
            .collect());
    }
    if document.bom_format.is_none() {
        let message =
            "this JSON is neither CycloneDX (no \"bomFormat\") nor SPDX 2 (no \"spdxVersion\")";
        return Err(Error::Sbom(message.into()));
    }
    // The subject of the SBOM is not one of its components, but what is nested in it is.
    let in_subject = document
        .metadata
        .and_then(|metadata| metadata.component?.components);
    let mut pending: Vec<_> = in_subject
        .into_iter()
        .chain(document.components)
        .flatten()
        .rev()
        .collect();
    let mut components = Vec::new();
    while let Some(CycloneComponent {
        name,
        version,
        purl,
        components: nested,
    }) = pending.pop()
    {
        components.push(Component {
            name,
            version,
            purl,
        });
        pending.extend(nested.into_iter().flatten().rev());
    }
    Ok(components)
}

fn spdx(package: SpdxPackage) -> Vec<Component> {
    let references = package.external_refs.into_iter().flatten();
    let purls = references.filter(|reference| reference.reference_type.as_deref() == Some("purl"));
    let component = Component {
        name: package.name,
        version: package.version_info,
        purl: None,
    };
    component.for_each_purl(
        purls
            .filter_map(|reference| reference.reference_locator)
            .collect(),
    )
}
