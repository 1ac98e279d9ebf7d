//! The rules of matching: what the advisories on a package mean for a component.

mod finding;
mod fixes;
mod index;
mod pair;
mod verdict;

use foldhash::HashSet;

use crate::NotCheckedKind::{AmbiguousVersion, Undecided};
use crate::identity::{Identity, identify};
use crate::report::Obstacle;
use crate::store::{Serial, Store};
use crate::{Component, Distro, Finding, NotChecked, Report, SkippedAdvisory};
use finding::FindingWriter;
use pair::{Candidates, by_record};
use verdict::{Verdict, verdict};

pub(crate) use index::Indexes;

/// What the components so far have brought up.
#[derive(Default)]
struct Tally {
    findings: Vec<Finding>,
    skipped: HashSet<(Serial, SkippedAdvisory)>,
}

pub(crate) fn report<'a>(
    store: &Store,
    components: impl IntoIterator<Item = &'a Component>,
    distro: Option<&Distro>,
) -> Report {
    let (mut tally, mut checked, mut not_checked) = (Tally::default(), 0, Vec::new());
    let mut components = components.into_iter();
    while let Some(component) = components.next() {
        let found_before = tally.findings.len();
        let Err(entry) = tally.check(store, component, distro) else {
            checked += 1;
            continue;
        };
        let is_named = tally.findings.len() > found_before
            || matches!(entry.kind, Undecided | AmbiguousVersion);
        if component.details().is_optional && !is_named {
            continue;
        }
        // With millions of entries, doubling past what can still come would waste a gigabyte.
        if let (true, (_, Some(left))) = (
            not_checked.len() == not_checked.capacity(),
            components.size_hint(),
        ) {
            not_checked.reserve_exact(left.min(not_checked.len()) + 1);
        }
        not_checked.push(entry);
    }
    let mut skipped: Vec<_> = (tally.skipped.into_iter().chain(store.skipped())).collect();
    skipped.sort_by(|a, b| (a.0, &a.1.reason).cmp(&(b.0, &b.1.reason)));
    let mut seen = HashSet::default();
    skipped.retain(|(_, skipped)| seen.insert(skipped.clone()));
    Report {
        checked,
        findings: in_order(tally.findings),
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

/// Sorts findings, and drops the repeats that come from a component listed twice under one id or
/// from records that share an id.
fn in_order(mut findings: Vec<Finding>) -> Vec<Finding> {
    fn key(own: &Finding) -> impl Ord + '_ {
        let component = (&own.sbom, &own.component_id);
        (
            &own.package,
            &own.version,
            &own.purl,
            &own.advisory,
            component,
        )
    }
    // A finding is large, so indices are sorted, and then each finding is swapped into place once.
    let mut order: Vec<_> = (0..findings.len()).collect();
    order.sort_unstable_by(|&a, &b| {
        let (a, b) = (&findings[a], &findings[b]);
        key(a).cmp(&key(b)).then_with(|| a.cmp(b))
    });
    for start in 0..order.len() {
        let mut at = start;
        loop {
            let from = std::mem::replace(&mut order[at], at);
            if from == start || from == at {
                break;
            }
            findings.swap(at, from);
            at = from;
        }
    }
    findings.dedup_by(|a, b| key(a) == key(b));
    findings.shrink_to_fit();
    findings
}

impl Tally {
    fn check(
        &mut self,
        store: &Store,
        component: &Component,
        distro: Option<&Distro>,
    ) -> Result<(), NotChecked> {
        let judged = identify(component, distro, store.ecosystems())
            .and_then(|identity| self.judge(store, component, &identity));
        judged.map_err(|Obstacle(kind, reason)| NotChecked {
            component: component.label().into(),
            reason,
            kind,
            sbom: component.sbom().cloned(),
            component_id: component.id().map(String::from),
        })
    }

    fn judge(
        &mut self,
        store: &Store,
        component: &Component,
        identity: &Identity<'_>,
    ) -> Result<(), Obstacle> {
        let (pairs, index) = store.indexes.pairs(&Candidates::new(store, identity))?;
        let (mut undecided, mut writer) = (identity.doubt.clone(), None);
        for record in by_record(&pairs) {
            for pair in record {
                if let Some(doubt) = pair.doubt() {
                    let skipped = SkippedAdvisory {
                        advisory: pair.record.advisory.id.as_str().into(),
                        reason: format!("{}: {doubt}", pair.package()),
                        lost: false,
                    };
                    self.skipped.insert((pair.record.serial, skipped));
                }
            }
            match verdict(record) {
                Verdict::Clean => {}
                Verdict::Undecided(obstacle) => undecided = undecided.or(Some(obstacle)),
                Verdict::Affected(hit) => {
                    let writer = writer.get_or_insert_with(|| {
                        FindingWriter::new(component, identity, &pairs, index.as_deref())
                    });
                    self.findings.push(writer.write(&hit, record));
                }
            }
        }
        undecided.map_or(Ok(()), Err)
    }
}
