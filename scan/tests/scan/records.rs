//! Records that are broken in part.

use serde_json::json;

use crate::{advisory, database, found, scan, skipped, verdict, with_events};

const UNDECIDED: &str = "an advisory leaves it undecided";

#[test]
fn an_unreadable_bound_is_placed_by_its_leading_numbers() {
    for (ecosystem, start) in [
        ("npm", "npm/a"),
        ("crates.io", "cargo/a"),
        ("PyPI", "pypi/a"),
        ("RubyGems", "gem/a"),
        ("Go", "golang/a"),
        ("NuGet", "nuget/a"),
        ("Alpine", "apk/alpine/a"),
    ] {
        let events = json!([{"introduced": "1.0.0"}, {"fixed": "2.1.0-n7.bad!"}]);
        let database = database(&[with_events("A", ecosystem, "a", events)]);
        let verdicts = ["0.9.0", "2.0.9", "2.1.0", "2.1.1"].map(|version| {
            let told = verdict(&database, &format!("pkg:{start}@{version}?distro=3.19"));
            told.split(':').next().unwrap().to_owned()
        });
        assert_eq!(verdicts, ["", "A", UNDECIDED, ""], "{ecosystem}");
    }
}

#[test]
fn a_bad_range_costs_only_what_no_other_part_decides() {
    for bad in [
        json!(3),
        json!({"type": "CALENDAR", "events": [{"introduced": "0"}]}),
        json!({"type": "SEMVER", "events": [{"introduced": "0"}, {"fixed": "soon"}]}),
        json!({"type": "SEMVER", "events": [{"introduced": "0"}, {"patched": "1.0.0"}]}),
        json!({"type": "SEMVER", "events": []}),
    ] {
        let mut record = advisory("A", "npm", "a", "2.0.0");
        record["affected"][0]["ranges"]
            .as_array_mut()
            .unwrap()
            .push(bad.clone());
        let report = scan("pkg:npm/a@1.0.0", record.to_string());
        assert_eq!(
            (found(&report), skipped(&report), report.checked),
            (vec!["A"], vec!["A"], 1)
        );
        assert_eq!(report.findings[0].safe, None, "{bad}");
        let database = database(&[record]);
        assert!(
            verdict(&database, "pkg:npm/a@3.0.0").starts_with(UNDECIDED),
            "{bad}"
        );
        assert_eq!(verdict(&database, "pkg:npm/b@3.0.0"), "");
    }
}

#[test]
fn bad_fields_beside_the_ranges_cost_nothing_else() {
    let mut record = advisory("A", "npm", "a", "2.0.0");
    for field in [
        "aliases",
        "upstream",
        "summary",
        "severity",
        "database_specific",
        "withdrawn",
    ] {
        record[field] = json!({"odd": true});
    }
    record["affected"]
        .as_array_mut()
        .unwrap()
        .insert(0, json!("no entry"));
    let report = scan("pkg:npm/a@1.0.0", record.to_string());
    assert_eq!((found(&report), skipped(&report)), (vec!["A"], vec!["A"]));
}

#[test]
fn an_event_without_a_value_leaves_the_range_open() {
    for end in [json!({}), json!({"fixed": null})] {
        let database = database(&[with_events(
            "A",
            "npm",
            "a",
            json!([{"introduced": "1.0.0"}, end]),
        )]);
        assert_eq!(verdict(&database, "pkg:npm/a@9.0.0"), "A");
    }
}

#[test]
fn a_record_about_two_ecosystems_loads_only_its_own_packages() {
    let on = |ecosystem, name| advisory("", ecosystem, name, "2.0.0")["affected"][0].take();
    let database = database(&[
        json!({"id": "A", "affected": [on("npm", "a"), on("Maven", "g:a")]}),
        json!({"id": "B", "affected": [on("Debian:11", "a"), on("Debian:12", "a")]}),
    ]);
    for (purl, expected) in [
        ("pkg:maven/g/a@1.0", "A"),
        ("pkg:maven/g/b@1.0", "no advisories loaded for Maven"),
        ("pkg:deb/debian/b@1?distro=debian-12", ""),
        (
            "pkg:deb/debian/a@1?distro=debian-13",
            "no advisories loaded for Debian:13",
        ),
    ] {
        assert_eq!(verdict(&database, purl), expected);
    }
}
