//! A package with many records gets an index, from the second question on.

use polyver_scan::Component;
use serde_json::{Value, json};

use crate::{advisory, database, found, with_events};

#[test]
fn the_index_changes_no_answer() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (scopes, start, suffixes) in [
        (
            &["npm", "Root:npm"][..],
            "npm/a",
            &["", "", "-rc.1", "+root.io.1", "+root.io.2"][..],
        ),
        (&["PyPI"], "pypi/a", &["", "", "-0", "+cpu", "-rc.1"]),
        (&["Pub"], "pub/a", &["", "+1", "+2", "-dev"]),
        (
            &["AlmaLinux:9", "AlmaLinux:8", "AlmaLinux:quarry"],
            "rpm/alma/a",
            &["", "-1.el9", "-2.module_el9+1"],
        ),
    ] {
        let version = |rng: &mut fastrand::Rng, major: u8| {
            format!(
                "{major}.{}.0{}",
                rng.u8(..3),
                suffixes[rng.usize(..suffixes.len())]
            )
        };
        let record = |id: usize| {
            let (major, name) = (rng.u8(1..60), ["a", "a", "source"][rng.usize(..3)]);
            let (low, high) = (version(&mut rng, major), version(&mut rng, major + 1));
            let events = match rng.u8(..30) {
                0 => json!([{"introduced": low}, {"fixed": format!("{high}.bad!")}]),
                1..6 => json!([{"introduced": low}, {"last_affected": high}]),
                _ => json!([{"introduced": low}, {"fixed": high}]),
            };
            let scope = scopes[rng.usize(..scopes.len())];
            let mut record = with_events(&(id % 190).to_string(), scope, name, events);
            let entry = &mut record["affected"][0];
            entry["ranges"][0]["type"] = ["SEMVER", "ECOSYSTEM"][rng.usize(..2)].into();
            if id.is_multiple_of(9) {
                entry["versions"] = json!([version(&mut rng, major / 2)]);
            }
            record
        };
        let database = database(&(0..200).map(record).collect::<Vec<Value>>());
        let mut findings = 0;
        for _ in 0..200 {
            let major = rng.u8(..63);
            let source = ["", "&upstream=source", "&upstream=source@30.0.0-1"][rng.usize(..3)];
            let purl = match rng.u8(..8) {
                0 => format!("pkg:{start}?vers=vers:generic/>={major}.0.0|<{major}.2.0&"),
                _ => format!("pkg:{start}@{}?", version(&mut rng, major)),
            };
            let component = Component::from_purl(format!("{purl}distro=9{source}"));
            // A clone starts without indexes.
            let expected = database.clone().scan([&component], None);
            assert_eq!(database.scan([&component], None), expected);
            findings += expected.findings.len();
        }
        assert!(findings > 100, "{start}: {findings}");
    }
}

#[test]
fn an_update_reaches_a_package_that_has_an_index() {
    let records: Vec<_> = (0..100)
        .map(|id| advisory(&id.to_string(), "npm", "a", "1.0.0"))
        .collect();
    let (mut database, component) = (database(&records), Component::from_purl("pkg:npm/a@2.0.0"));
    for (fixed, expected) in [("3.0.0", &["7"][..]), ("1.5.0", &[])] {
        let update = advisory("7", "npm", "a", fixed).to_string();
        database.load(update.as_bytes(), "an update").unwrap();
        for _ in 0..3 {
            assert_eq!(found(&database.scan([&component], None)), expected);
        }
    }
}
