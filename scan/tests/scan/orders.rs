//! Versions that need more than their dialect's order: revisions, epochs and `SEMVER` ranges.

use polyver_scan::{Component, Extent};
use serde_json::{Value, json};

use crate::{advisory, database, outcome, verdict, with_events};

fn semver(id: &str, ecosystem: &str, name: &str, introduced: &str, fixed: &str) -> Value {
    let events = json!([{"introduced": introduced}, {"fixed": fixed}]);
    let mut record = with_events(id, ecosystem, name, events);
    record["affected"][0]["ranges"][0]["type"] = "SEMVER".into();
    record
}

fn fixed_and_safe(records: &[Value], purl: &str) -> [Option<String>; 2] {
    let finding = database(records)
        .affecting(&Component::from_purl(purl), None)
        .unwrap()
        .remove(0);
    [finding.fixed, finding.safe]
}

#[test]
fn bitnamis_revision_counts_where_a_bound_has_one() {
    let listed =
        json!({"package": {"ecosystem": "Bitnami", "name": "a"}, "versions": ["3.0.0", "4.0.0-2"]});
    let records = [
        semver("REV", "Bitnami", "a", "1.0.0-3", "2.0.0-5"),
        semver("BARE", "Bitnami", "a", "1.0.0", "2.0.0"),
        with_events(
            "LAST",
            "Bitnami",
            "a",
            json!([{"introduced": "2.0.0-9"}, {"last_affected": "2.1.0"}]),
        ),
        json!({"id": "LISTED", "affected": [listed]}),
    ];
    let database = database(&records);
    for (version, expected) in [
        ("1.0.0-rc.1", ""),
        ("1.0.0-2", "BARE"),
        ("1.0.0-3", "BARE REV"),
        ("2.0.0-rc.1", "BARE REV"),
        ("2.0.0", "REV"),
        ("2.0.0-4", "REV"),
        ("2.0.0-5", ""),
        ("2.0.0-11", "LAST"),
        ("2.1.0-40", "LAST"),
        ("2.1.1-0", ""),
        ("3.0.0-7", "LISTED"),
        ("4.0.0-2", "LISTED"),
        ("4.0.0-3", ""),
    ] {
        assert_eq!(
            verdict(&database, &format!("pkg:bitnami/a@{version}")),
            expected,
            "{version}"
        );
    }
    let expected = ["2.0.0", "2.0.0-5"].map(|text| Some(text.into()));
    assert_eq!(fixed_and_safe(&records, "pkg:bitnami/a@1.5.0-1"), expected);
    assert_eq!(
        verdict(&database, "pkg:bitnami/a?vers=vers:semver/<0.9.0"),
        ""
    );
}

#[test]
fn a_semver_range_goes_by_semver_where_the_version_is_semver() {
    let database = database(&[
        semver("PYPI", "PyPI", "a", "1.0.0-0", "2.0.0-0"),
        semver("MAVEN", "Maven", "g:a", "1.0.0", "2.0.0"),
        semver("GEM", "RubyGems", "a", "1.0.0", "2.0.0"),
        semver("FOUR", "NuGet", "a", "1.0.0", "2.0.0.5"),
    ]);
    for (purl, expected) in [
        ("pypi/a@1.0.0", "PYPI"),
        ("pypi/a@2.0.0", ""),
        ("pypi/a@1.5", "PYPI"),
        ("pypi/a@0.9.post1", ""),
        ("maven/g/a@2.0.0-sp1", "MAVEN"),
        ("maven/g/a@2.0-sp1", ""),
        ("gem/a@2.0.0-java", ""),
        ("nuget/a@2.0.0", "FOUR"),
    ] {
        assert_eq!(
            verdict(&database, &format!("pkg:{purl}")),
            expected,
            "{purl}"
        );
    }
    let pinned = Component::from_range(
        "pkg:pypi/a",
        polyver::pypi::Range::parse("<=1.0.0").unwrap(),
    );
    assert_eq!(
        database.affecting(&pinned, None).unwrap()[0].extent,
        Some(Extent::Some)
    );
}

