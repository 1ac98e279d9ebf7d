//! An OSV record. What only a finding tells stays unparsed until it is needed.

use compact_str::CompactString;
use serde::Deserialize;
use serde_json::value::RawValue;
use smallvec::SmallVec;

use super::Ratings;
use super::affected::{Affected, Parsed};
use super::parts::{Text, items, parse};
use crate::Severity;

pub(crate) struct Record<'a> {
    head: Head<'a>,
    pub(super) affected: Vec<Affected<'a>>,
    /// What is wrong with an entry that had to be left out.
    lost: Option<String>,
    /// Whether it stands for a broken record, of which only the packages are known.
    pub(crate) is_salvaged: bool,
}

/// A record, with its entries as `A`.
#[derive(Deserialize)]
struct Fields<'a, A> {
    #[serde(borrow)]
    id: Text<'a>,
    withdrawn: Option<&'a RawValue>,
    aliases: Option<&'a RawValue>,
    upstream: Option<&'a RawValue>,
    summary: Option<&'a RawValue>,
    severity: Option<&'a RawValue>,
    database_specific: Option<&'a RawValue>,
    affected: Option<A>,
}

type Head<'a> = Fields<'a, ()>;

/// What a finding tells of its advisory.
#[derive(Clone, Default)]
pub(crate) struct Advisory {
    pub(crate) id: CompactString,
    pub(crate) aliases: SmallVec<[CompactString; 1]>,
    pub(crate) upstream: Box<[CompactString]>,
    pub(crate) summary: Option<Box<str>>,
    pub(crate) severity: Option<Severity>,
}

impl<'a, A> Fields<'a, A> {
    fn split(self) -> (Head<'a>, Option<A>) {
        let head = Head {
            id: self.id,
            withdrawn: self.withdrawn,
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
        let whole = in_full.then(|| serde_json::from_str::<Fields<'_, Vec<Parsed<'_>>>>(text));
        if let Some(Ok(fields)) = whole {
            let (head, all) = fields.split();
            let affected = all.unwrap_or_default().into_iter().map(Into::into);
            return Self::new(head, affected.collect(), None);
        }
        let error = match serde_json::from_str::<Fields<'_, Vec<_>>>(text) {
            Ok(fields) => {
                let (head, affected) = fields.split();
                return Self::new(head, affected.unwrap_or_default(), None);
            }
            Err(error) => error,
        };
        let (head, raw) = serde_json::from_str::<Fields<'_, &RawValue>>(text)?.split();
        match items(raw) {
            (good, Some(_)) if good.is_empty() => Err(error),
            (good, fault) => Self::new(head, good, fault),
        }
    }

    fn new(
        head: Head<'a>,
        mut affected: Vec<Affected<'a>>,
        lost: Option<String>,
    ) -> Result<Self, serde_json::Error> {
        if head.id.is_empty() {
            return Err(serde::de::Error::custom("its id is blank"));
        }
        if is_time(head.withdrawn) {
            affected.clear();
        }
        Ok(Record {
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

    /// Each entry that names a package, after its ecosystem and name.
    pub(crate) fn packages(&self) -> impl Iterator<Item = (&str, &str, &Affected<'a>)> {
        self.affected
            .iter()
            .filter_map(|affected| match affected.package() {
                ("" | "GIT", _) | (_, "") => None,
                (ecosystem, name) => Some((ecosystem, name, affected)),
            })
    }

    /// Why some entry is not among the [`packages`](Self::packages), though it should be.
    pub(crate) fn fault(&self) -> Option<String> {
        let blank = "a package's name or ecosystem is blank";
        let nameless = || {
            self.affected
                .iter()
                .any(Affected::is_nameless)
                .then_some(blank)
        };
        let fault = self.lost.as_deref().or_else(nameless)?;
        (!self.is_withdrawn()).then(|| format!("an entry is left out: {fault}"))
    }

    pub(crate) fn advisory(&self, ratings: &mut Ratings) -> Advisory {
        let head = &self.head;
        let ids = |raw| {
            items::<Text<'_>>(raw)
                .0
                .into_iter()
                .map(|id| CompactString::from(&*id))
        };
        let scores = self.affected.iter().map(|affected| affected.severity);
        let notes = self.affected.iter();
        let notes =
            notes.flat_map(|affected| [affected.database_specific, affected.ecosystem_specific]);
        let summary = parse::<Text<'_>>(head.summary).filter(|text| !text.is_empty());
        Advisory {
            id: self.id().into(),
            aliases: ids(head.aliases).collect(),
            upstream: ids(head.upstream).collect(),
            summary: summary.map(|text| Box::from(&*text)),
            severity: ratings.rate(
                scores.chain([head.severity]).flatten(),
                notes.chain([head.database_specific]).flatten(),
            ),
        }
    }
}

/// Go's encoder writes the year 1 for no time. Anything but a time leaves a record in force.
fn is_time(raw: Option<&RawValue>) -> bool {
    parse::<Text<'_>>(raw).is_some_and(|text| text.starts_with(|c| matches!(c, '1'..='9')))
}
