//! The scanner, through its public API.

mod advisories;
mod cases;
mod identity;
mod sboms;

use polyver_scan::{Component, Report, Scanner};
use serde_json::{Value, json};

/// An advisory on every version of a package below `fixed`.
fn advisory(id: &str, ecosystem: &str, name: &str, fixed: &str) -> Value {
    json!({"id": id, "affected": [{
        "package": {"ecosystem": ecosystem, "name": name},
        "ranges": [{"type": "ECOSYSTEM", "events": [{"introduced": "0"}, {"fixed": fixed}]}]}]})
}

fn scanner(purl: &str) -> Scanner {
    Scanner::new([Component::from_purl(purl)], None)
}

fn scan(purl: &str, advisories: impl AsRef<[u8]>) -> Report {
    let mut scanner = scanner(purl);
    scanner.load(advisories.as_ref(), "input").unwrap();
    scanner.finish()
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
