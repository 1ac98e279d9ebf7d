#![no_main]

use std::sync::LazyLock;

use polyver_scan::{Database, Scanner, read_sbom};

const ADVISORIES: &[u8] = include_bytes!("../../fixtures/cases/scan/pitfalls.osv.jsonl");
static DATABASE: LazyLock<Database> = LazyLock::new(|| {
    let mut database = Database::new();
    database.load(ADVISORIES, "advisories").unwrap();
    database
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(components) = read_sbom(input) else {
        return;
    };
    let report = DATABASE.scan(&components, None);
    // Only CycloneDX's `metadata.component` may be left out.
    let left_out = components.len() - report.checked - report.not_checked.len();
    assert!(left_out <= 1);
    let mut scanner = Scanner::new(components, None);
    scanner.load(ADVISORIES, "advisories").unwrap();
    assert_eq!(scanner.finish(), report);
});
