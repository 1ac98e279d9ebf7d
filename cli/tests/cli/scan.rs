use serde_json::{Value, json};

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

fn case(name: &str, sbom: &str) -> String {
    let stem = format!("fixtures/cases/scan/{name}");
    format!("scan {stem}.{sbom} --osv {stem}.osv.jsonl")
}

#[test]
fn lost_advisories_fail_a_strict_scan_and_are_named() {
    let line = case("cut-array", "txt");
    let lenient = run(&line);
    assert_eq!(lenient.status, 0);
    assert!(
        lenient
            .out
            .contains("No findings, but advisories were lost")
    );
    assert!(
        run(&format!("{line} --json"))
            .err
            .contains("the file is cut off")
    );
    let strict = run(&format!("{line} --strict"));
    assert_eq!(strict.status, 2);
    assert!(
        strict
            .err
            .contains("cut-array.osv.jsonl: the file is cut off"),
        "{strict:?}"
    );
}

#[test]
fn the_priority_stands_beside_the_severity() {
    let shown = run(&case("triage-fields", "txt")).out;
    assert!(
        shown.contains("  critical (unimportant)  DRP-03"),
        "{shown}"
    );
    assert!(
        shown.contains("  unrated (unmaintained)  DRP-02"),
        "{shown}"
    );
}

#[test]
fn each_way_to_ignore_sets_its_findings_aside() {
    for (flags, expected) in [
        ("--ignore-package gizmo,sprocket", &["SET-03", "SET-04"][..]),
        ("--ignore-unfixed", &["SET-02"]),
        ("--ignore-unimportant", &["SET-04"]),
    ] {
        let ran = run(&format!("{} --json {flags}", case("set-aside", "cdx.json")));
        assert_eq!(ids(&ran.out.parse().unwrap(), "ignored"), expected);
    }
}

#[test]
fn a_finding_has_its_record_only_on_request() {
    for (flags, id) in [("", Value::Null), (" --records", "ADV-06".into())] {
        let report: Value = run(&format!("{ADVICE} --json{flags}")).out.parse().unwrap();
        let mut findings = report["findings"].as_array().unwrap().iter();
        let finding = findings.find(|own| own["advisory"] == "ADV-06").unwrap();
        assert_eq!(finding["record"]["id"], id);
    }
}

#[test]
fn what_a_terminal_obeys_stays_escaped_in_json_and_in_errors() {
    let odd = "a\u{9B}2J\u{202E}b";
    let is_clean = |text: &str| !text.contains(['\u{9B}', '\u{202E}']);
    let ran = pipe(&format!("{FROM_INPUT} --json"), format!("pkg:conan/{odd}"));
    let report: Value = ran.out.parse().unwrap();
    assert!(is_clean(&ran.out), "{ran:?}");
    assert_eq!(
        report["not_checked"][0]["component"],
        format!("pkg:conan/{odd}")
    );
    for line in [
        format!("{FROM_INPUT} --distro {odd}"),
        format!("{FROM_INPUT} --fail-on {odd}"),
        format!("{FROM_INPUT} --{odd}"),
        format!("scan {odd} --osv x"),
        format!("match {odd} 1 1"),
        format!("match npm {odd} 1"),
        odd.into(),
    ] {
        let ran = run(&line);
        assert!(
            ran.status == 2 && ran.err.contains("2J") && is_clean(&ran.err),
            "{ran:?}"
        );
    }
}

#[test]
fn batch_answers_from_advisories_that_it_loads_once() {
    let requests = [
        json!({"id": 1, "op": "affecting", "purl": "pkg:deb/debian/example@1", "distro": "bookworm"}),
        json!({"op": "affecting", "purl": "pkg:npm/other@1.0.0"}),
        json!({"op": "scan", "purls": ["pkg:npm/@example/cart@2.0.0", "pkg:conan/a@1"]}),
        json!({"op": "scan", "sbom": include_str!("../../../examples/data/shop.cdx.json")}),
        json!({"op": "compare", "dialect": "npm", "a": "1.0.0", "b": "2.0.0"}),
        json!({"op": "affecting", "purl": "pkg:conan/a@1"}),
        json!({"op": "affecting", "purl": "pkg:npm/a@1.0.0", "dialect": "npm"}),
        json!({"op": "scan", "purls": [], "distro": "plan9"}),
        json!({"op": "scan", "sbom": "no SBOM"}),
        json!({"op": "scan"}),
    ];
    let input = requests.map(|request| format!("{request}\n")).concat();
    let ran = pipe(
        "batch --records --osv examples/data/advisories.jsonl",
        &input,
    );
    let replies: Vec<Value> = ran.out.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(
        (&replies[0]["id"], &replies[0]["ok"][0]["score"]),
        (&json!(1), &json!(9.8))
    );
    assert_eq!(replies[0]["ok"][0]["record"]["id"], "EXAMPLE-4");
    assert_eq!(replies[1]["ok"], json!([]));
    assert_eq!(ids(&replies[2]["ok"], "findings"), ["EXAMPLE-1"]);
    assert_eq!(replies[2]["ok"]["not_checked"][0]["kind"], "unknown_type");
    assert_eq!(
        (&replies[3]["ok"]["checked"], &replies[4]["ok"]),
        (&json!(4), &json!(-1))
    );
    let causes = [
        "not checked",
        "unknown field",
        "unknown distro",
        "unknown SBOM format",
        "either",
    ];
    assert_eq!(replies.len(), 5 + causes.len());
    for (reply, cause) in replies[5..].iter().zip(causes) {
        assert!(
            reply["error"]["message"].as_str().unwrap().contains(cause),
            "{reply}"
        );
    }
    assert!(
        pipe("batch", &input)
            .out
            .lines()
            .next()
            .unwrap()
            .contains("--osv")
    );
}

#[test]
fn batch_tells_of_lost_advisories_before_it_answers() {
    let line = "batch --osv fixtures/cases/scan/cut-array.osv.jsonl";
    let ran = run(line);
    assert!(ran.status == 0 && ran.err.contains("cut off"), "{ran:?}");
    assert_eq!(run(&format!("{line} --strict")).status, 2);
    assert_eq!(run("batch --osv missing.zip").status, 2);
}

#[test]
fn almalinuxs_findings_show_their_rating_and_cves() {
    let case = "fixtures/cases/scan/alma-triage";
    let ran = run(&format!("scan {case}.txt --osv {case}.osv.jsonl"));
    let row =
        "high      PLC-01  fixed in 1.0-2.el9  Important: wicket security update (CVE-0000-0001)";
    assert!(ran.out.contains(row), "{}", ran.out);
}
