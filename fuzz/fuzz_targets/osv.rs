#![no_main]

use std::sync::LazyLock;

use polyver_scan::{Component, Scanner, read_sbom};

const SBOM: &[u8] = include_bytes!("../../fixtures/cases/scan/pitfalls.cdx.json");
static COMPONENTS: LazyLock<Vec<Component>> = LazyLock::new(|| read_sbom(SBOM).unwrap());

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut scanner = Scanner::new(COMPONENTS.clone(), None);
    scanner.load(input, "input").unwrap();
    let report = scanner.finish();
    assert!(report.findings.is_empty() || report.checked > 0);
});
