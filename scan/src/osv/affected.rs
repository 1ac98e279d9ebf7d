//! A record's entry on one package.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::parts::{List, Text};
use super::range::Range;
use super::rating::{Ratings, Stated};

#[derive(Deserialize)]
#[serde(bound = "R: Deserialize<'de> + Default, V: Deserialize<'de> + Default")]
pub(crate) struct Affected<'a, R = List<'a, Range<'a>>, V = List<'a, Text<'a>>> {
    /// None or empty where the entry is about a git repository.
    #[serde(borrow)]
    package: Option<Package<'a>>,
    #[serde(default)]
    pub(super) ranges: R,
    #[serde(default)]
    pub(super) versions: V,
    severity: Option<&'a RawValue>,
    database_specific: Option<&'a RawValue>,
    pub(super) ecosystem_specific: Option<&'a RawValue>,
}

/// An entry whose lists are parsed in the same pass as the record. That fails if they have a fault.
pub(super) type Parsed<'a> = Affected<'a, Option<Vec<Range<'a>>>, Option<Vec<Text<'a>>>>;

#[derive(Deserialize)]
struct Package<'a> {
    #[serde(borrow)]
    ecosystem: Option<Text<'a>>,
    name: Option<Text<'a>>,
}

impl<'a> From<Parsed<'a>> for Affected<'a> {
    fn from(parsed: Parsed<'a>) -> Self {
        Affected {
            package: parsed.package,
            ranges: List::Read(parsed.ranges.unwrap_or_default()),
            versions: List::Read(parsed.versions.unwrap_or_default()),
            severity: parsed.severity,
            database_specific: parsed.database_specific,
            ecosystem_specific: parsed.ecosystem_specific,
        }
    }
}

impl Affected<'_> {
    pub(crate) fn stated(&self, ratings: &mut Ratings) -> Stated {
        ratings.read(
            self.severity,
            &[self.ecosystem_specific, self.database_specific],
        )
    }

    /// The ecosystem and the name. Either may be empty.
    pub(super) fn package(&self) -> (&str, &str) {
        self.package.as_ref().map_or(("", ""), |package| {
            let (ecosystem, name) = (package.ecosystem.as_deref(), package.name.as_deref());
            (ecosystem.unwrap_or_default(), name.unwrap_or_default())
        })
    }

    /// Whether the entry is meant for a package, and does not say which.
    pub(super) fn is_nameless(&self) -> bool {
        let (ecosystem, name) = self.package();
        if ecosystem == "GIT" || !ecosystem.is_empty() && !name.is_empty() {
            return false;
        }
        match &*self.ranges.items().0 {
            [] => {
                !(ecosystem.is_empty() && name.is_empty() && self.versions.items().0.is_empty())
                    && self.package.is_some()
            }
            ranges => !ranges.iter().all(Range::is_of_commits),
        }
    }
}
