//! The scanner, through its public API.

mod advisories;
mod cases;
mod database;
mod dates;
mod distros;
mod findings;
mod identity;
mod long_ranges;
mod losses;
mod many_records;
mod names;
mod orders;
mod placing;
mod records;
mod released;
mod sboms;
mod sources;
mod structure;
mod triage;

use polyver_scan::{Component, Database, Report, Scanner};
use serde_json::{Value, json};

/// An advisory on every version of a package below `fixed`.
fn advisory(id: &str, ecosystem: &str, name: &str, fixed: &str) -> Value {
    with_events(
        id,
        ecosystem,
        name,
        json!([{"introduced": "0"}, {"fixed": fixed}]),
    )
}

fn with_events(id: &str, ecosystem: &str, name: &str, events: Value) -> Value {
    json!({"id": id, "affected": [{
        "package": {"ecosystem": ecosystem, "name": name},
        "ranges": [{"type": "ECOSYSTEM", "events": events}]}]})
}

fn scanner(purl: &str) -> Scanner {
    Scanner::new([Component::from_purl(purl)], None)
}

fn scan(purl: &str, advisories: impl AsRef<[u8]>) -> Report {
    let mut scanner = scanner(purl);
    scanner.load(advisories.as_ref(), "input").unwrap();
    scanner.finish()
}

fn database(records: &[Value]) -> Database {
    let mut database = Database::new();
    database
        .load(json!(records).to_string().as_bytes(), "input")
        .unwrap();
    database
}

/// The ids that affect a purl, joined by spaces, or why it is not checked.
fn verdict(database: &Database, purl: &str) -> String {
    match database.affecting(&Component::from_purl(purl), None) {
        Ok(findings) => findings
            .iter()
            .map(|f| &*f.advisory)
            .collect::<Vec<_>>()
            .join(" "),
        Err(entry) => entry.reason,
    }
}

/// The ids that affect a purl and the kind of any reason why it is not checked, joined by spaces.
/// A `Scanner` must report what a `Database` does.
fn outcome(records: &[Value], purl: &str) -> String {
    let report = scan(purl, json!(records).to_string());
    let by_database = database(records).scan([&Component::from_purl(purl)], None);
    assert_eq!(by_database, report, "{purl}");
    let kinds = report.not_checked.iter().map(|own| own.kind.to_string());
    let words = found(&report).into_iter().map(String::from).chain(kinds);
    words.collect::<Vec<_>>().join(" ")
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut encoder = flate2::read::GzEncoder::new(bytes, flate2::Compression::fast());
    std::io::Read::read_to_end(&mut encoder, &mut packed).unwrap();
    packed
}

fn found(report: &Report) -> Vec<&str> {
    report
        .findings
        .iter()
        .map(|finding| &*finding.advisory)
        .collect()
}

fn skipped(report: &Report) -> Vec<&str> {
    report
        .skipped_advisories
        .iter()
        .map(|skipped| &*skipped.advisory)
        .collect()
}
