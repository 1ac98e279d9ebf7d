use std::collections::{BTreeMap, HashSet};

use polyver::{AnyDialect, AnySet, AnyVersion, Event, Options, Set};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::record::{Affected, Text};
use crate::identity;

#[derive(Deserialize)]
struct Range {
    #[serde(rename = "type")]
    kind: String,
    events: Vec<BTreeMap<String, String>>,
}

/// The versions of one package that an advisory calls affected.
pub(crate) struct Affects {
    sets: Vec<AnySet>,
    /// The sort keys of the listed versions, which are equal where precedence is.
    listed: HashSet<Vec<u8>>,
    fixes: Vec<(AnyVersion, String)>,
}

fn list<'a, T: Deserialize<'a>>(
    raw: Option<&'a RawValue>,
    field: &str,
    faults: &mut Vec<String>,
) -> Vec<T> {
    let parsed = raw.map_or(Ok(Vec::new()), |raw| serde_json::from_str(raw.get()));
    parsed.unwrap_or_else(|error| {
        faults.push(format!("its {field} are malformed: {error}"));
        Vec::new()
    })
}

impl Affects {
    /// Reads what it can of an entry, and says what it cannot.
    pub(crate) fn read(affected: &Affected<'_>, dialect: AnyDialect) -> (Self, Vec<String>) {
        let mut faults = Vec::new();
        let ranges: Vec<Range> = list(affected.ranges, "ranges", &mut faults);
        let versions: Vec<Text<'_>> = list(affected.versions, "versions", &mut faults);
        // A listed text that is no version cannot equal a component that was checked.
        let listed = versions
            .iter()
            .filter_map(|text| identity::version(dialect, &text.0).ok());
        let mut affects = Affects {
            sets: Vec::new(),
            listed: listed.map(|version| version.sort_key().key).collect(),
            fixes: Vec::new(),
        };
        for range in ranges.iter().filter(|range| range.kind != "GIT") {
            faults.extend(affects.add(range, dialect).err());
        }
        if faults.is_empty() && affects.sets.is_empty() && affects.listed.is_empty() {
            faults.push("it has no SEMVER or ECOSYSTEM range, and lists no valid version".into());
        }
        (affects, faults)
    }

    fn add(&mut self, range: &Range, dialect: AnyDialect) -> Result<(), String> {
        if !matches!(&*range.kind, "SEMVER" | "ECOSYSTEM") {
            return Err(format!("unknown range type {:?}", range.kind));
        }
        let mut canonical = Vec::new();
        for (kind, text) in range.events.iter().flatten() {
            if matches!((&**kind, &**text), ("introduced", "0") | ("limit", "*")) {
                canonical.push((kind, text.clone()));
                continue;
            }
            let version =
                identity::version(dialect, text).map_err(|e| format!("{kind} {text:?}: {e}"))?;
            canonical.push((kind, version.to_string()));
            if kind == "fixed" {
                self.fixes.push((version, text.clone()));
            }
        }
        let events = canonical.iter().map(|(kind, text)| match kind.as_str() {
            "introduced" => Ok(Event::Introduced(text)),
            "fixed" => Ok(Event::Fixed(text)),
            "last_affected" => Ok(Event::LastAffected(text)),
            "limit" => Ok(Event::Limit(text)),
            _ => Err(format!("unknown event {kind:?}")),
        });
        let events = events.collect::<Result<Vec<_>, _>>()?;
        if !events
            .iter()
            .any(|event| matches!(event, Event::Introduced(_)))
        {
            return Err("a range has no \"introduced\" event".into());
        }
        let set = Set::from_events(dialect, events, Options::new());
        self.sets.push(set.map_err(|error| error.to_string())?);
        Ok(())
    }

    pub(crate) fn holds(&self, version: &AnyVersion) -> bool {
        self.sets.iter().any(|set| set.matches(version) == Ok(true))
            || !self.listed.is_empty() && self.listed.contains(&version.sort_key().key)
    }

    /// The least fixing version above `version`, and its text in the advisory.
    pub(crate) fn fix_above(&self, version: &AnyVersion) -> Option<&(AnyVersion, String)> {
        let above = self
            .fixes
            .iter()
            .filter(|(fix, _)| fix.cmp_precedence(version).is_ok_and(|o| o.is_gt()));
        above.reduce(|a, b| if b.0 < a.0 { b } else { a })
    }
}
