//! The names that an entry gives beside its package's: binary packages, and Go's import paths.

use std::collections::BTreeMap;

use compact_str::CompactString;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::affected::Affected;
use super::parts::{Text, items, parse};
use super::range::Range;

/// How an entry names its package. A kernel has hundreds of binaries, so entries share these.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Names {
    /// As the advisory spells it.
    pub(crate) package: CompactString,
    /// Sorted.
    pub(crate) others: Box<[OtherName]>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct OtherName {
    /// In lower case.
    pub(crate) name: CompactString,
    /// Whether it is a binary whose versions are not its source's, so that the ranges do not fit.
    pub(crate) has_own_versions: bool,
}

impl Names {
    pub(crate) fn other(&self, name: &str) -> Option<&OtherName> {
        // Of a name that is listed twice, the one with its own versions sorts last.
        let end = self.others.partition_point(|own| own.name.as_str() <= name);
        self.others[..end].last().filter(|own| own.name == name)
    }
}

#[derive(Deserialize)]
struct Specific<'a> {
    #[serde(borrow)]
    binaries: Option<&'a RawValue>,
    imports: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct Import<'a> {
    #[serde(borrow)]
    path: Text<'a>,
}

/// An item of Ubuntu's list. SUSE's, and Ubuntu's older ones, map names to versions.
#[derive(Deserialize)]
struct Binary<'a> {
    #[serde(borrow)]
    binary_name: Text<'a>,
    binary_version: Option<Text<'a>>,
}

fn without_zero_epoch(version: &str) -> &str {
    version.strip_prefix("0:").unwrap_or(version)
}

impl Affected<'_> {
    /// Sorted, and without the package's own name unless that has versions of its own.
    pub(crate) fn other_names(&self) -> Vec<OtherName> {
        let Some(Specific { binaries, imports }) = parse(self.ecosystem_specific) else {
            return Vec::new();
        };
        let mut all = Vec::new();
        let mut add = |name: &str, has_own_versions| {
            if has_own_versions || !name.eq_ignore_ascii_case(self.package().1) {
                all.push(OtherName {
                    name: CompactString::from(name).to_ascii_lowercase(),
                    has_own_versions,
                });
            }
        };
        for Import { path } in items(imports).0 {
            add(&path, false);
        }
        if binaries.is_some() {
            // A binary is listed at the fix, or without one at the source's latest version.
            let (ranges, listed) = (self.ranges.items().0, self.versions.items().0);
            let bounds = ranges.iter().flat_map(Range::events);
            let bounds = bounds.filter_map(|(kind, text)| (!kind.is_open(text)).then_some(text));
            let known = bounds.chain(listed.iter().map(|text| &**text));
            let mut known: Vec<_> = known.map(without_zero_epoch).collect();
            known.sort_unstable();
            let is_own = |version: &str| {
                !known.is_empty() && known.binary_search(&without_zero_epoch(version)).is_err()
            };
            let (listed, fault) = items::<Binary<'_>>(binaries);
            for own in listed {
                let version = own.binary_version.as_deref();
                add(&own.binary_name, version.is_some_and(is_own));
            }
            let maps = items::<BTreeMap<String, Text<'_>>>(fault.and(binaries)).0;
            for (name, version) in maps.iter().flatten() {
                add(name, is_own(version));
            }
        }
        all.sort_unstable();
        all
    }
}
