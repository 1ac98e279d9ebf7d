//! A program that was written against the first release, which must keep working.

use std::fs::File;
use std::path::Path;

use polyver_scan::{Error, Report, Scanner, read_sbom};

fn scan() -> Result<Report, Error> {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/data");
    let components = read_sbom(File::open(data.join("shop.cdx.json"))?)?;
    let mut scanner = Scanner::new(components, None);
    scanner.load_path(data.join("advisories.jsonl"), |_| {})?;
    Ok(scanner.finish())
}

#[test]
fn main() -> Result<(), Error> {
    let report = scan()?;
    for finding in &report.findings {
        println!("{} affects {}", finding.advisory, finding.purl);
    }
    // A scan without findings is clean only as far as it looked.
    for entry in &report.not_checked {
        println!("{} is not checked: {}", entry.component, entry.reason);
    }
    Ok(())
}

#[test]
fn finds_what_is_affected() {
    let report = scan().unwrap();
    let advisories: Vec<_> = report
        .findings
        .iter()
        .map(|finding| &finding.advisory)
        .collect();
    assert_eq!(
        advisories,
        [
            "EXAMPLE-1",
            "EXAMPLE-5",
            "MIRROR-5",
            "EXAMPLE-4",
            "EXAMPLE-2"
        ]
    );
    assert_eq!((report.checked, report.not_checked.len()), (4, 1));
}
