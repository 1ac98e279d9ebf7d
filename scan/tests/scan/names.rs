//! What an entry's `ecosystem_specific` adds: binaries, import paths and Go's custom ranges.

use serde_json::{Value, json};

use crate::{advisory, outcome, with_events};

fn with_specific(mut record: Value, specific: Value) -> Value {
    record["affected"][0]["ecosystem_specific"] = specific;
    record
}

#[test]
fn a_listed_binary_stands_in_for_a_source_that_the_sbom_does_not_name() {
    let as_list = json!([
        {"binary_name": "liba", "binary_version": "2.0-1"},
        {"binary_name": "a-tools", "binary_version": "1:0.5-1"},
    ]);
    for binaries in [as_list, json!([{"liba": "2.0-1", "a-tools": "1:0.5-1"}])] {
        let record = advisory("A", "Ubuntu:22.04:LTS", "a", "2.0-1");
        let records = [
            with_specific(record, json!({"binaries": binaries})),
            advisory("UNLISTED", "Ubuntu:22.04:LTS", "a", "1.5-1"),
        ];
        for (rest, expected) in [
            ("liba@1.0-1?", "A"),
            ("liba@2.0-1?", ""),
            ("liba@1.0-1?upstream=b&", ""),
            ("a@1.0-1?", "A UNLISTED"),
            ("a-tools@1:0.4-1?", "undecided"),
            ("a-tools@0.6-1?", "undecided"),
            ("a-tools@1:0.4-1?upstream=a@1.6-1&", "A"),
        ] {
            let purl = format!("pkg:deb/ubuntu/{rest}distro=jammy");
            assert_eq!(outcome(&records, &purl), expected, "{rest}");
        }
    }
}

#[test]
fn custom_ranges_are_for_releases_and_not_for_pseudo_versions() {
    let record = |id, custom: Value| {
        let record = with_events(id, "Go", "example.org/a", json!([{"introduced": "0"}]));
        [with_specific(record, json!({"custom_ranges": custom}))]
    };
    let until_2 =
        json!([{"type": "ECOSYSTEM", "events": [{"introduced": "0"}, {"fixed": "2.0.0"}]}]);
    for (custom, version, expected) in [
        (until_2.clone(), "v1.9.0", "A"),
        (until_2.clone(), "v2.0.0+incompatible", ""),
        (
            until_2,
            "v3.0.1-0.20300101000000-0123456789ab+incompatible",
            "A",
        ),
        (json!([]), "v3.0.0", "A"),
        (json!([7]), "v3.0.0", "undecided"),
    ] {
        let purl = format!("pkg:golang/example.org/a@{version}");
        assert_eq!(outcome(&record("A", custom), &purl), expected, "{version}");
    }
}
