//! An OSV record. Fields that only a finding shows stay unparsed until they are needed.

use std::sync::Arc;

use compact_str::CompactString;
use serde::Deserialize;
use serde::de::Error as _;
use serde_json::value::RawValue;
use smallvec::SmallVec;

use super::Time;
use super::affected::{Affected, Parsed};
use super::parts::{Text, items, parse};
use super::rating::{Ratings, Stated};
use super::split::Nesting;

pub(crate) struct Record<'a> {
    text: &'a str,
    head: Head<'a>,
    pub(crate) modified: Option<Time>,
    /// None if the record has no such field.
    affected: Option<Vec<Affected<'a>>>,
    /// What is wrong with an entry that had to be left out.
    lost: Option<String>,
    /// Whether it stands for a broken record, of which only the packages are known.
    pub(crate) is_salvaged: bool,
}

const SHORTEST_WITH_ENTRY: usize =
    r#"{"id":1,"affected":[{"package":{"ecosystem":1,"name":1}}]}"#.len();

/// A record, with its entries as `A`.
#[derive(Deserialize)]
struct Fields<'a, A> {
    #[serde(borrow)]
    id: Text<'a>,
    modified: Option<&'a RawValue>,
    withdrawn: Option<&'a RawValue>,
    related: Option<&'a RawValue>,
    aliases: Option<&'a RawValue>,
    upstream: Option<&'a RawValue>,
    summary: Option<&'a RawValue>,
    severity: Option<&'a RawValue>,
    database_specific: Option<&'a RawValue>,
    affected: Option<A>,
}

type Head<'a> = Fields<'a, ()>;

/// What is kept of a record beside its entries.
#[derive(Clone, Default)]
pub(crate) struct Advisory {
    pub(crate) id: CompactString,
    pub(crate) aliases: SmallVec<[CompactString; 1]>,
    pub(crate) upstream: Box<[CompactString]>,
    pub(crate) summary: Option<Box<str>>,
    pub(crate) related: Box<[CompactString]>,
    /// The whole record, if records are kept.
    pub(crate) json: Option<Arc<str>>,
}

impl<'a, A> Fields<'a, A> {
    fn split(self) -> (Head<'a>, Option<A>) {
        let head = Head {
            id: self.id,
            modified: self.modified,
            withdrawn: self.withdrawn,
            related: self.related,
            aliases: self.aliases,
            upstream: self.upstream,
            summary: self.summary,
            severity: self.severity,
            database_specific: self.database_specific,
            affected: None,
        };
        (head, self.affected)
    }
}

impl<'a> Record<'a> {
    /// If all entries will be needed, `in_full` saves a second pass over them.
    pub(super) fn parse(text: &'a str, in_full: bool) -> Result<Self, serde_json::Error> {
        // Each failed try costs as much as reading a record, and only entries can make one differ.
        let in_full = in_full && text.len() >= SHORTEST_WITH_ENTRY;
        let whole = in_full.then(|| serde_json::from_str::<Fields<'_, Vec<Parsed<'_>>>>(text));
        if let Some(Ok(fields)) = whole {
            let (head, all) = fields.split();
            let affected = all.map(|all| all.into_iter().map(Into::into).collect());
            return Self::new(text, head, affected, None);
        }
        let error = match serde_json::from_str::<Fields<'_, Vec<_>>>(text) {
            Ok(fields) => {
                let (head, affected) = fields.split();
                return Self::new(text, head, affected, None);
            }
            Err(error) if error.is_eof() || !text.contains("affected") => return Err(error),
            Err(error) => error,
        };
        let (head, raw) = serde_json::from_str::<Fields<'_, &RawValue>>(text)?.split();
        match items(raw) {
            (good, Some(_)) if good.is_empty() => Err(error),
            (good, fault) => Self::new(text, head, Some(good), fault),
        }
    }

    fn new(
        text: &'a str,
        head: Head<'a>,
        mut affected: Option<Vec<Affected<'a>>>,
        lost: Option<String>,
    ) -> Result<Self, serde_json::Error> {
        if head.id.is_empty() {
            return Err(serde_json::Error::custom("its id is blank"));
        }
        if is_time(head.withdrawn) {
            affected = Some(Vec::new());
        }
        // An API's error message may have an id too.
        if affected.is_none() && head.modified.is_none() {
            let fault = r#"it has neither "affected", "modified" nor "withdrawn""#;
            return Err(serde_json::Error::custom(fault));
        }
        Ok(Record {
            text,
            modified: parse::<Text<'_>>(head.modified).and_then(|text| Time::parse(&text)),
            head,
            affected,
            lost,
            is_salvaged: false,
        })
    }

    pub(crate) fn id(&self) -> &str {
        &self.head.id
    }

    pub(crate) fn is_withdrawn(&self) -> bool {
        is_time(self.head.withdrawn)
    }

    /// Whether it says nothing of what is affected, as the answers to OSV's batch queries do.
    pub(crate) fn is_stub(&self) -> bool {
        self.affected.is_none()
    }

    /// The ecosystem, name and entry of each package.
    pub(crate) fn packages(&self) -> impl Iterator<Item = (&str, &str, &Affected<'a>)> {
        (self.affected.iter().flatten()).filter_map(|affected| match affected.package() {
            ("" | "GIT", _) | (_, "") => None,
            (ecosystem, name) => Some((ecosystem, name, affected)),
        })
    }

    /// Why some entry is not among the [`packages`](Self::packages), though it should be.
    pub(crate) fn fault(&self) -> Option<String> {
        let blank = "a package's name or ecosystem is blank";
        let nameless = || {
            (self.affected.iter().flatten())
                .any(Affected::is_nameless)
                .then_some(blank)
        };
        let fault = self.lost.as_deref().or_else(nameless)?;
        (!self.is_withdrawn()).then(|| format!("an entry is left out: {fault}"))
    }

    /// What the record as a whole says of how bad it is.
    pub(crate) fn stated(&self, ratings: &mut Ratings, is_erratum: bool) -> Stated {
        let mut stated = ratings.read(self.head.severity, &[self.head.database_specific]);
        if is_erratum && let Some(summary) = parse::<Text<'_>>(self.head.summary) {
            stated.note_heading(&summary);
        }
        stated
    }

    pub(crate) fn advisory(&self, keeps_json: bool) -> Advisory {
        let head = &self.head;
        let ids = |raw| {
            items::<Text<'_>>(raw)
                .0
                .into_iter()
                .map(|id| CompactString::from(&*id))
        };
        let summary = parse::<Text<'_>>(head.summary).filter(|text| !text.is_empty());
        Advisory {
            id: self.id().into(),
            aliases: ids(head.aliases).collect(),
            upstream: ids(head.upstream).collect(),
            summary: summary.map(|text| Box::from(&*text)),
            related: ids(head.related).collect(),
            json: keeps_json.then(|| on_one_line(self.text).into()),
        }
    }
}

/// JSON without the white space between its tokens.
fn on_one_line(json: &str) -> String {
    let (mut line, mut nesting) = (String::from(json), Nesting::default());
    line.retain(|c| {
        nesting.step(if c.is_ascii() { c as u8 } else { b'_' });
        nesting.in_string || !c.is_ascii_whitespace()
    });
    line
}

/// Go's encoder writes the year 1 for no time. Anything but a time leaves a record in force.
fn is_time(raw: Option<&RawValue>) -> bool {
    parse::<Text<'_>>(raw).is_some_and(|text| text.starts_with(|c| matches!(c, '1'..='9')))
}
