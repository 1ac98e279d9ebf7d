//! The serde forms, which are a stored format: see `docs/storage.md`.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::stored::{OPTIONS, names, reopen};
use crate::kit::dialect::Dialect;
use crate::options::Options;
use crate::types::handle::Handle;
use crate::types::range::Range;
use crate::types::version::Version;

const FIELDS: &[&str] = &["range", "options"];

impl<D: Handle> Serialize for Version<D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de, D: Dialect> Deserialize<'de> for Version<D> {
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        Self::parse(&String::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

/// A map of only the options that are on, so that adding an option changes no stored form.
impl Serialize for Options {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(names(*self).map(|name| (name, true)).collect::<Vec<_>>())
    }
}

impl<'de> Deserialize<'de> for Options {
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        let entries = std::collections::BTreeMap::<String, bool>::deserialize(deserializer)?;
        entries
            .into_iter()
            .try_fold(Options::new(), |options, (name, is_on)| match &*name {
                "loose" => Ok(options.loose(is_on)),
                "include_prerelease" => Ok(options.include_prerelease(is_on)),
                "comparators" => Ok(options.comparators(is_on)),
                _ => Err(de::Error::unknown_field(&name, OPTIONS)),
            })
    }
}

impl<D: Handle> Serialize for Range<D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // A binary format may not be self-describing, so a reader could not tell a string from a
        // map. There the form is always the map.
        if self.options() == Options::new() && serializer.is_human_readable() {
            return serializer.serialize_str(self.as_str());
        }
        let mut map = serializer.serialize_map(Some(2))?;
        map.serialize_entry("range", self.as_str())?;
        map.serialize_entry("options", &self.options())?;
        map.end()
    }
}

impl<'de, D: Dialect> Deserialize<'de> for Range<D> {
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_any(RangeVisitor(PhantomData)),
            false => deserializer.deserialize_map(RangeVisitor(PhantomData)),
        }
    }
}

struct RangeVisitor<D>(PhantomData<D>);

impl<'de, D: Dialect> Visitor<'de> for RangeVisitor<D> {
    type Value = Range<D>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a range as a string, or a map with \"range\" and \"options\"")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Range<D>, E> {
        reopen(text, Options::new()).map_err(E::custom)
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Range<D>, M::Error> {
        let (mut text, mut options) = (None::<String>, None);
        while let Some(field) = map.next_key::<String>()? {
            match &*field {
                "range" if text.is_none() => text = Some(map.next_value()?),
                "options" if options.is_none() => options = Some(map.next_value()?),
                "range" => return Err(de::Error::duplicate_field("range")),
                "options" => return Err(de::Error::duplicate_field("options")),
                _ => return Err(de::Error::unknown_field(&field, FIELDS)),
            }
        }
        let text = text.ok_or_else(|| de::Error::missing_field("range"))?;
        reopen(&text, options.unwrap_or_default()).map_err(de::Error::custom)
    }
}
