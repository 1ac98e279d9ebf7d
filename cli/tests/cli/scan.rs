use serde_json::Value;

use crate::{pipe, run};

const FROM_INPUT: &str = "scan - --osv examples/data/advisories.jsonl";

#[test]
fn the_status_tells_clean_from_vulnerable_from_unchecked() {
    for (sbom, flags, status) in [
        ("pkg:npm/%40example/cart@2.1.2", " --strict", 0),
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

const ADVICE: &str =
    "scan fixtures/cases/scan/advice.cdx.json --osv fixtures/cases/scan/advice.osv.jsonl";

fn ids(report: &Value, list: &str) -> Vec<String> {
    let all = report[list].as_array().unwrap().iter();
    all.map(|f| f["advisory"].as_str().unwrap().into())
        .collect()
}

#[test]
fn ignored_findings_move_to_their_own_list() {
    let ran = run(&format!(
        "{ADVICE} --json --ignore adv-01,ADV-04 --ignore CVE-0000-0001"
    ));
    let report: Value = ran.out.parse().unwrap();
    assert_eq!(ids(&report, "findings"), ["ADV-05"]);
    assert_eq!(ids(&report, "ignored"), ["ADV-06", "ADV-04", "ADV-01"]);
    assert_eq!(ran.status, 1);
    let by_alias = format!("{FROM_INPUT} --distro bookworm --ignore OTHER-9");
    assert_eq!(pipe(&by_alias, "pkg:deb/debian/example@1.0-1").status, 0);
}

#[test]
fn only_findings_that_are_bad_enough_or_unrated_fail() {
    // ADV-01 is critical, ADV-04 medium, and ADV-05 has no severity.
    for (ignored, least, status) in [
        ("ADV-05,ADV-06", "critical", 1),
        ("ADV-01,ADV-05,ADV-06", "high", 0),
        ("ADV-01,ADV-05,ADV-06", "Medium", 1),
        ("ADV-01,ADV-06", "critical", 1),
        ("ADV-01", "dire", 2),
    ] {
        let ran = run(&format!("{ADVICE} --ignore {ignored} --fail-on {least}"));
        assert_eq!(ran.status, status, "{ignored} {least}");
    }
}

#[test]
fn an_sbom_without_components_is_never_clean_in_silence() {
    let empty = r#"{"bomFormat": "CycloneDX"}"#;
    let ran = pipe(FROM_INPUT, empty);
    assert!(ran.status == 0 && ran.err.contains("lists no components"));
    assert_eq!(pipe(&format!("{FROM_INPUT} --strict"), empty).status, 2);
}

#[test]
fn an_envelope_comes_with_a_warning() {
    let ran = run("scan fixtures/cases/scan/wrap-dsse.json --osv examples/data/advisories.jsonl");
    assert!(ran.err.contains("signatures are not verified"), "{ran:?}");
}

#[test]
fn a_component_in_two_files_has_a_finding_for_each() {
    let line = "scan - examples/data/shop.cdx.json --osv examples/data/advisories.jsonl";
    let purl = "pkg:npm/%40example/cart@2.1.0-beta.3";
    let report: Value = pipe(&format!("{line} --json"), purl).out.parse().unwrap();
    let findings = report["findings"].as_array().unwrap().iter();
    let on_cart = findings.filter(|f| f["advisory"] == "EXAMPLE-1");
    let sboms: Vec<_> = on_cart.map(|f| &f["sbom"]).collect();
    assert_eq!(sboms, ["-", "examples/data/shop.cdx.json"]);
    let shown = pipe(line, purl).out;
    assert_eq!(shown.matches("EXAMPLE-1").count(), 1, "{shown}");
    assert!(shown.contains(&format!("{purl} in examples/data/shop.cdx.json")));
}

#[test]
fn a_long_list_of_unchecked_components_is_summed_up() {
    let purls = (0..30).map(|n| format!("pkg:conan/a@{n}\npkg:npm/b@bad{n}\n"));
    let purls = purls.collect::<String>() + "pkg:npm/c\npkg:conan/d@1";
    let shown = pipe(FROM_INPUT, &purls).out;
    let expected = "Not checked
  31 components, such as pkg:conan/a@0: no dialect for purl type conan
  30 components, such as pkg:npm/b@bad0: invalid version
  pkg:npm/c: no version
  --json lists them all.
";
    assert!(shown.starts_with(expected), "{shown}");
    let report: Value = pipe(&format!("{FROM_INPUT} --json"), purls)
        .out
        .parse()
        .unwrap();
    assert_eq!(report["not_checked"].as_array().unwrap().len(), 62);
}

#[test]
#[cfg(unix)]
fn without_a_safe_version_the_advice_says_what_can_be_fixed() {
    let record = |id: &str, end: &str| {
        format!(
            r#"{{"id": "{id}", "affected": [{{"package": {{"ecosystem": "npm", "name": "@example/cart"}},
            "ranges": [{{"type": "SEMVER", "events": [{{"introduced": "0"}}{end}]}}]}}]}}"#
        )
    };
    let fixed = |version| format!(r#", {{"fixed": "{version}"}}"#);
    let records = [
        record("A", &fixed("2.10.0")),
        record("B", &fixed("2.9.0")),
        record("C", ""),
    ];
    let line = "scan examples/data/shop.cdx.json --osv /dev/stdin";
    let shown = pipe(line, format!("[{}]", records.join(","))).out;
    let advice = "No known upgrade clears all 3; for 2, 2.10.0 has the fix.";
    assert!(shown.contains(advice), "{shown}");
}
