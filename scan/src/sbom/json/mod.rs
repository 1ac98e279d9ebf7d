//! SBOMs in JSON, and what they come wrapped in. Keys are lowered first, so any letter case reads.

mod cyclonedx;
mod spdx2;
mod spdx3;

use std::ops::Range;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use serde::de::IgnoredAny;
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::{Contents, MAX_DEPTH, too_deep};
use crate::Error;

/// A bundle, an envelope, a statement and cosign's `Data` make four.
const MAX_WRAPPERS: usize = 6;

#[derive(Deserialize)]
struct Document<'a> {
    bomformat: Option<IgnoredAny>,
    metadata: Option<cyclonedx::Metadata>,
    components: Option<Vec<cyclonedx::Component>>,
    spdxversion: Option<IgnoredAny>,
    packages: Option<Vec<spdx2::Package>>,
    #[serde(borrow, rename = "@context")]
    context: Option<&'a RawValue>,
    #[serde(rename = "@graph")]
    graph: Option<Vec<&'a RawValue>>,
    /// GitHub's API, a Sigstore bundle, and older versions of cosign.
    #[serde(alias = "dsseenvelope", alias = "data")]
    sbom: Option<&'a RawValue>,
    predicatetype: Option<Field>,
    predicate: Option<&'a RawValue>,
    payload: Option<Field>,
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

/// Lowers the keys, and refuses what is nested too deep.
fn prepare(text: String) -> Result<String, Error> {
    let mut bytes = text.into_bytes();
    let (mut at, mut string) = (0, 0..0);
    // The keys of the objects that are open, and where those of each start.
    let (mut keys, mut starts) = (Vec::new(), Vec::new());
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'"' => {
                string = at..string_end(&bytes, at);
                at = string.end + 1;
            }
            b':' if !string.is_empty() => keys.push(std::mem::take(&mut string)),
            b'{' | b'[' if starts.len() == MAX_DEPTH => return Err(too_deep()),
            b'{' | b'[' => starts.push(keys.len()),
            b'}' | b']' => {
                let start = starts.pop().unwrap_or(0);
                lower(&mut bytes, &mut keys[start..]);
                keys.truncate(start);
            }
            _ => {}
        }
    }
    String::from_utf8(bytes).map_err(malformed)
}

/// Lowers one object's keys. Beside `purl`, a `PURL` is some tool's own field and is renamed.
fn lower(bytes: &mut [u8], keys: &mut [Range<usize>]) {
    let has_capital = |key: &Range<usize>| bytes[key.clone()].iter().any(u8::is_ascii_uppercase);
    if !keys.iter().any(has_capital) {
        return;
    }
    let lowered = |key: &Range<usize>| bytes[key.clone()].iter().map(u8::to_ascii_lowercase);
    let rank = |key: &Range<usize>| bytes[key.start].is_ascii_uppercase();
    let by_text = |a: &Range<_>, b: &Range<_>| {
        (a.len().cmp(&b.len())).then_with(|| lowered(a).cmp(lowered(b)))
    };
    keys.sort_by(|a, b| by_text(a, b).then_with(|| rank(a).cmp(&rank(b))));
    let is_twin = |pair: &&[Range<usize>]| {
        let [kept, other] = [0, 1].map(|at| &bytes[pair[at].clone()]);
        kept.eq_ignore_ascii_case(other) && kept != other && other[0].is_ascii_alphabetic()
    };
    let twins: Vec<_> = keys
        .windows(2)
        .filter(is_twin)
        .map(|pair| pair[1].start)
        .collect();
    twins.into_iter().for_each(|start| bytes[start] = b'_');
    keys.iter()
        .for_each(|key| bytes[key.clone()].make_ascii_lowercase());
}

/// The place of the quote that ends the string in which `at` lies, or else the end of the text.
fn string_end(bytes: &[u8], mut at: usize) -> usize {
    while let Some(found) = bytes
        .get(at..)
        .and_then(|rest| memchr::memchr2(b'"', b'\\', rest))
    {
        match bytes[at + found] {
            b'"' => return at + found,
            _ => at += found + 2,
        }
    }
    bytes.len()
}

pub(super) fn read(text: String, contents: &mut Contents, wrappers: usize) -> Result<(), Error> {
    read_prepared(&prepare(text)?, contents, wrappers)
}

fn read_prepared(text: &str, contents: &mut Contents, wrappers: usize) -> Result<(), Error> {
    if wrappers > MAX_WRAPPERS {
        return Err(Error::Sbom(format!(
            "the SBOM is wrapped over the limit of {MAX_WRAPPERS} times"
        )));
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

impl Document<'_> {
    fn add_to(self, contents: &mut Contents, whole: &str, wrappers: usize) -> Result<(), Error> {
        let listed = if self.spdxversion.is_some() {
            self.packages
                .into_iter()
                .flatten()
                .map(Into::into)
                .collect()
        } else if self.bomformat.is_some() {
            cyclonedx::read(self.metadata, self.components)
        } else if self
            .context
            .is_some_and(|context| context.get().contains("spdx"))
        {
            let elements = self
                .graph
                .map_or(vec![whole], |all| all.iter().map(|raw| raw.get()).collect());
            spdx3::read(&elements).map_err(malformed)?
        } else {
            return self.unwrap(contents, wrappers + 1);
        };
        contents.documents.push(listed);
        Ok(())
    }

    fn unwrap(self, contents: &mut Contents, wrappers: usize) -> Result<(), Error> {
        if let Some(Field(payload)) = self.payload {
            contents.is_enveloped = true;
            return contents.add(decode(&payload)?, wrappers);
        }
        // An image's attestations come as one stream, with provenance and scans among the SBOMs.
        let kind = text(self.predicatetype)
            .unwrap_or_default()
            .to_ascii_lowercase();
        if ["slsa.dev/", "/vuln", "openvex"]
            .iter()
            .any(|other| kind.contains(other))
        {
            return Ok(());
        }
        match self.predicate.or(self.sbom).map(RawValue::get) {
            Some(inner) if inner.starts_with('{') => read_prepared(inner, contents, wrappers),
            Some(inner) if inner.starts_with('"') => {
                let inner: String = serde_json::from_str(inner).map_err(malformed)?;
                contents.add(inner.into_bytes(), wrappers)
            }
            _ => Err(Error::Sbom(
                "this JSON is neither CycloneDX (no \"bomFormat\") nor SPDX (no \"spdxVersion\" or \"@context\")".into(),
            )),
        }
    }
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
