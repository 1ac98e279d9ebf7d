//! The report for people.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};
use std::io::{self, Write};

use polyver_scan::{Finding, NotChecked, Report, Severity, SkippedAdvisory};

use super::advice::advice;
use super::groups::{Flaw, Package, packages};
use super::{counted, fails};
use crate::args::Scan;
use crate::output::{BAD, BOLD, DIM, GOOD, Output, WARNING, printable};

/// A list of more rows is summed up.
const LONG: usize = 10;
/// So many items stand for a list that is summed up.
const SAMPLES: usize = 3;

pub(super) fn report(report: &Report, args: &Scan, out: &mut Output) -> io::Result<()> {
    let packages = packages(&report.findings);
    for own in &packages {
        package(own, args.sboms.len() > 1, out)?;
    }
    section("Not checked", &not_checked(&report.not_checked), out)?;
    let skipped = skipped(&report.skipped_advisories);
    section("Skipped advisories", &skipped, out)?;
    totals(report, &packages, args.fail_on, out)
}

fn package(package: &Package<'_>, names_sboms: bool, out: &mut Output) -> io::Result<()> {
    let first = package.components[0];
    let heading = printable(&format!("{} {}", first.package, first.version));
    writeln!(out, "{}", out.paint(BOLD, heading))?;
    let place = |finding: &&Finding| match finding.sbom.as_ref().filter(|_| names_sboms) {
        Some(sbom) => format!("{} in {sbom}", finding.purl),
        None => finding.purl.clone(),
    };
    for place in shortened(package.components.iter().map(place).collect()) {
        writeln!(out, "  {}", out.paint(DIM, printable(&place)))?;
    }
    let widest = |cell: fn(&Finding) -> String| {
        let cells = package.flaws.iter().map(|flaw| cell(flaw.lead()));
        let widths = cells.map(|cell| printable(&cell).chars().count());
        widths.max().unwrap_or(0).min(50)
    };
    let (id_width, fix_width) = (widest(|f| f.advisory.clone()), widest(fix));
    let rating_width = widest(rating).max("critical".len());
    for flaw in &package.flaws {
        let lead = flaw.lead();
        let padded = format!("{:rating_width$}", printable(&rating(lead)));
        let severity = match lead.severity {
            Some(Severity::Critical | Severity::High) => out.paint(BAD, padded),
            Some(_) => out.paint(WARNING, padded),
            None => padded,
        };
        let [id, fix, about] = [&lead.advisory, &fix(lead), &about(flaw)].map(|own| printable(own));
        let row = format!("  {severity}  {id:id_width$}  {fix:fix_width$}  {about}");
        writeln!(out, "{}", row.trim_end())?;
    }
    for (is_upgrade, line) in advice(&package.flaws) {
        let style = if is_upgrade { GOOD } else { WARNING };
        writeln!(out, "  {}", out.paint(style, printable(&line)))?;
    }
    writeln!(out)
}

/// The severity, and beside it the database's own words where they say something else.
fn rating(finding: &Finding) -> String {
    let severity = finding
        .severity
        .map_or("unrated".into(), |own| own.to_string());
    let says_more = |word: &&str| match *word {
        "moderate" => severity != "medium",
        "important" => severity != "high",
        // Debian's word for most findings, which says nothing.
        "not yet assigned" => false,
        word => word != severity,
    };
    let priority = finding.priority.as_deref().filter(says_more);
    let words: Vec<_> = priority
        .into_iter()
        .chain(finding.informational.as_deref())
        .collect();
    match words.is_empty() {
        true => severity,
        false => format!("{severity} ({})", words.join(", ")),
    }
}

fn fix(finding: &Finding) -> String {
    let fix = match &finding.fixed {
        Some(version) => format!("fixed in {version}"),
        None => "no fix".into(),
    };
    match (finding.extent, &finding.witness) {
        (Some(extent), Some(witness)) => format!("affects {extent}, such as {witness}; {fix}"),
        _ => fix,
    }
}

