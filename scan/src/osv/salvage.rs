//! Loads the text of one record. If that is broken, it is mended or the names in it are saved.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::split::{Ending, Nesting};
use super::{Record, Time};
use crate::ecosystem::Ecosystems;
use crate::ecosystem::known::MAVEN;
use crate::purl::Purl;
use crate::store::Store;
use crate::text::trim;

/// The keys that say what is affected. Where one is repeated, either value may be meant.
const DECIDING_KEYS: &str = "withdrawn affected package ecosystem name purl versions ranges type \
                             events introduced fixed last_affected limit";

/// A value may take two bytes as text and over a hundred when parsed, so their number has a limit.
const MAX_VALUES: usize = 4_000_000;

/// The OSV API's answer to a query.
#[derive(Deserialize)]
struct Answer<'a> {
    #[serde(borrow)]
    vulns: Vec<&'a RawValue>,
}

impl Store {
    /// Loads a record or an API's answer. `place` names it if it is broken and has no id.
    pub(super) fn load_record(&mut self, text: &str, place: &dyn Fn() -> String) -> Ending {
        self.load_text(text, place, true)
    }

    fn load_text(&mut self, text: &str, place: &dyn Fn() -> String, may_wrap: bool) -> Ending {
        let read = match has_too_many_values(text) {
            true => None,
            false => Some(Record::parse(text, self.keeps_all())),
        };
        if let Some(Ok(record)) = &read
            && record.fault().is_none()
        {
            self.add(record);
            return Ending::Whole;
        }
        if may_wrap
            && !matches!(read, Some(Ok(_)))
            && text.contains("vulns")
            && let Ok(Answer { vulns }) = serde_json::from_str(text)
        {
            for raw in vulns {
                self.load_text(raw.get(), place, false);
            }
            return Ending::Whole;
        }
        let Some(read) = read else {
            let fault = "the record is over the limit of 4 million values";
            self.lose(|| (place(), fault.into()));
            return Ending::Whole;
        };
        let may_mend = read.as_ref().err().is_none_or(|error| {
            error.is_data() && text.contains(r#""id""#) && error.to_string().contains("duplicate")
        });
        let mended = may_mend.then(|| mended(text, self.ecosystems())).flatten();
        let again = mended.as_ref().map(|text| Record::parse(text, false));
        match (again, read) {
            (Some(Ok(record)), _) | (_, Ok(record)) => self.add(&record),
            (_, Err(error)) => {
                self.salvage(text, place, &error);
                if error.is_eof() {
                    return Ending::CutOff;
                }
            }
        }
        Ending::Whole
    }

    /// Lists the record as lost, and leaves undecided each package that it names.
    fn salvage(&mut self, text: &str, place: &dyn Fn() -> String, error: &serde_json::Error) {
        let id = fields::<String>(text, r#""id""#).next();
        let id = id.as_deref().map(trim).filter(|id| !id.is_empty());
        let modified = id.and_then(|_| fields::<String>(text, r#""modified""#).next());
        let entry = |mut package: Value| {
            name_by_purl(&mut package, self.ecosystems())?;
            Some(json!({"package": {"ecosystem": package["ecosystem"], "name": package["name"]}}))
        };
        let entries: Vec<_> = fields(text, r#""package""#).filter_map(entry).collect();
        let name = || id.map_or_else(place, String::from);
        let outline =
            (!entries.is_empty()).then(|| json!({"id": name(), "affected": entries}).to_string());
        let mut outline = (outline.as_ref()).and_then(|text| Record::parse(text, false).ok());
        if let Some(record) = &mut outline {
            record.is_salvaged = true;
        }
        let modified = modified.and_then(|text| Time::parse(&text));
        let describe = || (name(), format!("no OSV record: {error}"));
        self.add_broken(id, modified, outline.as_ref(), describe);
    }
}

fn has_too_many_values(text: &str) -> bool {
    let mut nesting = Nesting::default();
    let starts_value = |byte: &u8| {
        nesting.step(*byte);
        !nesting.in_string && matches!(byte, b',' | b'[' | b'{')
    };
    text.len() > MAX_VALUES && text.bytes().filter(starts_value).count() > MAX_VALUES
}

/// The record with the last of each repeated key, as most readers take it, and its packages named.
/// None if that would drop one of the [`DECIDING_KEYS`].
fn mended(text: &str, ecosystems: &Ecosystems) -> Option<String> {
    let mut record: Value = serde_json::from_str(text).ok()?;
    let kept = record.to_string();
    let is_dropped = |key: &str| {
        let quoted = format!("\"{key}\"");
        kept.matches(&quoted).count() < text.matches(&quoted).count()
    };
    if DECIDING_KEYS.split(' ').any(is_dropped) {
        return None;
    }
    let entries = record.get_mut("affected").and_then(Value::as_array_mut);
    for entry in entries.into_iter().flatten() {
        if let Some(package) = entry.get_mut("package") {
            name_by_purl(package, ecosystems);
        }
    }
    Some(record.to_string())
}

/// Fills in a package's ecosystem and name from its purl. None if it is still without them.
fn name_by_purl(package: &mut Value, ecosystems: &Ecosystems) -> Option<()> {
    let has = |key| {
        package[key]
            .as_str()
            .is_some_and(|own| !own.trim().is_empty())
    };
    let (has_ecosystem, has_name) = (has("ecosystem"), has("name"));
    if has_ecosystem && has_name {
        return Some(());
    }
    let text = package["purl"].as_str()?.to_owned();
    let purl = Purl::parse(&text).ok()?;
    let ecosystem = ecosystems.of_purl_type(&purl.kind)?;
    if !has_ecosystem {
        // Distributions share a purl type.
        let own = Some(ecosystem).filter(|own| !own.is_distribution())?;
        package["ecosystem"] = ecosystems.name(own).into();
    }
    if !has_name {
        package["name"] = match ecosystem {
            MAVEN => purl.path.replace('/', ":").into(),
            _ if ecosystem.is_distribution() => purl.name().into(),
            _ => purl.path.into(),
        };
    }
    Some(())
}

/// The values that follow a quoted key anywhere in a text, which need not be whole.
fn fields<'a, T: DeserializeOwned>(text: &'a str, key: &'a str) -> impl Iterator<Item = T> + 'a {
    // Splitting is slow to start, and most junk has no such key.
    let pieces = text.contains(key).then(|| text.split(key).skip(1));
    pieces.into_iter().flatten().filter_map(|rest| {
        let value = rest.trim_start().strip_prefix(':')?;
        T::deserialize(&mut serde_json::Deserializer::from_str(value)).ok()
    })
}
