use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap, HashSet};

use polyver::{AnyDialect, AnyVersion};

use crate::identity::{identify, normal_name};
use crate::osv::{Affected, Affects, Record};
use crate::{Component, Distro, Finding, NotChecked, Report, SkippedAdvisory};

/// Holds components against advisories as those stream past. It keeps findings, never advisories.
#[derive(Debug)]
pub struct Scanner {
    /// Each component, with its place among the ecosystems or the reason that it has none.
    components: Vec<(Component, Result<Placed, String>)>,
    ecosystems: Vec<Ecosystem>,
    /// For each ecosystem name that advisories have used, the ecosystems that it covers.
    covered: HashMap<String, Vec<usize>>,
    findings: BTreeSet<Finding>,
    skipped: Vec<SkippedAdvisory>,
}

#[derive(Debug)]
struct Placed {
    ecosystem: usize,
    version: String,
}

#[derive(Debug)]
struct Ecosystem {
    name: String,
    distro: Option<Distro>,
    dialect: AnyDialect,
    has_advisories: bool,
    packages: HashMap<String, Vec<Target>>,
}

/// A component under one of its names.
#[derive(Debug)]
struct Target {
    component: usize,
    /// Which of the component's names this is; its own is 0.
    preference: usize,
    version: AnyVersion,
}

impl Ecosystem {
    fn is_covered_by(&self, ecosystem: &str) -> bool {
        match &self.distro {
            Some(own) => {
                ecosystem == own.any_release()
                    || Distro::of_ecosystem(ecosystem).as_ref() == Some(own)
            }
            None => ecosystem
                .split(':')
                .next()
                .is_some_and(|name| name.eq_ignore_ascii_case(&self.name)),
        }
    }
}

/// What one advisory says of one target.
struct Verdict<'a> {
    target: &'a Target,
    package: &'a str,
    is_affected: bool,
    fix: Option<(AnyVersion, String)>,
}

impl Scanner {
    /// A scanner for these components. `distro` stands in where a purl names none.
    pub fn new(components: impl IntoIterator<Item = Component>, distro: Option<&Distro>) -> Self {
        let mut ecosystems: Vec<Ecosystem> = Vec::new();
        let mut by_name = HashMap::new();
        let place = |(index, component): (usize, Component)| {
            let placed = identify(&component, distro).map(|identity| {
                let ecosystem = *by_name
                    .entry(identity.ecosystem)
                    .or_insert_with_key(|name| {
                        ecosystems.push(Ecosystem {
                            name: name.clone(),
                            distro: identity.distro,
                            dialect: identity.dialect,
                            has_advisories: false,
                            packages: HashMap::new(),
                        });
                        ecosystems.len() - 1
                    });
                for (preference, (name, version)) in identity.names.into_iter().enumerate() {
                    let targets = ecosystems[ecosystem].packages.entry(name).or_default();
                    targets.push(Target {
                        component: index,
                        preference,
                        version,
                    });
                }
                Placed {
                    ecosystem,
                    version: identity.shown,
                }
            });
            (component, placed)
        };
        Scanner {
            components: components.into_iter().enumerate().map(place).collect(),
            ecosystems,
            covered: HashMap::new(),
            findings: BTreeSet::new(),
            skipped: Vec::new(),
        }
    }

    /// The outcome, once all advisories are loaded.
    pub fn finish(mut self) -> Report {
        let total = self.components.len();
        let unchecked = |(component, placed): (Component, Result<Placed, String>)| {
            let reason = match placed.map(|placed| &self.ecosystems[placed.ecosystem]) {
                Ok(ecosystem) if ecosystem.has_advisories => return None,
                Ok(ecosystem) => format!("no advisories loaded for {}", ecosystem.name),
                Err(reason) => reason,
            };
            Some(NotChecked {
                component: component.label(),
                reason,
            })
        };
        let not_checked: Vec<_> = self.components.into_iter().filter_map(unchecked).collect();
        let mut seen = HashSet::new();
        self.skipped.retain(|skipped| seen.insert(skipped.clone()));
        let mut findings: Vec<_> = self.findings.into_iter().collect();
        findings.dedup_by(|a, b| {
            (&a.purl, &a.version, &a.advisory) == (&b.purl, &b.version, &b.advisory)
        });
        Report {
            checked: total - not_checked.len(),
            findings,
            not_checked,
            skipped_advisories: self.skipped,
        }
    }

    pub(crate) fn skip(&mut self, advisory: String, reason: String) {
        self.skipped.push(SkippedAdvisory { advisory, reason });
    }

    /// The entries of a record that name a component's package, each with its ecosystem and name.
    fn relevant<'a>(
        &mut self,
        record: &'a Record<'_>,
    ) -> Vec<(usize, Cow<'a, str>, &'a Affected<'a>)> {
        let mut relevant = Vec::new();
        for affected in record.affected() {
            let Some(package) = &affected.package else {
                continue;
            };
            if !self.covered.contains_key(&*package.ecosystem) {
                let all = 0..self.ecosystems.len();
                let covered =
                    all.filter(|&at| self.ecosystems[at].is_covered_by(&package.ecosystem));
                self.covered
                    .insert(package.ecosystem.to_string(), covered.collect());
            }
            for &at in &self.covered[&*package.ecosystem] {
                let ecosystem = &mut self.ecosystems[at];
                ecosystem.has_advisories = true;
                let name = normal_name(ecosystem.dialect, &package.name);
                if ecosystem.packages.contains_key(&*name) {
                    relevant.push((at, name, affected));
                }
            }
        }
        relevant
    }

    pub(crate) fn check(&mut self, record: &Record<'_>) {
        let mut verdicts = Vec::new();
        for (at, name, affected) in self.relevant(record) {
            let ecosystem = &self.ecosystems[at];
            let package = affected
                .package
                .as_ref()
                .map_or("", |package| &package.name);
            let (affects, faults) = Affects::read(affected, ecosystem.dialect);
            self.skipped
                .extend(faults.into_iter().map(|fault| SkippedAdvisory {
                    advisory: record.id.to_string(),
                    reason: format!("{package}: {fault}"),
                }));
            verdicts.extend(ecosystem.packages[&*name].iter().map(|target| Verdict {
                target,
                package,
                is_affected: affects.holds(&target.version),
                fix: affects.fix_above(&target.version).cloned(),
            }));
        }
        verdicts.sort_by_key(|verdict| (verdict.target.component, verdict.target.preference));
        for verdicts in verdicts.chunk_by(|a, b| a.target.component == b.target.component) {
            let Some(first) = verdicts.iter().find(|verdict| verdict.is_affected) else {
                continue;
            };
            let (component, Ok(placed)) = &self.components[first.target.component] else {
                continue;
            };
            let fixes = verdicts.iter().filter_map(|verdict| verdict.fix.as_ref());
            let least = fixes.reduce(|a, b| if b.0 < a.0 { b } else { a });
            self.findings.insert(Finding {
                package: first.package.into(),
                version: placed.version.clone(),
                purl: component.label(),
                advisory: record.id.to_string(),
                aliases: record.aliases(),
                fixed: least.map(|(_, text)| text.clone()),
            });
        }
    }
}
