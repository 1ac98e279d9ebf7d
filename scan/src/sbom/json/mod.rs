//! SBOMs in JSON, and what they come wrapped in. All keys here are in lower case; see `keys`.

mod cyclonedx;
mod each;
mod keys;
mod spdx2;
mod spdx3;

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use serde::de::IgnoredAny;
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::Contents;
use crate::Error;
use each::Each;

/// A bundle, an envelope, a statement and cosign's `Data` make four.
const MAX_WRAPPERS: usize = 6;

/// The fields of every kind of document and wrapper. Which of them are there tells the kind.
#[derive(Deserialize)]
struct Document<'a> {
    bomformat: Option<IgnoredAny>,
    metadata: Option<cyclonedx::Metadata>,
    components: Option<Each<cyclonedx::Component>>,
    spdxversion: Option<IgnoredAny>,
    #[serde(borrow)]
    packages: Option<Each<spdx2::Package<'a>>>,
    relationships: Option<&'a RawValue>,
    documentdescribes: Option<&'a RawValue>,
    #[serde(borrow, rename = "@context")]
    context: Option<&'a RawValue>,
    #[serde(rename = "@graph")]
    graph: Option<&'a RawValue>,
    /// GitHub's API, a Sigstore bundle, and older versions of cosign.
    #[serde(alias = "dsseenvelope", alias = "data")]
    sbom: Option<&'a RawValue>,
    predicatetype: Option<Field>,
    predicate: Option<&'a RawValue>,
    payload: Option<Field>,
    /// A Sigstore bundle that has a signature and no attestation.
    messagesignature: Option<IgnoredAny>,
    /// What `docker buildx imagetools inspect` prints: the image's SBOM, and those of build stages.
    spdx: Option<&'a RawValue>,
    additionalspdxs: Option<&'a RawValue>,
}

/// A string, or a number as it is written. Anything else is empty.
struct Field(String);

impl<'de> Deserialize<'de> for Field {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = <&RawValue>::deserialize(deserializer)?.get();
        Ok(Field(match raw.as_bytes() {
            [b'"', .., b'"'] if !raw.contains('\\') => raw[1..raw.len() - 1].into(),
            [b'"', ..] => serde_json::from_str(raw).map_err(serde::de::Error::custom)?,
            [b'0'..=b'9', ..] => raw.into(),
            _ => String::new(),
        }))
    }
}

fn text(field: Option<Field>) -> Option<String> {
    field.map(|field| field.0)
}

fn malformed(error: impl std::fmt::Display) -> Error {
    Error::Sbom(format!("malformed JSON SBOM: {error}"))
}

pub(super) fn read(text: String, contents: &mut Contents, wrappers: usize) -> Result<(), Error> {
    read_prepared(&keys::prepare(text)?, contents, wrappers)
}

/// Reads one document, an array of them, or several one after another.
fn read_prepared(text: &str, contents: &mut Contents, wrappers: usize) -> Result<(), Error> {
    if wrappers > MAX_WRAPPERS {
        return Err(Error::Sbom(format!(
            "the SBOM is wrapped over the limit of {MAX_WRAPPERS} times"
        )));
    }
    if text.trim_start().starts_with('[') {
        let items: Vec<&RawValue> = serde_json::from_str(text).map_err(malformed)?;
        return (items.iter())
            .try_for_each(|item| read_prepared(item.get(), contents, wrappers + 1));
    }
    let mut documents = serde_json::Deserializer::from_str(text).into_iter::<Document<'_>>();
    let mut start = 0;
    while let Some(document) = documents.next() {
        let whole = &text[start..documents.byte_offset()];
        document
            .map_err(malformed)?
            .add_to(contents, whole, wrappers)?;
        start = documents.byte_offset();
    }
    Ok(())
}

/// Reads the value of a wrapper's field: JSON, or a string with an SBOM in any format.
fn read_inner(inner: &RawValue, contents: &mut Contents, wrappers: usize) -> Result<(), Error> {
    match inner.get().as_bytes() {
        [b'{' | b'[', ..] => read_prepared(inner.get(), contents, wrappers),
        [b'"', ..] => {
            let text: String = serde_json::from_str(inner.get()).map_err(malformed)?;
            contents.add(text.into_bytes(), wrappers)
        }
        _ => Err(no_sbom()),
    }
}

