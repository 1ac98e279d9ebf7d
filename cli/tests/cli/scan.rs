use std::collections::BTreeSet;

use serde_json::Value;

use crate::{pipe, read, run};

const FROM_INPUT: &str = "scan - --osv examples/data/advisories.jsonl";

#[test]
fn no_pitfall_is_missed_and_none_is_made_up() {
    let ran = run(
        "scan fixtures/cases/scan/pitfalls.cdx.json --osv fixtures/cases/scan/pitfalls.osv.jsonl --json",
    );
    let report: Value = ran.out.parse().unwrap();
    let row = |finding: &Value| {
        ["package", "version", "advisory"]
            .map(|field| finding[field].as_str().unwrap())
            .join("\t")
    };
    let found: BTreeSet<_> = report["findings"]
        .as_array()
        .unwrap()
        .iter()
        .map(row)
        .collect();
    assert_eq!(
        found,
        read("fixtures/cases/scan/pitfalls.tsv")
            .lines()
            .map(String::from)
            .collect()
    );
    assert_eq!(ran.status, 1);
}

#[test]
fn the_status_tells_clean_from_vulnerable_from_unchecked() {
    for (sbom, flags, status) in [
        ("pkg:npm/%40example/cart@2.1.0", " --strict", 0),
        ("pkg:npm/%40example/cart@2.0.0", "", 1),
        ("pkg:deb/debian/example@1.0-1", "", 0),
        ("pkg:deb/debian/example@1.0-1", " --strict", 2),
        (
            "pkg:deb/debian/example@1.0-1",
            " --strict --distro bookworm",
            1,
        ),
        ("pkg:deb/debian/example@1.0-1", " --distro plan9", 2),
        ("pkg:npm/a@1.0.0", " missing.json", 2),
        ("no SBOM", "", 2),
    ] {
        assert_eq!(
            pipe(&format!("{FROM_INPUT}{flags}"), sbom).status,
            status,
            "{sbom}{flags}"
        );
    }
}

#[test]
fn control_characters_in_names_are_escaped() {
    let ran = pipe(
        FROM_INPUT,
        r#"{"bomFormat": "CycloneDX", "components": [{"name": "a\u001b[2J\nb"}]}"#,
    );
    assert!(ran.out.contains(r"a\u{1b}[2J\nb: no purl"), "{}", ran.out);
}
