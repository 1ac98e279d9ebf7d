#![no_main]

use std::sync::LazyLock;

use polyver_scan::{Component, Database, Scanner, read_sbom};

const SBOMS: [&[u8]; 3] = [
    include_bytes!("../../fixtures/cases/scan/pitfalls.cdx.json"),
    include_bytes!("../../fixtures/cases/scan/ranges.cdx.json"),
    include_bytes!("../../fixtures/cases/scan/rpm-modules.cdx.json"),
];
static COMPONENTS: LazyLock<Vec<Component>> =
    LazyLock::new(|| SBOMS.map(|sbom| read_sbom(sbom).unwrap()).concat());

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (mut scanner, mut database) = (Scanner::new(COMPONENTS.clone(), None), Database::new());
    let loaded = scanner.load(input, "input").is_ok();
    assert_eq!(database.load(input, "input").is_ok(), loaded);
    let (all, last) = (scanner.finish(), database.scan(&*COMPONENTS, None));
    assert_eq!(all.checked + all.not_checked.len(), COMPONENTS.len());
    // A database drops the records that were replaced, so it may find less, but never more.
    for found in &last.findings {
        let mut all = all.findings.iter();
        assert!(all.any(|own| (&own.purl, &own.advisory) == (&found.purl, &found.advisory)));
    }
});
