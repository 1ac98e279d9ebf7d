//! SBOMs in any of five formats, as one list of components.

mod json;
mod lines;
mod xml;

use std::borrow::Cow;
use std::io::Read;

use crate::{Error, text};

const MAX_LEN: u64 = 1 << 30;
const MAX_DEPTH: usize = 100;

/// Something that an SBOM lists.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub struct Component {
    /// Its name, for reports. Matching goes by the purl.
    pub name: Option<String>,
    /// Its version, which counts if the purl has none.
    pub version: Option<String>,
    /// Its package URL.
    pub purl: Option<String>,
}

impl Component {
    /// A component known by its package URL.
    pub fn from_purl(purl: impl Into<String>) -> Self {
        Component {
            purl: Some(purl.into()),
            ..Self::default()
        }
    }

    pub(crate) fn label(&self) -> String {
        let name = self.name.as_deref().unwrap_or("(unnamed)");
        match (&self.purl, &self.version) {
            (Some(purl), _) => purl.clone(),
            (None, Some(version)) => format!("{name}@{version}"),
            (None, None) => name.into(),
        }
    }

    /// Without the spaces around fields, and without the fields that say nothing.
    fn tidied(self) -> Self {
        let tidy = |field: Option<String>| {
            let text = field?.trim().to_owned();
            (!matches!(&*text, "" | "NOASSERTION" | "NONE")).then_some(text)
        };
        Component {
            name: tidy(self.name),
            version: tidy(self.version),
            purl: tidy(self.purl),
        }
    }

    /// One component for each distinct purl of an SPDX package, or itself if it has none.
    fn for_each_purl(self, mut purls: Vec<String>) -> Vec<Self> {
        purls.dedup();
        let with = |purl| Component {
            purl: Some(purl),
            ..self.clone()
        };
        if purls.is_empty() {
            vec![self.clone()]
        } else {
            purls.into_iter().map(with).collect()
        }
    }
}

fn too_deep() -> Error {
    Error::Sbom(format!(
        "the SBOM is nested over the limit of {MAX_DEPTH} levels"
    ))
}

/// Reads CycloneDX JSON or XML, SPDX 2 JSON or tag-value, or a list of purls, told apart by content.
///
/// The text is UTF-8, UTF-16 or what its XML declares, at most 1 GiB long and nested 100 deep.
pub fn read_sbom(reader: impl Read) -> Result<Vec<Component>, Error> {
    let mut bytes = Vec::new();
    text::decode(reader)?
        .take(MAX_LEN + 1)
        .read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_LEN {
        return Err(Error::Sbom("the SBOM is over the limit of 1 GiB".into()));
    }
    let text = &*std::str::from_utf8(&bytes)
        .map(Cow::from)
        .or_else(|error| {
            let fault = text::BadLine::NotUtf8(error.valid_up_to());
            xml::decode_as_declared(&bytes).ok_or_else(|| Error::Sbom(fault.to_string()))
        })?;
    let components = match text.trim_start().chars().next() {
        None => Err(Error::Sbom("the SBOM is empty".into())),
        Some('{') => json::read(text),
        Some('<') => xml::read(text),
        Some(_) => lines::read(text),
    }?;
    Ok(components.into_iter().map(Component::tidied).collect())
}
