//! From an entry's ranges and listed versions to what they affect.

use std::borrow::Cow;

use polyver::{AnyDialect, AnySet, AnyVersion, Set};
use smallvec::SmallVec;

use super::affected::Affected;
use super::affects::{Affects, Doubt, Fix, Other, precedes, union};
use super::parts::{List, Text};
use super::range::{Kind, Range};
use super::semver::relies_on_builds;
use super::unreadable;
use crate::ecosystem::LOOSE;
use crate::lookalike;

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

pub(crate) type Parts = SmallVec<[Affects; 2]>;

impl Affects {
    /// The parts of each range, and one for the listed versions that no range has. Never empty.
    pub(crate) fn read(affected: &Affected<'_>, dialect: AnyDialect) -> Parts {
        Self::of_lists(&affected.ranges, &affected.versions, dialect)
    }

    pub(super) fn of_lists<'a>(
        ranges: &List<'a, Range<'a>>,
        listed: &List<'a, Text<'a>>,
        dialect: AnyDialect,
    ) -> Parts {
        let (ranges, fault) = ranges.items();
        let mut all = Parts::new();
        for range in ranges.iter().filter(|range| !range.is_of_commits()) {
            let before = all.len();
            if !range.has_known_type() {
                let reason = format!("unknown range type {:?}", &*range.kind);
                all.push(Self::unknown(dialect, reason));
            } else if let Some(both) = Self::in_both_orders(range, dialect) {
                all.push(both);
                if relies_on_builds(range, dialect) {
                    all.push(Self::read_events(range, dialect).into());
                }
            } else if Self::add_runs(&mut all, range, dialect).is_none() {
                all.truncate(before);
                all.push(Self::read_events(range, dialect).into());
            }
        }
        if let Some(fault) = fault {
            all.push(Self::unknown(
                dialect,
                format!("a range is malformed: {fault}"),
            ));
        }
        Self::add_listed(&mut all, listed, dialect);
        if all.is_empty() {
            let reason = "it has no SEMVER or ECOSYSTEM range, and lists no valid version";
            all.push(Self::unknown(dialect, reason.into()));
        }
        all
    }

    /// The fast path. It gives none unless `introduced` and `fixed` alternate and ascend.
    fn add_runs(all: &mut Parts, range: &Range<'_>, dialect: AnyDialect) -> Option<()> {
        let (mut events, before) = (range.events(), all.len());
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
        // Most listed versions only repeat a range. Looking at the first few ranges finds those, and
        // a repeat that is kept does no harm.
        let is_new = |version: &_| {
            let holds = |part: &Affects| part.by_semver().is_none() && part.holds(version);
            !all.iter().take(16).any(holds)
        };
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

    /// Reads events of any kind, in any order, and with bounds that may be no versions.
    pub(super) fn read_events(range: &Range<'_>, dialect: AnyDialect) -> Other {
        let mut fixes = Vec::new();
        let mut readable: SmallVec<[(Kind, Cow<'_, str>); 4]> = SmallVec::new();
        let (mut last_versions, mut fault) = (Vec::new(), None);
        for (kind, text) in range.events() {
            if kind.is_open(text) {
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
                let (at_least, set) = unreadable::estimate(dialect, range.events());
                (at_least, Some(Doubt { set, reason }))
            }
        };
        last_versions.retain(|last| has_builds(dialect) && set.matches(last) == Ok(true));
        if !last_versions.is_empty() {
            let builds = last_versions.iter().filter_map(with_builds);
            set = union(dialect, builds.chain([set]));
        }
        let by_semver = None;
        Other {
            set,
            fixes,
            doubt,
            by_semver,
        }
    }
}
