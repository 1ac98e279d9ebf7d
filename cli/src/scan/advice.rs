//! Which upgrade clears a package's flaws.

use std::collections::BTreeMap;

use polyver::Options;
use polyver_scan::Finding;

use super::groups::Flaw;
use super::print::shortened;

/// What to do, and whether that is an upgrade. The flaws of a range may each have their own.
pub(super) fn advice(flaws: &[Flaw<'_>]) -> Vec<(bool, String)> {
    let mut by_upgrade = BTreeMap::<_, Vec<_>>::new();
    for lead in flaws.iter().map(Flaw::lead) {
        by_upgrade.entry(&lead.safe).or_default().push(lead);
    }
    let line = |(safe, leads): (&Option<String>, Vec<&Finding>)| {
        let them = match leads.len() {
            count if count < flaws.len() => {
                shortened(leads.iter().map(|f| f.advisory.clone()).collect()).join(", ")
            }
            1 => "it".into(),
            2 => "both".into(),
            count => format!("all {count}"),
        };
        let with_fix = leads.iter().filter(|lead| lead.fixed.is_some()).count();
        let line = match (safe, latest_fix(&leads)) {
            (Some(version), _) => format!("Upgrade to {version} to clear {them}."),
            (None, _) if with_fix == leads.len() => {
                "Each known fix is itself affected by an advisory.".into()
            }
            (None, Some(latest)) => {
                format!("No known upgrade clears {them}; for {with_fix}, {latest} has the fix.")
            }
            (None, None) => format!("No known upgrade clears {them}."),
        };
        (safe.is_some(), line)
    };
    by_upgrade.into_iter().rev().map(line).collect()
}

/// The greatest of the fixes, if the purl's type names a dialect that reads them all.
fn latest_fix<'a>(findings: &[&'a Finding]) -> Option<&'a str> {
    let purl_type = findings[0].purl.split([':', '/']).nth(1)?;
    let dialect = polyver::dialect(purl_type).ok()?;
    let read = |text| {
        Some((
            dialect
                .version_with(text, Options::new().loose(true))
                .ok()?,
            text,
        ))
    };
    let fixes = findings
        .iter()
        .filter_map(|finding| finding.fixed.as_deref());
    let fixes = fixes.map(read).collect::<Option<Vec<_>>>()?;
    let latest = fixes
        .into_iter()
        .reduce(|a, b| if a.0 < b.0 { b } else { a });
    latest.map(|(_, text)| text)
}
