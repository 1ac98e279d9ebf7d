//! What a finding tells beside the match, and the ways to set it aside.

use polyver_scan::{Component, Database, Finding, Report, Sbom, Scanner, Settings, Severity};
use serde_json::{Value, json};

use crate::{advisory, database, found, verdict, with_events};

const WORST: &str = "CVSS:3.1/AV:N/AC:L/PR:N/UI:N/S:U/C:H/I:H/A:H";

fn only_finding(record: Value, purl: &str) -> Finding {
    let findings = database(&[record]).affecting(&Component::from_purl(purl), None);
    let [finding] = findings.unwrap().try_into().unwrap();
    finding
}

#[test]
fn each_database_has_its_own_place_for_its_word() {
    for (on_entry, on_record, priority, severity) in [
        (
            json!({"ecosystem_specific": {"urgency": "low**"}}),
            json!({}),
            "low",
            Some("low"),
        ),
        (
            json!({"ecosystem_specific": {"urgency": "end-of-life"}}),
            json!({}),
            "end-of-life",
            None,
        ),
        (
            json!({"ecosystem_specific": {"ubuntu_priority": "high"}}),
            json!({}),
            "high",
            Some("high"),
        ),
        (
            json!({}),
            json!({"database_specific": {"severity": "MODERATE"}}),
            "moderate",
            Some("medium"),
        ),
        (
            json!({"severity": [{"type": "Ubuntu", "score": "negligible"}]}),
            json!({"severity": [{"type": "Ubuntu", "score": "high"}, {"score": WORST}]}),
            "negligible",
            Some("critical"),
        ),
    ] {
        let mut record = advisory("A", "npm", "a", "2.0.0");
        let add = |place: &mut Value, fields: Value| {
            place
                .as_object_mut()
                .unwrap()
                .extend(fields.as_object().unwrap().clone())
        };
        add(&mut record["affected"][0], on_entry);
        add(&mut record, on_record);
        let finding = only_finding(record, "pkg:npm/a@1.0.0");
        assert_eq!(finding.priority.as_deref(), Some(priority));
        assert_eq!(finding.severity, severity.map(|word| word.parse().unwrap()));
    }
}

#[test]
fn only_the_entries_that_match_give_their_rating() {
    let entry = |fixed, score| {
        let mut entry = advisory("", "npm", "a", fixed)["affected"][0].take();
        entry["severity"] = json!([{"score": score}]);
        entry
    };
    let record = json!({"id": "A", "affected": [entry("3.0.0", "2.5"), entry("2.0.0", WORST)]});
    for (version, score, severity) in [
        ("1.0.0", 9.8, Severity::Critical),
        ("2.5.0", 2.5, Severity::Low),
    ] {
        let finding = only_finding(record.clone(), &format!("pkg:npm/a@{version}"));
        assert_eq!(
            (finding.score.unwrap().value(), finding.severity),
            (score, Some(severity))
        );
    }
}

#[test]
fn the_whole_record_comes_only_on_request_and_on_one_line() {
    let mut record = advisory("A", "npm", "a", "2.0.0");
    record["details"] = "two  words, a \\\" and\na line".into();
    let (text, components) = (
        format!("{record:#}"),
        [Component::from_purl("pkg:npm/a@1.0.0")],
    );
    for keep in [true, false] {
        let settings = Settings::new().keep_records(keep);
        let mut scanner = Scanner::with_settings(components.clone(), None, settings);
        scanner.load(text.as_bytes(), "input").unwrap();
        let json = serde_json::to_string(&scanner.finish().findings[0]).unwrap();
        assert!(!json.contains('\n'));
        assert_eq!(
            json.parse::<Value>().unwrap().get("record"),
            keep.then_some(&record)
        );
    }
}

#[test]
fn each_reason_for_not_checking_has_a_kind() {
    let database = database(&[
        advisory("A", "npm", "a", "soon"),
        advisory("B", "GitHub Actions", "acme/a", "4.2.0"),
    ]);
    for (purl, kind) in [
        ("", "no_purl"),
        ("a@1", "invalid_purl"),
        ("pkg:maven/a@1", "invalid_purl"),
        ("pkg:conan/a@1", "unknown_type"),
        ("pkg:npm/b", "no_version"),
        ("pkg:npm/b@latest", "invalid_version"),
        ("pkg:npm/b?vers=vers:none/*", "invalid_version"),
        ("pkg:deb/debian/a@1", "no_distro"),
        ("pkg:rpm/fedora/a@1?distro=fedora-40", "unknown_distro"),
        ("pkg:gem/a@1", "no_advisories"),
        ("pkg:npm/a@1.0.0", "undecided"),
        ("pkg:github/acme/a@v4", "ambiguous_version"),
    ] {
        let sbom =
            json!({"bomFormat": "CycloneDX", "components": [{"bom-ref": "r", "purl": purl}]});
        let sbom = Sbom::read(sbom.to_string().as_bytes(), "shop").unwrap();
        let entry = json!(database.scan(&sbom.components, None).not_checked[0]);
        let told = [&entry["kind"], &entry["sbom"], &entry["component_id"]];
        assert_eq!(told, [kind, "shop", "r"], "{purl}");
    }
}

