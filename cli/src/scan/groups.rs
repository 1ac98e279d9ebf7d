//! Findings as a person reads them: by package, each flaw once, and the worst first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use polyver_scan::{Finding, Severity};

/// Components with the same findings, such as the binaries of one source package.
pub(super) struct Package<'a> {
    /// One finding on each of them.
    pub(super) components: Vec<&'a Finding>,
    pub(super) flaws: Vec<Flaw<'a>>,
}

/// Advisories that are aliases of each other, the most telling one first.
pub(super) struct Flaw<'a>(pub(super) Vec<&'a Finding>);

impl<'a> Flaw<'a> {
    pub(super) fn lead(&self) -> &'a Finding {
        self.0[0]
    }
}

/// Greater is worse. What nobody has rated stands last.
fn rank(flaw: &Flaw<'_>) -> Option<Severity> {
    flaw.lead().severity
}

pub(super) fn packages(findings: &[Finding]) -> Vec<Package<'_>> {
    let mut by_component = BTreeMap::<_, Vec<_>>::new();
    for finding in findings {
        let component = (&finding.purl, &finding.version, &finding.sbom);
        by_component.entry(component).or_default().push(finding);
    }
    let mut alike = BTreeMap::<Vec<_>, Package<'_>>::new();
    for mut own in by_component.into_values() {
        // An SBOM may list one purl under several ids.
        own.dedup_by_key(|f| (&f.package, &f.advisory));
        let told = own.iter().map(|&f| {
            let advice = (
                &f.fixed,
                &f.safe,
                f.extent,
                &f.witness,
                f.severity,
                &f.priority,
            );
            (&f.package, &f.version, &f.advisory, advice)
        });
        let package = alike.entry(told.collect()).or_insert_with(|| Package {
            components: Vec::new(),
            flaws: flaws(&own),
        });
        package.components.push(own[0]);
    }
    let mut packages: Vec<_> = alike.into_values().collect();
    packages.sort_by_cached_key(|own| Reverse(own.flaws.iter().map(rank).collect::<Vec<_>>()));
    packages
}

/// Joins findings that share an id or an alias, also by way of a third.
fn flaws<'a>(findings: &[&'a Finding]) -> Vec<Flaw<'a>> {
    let mut parents: Vec<_> = (0..findings.len()).collect();
    let mut first_with = HashMap::new();
    for (at, finding) in findings.iter().enumerate() {
        for id in finding.other_ids().chain([&finding.advisory]) {
            let other = root(&mut parents, *first_with.entry(id).or_insert(at));
            let own = root(&mut parents, at);
            parents[own.max(other)] = own.min(other);
        }
    }
    let mut joined = BTreeMap::<_, Vec<_>>::new();
    for (at, &finding) in findings.iter().enumerate() {
        let root = root(&mut parents, at);
        joined.entry(root).or_default().push(finding);
    }
    let mut flaws: Vec<_> = joined.into_values().map(Flaw).collect();
    for Flaw(own) in &mut flaws {
        own.sort_by_key(|f| Reverse((f.severity, f.summary.is_some())));
    }
    flaws.sort_by_key(|flaw| Reverse(rank(flaw)));
    flaws
}

fn root(parents: &mut [usize], mut at: usize) -> usize {
    while parents[at] != at {
        parents[at] = parents[parents[at]];
        at = parents[at];
    }
    at
}
