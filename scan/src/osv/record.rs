//! An OSV record. Its ranges and versions stay unparsed until a component needs them.

use std::borrow::Cow;

use serde::{Deserialize, Deserializer, de};
use serde_json::value::RawValue;

/// A string that borrows from the record, unless it has escapes.
#[derive(Deserialize)]
pub(crate) struct Text<'a>(#[serde(borrow)] pub(crate) Cow<'a, str>);

#[derive(Deserialize)]
pub(crate) struct Record<'a> {
    #[serde(borrow)]
    pub(crate) id: Cow<'a, str>,
    #[serde(borrow)]
    aliases: Option<Vec<Text<'a>>>,
    #[serde(borrow)]
    withdrawn: Option<Text<'a>>,
    #[serde(borrow)]
    affected: Option<Vec<Affected<'a>>>,
}

#[derive(Deserialize)]
pub(crate) struct Affected<'a> {
    /// None where the entry is about a git repository.
    #[serde(borrow)]
    pub(crate) package: Option<Package<'a>>,
    #[serde(borrow)]
    pub(crate) ranges: Option<&'a RawValue>,
    #[serde(borrow)]
    pub(crate) versions: Option<&'a RawValue>,
}

#[derive(Deserialize)]
pub(crate) struct Package<'a> {
    #[serde(borrow, deserialize_with = "trimmed")]
    pub(crate) ecosystem: Cow<'a, str>,
    #[serde(borrow, deserialize_with = "trimmed")]
    pub(crate) name: Cow<'a, str>,
}

/// A name that is padded or blank would match no component, and nobody would hear of it.
fn trimmed<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Cow<'de, str>, D::Error> {
    let Text(text) = Text::deserialize(deserializer)?;
    match text.trim() {
        "" => Err(de::Error::custom("a package's name or ecosystem is blank")),
        bare if bare.len() < text.len() => Ok(bare.to_owned().into()),
        _ => Ok(text),
    }
}

impl<'a> Record<'a> {
    /// The affected packages; none if the record is withdrawn.
    pub(crate) fn affected(&self) -> &[Affected<'a>] {
        let is_withdrawn = self
            .withdrawn
            .as_ref()
            .is_some_and(|time| !time.0.is_empty());
        self.affected
            .as_deref()
            .filter(|_| !is_withdrawn)
            .unwrap_or_default()
    }

    pub(crate) fn aliases(&self) -> Vec<String> {
        self.aliases
            .iter()
            .flatten()
            .map(|alias| alias.0.to_string())
            .collect()
    }
}
