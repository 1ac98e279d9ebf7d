//! Pieces of JSON, read so that a bad one costs only itself.

use std::borrow::Cow;
use std::fmt;
use std::ops::Deref;

use serde::{Deserialize, Deserializer, de};
use serde_json::value::RawValue;
use smallvec::SmallVec;

use crate::text::trim;

/// A trimmed string that borrows from the record unless it has escapes, or a whole number.
#[derive(Clone)]
pub(crate) struct Text<'a>(Cow<'a, str>);

impl<'a> From<Cow<'a, str>> for Text<'a> {
    fn from(text: Cow<'a, str>) -> Self {
        Text(text)
    }
}

impl Deref for Text<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for Text<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Visitor)
    }
}

struct Visitor;

impl<'de> de::Visitor<'de> for Visitor {
    type Value = Text<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Text<'de>, E> {
        Ok(Text(trim(text).into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<Text<'de>, E> {
        Ok(Text(trim(text).to_owned().into()))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Text<'de>, E> {
        Ok(Text(number.to_string().into()))
    }
}

/// A list that may have been left unparsed, as most are never needed in a single scan.
pub(crate) enum List<'a, T> {
    Raw(Option<&'a RawValue>),
    Read(Vec<T>),
}

impl<T> Default for List<'_, T> {
    fn default() -> Self {
        List::Raw(None)
    }
}

impl<'de: 'a, 'a, T> Deserialize<'de> for List<'a, T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Deserialize::deserialize(deserializer).map(List::Raw)
    }
}

impl<'a, T: Deserialize<'a> + Clone> List<'a, T> {
    /// See the function [`items`].
    pub(super) fn items(&self) -> (Cow<'_, [T]>, Option<String>) {
        match self {
            List::Read(all) => (all.into(), None),
            List::Raw(raw) => {
                let (good, fault) = items(*raw);
                (good.into(), fault)
            }
        }
    }
}

pub(super) fn parse<'a, T: Deserialize<'a>>(raw: Option<&'a RawValue>) -> Option<T> {
    serde_json::from_str(raw?.get()).ok()
}

/// The good items of a list, and what is wrong with the first bad one. One item may stand alone.
pub(super) fn items<'a, T: Deserialize<'a>>(raw: Option<&'a RawValue>) -> (Vec<T>, Option<String>) {
    let Some(raw) = raw else {
        return (Vec::new(), None);
    };
    if let Ok(all) = serde_json::from_str(raw.get()) {
        return (all, None);
    }
    let pieces: Option<Vec<&RawValue>> = parse(Some(raw));
    let pieces: SmallVec<[_; 1]> = pieces.map_or([raw].into(), Into::into);
    let (mut good, mut fault) = (Vec::new(), None);
    for piece in pieces {
        match serde_json::from_str(piece.get()) {
            Ok(item) => good.push(item),
            Err(error) => fault = fault.or_else(|| Some(without_place(&error))),
        }
    }
    (good, fault)
}

/// The error without its line and column, which count from the start of a piece.
fn without_place(error: &serde_json::Error) -> String {
    let text = error.to_string();
    text.rsplit_once(" at line ")
        .map_or(&*text, |(cause, _)| cause)
        .into()
}