fn no_sbom() -> Error {
    let message = r#"this JSON is neither CycloneDX (no "bomFormat") nor SPDX (no "spdxVersion" or "@context")"#;
    Error::Sbom(message.into())
}

fn mentions(text: &str, words: &[&str]) -> bool {
    let text = text.to_ascii_lowercase();
    words.iter().any(|word| text.contains(word))
}

impl Document<'_> {
    fn add_to(self, contents: &mut Contents, whole: &str, wrappers: usize) -> Result<(), Error> {
        let is_spdx3 = |context: &RawValue| context.get().contains("spdx");
        contents.add_document(if self.spdxversion.is_some() {
            spdx2::read(self.packages, self.relationships, self.documentdescribes)
        } else if self.bomformat.is_some() {
            cyclonedx::read(self.metadata, self.components)
        } else if self.context.is_some_and(is_spdx3) {
            spdx3::read(self.graph.map_or(whole, RawValue::get)).map_err(malformed)?
        } else {
            return self.unwrap(contents, whole, wrappers + 1);
        })
    }

    fn unwrap(self, contents: &mut Contents, whole: &str, wrappers: usize) -> Result<(), Error> {
        if let Some(Field(payload)) = self.payload {
            contents.is_enveloped = true;
            return contents.add(decode(&payload)?, wrappers);
        }
        if let Some(Field(kind)) = self.predicatetype {
            return read_predicate(&kind, self.predicate.or(self.sbom), contents, wrappers);
        }
        let inner = [
            self.predicate.or(self.sbom),
            self.spdx,
            self.additionalspdxs,
        ];
        if inner.iter().any(Option::is_some) || self.messagesignature.is_some() {
            return (inner.into_iter().flatten())
                .try_for_each(|own| read_inner(own, contents, wrappers));
        }
        read_platforms(whole, contents, wrappers)
    }
}

/// An image's attestations come as one stream, with signatures, provenance and scans among the SBOMs.
/// Those are passed over, but nothing that claims to be an SBOM or looks like one.
fn read_predicate(
    kind: &str,
    predicate: Option<&RawValue>,
    contents: &mut Contents,
    wrappers: usize,
) -> Result<(), Error> {
    if mentions(kind, &["slsa.dev/", "/vuln", "openvex"]) {
        return Ok(());
    }
    let read = predicate.map_or(Err(no_sbom()), |own| read_inner(own, contents, wrappers));
    let marks = [
        "bomformat",
        "spdxversion",
        "cyclonedx.org/schema",
        "spdx.org/rdf",
    ];
    let is_meant_as_sbom = || {
        mentions(kind, &["bom", "spdx", "cyclonedx", "syft"])
            || predicate.is_some_and(|own| mentions(own.get(), &marks))
    };
    match read {
        Err(_) if !is_meant_as_sbom() => Ok(()),
        read => read,
    }
}

/// For an image with several platforms, `docker buildx` prints `{"linux/amd64": {"SPDX": …}, …}`.
fn read_platforms(text: &str, contents: &mut Contents, wrappers: usize) -> Result<(), Error> {
    let platforms: BTreeMap<String, &RawValue> =
        serde_json::from_str(text).map_err(|_| no_sbom())?;
    if platforms.is_empty() || !platforms.keys().all(|name| name.contains('/')) {
        return Err(no_sbom());
    }
    platforms.iter().try_for_each(|(name, inner)| {
        read_inner(inner, contents, wrappers)
            .map_err(|error| Error::Sbom(format!("{name}: {error}")))
    })
}

/// DSSE allows both alphabets of base64.
fn decode(payload: &str) -> Result<Vec<u8>, Error> {
    let standard = payload.bytes().filter_map(|byte| match byte {
        b'-' => Some(b'+'),
        b'_' => Some(b'/'),
        b'=' | b' ' | b'\r' | b'\n' => None,
        other => Some(other),
    });
    let decoded = STANDARD_NO_PAD.decode(standard.collect::<Vec<_>>());
    decoded.map_err(|error| Error::Sbom(format!("the envelope's payload is not base64: {error}")))
}
