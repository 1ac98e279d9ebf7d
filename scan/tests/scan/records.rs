//! Records that are broken in part.

use polyver_scan::Component;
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

#[test]
fn a_bound_that_only_passes_for_a_version_decides_nothing() {
    let hash = "0a1b2c3d4e5f60718293a4b5c6d7e8f901234567";
    for (ecosystem, name, start) in [("Maven", "g:a", "maven/g/a"), ("RubyGems", "a", "gem/a")] {
        for bound in ["< 1.5", "unfixed", hash, "1.5.x"] {
            let database = database(&[advisory("A", ecosystem, name, bound)]);
            let told = verdict(&database, &format!("pkg:{start}@1.5"));
            assert!(told.starts_with(UNDECIDED), "{ecosystem} {bound}: {told}");
        }
    }
}

#[test]
fn a_range_among_the_listed_versions_leaves_its_members_undecided() {
    let package = json!({"ecosystem": "npm", "name": "a"});
    let entry = json!({"package": package, "versions": ["<= 1.5.0", "3.0.0"]});
    let database = database(&[json!({"id": "A", "affected": [entry]})]);
    assert!(verdict(&database, "pkg:npm/a@1.4.0").starts_with(UNDECIDED));
    assert_eq!(verdict(&database, "pkg:npm/a@2.0.0"), "");
    assert_eq!(verdict(&database, "pkg:npm/a@3.0.0"), "A");
}

#[test]
fn a_short_last_affected_reaches_as_far_as_it_may_be_meant() {
    let until = |last| json!([{"introduced": "0"}, {"last_affected": last}]);
    let database = database(&[
        with_events("ACTION", "GitHub Actions", "acme/a", until("4")),
        with_events("RPM", "AlmaLinux:9", "a", until("1.5")),
    ]);
    assert_eq!(verdict(&database, "pkg:github/acme/a@v4.0.0"), "ACTION");
    assert!(verdict(&database, "pkg:github/acme/a@v4.2.1").starts_with(UNDECIDED));
    assert_eq!(verdict(&database, "pkg:github/acme/a@v5.0.0"), "");
    assert_eq!(verdict(&database, "pkg:rpm/alma/a@1.5-3?distro=9"), "RPM");
    assert_eq!(verdict(&database, "pkg:rpm/alma/a@1.5.1-1?distro=9"), "");
}

#[test]
fn a_broken_record_leaves_the_packages_that_it_names_undecided() {
    let (good, whole) = (
        advisory("B", "npm", "b", "1.0.0"),
        advisory("A", "npm", "a", "2.0.0"),
    );
    let text = whole.to_string();
    let without_id = json!({"affected": whole["affected"]}).to_string();
    for broken in [&text[..text.find("\"ranges").unwrap()], &without_id] {
        let records = format!("{good}\n{broken}");
        let report = scan("pkg:npm/a@1.0.0", &records);
        assert!(
            report.not_checked[0].reason.starts_with(UNDECIDED),
            "{broken}"
        );
        assert_eq!(scan("pkg:npm/c@1.0.0", &records).checked, 1);
        assert_eq!(scan("pkg:npm/c@1.0.0", broken).checked, 0);
    }
}

#[test]
fn a_whole_record_ends_the_doubt_of_a_broken_one_and_is_not_replaced_by_it() {
    let broken = r#"{"id": "A", "affected": [{"package": {"ecosystem": "npm", "name": "a"}, "ran"#;
    let whole = advisory("A", "npm", "a", "2.0.0").to_string();
    let mut database = database(&[]);
    for (text, is_checked, len) in [(broken, false, 0), (&whole, true, 1), (broken, false, 1)] {
        database.load(text.as_bytes(), "input").unwrap();
        let report = database.scan([&Component::from_purl("pkg:npm/a@1.0.0")], None);
        assert_eq!(
            (report.checked == 1, report.findings.len()),
            (is_checked, len)
        );
        assert_eq!(database.len(), len);
    }
}

#[test]
fn a_repeated_key_or_a_package_known_by_its_purl_costs_nothing() {
    let mut by_purl = advisory("A", "", "", "2.0");
    by_purl["affected"][0]["package"] = json!({"purl": "pkg:maven/g/a"});
    let whole = advisory("A", "Maven", "g:a", "2.0").to_string();
    let repeated = format!(r#"{{"summary": "a", "summary": "b", {}"#, &whole[1..]);
    for text in [by_purl.to_string(), repeated] {
        let report = scan("pkg:maven/g/a@1.0", text);
        assert_eq!((found(&report), skipped(&report)), (vec!["A"], vec![]));
    }
}

#[test]
fn a_record_on_a_star_is_about_every_package_of_its_ecosystem() {
    let records = [
        advisory("ALL", "npm", "*", "2.0.0"),
        advisory("OWN", "npm", "a", "3.0.0"),
    ];
    let report = scan("pkg:npm/a@1.0.0", json!(records).to_string());
    assert_eq!(found(&report), ["ALL", "OWN"]);
    assert_eq!(report.findings[0].package, "a");
    assert_eq!(verdict(&database(&records), "pkg:npm/b@1.0.0"), "ALL");
    assert_eq!(verdict(&database(&records), "pkg:npm/b@2.0.0"), "");
}

#[test]
fn a_repeated_key_that_says_what_is_affected_leaves_the_package_undecided() {
    let whole = advisory("A", "npm", "a", "2.0.0");
    let (entries, entry) = (&whole["affected"], &whole["affected"][0]);
    let (package, ranges) = (&entry["package"], &entry["ranges"]);
    let later = json!([{"type": "SEMVER", "events": [{"introduced": "5.0.0"}]}]);
    for fields in [
        format!(r#""affected": {entries}, "affected": []"#),
        format!(r#""affected": [{{"package": {package}, "ranges": {ranges}, "ranges": {later}}}]"#),
    ] {
        let report = scan("pkg:npm/a@1.0.0", format!(r#"{{"id": "A", {fields}}}"#));
        assert!(
            report.not_checked[0].reason.starts_with(UNDECIDED),
            "{fields}"
        );
    }
}
