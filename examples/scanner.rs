//! Embedding in a scanner: loads OSV advisories once with `polyver-scan`, and asks often.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::thread;

use polyver_scan::{Component, Database, Sbom};

fn data(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/data");
    folder.join(name)
}

fn about_sbom(database: &Database, sbom: &Sbom) -> Vec<String> {
    let report = database.scan(&sbom.components, None);
    let found = report.findings.iter().map(|finding| {
        let safe = finding.safe.as_deref().unwrap_or("none");
        format!(
            "{} affects {}; safe: {safe}",
            finding.advisory, finding.package
        )
    });
    // A scan without findings is clean only as far as it looked.
    let unchecked = report.not_checked.iter().map(ToString::to_string);
    found.chain(unchecked).collect()
}

fn answers() -> Result<Vec<String>, Box<dyn Error>> {
    let mut database = Database::new();
    database.load_path(data("advisories.jsonl"), |_| {})?;

    // Questions only borrow the database, so any thread may ask.
    let sbom = Sbom::open(data("shop.cdx.json"))?;
    let asked = thread::scope(|scope| scope.spawn(|| about_sbom(&database, &sbom)).join());
    let mut lines = asked.expect("the thread ends");

    // A manifest's range can be asked about before it is resolved.
    let range = polyver::npm::Range::parse("~2.0.3")?;
    for finding in
        database.affecting(&Component::from_range("pkg:npm/@example/cart", range), None)?
    {
        let extent = finding.extent.expect("a range's finding has an extent");
        lines.push(format!(
            "{} affects {extent} of {}",
            finding.advisory, finding.version
        ));
    }

    // An update replaces the record with its id.
    let update = r#"{"id": "EXAMPLE-1", "withdrawn": "2026-01-01T00:00:00Z"}"#;
    database.load(update.as_bytes(), "an update")?;
    let findings =
        database.affecting(&Component::from_purl("pkg:npm/@example/cart@2.0.3"), None)?;
    lines.push(format!(
        "after the update, 2.0.3 has {} findings",
        findings.len()
    ));
    Ok(lines)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}", answers()?.join("\n"));
    Ok(())
}

#[test]
fn finds_what_is_affected() {
    let expected = [
        "EXAMPLE-1 affects @example/cart; safe: 2.1.2",
        "EXAMPLE-5 affects @example/cart; safe: 2.1.2",
        "MIRROR-5 affects @example/cart; safe: 2.1.2",
        "EXAMPLE-4 affects example; safe: 1.0-2+deb12u1",
        "EXAMPLE-2 affects example-tax; safe: none",
        "pkg:conan/mailer@0.9.3 is not checked: no dialect for purl type conan",
        "EXAMPLE-1 affects all of ~2.0.3",
        "after the update, 2.0.3 has 0 findings",
    ];
    assert_eq!(answers().unwrap(), expected);
}
