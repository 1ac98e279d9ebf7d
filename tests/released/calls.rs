//! What the release added for users: parts, picks, updates, conversion and the advisory database.

use std::path::Path;

use polyver::{Error, Fidelity, Level, Strategy, deb, npm, pypi};
use polyver_scan::{Component, Database, Sbom};

#[test]
fn an_update_bot() -> Result<(), Error> {
    let pypi = polyver::dialect("PyPI")?;
    let range = pypi.range("~=1.2")?;
    let published = ["1.2", "1.9.1", "2.5.1"].map(|text| pypi.version(text).unwrap());
    let (installed, latest) = (range.best(&published)?.unwrap(), &published[2]);
    assert_eq!(installed.release(), [1, 9, 1]);
    assert_eq!(installed.diff(latest)?, Some(Level::Major));
    for (strategy, expected) in [
        (Strategy::Bump, "~=2.5"),
        (Strategy::Widen, ">=1.2, <3"),
        (Strategy::Pin, "==2.5.1"),
    ] {
        assert_eq!(range.update(latest, strategy)?.as_str(), expected);
    }
    Ok(())
}

#[test]
fn conversion() -> Result<(), Error> {
    let range = npm::Range::parse("^1.2.3")?;
    let for_maven = range.set().convert(polyver::maven::Maven)?;
    assert_eq!(for_maven.ranges, ["[1.2.3,2.0.0)"]);
    assert_eq!(for_maven.fidelity, Fidelity::Releases);
    let for_cargo = range.set().convert(polyver::dialect("cargo")?)?;
    assert_eq!(for_cargo.fidelity, Fidelity::Exact);
    Ok(())
}

#[test]
fn parts_of_versions() -> Result<(), Error> {
    let version = pypi::Version::parse("2!1.4rc1.post2.dev3")?;
    assert_eq!((version.epoch(), version.minor()), (2, 4));
    assert_eq!(pypi::pre(&version), Some(("rc", 1)));
    assert_eq!(pypi::post(&version), Some(2));
    let version = deb::Version::parse("1:2.38.1-5+deb12u1")?;
    assert_eq!(deb::revision(&version).as_deref(), Some("5+deb12u1"));
    Ok(())
}

#[test]
fn the_advisory_database() -> Result<(), Box<dyn std::error::Error>> {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/data");
    let mut database = Database::new();
    database.load_path(data.join("advisories.jsonl"), |_| {})?;

    let report = database.scan(&Sbom::open(data.join("shop.cdx.json"))?.components, None);
    assert_eq!((report.findings.len(), report.not_checked.len()), (5, 1));
    assert_eq!(report.findings[0].safe.as_deref(), Some("2.1.2"));

    let declared = Component::from_range("pkg:npm/@example/cart", npm::Range::parse("~2.0.3")?);
    let findings = database.affecting(&declared, None)?;
    assert_eq!(findings[0].advisory, "EXAMPLE-1");
    assert_eq!(findings[0].extent.unwrap().to_string(), "all");

    let update = r#"{"id": "EXAMPLE-1", "withdrawn": "2026-01-01T00:00:00Z"}"#;
    database.load(update.as_bytes(), "an update")?;
    assert!(database.affecting(&declared, None)?.is_empty());
    Ok(())
}
