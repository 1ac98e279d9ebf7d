//! From a text to a record, and what can be saved of one that is broken.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::Record;
use crate::ecosystem::Ecosystem;
use crate::purl::Purl;
use crate::store::Store;

/// The keys that say what is affected. Where one is repeated, either value may be meant.
const DECIDING_KEYS: &str = "withdrawn affected package ecosystem name purl versions ranges type \
                             events introduced fixed last_affected limit";

/// The OSV API's answer to a query.
#[derive(Deserialize)]
struct Answer<'a> {
    #[serde(borrow)]
    vulns: Vec<&'a RawValue>,
}

impl Store {
    pub(super) fn load_record(&mut self, text: &str, place: &dyn Fn() -> String, may_wrap: bool) {
        let read = Record::parse(text, self.keeps_all());
        if let Ok(record) = &read
            && record.fault().is_none()
        {
            return self.add(record);
        }
        if let (true, Err(_), Ok(Answer { vulns })) = (may_wrap, &read, serde_json::from_str(text))
        {
            return (vulns.iter()).for_each(|raw| self.load_record(raw.get(), place, false));
        }
        let mended = mended(text);
        let again = mended.as_ref().map(|text| Record::parse(text, false));
        match (again, read) {
            (Some(Ok(record)), _) | (_, Ok(record)) => self.add(&record),
            (_, Err(error)) => self.salvage(text, place, &error),
        }
    }

    /// Lists the record as skipped, and leaves undecided each package that it names.
    fn salvage(&mut self, text: &str, place: &dyn Fn() -> String, error: &serde_json::Error) {
        let id = fields::<String>(text, r#""id""#).next();
        let id = id.filter(|id| !id.trim().is_empty()).unwrap_or_else(place);
        let entry = |mut package: Value| {
            name_by_purl(&mut package)?;
            Some(json!({"package": {"ecosystem": package["ecosystem"], "name": package["name"]}}))
        };
        let entries: Vec<_> = fields(text, r#""package""#).filter_map(entry).collect();
        if !entries.is_empty() && !self.holds(&id) {
            let outline = json!({"id": id, "affected": entries}).to_string();
            if let Ok(mut record) = Record::parse(&outline, false) {
                record.is_salvaged = true;
                self.add(&record);
            }
        }
        self.skip(id, format!("no OSV record: {error}"));
    }
}

/// The record with the last of each repeated key, as most readers take it, and its packages named.
/// None if that would drop one of the [`DECIDING_KEYS`].
fn mended(text: &str) -> Option<String> {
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
        entry.get_mut("package").and_then(name_by_purl);
    }
    Some(record.to_string())
}

/// Fills in a package's ecosystem and name from its purl. None if it is still without them.
fn name_by_purl(package: &mut Value) -> Option<()> {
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
    let ecosystem = Ecosystem::of_purl_type(&purl.kind)?;
    if !has_ecosystem {
        // Distributions share a purl type.
        let own = Some(ecosystem).filter(|own| !own.is_distribution())?;
        package["ecosystem"] = own.to_string().into();
    }
    if !has_name {
        package["name"] = match ecosystem {
            Ecosystem::Maven => purl.path.replace('/', ":").into(),
            _ if ecosystem.is_distribution() => purl.name().into(),
            _ => purl.path.into(),
        };
    }
    Some(())
}

/// The values that follow a quoted key anywhere in a text, which need not be whole.
fn fields<'a, T: DeserializeOwned>(text: &'a str, key: &'a str) -> impl Iterator<Item = T> + 'a {
    text.split(key).skip(1).filter_map(|rest| {
        let value = rest.trim_start().strip_prefix(':')?;
        T::deserialize(&mut serde_json::Deserializer::from_str(value)).ok()
    })
}