/// A flaw's summary and its other names, with the fix of any advisory that differs on that.
fn about(flaw: &Flaw<'_>) -> String {
    let lead = flaw.lead();
    let mut seen = HashSet::from([&lead.advisory]);
    let mut names = Vec::new();
    for other in flaw.0.iter().filter(|other| seen.insert(&other.advisory)) {
        names.push(match fix(other) == fix(lead) {
            true => other.advisory.clone(),
            false => format!("{}: {}", other.advisory, fix(other)),
        });
    }
    let ids = (flaw.0.iter()).flat_map(|own| own.other_ids().chain(&own.upstream));
    let ids: Vec<_> = ids.filter(|id| seen.insert(id)).cloned().collect();
    names.extend(shortened(ids));
    let summary = flaw.0.iter().find_map(|own| own.summary.as_deref());
    let words: Vec<_> = summary.unwrap_or_default().split_whitespace().collect();
    let names = (!names.is_empty()).then(|| format!("({})", names.join(", ")));
    let all: Vec<_> = words.into_iter().chain(names.as_deref()).collect();
    all.join(" ")
}

/// The list, or if it is long its start and the count of the rest.
pub(super) fn shortened(mut items: Vec<String>) -> Vec<String> {
    if items.len() > LONG {
        let rest = items.split_off(SAMPLES).len();
        items.push(format!("and {rest} more"));
    }
    items
}

fn not_checked(all: &[NotChecked]) -> Vec<String> {
    let row = |entry: &NotChecked| format!("{}: {}", entry.component, entry.reason);
    if all.len() <= LONG {
        return all.iter().map(row).collect();
    }
    let mut by_reason = BTreeMap::<_, Vec<_>>::new();
    for entry in all {
        let general = entry.reason.split(": ").next().unwrap_or_default();
        by_reason.entry(general).or_default().push(entry);
    }
    let mut by_reason: Vec<_> = by_reason.into_iter().collect();
    by_reason.sort_by_key(|(_, entries)| Reverse(entries.len()));
    let rows = by_reason.into_iter().map(|(reason, entries)| {
        let count = counted(entries.len(), "component");
        match entries[..] {
            [only] => row(only),
            _ => format!("{count}, such as {}: {reason}", entries[0].component),
        }
    });
    rows.chain(["--json lists them all.".into()]).collect()
}

fn skipped(all: &[SkippedAdvisory]) -> Vec<String> {
    let row = |entry: &SkippedAdvisory| format!("{}: {}", entry.advisory, entry.reason);
    let mut rows: Vec<_> = all.iter().take(LONG).map(row).collect();
    if all.len() > LONG {
        rows.push(format!(
            "and {} more, which --json lists.",
            all.len() - LONG
        ));
    }
    rows
}

fn section(heading: &str, rows: &[String], out: &mut Output) -> io::Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    writeln!(out, "{}", out.paint(WARNING.bold(), heading))?;
    for row in rows {
        writeln!(out, "  {}", printable(row))?;
    }
    writeln!(out)
}

fn totals(
    report: &Report,
    packages: &[Package<'_>],
    fail_on: Option<Severity>,
    out: &mut Output,
) -> io::Result<()> {
    let shown: usize = packages.iter().map(|own| own.flaws.len()).sum();
    let (count, places) = (report.findings.len(), counted(packages.len(), "package"));
    let findings = counted(count, "finding");
    let mut parts = vec![match count {
        0 if report.skipped_advisories.iter().any(|own| own.lost) => {
            out.paint(WARNING, "No findings, but advisories were lost")
        }
        0 => out.paint(GOOD, "No findings"),
        _ if shown == count => out.paint(BAD, format_args!("{findings} in {places}")),
        _ => out.paint(
            BAD,
            format_args!("{findings} ({shown} distinct) in {places}"),
        ),
    }];
    if let Some(least) = fail_on.filter(|_| count > 0) {
        let failing = report.findings.iter().filter(|f| fails(f, fail_on));
        parts.push(format!("{} at least {least} or unrated", failing.count()));
    }
    if !report.ignored.is_empty() {
        parts.push(format!("{} ignored", report.ignored.len()));
    }
    let (checked, unchecked) = (counted(report.checked, "component"), &report.not_checked);
    parts.push(format!(
        "{checked} checked, {} not checked",
        unchecked.len()
    ));
    if !report.skipped_advisories.is_empty() {
        let skipped = counted(report.skipped_advisories.len(), "advisory");
        parts.push(format!("{skipped} skipped"));
    }
    writeln!(out, "{}", parts.join("; "))
}
