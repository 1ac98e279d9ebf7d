//! The rules of matching: what the advisories on a package mean for a component.

mod fixes;
mod verdict;

use compact_str::CompactString;
use foldhash::HashSet;
use smallvec::SmallVec;

use crate::ecosystem::Ecosystem;
use crate::identity::{Identity, Target, identify};
use crate::osv::{Advisory, Affects};
use crate::store::{EVERY_PACKAGE, Entry, Serial, Store};
use crate::{Component, Distro, Finding, NotChecked, Report, SkippedAdvisory};
use fixes::Fixes;
use verdict::{Verdict, verdict};

/// An entry, with the name and version of the component that it is held against.
#[derive(Clone, Copy)]
struct Pair<'a> {
    entry: &'a Entry,
    target: &'a Target<'a>,
    /// Julia rebuilds a library as `1.2.3+1`, and its advisories name such fixes.
    builds_count: bool,
}

impl Pair<'_> {
    /// As the advisory spells it.
    fn package(&self) -> &str {
        self.entry.spelled.as_deref().unwrap_or(&self.target.name)
    }
}

type Pairs<'a> = SmallVec<[Pair<'a>; 8]>;

/// What the components so far have brought up.
#[derive(Default)]
struct Tally {
    findings: Vec<Finding>,
    skipped: Vec<(Serial, SkippedAdvisory)>,
}

pub(crate) fn report<'a>(
    store: &Store,
    components: impl IntoIterator<Item = &'a Component>,
    distro: Option<&Distro>,
) -> Report {
    let (mut tally, mut checked, mut not_checked) = (Tally::default(), 0, Vec::new());
    for component in components {
        match tally.check(store, component, distro) {
            Ok(()) => checked += 1,
            Err(entry) => not_checked.push(entry),
        }
    }
    let Tally {
        findings,
        mut skipped,
    } = tally;
    skipped.extend(store.broken());
    skipped.sort_by(|a, b| (a.0, &a.1.reason).cmp(&(b.0, &b.1.reason)));
    let mut seen = HashSet::default();
    skipped.retain(|(_, skipped)| seen.insert(skipped.clone()));
    Report {
        checked,
        findings: in_order(findings),
        not_checked,
        skipped_advisories: skipped.into_iter().map(|(_, skipped)| skipped).collect(),
        ignored: Vec::new(),
    }
}

pub(crate) fn findings(
    store: &Store,
    component: &Component,
    distro: Option<&Distro>,
) -> Result<Vec<Finding>, NotChecked> {
    let mut tally = Tally::default();
    tally.check(store, component, distro)?;
    Ok(in_order(tally.findings))
}

/// Sorted, and once for a component that an SBOM lists twice or for records that share an id.
fn in_order(findings: Vec<Finding>) -> Vec<Finding> {
    fn key(own: &Finding) -> impl Ord + '_ {
        (
            &own.package,
            &own.version,
            &own.purl,
            &own.advisory,
            &own.sbom,
        )
    }
    // A finding is large, so its place is sorted and it moves once.
    let mut order: Vec<_> = findings.iter().enumerate().collect();
    order.sort_unstable_by(|(_, a), (_, b)| key(a).cmp(&key(b)).then_with(|| a.cmp(b)));
    order.dedup_by(|(_, a), (_, b)| key(a) == key(b));
    let order: Vec<_> = order.into_iter().map(|(at, _)| at).collect();
    let mut findings: Vec<_> = findings.into_iter().map(Some).collect();
    let mut sorted = Vec::with_capacity(order.len());
    sorted.extend(order.into_iter().filter_map(|at| findings[at].take()));
    sorted
}

impl Tally {
    fn check(
        &mut self,
        store: &Store,
        component: &Component,
        distro: Option<&Distro>,
    ) -> Result<(), NotChecked> {
        let judged = identify(component, distro).and_then(|identity| {
            let pairs = pairs(store, &identity)?;
            self.judge(store, component, &identity, &pairs)
        });
        judged.map_err(|reason| NotChecked {
            component: component.label(),
            reason,
        })
    }

