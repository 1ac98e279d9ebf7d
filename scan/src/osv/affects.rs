//! From an entry's ranges and listed versions to sets.

use std::borrow::Cow;

use polyver::{AnyDialect, AnySet, AnyVersion, Event, Set};
use serde::Deserialize;
use serde_json::value::RawValue;
use smallvec::SmallVec;

use super::parts::{Text, items};
use super::record::Affected;
use super::unreadable;
use crate::ecosystem::{LOOSE, read_version};

#[derive(Deserialize)]
struct Range<'a> {
    #[serde(borrow, rename = "type")]
    kind: Text<'a>,
    #[serde(default)]
    events: Vec<Events<'a>>,
}

/// The schema allows one event in an object, but some records have several.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Events<'a> {
    #[serde(borrow)]
    introduced: Option<Text<'a>>,
    fixed: Option<Text<'a>>,
    last_affected: Option<Text<'a>>,
    limit: Option<Text<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Introduced,
    Fixed,
    LastAffected,
    Limit,
}

/// The versions of one package that one range, or one list, calls affected.
#[derive(Clone)]
pub(crate) struct Affects {
    /// Those that are affected beyond doubt.
    pub(crate) set: AnySet,
    pub(crate) fixes: SmallVec<[Fix; 1]>,
    pub(crate) doubt: Option<Box<Doubt>>,
}

#[derive(Clone)]
pub(crate) struct Fix {
    pub(crate) version: AnyVersion,
    /// As the advisory writes it.
    pub(crate) text: Box<str>,
}

/// What cannot be read of an entry.
#[derive(Clone)]
pub(crate) struct Doubt {
    /// The versions that are or may be affected.
    pub(crate) set: AnySet,
    pub(crate) reason: String,
}

/// The union of any number of sets, in n log n.
pub(crate) fn union(dialect: AnyDialect, sets: impl Iterator<Item = AnySet>) -> AnySet {
    let mut sets: Vec<_> = sets.collect();
    while sets.len() > 1 {
        let both = |pair: &[AnySet]| pair[0].union(&pair[pair.len() - 1]);
        sets = sets.chunks(2).flat_map(both).collect();
    }
    sets.pop().unwrap_or_else(|| Set::empty(dialect))
}

/// A version and, in PyPI, its local builds: `2.6.0+cpu` has the flaws of `2.6.0`.
fn with_builds(version: &AnyVersion) -> Option<AnySet> {
    let dialect = version.dialect();
    if dialect.name() != "pypi" {
        return Set::between(dialect, version..=version).ok();
    }
    let range = dialect.range_with(&format!("=={version}"), LOOSE.include_prerelease(true));
    range.ok().map(Into::into)
}

impl Affects {
    fn of(set: AnySet) -> Self {
        Affects {
            set,
            fixes: SmallVec::new(),
            doubt: None,
        }
    }

    fn unknown(dialect: AnyDialect, reason: String) -> Self {
        let set = Set::all(dialect);
        Affects {
            doubt: Some(Box::new(Doubt { set, reason })),
            ..Self::of(Set::empty(dialect))
        }
    }

    /// The versions that are or may be affected.
    pub(crate) fn at_most(&self) -> &AnySet {
        self.doubt.as_ref().map_or(&self.set, |doubt| &doubt.set)
    }

    /// One for each range, and one for the listed versions that no range has. Never none.
    pub(crate) fn read(affected: &Affected<'_>, dialect: AnyDialect) -> SmallVec<[Self; 1]> {
        let (ranges, fault) = items::<Range<'_>>(affected.ranges);
        let ranges = ranges.iter().filter(|range| &*range.kind != "GIT");
        let mut all: SmallVec<[_; 1]> =
            ranges.map(|range| Self::of_range(range, dialect)).collect();
        all.extend(
            fault.map(|fault| Self::unknown(dialect, format!("a range is malformed: {fault}"))),
        );
        Self::add_listed(&mut all, affected.versions, dialect);
        if all.is_empty() {
            let reason = "it has no SEMVER or ECOSYSTEM range, and lists no valid version";
            all.push(Self::unknown(dialect, reason.into()));
        }
        all
    }

