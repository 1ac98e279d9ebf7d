//! SBOMs in any format, as one list of components.

mod buffer;
mod component;
mod json;
mod lines;
mod listed;
mod listing;
mod xml;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::unpack::unpack;
use crate::{Error, text};
use listed::Listed;
use listing::Listing;

pub use component::Component;

const MAX_LEN: u64 = 1 << 30;
const MAX_DEPTH: usize = 100;
const MAX_COMPONENTS: usize = 5_000_000;
/// Input of unknown length is held compressed past this length; see `buffer`.
const PLAIN_LEN: u64 = 64 << 20;

/// An SBOM with a name, which the findings on its components carry.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sbom {
    /// The packages that it lists. The operating system and other nodes are left out.
    pub components: Vec<Component>,
    /// Whether it came in a DSSE envelope. The signatures of that are not verified.
    pub is_enveloped: bool,
}

impl Sbom {
    /// Like [`read_sbom`], with a name for the findings.
    ///
    /// ```
    /// let sbom = polyver_scan::Sbom::read("pkg:npm/a@1.0.0\npkg:gem/b@2".as_bytes(), "shop")?;
    /// assert_eq!(sbom.components.len(), 2);
    /// # Ok::<(), polyver_scan::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`read_sbom`].
    pub fn read(reader: impl Read, name: &str) -> Result<Self, Error> {
        read(reader, Some(name), 0)
    }

    /// Reads a file, and takes its path for a name.
    ///
    /// ```
    /// let sbom = polyver_scan::Sbom::open("../examples/data/shop.cdx.json")?;
    /// assert_eq!(sbom.components.len(), 5);
    /// # Ok::<(), polyver_scan::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Path`] if the file cannot be read, and [`Error::Sbom`] as for [`read_sbom`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let read = File::open(path).map_err(Error::from).and_then(|file| {
            let len = file.metadata()?.len();
            read(file, Some(&path.to_string_lossy()), len)
        });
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
/// apart by content. It may be in gzip, GitHub's `{"sbom": …}`, the output of `docker buildx`, an
/// in-toto statement or a DSSE envelope, whose signatures are not verified.
///
/// ```
/// let json = r#"{"bomFormat": "CycloneDX", "components": [{"purl": "pkg:npm/a@1.0.0"}]}"#;
/// let components = polyver_scan::read_sbom(json.as_bytes())?;
/// assert_eq!(components[0].purl.as_deref(), Some("pkg:npm/a@1.0.0"));
/// # Ok::<(), polyver_scan::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Io`] if the reader fails. [`Error::Sbom`] if the text is malformed or of another format;
/// is not UTF-8, UTF-16 or what its XML declares; or has over 1 GiB, 100 levels of nesting or
/// 5 million components.
pub fn read_sbom(reader: impl Read) -> Result<Vec<Component>, Error> {
    Ok(read(reader, None, 0)?.components)
}

/// What a file holds. A stream of attestations may have several documents.
#[derive(Default)]
struct Contents {
    name: Option<String>,
    /// None until a document is found.
    components: Option<Vec<Component>>,
    is_enveloped: bool,
}

/// `len` is the length of the file, or 0 if that is not known.
fn read(reader: impl Read, name: Option<&str>, len: u64) -> Result<Sbom, Error> {
    let bytes = match len {
        ..=MAX_LEN => buffer::read_at_most(unpack(reader)?, PLAIN_LEN.max(len + 1), MAX_LEN)?,
        _ => None,
    };
    let bytes = bytes.ok_or_else(|| Error::Sbom("the SBOM is over the limit of 1 GiB".into()))?;
    let mut contents = Contents {
        name: name.map(String::from),
        ..Contents::default()
    };
    contents.add(bytes, 0)?;
    let no_document = || Error::Sbom("the attestation's predicate is not an SBOM".into());
    Ok(Sbom {
        components: contents.components.ok_or_else(no_document)?,
        is_enveloped: contents.is_enveloped,
    })
}

impl Contents {
    /// Adds the documents in a text. `wrappers` counts the envelopes and the like around it.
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
            Some('[') if text.trim_start()[1..].trim_start().starts_with('{') => {
                return json::read(text, self, wrappers);
            }
            Some('<') => xml::read(&text),
            Some(_) => lines::read(&text),
        };
        self.add_document(document?)
    }

    fn add_document(&mut self, listing: Listing) -> Result<(), Error> {
        let mut new = listing.finish(self.name.as_deref())?;
        match &mut self.components {
            None => self.components = Some(new),
            Some(all) if all.len() + new.len() > MAX_COMPONENTS => return Err(too_many()),
            Some(all) => all.append(&mut new),
        }
        Ok(())
    }
}

fn too_many() -> Error {
    Error::Sbom("the SBOM is over the limit of 5 million components".into())
}

fn too_deep() -> Error {
    Error::Sbom(format!(
        "the SBOM is nested over the limit of {MAX_DEPTH} levels"
    ))
}