    fn judge(
        &mut self,
        store: &Store,
        component: &Component,
        identity: &Identity<'_>,
        pairs: &[Pair<'_>],
    ) -> Result<(), String> {
        let mut undecided = identity.doubt.clone();
        let mut safe_fixes: SmallVec<[(&Target<'_>, Fixes<'_>); 1]> = SmallVec::new();
        for record in pairs.chunk_by(|a, b| a.entry.slot == b.entry.slot) {
            let (serial, advisory) = store.advisory(record[0].entry);
            for skipped in record.iter().filter_map(|pair| unread(pair, advisory)) {
                self.skipped.push((*serial, skipped));
            }
            let (pair, version, extent) = match verdict(record, advisory) {
                Verdict::Clean => continue,
                Verdict::Undecided(reason) => {
                    undecided = undecided.or(Some(reason));
                    continue;
                }
                Verdict::Affected(pair, version, extent) => (pair, version, extent),
            };
            let known = safe_fixes
                .iter()
                .position(|(own, _)| std::ptr::eq(*own, pair.target));
            let at = known.unwrap_or_else(|| {
                safe_fixes.push((pair.target, Fixes::among(pairs, pair.target)));
                safe_fixes.len() - 1
            });
            let fixed = match (record, &pair.entry.affects) {
                // A lone run that holds the version ends in its fix.
                ([_], Affects::Run { fix, .. }) => fix.as_ref().map(|fix| fix.text.as_str().into()),
                _ => Fixes::among(record, pair.target).least_above(&version),
            };
            self.findings.push(Finding {
                package: pair.package().into(),
                version: String::from(&*identity.shown),
                purl: component.label(),
                advisory: String::from(&*advisory.id),
                aliases: strings(&advisory.aliases),
                fixed,
                sbom: component.sbom().map(String::from),
                summary: advisory.summary.as_deref().map(String::from),
                upstream: strings(&advisory.upstream),
                severity: advisory.severity,
                safe: safe_fixes[at].1.least_above(&version),
                extent,
                witness: extent.map(|_| version.to_string()),
            });
        }
        undecided.map_or(Ok(()), Err)
    }
}

/// The entries that apply to a component, by slot; or why its ecosystem cannot be checked.
fn pairs<'a>(store: &'a Store, identity: &'a Identity<'_>) -> Result<Pairs<'a>, String> {
    let builds_count = identity.ecosystem == Ecosystem::Julia;
    let mut pairs = Pairs::new();
    let has_wildcards = store.has_wildcards();
    for target in &identity.targets {
        let on_all = has_wildcards.then(|| store.entries(identity, EVERY_PACKAGE));
        let entries = (store.entries(identity, &target.name)).chain(on_all.into_iter().flatten());
        pairs.extend(entries.map(|entry| Pair {
            entry,
            target,
            builds_count,
        }));
    }
    if pairs.is_empty() && !store.covers(identity) {
        return Err(match &identity.distro {
            Some(distro) => format!("no advisories loaded for {distro}"),
            None => format!("no advisories loaded for {}", identity.ecosystem),
        });
    }
    if identity.targets.len() > 1 || has_wildcards {
        pairs.sort_by_key(|pair| pair.entry.slot);
    }
    let (first_decides, mut decided) = (identity.first_name_decides(), None);
    pairs.retain(|Pair { entry, target, .. }| {
        let is_first = target.name == identity.targets[0].name;
        if is_first && first_decides {
            decided = Some(entry.slot);
        }
        let fixes = entry.affects.fixes();
        (is_first || decided != Some(entry.slot))
            && (fixes.is_empty() || fixes.iter().any(|fix| target.takes(&fix.text)))
    });
    Ok(pairs)
}

/// What could not be read of an entry.
fn unread(pair: &Pair<'_>, advisory: &Advisory) -> Option<SkippedAdvisory> {
    let doubt = pair.entry.affects.doubt()?;
    Some(SkippedAdvisory {
        advisory: advisory.id.as_str().into(),
        reason: format!("{}: {}", pair.package(), doubt.reason),
    })
}

fn strings(ids: &[CompactString]) -> Vec<String> {
    ids.iter().map(|id| id.as_str().into()).collect()
}