    fn add_listed(all: &mut SmallVec<[Self; 1]>, listed: Option<&RawValue>, dialect: AnyDialect) {
        let (texts, fault) = items::<Text<'_>>(listed);
        let ranged = match &all[..] {
            _ if texts.is_empty() => None,
            [only] => Some(Cow::Borrowed(&only.set)),
            all => Some(Cow::Owned(union(
                dialect,
                all.iter().map(|own| own.set.clone()),
            ))),
        };
        // A listed text that is no version cannot equal a component that was checked.
        let versions = texts
            .iter()
            .filter_map(|text| Some(read_version(dialect, text).ok()?.0));
        let is_new = |version: &_| {
            ranged
                .as_ref()
                .is_some_and(|set| set.matches(version) == Ok(false))
        };
        let new: Vec<_> = versions
            .filter(is_new)
            .filter_map(|own| with_builds(&own))
            .collect();
        if !new.is_empty() {
            all.push(Self::of(union(dialect, new.into_iter())));
        }
        let unknown =
            |fault| Self::unknown(dialect, format!("a listed version is malformed: {fault}"));
        all.extend(fault.map(unknown));
    }

    fn of_range(range: &Range<'_>, dialect: AnyDialect) -> Self {
        if !["SEMVER", "ECOSYSTEM"]
            .iter()
            .any(|kind| kind.eq_ignore_ascii_case(&range.kind))
        {
            return Self::unknown(dialect, format!("unknown range type {:?}", &*range.kind));
        }
        let events = || range.events.iter().flat_map(Events::each);
        let mut affects = Self::of(Set::empty(dialect));
        let mut readable: SmallVec<[(Kind, Cow<'_, str>); 4]> = SmallVec::new();
        let (mut last_versions, mut fault) = (Vec::new(), None);
        for (kind, text) in events() {
            if matches!((kind, text), (Kind::Introduced, "0") | (Kind::Limit, "*")) {
                readable.push((kind, text.into()));
                continue;
            }
            match read_version(dialect, text) {
                Ok((version, spelled)) => {
                    readable.push((kind, spelled));
                    match kind {
                        Kind::Fixed => affects.fixes.push(Fix {
                            version,
                            text: text.into(),
                        }),
                        Kind::LastAffected => last_versions.push(version),
                        _ => {}
                    }
                }
                Err(error) => {
                    fault = fault.or_else(|| Some(format!("unreadable bound {text:?}: {error}")))
                }
            }
        }
        if fault.is_none() && !readable.iter().any(|(kind, _)| *kind == Kind::Introduced) {
            fault = Some("a range has no \"introduced\" event".into());
        }
        let readable = readable.iter().map(|(kind, text)| kind.event(text));
        let lowered =
            || Set::from_events(dialect, readable, LOOSE).map_err(|error| error.to_string());
        match fault.map_or_else(lowered, Err) {
            Ok(set) => affects.set = set,
            Err(reason) => {
                let (at_least, set) = unreadable::estimate(dialect, events());
                (affects.set, affects.doubt) = (at_least, Some(Box::new(Doubt { set, reason })));
            }
        }
        last_versions
            .retain(|last| dialect.name() == "pypi" && affects.set.matches(last) == Ok(true));
        if !last_versions.is_empty() {
            let builds = last_versions.iter().filter_map(with_builds);
            affects.set = union(dialect, builds.chain([affects.set]));
        }
        affects
    }
}

impl Events<'_> {
    fn each(&self) -> impl Iterator<Item = (Kind, &str)> {
        let all = [
            (Kind::Introduced, &self.introduced),
            (Kind::Fixed, &self.fixed),
            (Kind::LastAffected, &self.last_affected),
            (Kind::Limit, &self.limit),
        ];
        all.into_iter()
            .filter_map(|(kind, text)| Some((kind, text.as_deref()?)))
    }
}

impl Kind {
    fn event(self, text: &str) -> Event<'_> {
        match self {
            Kind::Introduced => Event::Introduced(text),
            Kind::Fixed => Event::Fixed(text),
            Kind::LastAffected => Event::LastAffected(text),
            Kind::Limit => Event::Limit(text),
        }
    }
}