#[test]
fn a_purl_that_is_listed_under_two_ids_has_a_finding_for_each() {
    let components = ["x", "y", "x"].map(|id| Component::from_purl("pkg:npm/a@1.0.0").with_id(id));
    let report = database(&[advisory("A", "npm", "a", "2.0.0")]).scan(&components, None);
    let ids: Vec<_> = report
        .findings
        .iter()
        .map(|own| own.component_id.as_deref())
        .collect();
    assert_eq!(ids, [Some("x"), Some("y")]);
}

#[test]
fn findings_are_sorted_whatever_the_order_of_the_components() {
    let database = database(&[advisory("A", "npm", "*", "2.0.0")]);
    let purls: Vec<_> = (10..60).map(|n| format!("pkg:npm/a{n}@1.0.0")).collect();
    let mut components: Vec<_> = purls.iter().map(Component::from_purl).collect();
    for seed in 0..20 {
        fastrand::Rng::with_seed(seed).shuffle(&mut components);
        let findings = database.scan(&components, None).findings;
        assert!(findings.iter().map(|own| &own.purl).eq(&purls));
    }
}

#[test]
fn a_package_is_ignored_by_any_of_its_names() {
    let database = database(&[
        advisory("DEB", "Debian:12", "source", "2"),
        advisory("MAVEN", "Maven", "org.a:lib", "2"),
        advisory("NPM", "npm", "@types/node", "2.0.0"),
        advisory("PYPI", "PyPI", "zope-interface", "2"),
    ]);
    let mut components = [
        "pkg:deb/debian/binary@1?distro=12&upstream=source",
        "pkg:maven/org.a/lib@1",
        "pkg:npm/%40types/node@1.0.0",
        "pkg:pypi/zope.interface@1",
    ]
    .map(Component::from_purl);
    components[0].name = Some("Own name".into());
    for (name, expected) in [
        ("source", "DEB"),
        ("binary", "DEB"),
        ("Own name", "DEB"),
        ("org.a:lib", "MAVEN"),
        ("lib", "MAVEN"),
        ("pkg:maven/org.a/lib@1", "MAVEN"),
        ("@types/node", "NPM"),
        ("node", ""),
        ("Zope_Interface", "PYPI"),
        ("", ""),
    ] {
        let mut report = database.scan(&components, None);
        report.ignore_package(name);
        let ignored: String = report.ignored.iter().map(|own| &*own.advisory).collect();
        assert_eq!(ignored, expected, "{name}");
    }
}

#[test]
fn unfixed_and_unimportant_findings_can_be_set_aside() {
    let noted = |id, notes| {
        let mut record = advisory(id, "npm", "a", "2.0.0");
        record["affected"][0]["database_specific"] = notes;
        record
    };
    let database = database(&[
        with_events("OPEN", "npm", "a", json!([{"introduced": "0"}])),
        noted("LOW", json!({"severity": "low", "informational": null})),
        noted("NEGLIGIBLE", json!({"severity": "Negligible"})),
        noted("UNSOUND", json!({"informational": "unsound"})),
    ]);
    let left = |ignore: fn(&mut Report)| {
        let mut report = database.scan([&Component::from_purl("pkg:npm/a@1.0.0")], None);
        ignore(&mut report);
        found(&report).join(" ")
    };
    assert_eq!(left(Report::ignore_unfixed), "LOW NEGLIGIBLE UNSOUND");
    assert_eq!(left(Report::ignore_unimportant), "LOW OPEN");
}

#[test]
fn an_added_ecosystem_is_scanned_in_its_own_order() {
    let settings = Settings::new().add_ecosystem("Acme", "Acme", polyver::dialect("deb").unwrap());
    let records = json!([
        advisory("A", "Acme:mirror", "Tools/anvil", "2.0"),
        advisory("B", "npm", "a", "2.0.0")
    ]);
    let mut database = Database::with_settings(settings.clone());
    assert_eq!(
        verdict(&database, "pkg:acme/a@1"),
        "no advisories loaded for Acme"
    );
    database
        .load(records.to_string().as_bytes(), "input")
        .unwrap();
    let purls = [
        "acme/tools/anvil@2.0~rc1",
        "acme/tools/anvil@2.0+b1",
        "acme/anvil@1",
        "npm/a@1.0.0",
    ];
    let purls = purls.map(|rest| format!("pkg:{rest}"));
    assert_eq!(
        purls.each_ref().map(|purl| verdict(&database, purl)),
        ["A", "", "", "B"]
    );

    let components = purls.map(Component::from_purl);
    let mut scanner = Scanner::with_settings(components.clone(), None, settings);
    scanner
        .load(records.to_string().as_bytes(), "input")
        .unwrap();
    assert_eq!(scanner.finish(), database.scan(&components, None));
}
