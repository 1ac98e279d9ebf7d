//! SBOMs in any format, as one list of components.

mod component;
mod json;
mod lines;
mod listed;
mod xml;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::unpack::unpack;
use crate::{Error, text};
use listed::Listed;

pub use component::Component;

const MAX_LEN: u64 = 1 << 30;
const MAX_DEPTH: usize = 100;

/// An SBOM with a name, which the findings on its components carry.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sbom {
    /// What it lists, but for its subject and the operating system.
    pub components: Vec<Component>,
    /// Whether it came in a DSSE envelope. The signatures of that are not verified.
    pub is_enveloped: bool,
}

impl Sbom {
    /// Reads what [`read_sbom`] does.
    pub fn read(reader: impl Read, name: &str) -> Result<Self, Error> {
        read(reader, Some(name))
    }

    /// Reads a file, and takes its path for a name.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = File::open(path).map_err(Error::from);
        let read = file.and_then(|file| Self::read(file, &path.to_string_lossy()));
        read.map_err(|error| match error {
            Error::Io(cause) => Error::Path {
                path: path.into(),
                cause,
            },
            other => Error::Sbom(format!("{}: {other}", path.display())),
        })
    }
}

/// Reads CycloneDX JSON or XML, SPDX 2 JSON or tag-value, SPDX 3 JSON, or a list of purls, told
/// apart by content. It may be in gzip, GitHub's `{"sbom": …}`, an in-toto statement or a DSSE
/// envelope, whose signatures are not verified.
///
/// The text is UTF-8, UTF-16 or what its XML declares, at most 1 GiB long and nested 100 deep.
pub fn read_sbom(reader: impl Read) -> Result<Vec<Component>, Error> {
    Ok(read(reader, None)?.components)
}

/// What a file holds. A stream of attestations may have several documents.
#[derive(Default)]
struct Contents {
    documents: Vec<Vec<Listed>>,
    is_enveloped: bool,
}

fn read(reader: impl Read, name: Option<&str>) -> Result<Sbom, Error> {
    let mut bytes = Vec::new();
    unpack(reader)?.take(MAX_LEN + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_LEN {
        return Err(Error::Sbom("the SBOM is over the limit of 1 GiB".into()));
    }
    let mut contents = Contents::default();
    contents.add(bytes, 0)?;
    if contents.documents.is_empty() {
        return Err(Error::Sbom(
            "the attestation's predicate is not an SBOM".into(),
        ));
    }
    let documents = contents.documents.into_iter();
    Ok(Sbom {
        components: documents
            .flat_map(|document| listed::components(document, name))
            .collect(),
        is_enveloped: contents.is_enveloped,
    })
}

impl Contents {
    /// Adds what a text holds, which so many wrappers surround.
    fn add(&mut self, bytes: Vec<u8>, wrappers: usize) -> Result<(), Error> {
        let text = String::from_utf8(bytes).or_else(|error| {
            let fault = text::BadLine::NotUtf8(error.utf8_error().valid_up_to());
            let declared = xml::decode_as_declared(error.as_bytes());
            declared
                .map(String::from)
                .ok_or_else(|| Error::Sbom(fault.to_string()))
        })?;
        let document = match text.trim_start().chars().next() {
            None => Err(Error::Sbom("the SBOM is empty".into())),
            Some('{') => return json::read(text, self, wrappers),
            Some('<') => xml::read(&text),
            Some(_) => lines::read(&text),
        };
        self.documents.push(document?);
        Ok(())
    }
}

fn too_deep() -> Error {
    Error::Sbom(format!(
        "the SBOM is nested over the limit of {MAX_DEPTH} levels"
    ))
}
