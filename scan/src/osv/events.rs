//! From an entry's ranges and listed versions to what they affect.

use std::borrow::Cow;

use polyver::{AnyDialect, AnySet, AnyVersion, Event, Set};
use serde::Deserialize;
use smallvec::SmallVec;

use super::affected::Affected;
use super::affects::{Affects, Doubt, Fix, precedes, union};
use super::parts::{List, Text};
use super::unreadable;
use crate::ecosystem::LOOSE;
use crate::lookalike;

#[derive(Clone, Deserialize)]
pub(crate) struct Range<'a> {
    #[serde(borrow, rename = "type")]
    kind: Text<'a>,
    #[serde(default)]
    events: Vec<Events<'a>>,
}

/// The schema allows one event in an object, but some records have several.
#[derive(Clone, Deserialize)]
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

/// PyPI's `2.6.0+cpu` has the flaws of `2.6.0`, and so has rpm's `2.6.0-3`.
fn has_builds(dialect: AnyDialect) -> bool {
    matches!(dialect.name(), "pypi" | "rpm")
}

/// A version and its builds.
fn with_builds(version: &AnyVersion) -> Option<AnySet> {
    let dialect = version.dialect();
    if !has_builds(dialect) {
        return Set::between(dialect, version..=version).ok();
    }
    let range = match dialect.name() {
        "rpm" => dialect.range(&format!("={version}")),
        _ => dialect.range_with(&format!("=={version}"), LOOSE.include_prerelease(true)),
    };
    range.ok().map(Into::into)
}

type Parts = SmallVec<[Affects; 2]>;

impl Affects {
    /// The parts of each range, and one for the listed versions that no range has. Never none.
    pub(crate) fn read(affected: &Affected<'_>, dialect: AnyDialect) -> Parts {
        let (ranges, fault) = affected.ranges.items();
        let mut all = Parts::new();
        for range in ranges.iter().filter(|range| !range.is_of_commits()) {
            let (known, before) = (range.has_known_type(), all.len());
            if !known || Self::add_runs(&mut all, range, dialect).is_none() {
                all.truncate(before);
                all.push(match known {
                    true => Self::of_range(range, dialect),
                    false => {
                        Self::unknown(dialect, format!("unknown range type {:?}", &*range.kind))
                    }
                });
            }
        }
        if let Some(fault) = fault {
            all.push(Self::unknown(
                dialect,
                format!("a range is malformed: {fault}"),
            ));
        }
        Self::add_listed(&mut all, &affected.versions, dialect);
        if all.is_empty() {
            let reason = "it has no SEMVER or ECOSYSTEM range, and lists no valid version";
            all.push(Self::unknown(dialect, reason.into()));
        }
        all
    }

    /// Declines unless the range is `introduced` and `fixed` in turn, each above the last.
    fn add_runs(all: &mut Parts, range: &Range<'_>, dialect: AnyDialect) -> Option<()> {
        let (mut events, before) = (range.events.iter().flat_map(Events::each), all.len());
        let above = |text, last: Option<&AnyVersion>| {
            let (version, _) = lookalike::read(dialect, text).ok()?;
            last.is_none_or(|last| precedes(last, &version))
                .then_some(version)
        };
        while let Some(event) = events.next() {
            let last = all[before..].last().and_then(|run| run.fixes().first());
            let from = match (event, last) {
                ((Kind::Introduced, "0"), None) => None,
                ((Kind::Introduced, text), _) if text != "0" => {
                    Some(above(text, last.map(|fix| &fix.version))?)
                }
                _ => return None,
            };
            let fix = match events.next() {
                Some((Kind::Fixed, text)) => Some(Fix {
                    version: above(text, from.as_ref())?,
                    text: text.into(),
                }),
                Some(_) => return None,
                None => None,
            };
            all.push(Affects::Run { from, fix });
        }
        (all.len() > before).then_some(())
    }

    fn add_listed<'a>(all: &mut Parts, listed: &List<'a, Text<'a>>, dialect: AnyDialect) {
        let (texts, fault) = listed.items();
        // A listed text that is no version cannot equal a component that was checked.
        let versions = texts
            .iter()
            .filter_map(|text| Some(lookalike::read(dialect, text).ok()?.0));
        // Most only repeat a range. One that repeats a later range costs no more than its room.
        let is_new = |version: &_| !all.iter().take(16).any(|part| part.holds(version));
        let new: Vec<_> = versions
            .filter(is_new)
            .filter_map(|own| with_builds(&own))
            .collect();
        if !new.is_empty() {
            all.push(Self::of(union(dialect, new.into_iter()), Vec::new(), None));
        }
        for text in texts.iter().filter(|text| text.starts_with(['<', '>'])) {
            let range = dialect.range_with(text, LOOSE.comparators(true));
            let doubt = Doubt {
                set: range.map_or(Set::all(dialect), Into::into),
                reason: format!("a listed version is a range: {:?}", &**text),
            };
            all.push(Self::of(Set::empty(dialect), Vec::new(), Some(doubt)));
        }
        if let Some(fault) = fault {
            all.push(Self::unknown(
                dialect,
                format!("a listed version is malformed: {fault}"),
            ));
        }
    }

    fn of_range(range: &Range<'_>, dialect: AnyDialect) -> Self {
        let events = || range.events.iter().flat_map(Events::each);
        let mut fixes = Vec::new();
        let mut readable: SmallVec<[(Kind, Cow<'_, str>); 4]> = SmallVec::new();
        let (mut last_versions, mut fault) = (Vec::new(), None);
        for (kind, text) in events() {
            if matches!((kind, text), (Kind::Introduced, "0") | (Kind::Limit, "*")) {
                readable.push((kind, text.into()));
                continue;
            }
            match lookalike::read(dialect, text) {
                Ok(_) if kind.is_vague(dialect, text) => {
                    fault = fault.or_else(|| Some(format!("{text:?} stands for several versions")))
                }
                Ok((version, spelled)) => {
                    readable.push((kind, spelled));
                    match kind {
                        Kind::Fixed => fixes.push(Fix {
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
        let (mut set, doubt) = match fault.map_or_else(lowered, Err) {
            Ok(set) => (set, None),
            Err(reason) => {
                let (at_least, set) = unreadable::estimate(dialect, events());
                (at_least, Some(Doubt { set, reason }))
            }
        };
        last_versions.retain(|last| has_builds(dialect) && set.matches(last) == Ok(true));
        if !last_versions.is_empty() {
            let builds = last_versions.iter().filter_map(with_builds);
            set = union(dialect, builds.chain([set]));
        }
        Self::of(set, fixes, doubt)
    }
}

impl Range<'_> {
    pub(super) fn is_of_commits(&self) -> bool {
        &*self.kind == "GIT"
    }

    fn has_known_type(&self) -> bool {
        ["ECOSYSTEM", "SEMVER"]
            .iter()
            .any(|kind| kind.eq_ignore_ascii_case(&self.kind))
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
    /// Where a version has three parts, a `last_affected` of `4` may mean 4.0.0 or all of 4.x.
    pub(super) fn is_vague(self, dialect: AnyDialect, text: &str) -> bool {
        self == Kind::LastAffected
            && matches!(
                dialect.name(),
                "npm" | "cargo" | "masterminds" | "hex" | "pub"
            )
            && lookalike::is_partial(text)
    }

    fn event(self, text: &str) -> Event<'_> {
        match self {
            Kind::Introduced => Event::Introduced(text),
            Kind::Fixed => Event::Fixed(text),
            Kind::LastAffected => Event::LastAffected(text),
            Kind::Limit => Event::Limit(text),
        }
    }
}