#[test]
fn a_semver_range_has_its_fix_and_counts_for_safe() {
    let unreadable = [semver("A", "PyPI", "a", "0", "1.2.0-hotfix.x")];
    assert_eq!(
        fixed_and_safe(&unreadable, "pkg:pypi/a@1.0.0")[0].as_deref(),
        Some("1.2.0-hotfix.x")
    );
    assert_eq!(verdict(&database(&unreadable), "pkg:pypi/a@1.2.0"), "");
    let records = [
        advisory("A", "PyPI", "a", "2.0.0"),
        semver("B", "PyPI", "a", "2.0.0-0", "2.1.0"),
    ];
    let expected = ["2.0.0", "2.1.0"].map(|text| Some(text.into()));
    assert_eq!(fixed_and_safe(&records, "pkg:pypi/a@1.0.0"), expected);
}

#[test]
fn a_source_rpm_with_another_version_is_compared_without_epochs() {
    let records = [
        advisory("OPEN", "Rocky Linux:9", "a", "4:5.0-3"),
        advisory("OLD", "Rocky Linux:9", "a", "4:5.0-1"),
        advisory("PLAIN", "Rocky Linux:9", "a", "0:5.0-4"),
    ];
    let database = database(&records);
    for (binary, source, expected) in [
        ("1.0-2", "5.0-2", "OPEN PLAIN"),
        ("9:1.0-2", "5.0-2", "OPEN PLAIN"),
        // Trivy copies the binary's epoch.
        ("9:1.0-2", "9:5.0-2", "OPEN PLAIN"),
        ("9:1.0-2", "4:5.0-2", "OPEN"),
        ("4:5.0-2", "5.0-2", "OPEN"),
        ("5.0-2", "5.0-2", "OLD OPEN PLAIN"),
    ] {
        let purl = format!("pkg:rpm/rocky/sub@{binary}?distro=9&upstream=a@{source}");
        assert_eq!(verdict(&database, &purl), expected, "{purl}");
    }
    let purl = "pkg:rpm/rocky/sub@1.0-2?distro=9&upstream=a-5.0-2.src.rpm";
    assert_eq!(
        fixed_and_safe(&records, purl),
        ["4:5.0-3", "0:5.0-4"].map(|text| Some(text.into()))
    );
}

#[test]
fn a_semver_range_ignores_builds_but_for_a_fix_that_names_one() {
    let records = [semver("A", "Julia", "a", "1.0.0+2", "2.0.0+1")];
    for (version, expected) in [
        ("0.9.0+5", ""),
        ("1.0.0+1", "A"),
        ("2.0.0+0", "A"),
        ("2.0.0+1", ""),
    ] {
        assert_eq!(
            outcome(&records, &format!("pkg:julia/a@{version}")),
            expected,
            "{version}"
        );
    }
}

#[test]
fn a_ranges_epoch_counts_where_the_fix_has_one() {
    let records = [
        advisory("BARE", "Mageia:9", "a", "1.2-1"),
        advisory("LATER", "Mageia:9", "a", "2:1.2-1"),
        advisory("EARLIER", "Mageia:9", "a", "1:5-1"),
    ];
    for range in ["vers:rpm/>=1.0|<1.5", ">=1.0, <1.5"] {
        let purl = format!("pkg:rpm/mageia/a?distro=9&epoch=2&vers={range}");
        assert_eq!(outcome(&records, &purl), "BARE LATER");
    }
}

#[test]
fn the_scheme_of_a_range_may_be_the_purls_type() {
    for (ecosystem, name, kind) in [
        ("SwiftURL", "h/a", "swift"),
        ("Bitnami", "a", "bitnami"),
        ("GitHub Actions", "o/a", "github"),
    ] {
        let purl = format!("pkg:{kind}/{name}?vers=vers:{kind}/>=1.0.0");
        assert_eq!(
            outcome(&[advisory("A", ecosystem, name, "2.0.0")], &purl),
            "A"
        );
    }
}

#[test]
fn intervals_that_touch_both_count_beside_an_unreadable_bound() {
    let events = json!([
        {"introduced": "1.0.0"}, {"introduced": "2.0.0"}, {"last_affected": "2.0.0"}, {"fixed": "3.1.0-n.bad!"},
    ]);
    assert_eq!(
        outcome(&[with_events("A", "npm", "a", events)], "pkg:npm/a@2.5.0"),
        "A"
    );
}
