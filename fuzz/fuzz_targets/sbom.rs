#![no_main]

use polyver_scan::{Scanner, read_sbom};

const ADVISORIES: &[u8] = include_bytes!("../../examples/data/advisories.jsonl");

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(components) = read_sbom(input) else {
        return;
    };
    let (count, mut scanner) = (components.len(), Scanner::new(components, None));
    scanner.load(ADVISORIES, "advisories").unwrap();
    let report = scanner.finish();
    assert!(report.findings.is_empty() || report.not_checked.len() < count);
});
