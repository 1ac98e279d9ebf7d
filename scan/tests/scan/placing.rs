//! Which releases, builds and streams a record applies to. None is passed over but by a rule.

use polyver_scan::Component;
use serde_json::json;

use crate::{advisory, database, outcome, scan, skipped};

/// Each row is an ecosystem with a record that is fixed in 9, a purl, and the outcome. `loaded` is
/// the ecosystem of the ordinary builds.
fn check(loaded: &str, rows: &[(&str, &str, &str)]) {
    for (ecosystem, purl, expected) in rows {
        let records = [
            advisory("A", ecosystem, "a", "9"),
            advisory("B", loaded, "b", "9"),
        ];
        assert_eq!(
            outcome(&records, &format!("pkg:{purl}")),
            *expected,
            "{ecosystem} {purl}"
        );
    }
}

#[test]
fn ubuntus_flavours_apply_to_the_builds_that_show_them() {
    let plain = "deb/ubuntu/a@1-1?distro=jammy";
    let rows = [
        ("Ubuntu:Pro:22.04:LTS:Realtime:Kernel", plain, "A"),
        ("Ubuntu:Pro:FIPS-preview:22.04:LTS", plain, ""),
        (
            "Ubuntu:Pro:FIPS:22.04:LTS",
            "deb/ubuntu/a@1-1.fips.2?distro=jammy",
            "A",
        ),
        (
            "Ubuntu:Pro:FIPS:20.04:LTS",
            "deb/ubuntu/a@1-1.fips.2?distro=jammy",
            "",
        ),
        (
            "Ubuntu:22.04:LTS",
            "deb/ubuntu/a@1-1.fips.2?distro=jammy",
            "A",
        ),
        ("Ubuntu:Nvidia-BlueField:22.04:LTS", plain, ""),
        (
            "Ubuntu:Nvidia-BlueField:22.04:LTS",
            "deb/ubuntu/c-bluefield@1?distro=jammy&upstream=a",
            "A",
        ),
        ("Ubuntu:22.04:LTS:Quarry", plain, "undecided"),
        ("Ubuntu:Quarry", plain, "undecided"),
        ("Ubuntu:Quarry:24.04:LTS", plain, ""),
        ("Ubuntu:Quarry:22.04:LTS", "deb/ubuntu/a@9?distro=jammy", ""),
    ];
    check("Ubuntu:22.04:LTS", &rows);
}

#[test]
fn red_hats_products_apply_to_the_builds_that_show_them() {
    let (eus, stack) = (
        "Red Hat:rhel_eus:9.2::baseos",
        "Red Hat:openstack:17.1::el9",
    );
    let rows = [
        (eus, "rpm/redhat/a@1-1.el9?distro=rhel-9.2", ""),
        (eus, "rpm/redhat/a@1-1.el9_2?distro=rhel-9.2", "A"),
        (eus, "rpm/redhat/a@1-1.el9_2?distro=rhel-9.4", ""),
        (
            eus,
            "rpm/redhat/a@1-1.el9_4?repository_id=rhel-9-for-s390x-baseos-eus-rpms",
            "",
        ),
        (
            eus,
            "rpm/redhat/a@1-1.el9?repository_id=rhel-9-baseos-e4s-rpms__9_DOT_2",
            "A",
        ),
        (
            eus,
            "rpm/redhat/a@1-1.el9?repository_id=rhel-9-baseos-eus",
            "undecided",
        ),
        (
            stack,
            "rpm/redhat/a@1-1.el9?repository_id=ubi-9-baseos-rpms",
            "",
        ),
        (stack, "rpm/redhat/a@1-1.el9ost?distro=rhel-9", "undecided"),
        (
            stack,
            "rpm/redhat/a@1-1.el9?repository_id=openstack-17-for-rhel-9-rpms",
            "undecided",
        ),
        (
            "Red Hat:rhel_extras:9",
            "rpm/redhat/a@1-1.el9?distro=rhel-9",
            "undecided",
        ),
        ("Red Hat:quarry:1", "rpm/redhat/a@1-1.el9?distro=rhel-9", ""),
        (
            "Red Hat:quarry",
            "rpm/redhat/a@1-1.el9?distro=rhel-9",
            "undecided",
        ),
        (eus, "rpm/redhat/a@1-1.el9?repository_id=epel", "no_distro"),
    ];
    check("Red Hat:enterprise_linux:9::baseos", &rows);
}

#[test]
fn a_vendors_records_apply_to_the_builds_that_it_has_patched() {
    let rows = [
        ("Root:Debian:12", "deb/debian/a@1-1?distro=12", ""),
        (
            "Root:Debian:12",
            "deb/debian/a@1-1.root.io.2?distro=12",
            "A",
        ),
        ("Root:Debian:11", "deb/debian/a@1-1.root.io.2?distro=12", ""),
        ("TuxCare:12", "deb/debian/a@1-1+tuxcare.els1?distro=12", "A"),
        ("TuxCare", "deb/debian/a@1-1?distro=12", ""),
    ];
    check("Debian:12", &rows);
    check(
        "PyPI",
        &[
            ("Echo:PyPI", "pypi/a@1+echo.1", "A"),
            ("Echo:PyPI", "pypi/a@1", ""),
        ],
    );
    // npm's order cannot tell the builds of one version apart.
    let records = [advisory("A", "Echo:npm", "a", "1.0.0+echo.2")];
    assert_eq!(outcome(&records, "pkg:npm/a@1.0.0+echo.1"), "undecided");
    assert_eq!(outcome(&records, "pkg:npm/a@1.0.0+echo.2"), "");
}

#[test]
fn a_suffix_that_no_rule_places_leaves_undecided_what_it_would_affect() {
    let (sles, debian) = (
        "rpm/suse/a@1?distro=sles-15.5",
        "deb/debian/a@1?distro=bookworm",
    );
    let rows = [
        ("SUSE:SUSE Linux Enterprise Server 15 SP5", sles, "A"),
        ("SUSE:Manager Server 4.3", sles, ""),
        ("SUSE:EL-9", sles, ""),
        ("SUSE:Quarry 15 SP5", sles, "undecided"),
    ];
    check("SUSE:Linux Enterprise Server 15 SP5", &rows);
    let rows = [
        ("Debian:quarry", debian, "undecided"),
        ("Debian:sid", debian, ""),
        ("Debian:experimental", debian, ""),
        ("Debian:12", "deb/debian/a@1?distro=bookworm/sid", "A"),
        ("Debian:12", "deb/debian/a@1?distro=sid", "no_advisories"),
    ];
    check("Debian:12", &rows);
    check("Wolfi", &[("Wolfi:quarry", "apk/wolfi/a@1", "undecided")]);
}

#[test]
fn each_of_osvs_ecosystems_works_or_gets_its_line() {
    for (ecosystem, name, purl) in [
        ("Docker Hardened Images", "a", "apk/dhi/a@1?distro=dhi-3.23"),
        (
            "Docker Hardened Images:Debian:trixie",
            "a",
            "deb/dhi/a@1?distro=dhi-13",
        ),
        (
            "openSUSE:openSUSE Tumbleweed",
            "a",
            "rpm/opensuse/a@1?distro=opensuse-tumbleweed",
        ),
        ("Packagist:https://example.org/8", "v/a", "composer/v/a@1.0"),
        (
            "Red Hat Lightwell:Maven",
            "g:a",
            "maven/g/a@1.0.0.rhlw-00001",
        ),
        (
            "SwiftURL",
            "ssh://git@example.org/t/a.git",
            "swift/example.org/t/a@1.0.0",
        ),
        (
            "VSCode:https://example.org",
            "Team.A",
            "vscode-extension/team/a@1.0.0",
        ),
    ] {
        let records = [advisory("A", ecosystem, name, "9.0.0")];
        assert_eq!(
            outcome(&records, &format!("pkg:{purl}")),
            "A",
            "{ecosystem}"
        );
    }
    let unknown = "Android ConanCenter FreeBSD:base:14.3 FreeBSD:ports Homebrew Linux OSS-Fuzz \
                   TuxCare:CentOS:7 vcpkg";
    let records: Vec<_> = unknown
        .split(' ')
        .map(|own| advisory(own, own, "a", "9"))
        .collect();
    let report = database(&records).scan([], None);
    assert_eq!(
        skipped(&report).join(" "),
        "Android ConanCenter FreeBSD Homebrew Linux OSS-Fuzz TuxCare:CentOS vcpkg"
    );
    assert!(report.is_complete());
}

#[test]
fn a_kubernetes_module_may_be_from_the_release_with_its_minor() {
    let events = json!([{"introduced": "1.25.0"}, {"fixed": "1.25.4"}]);
    let records = [
        crate::with_events("A", "Kubernetes", "k8s.io/a", events.clone()),
        crate::with_events("B", "Go", "k8s.io/b", events),
    ];
    for (rest, expected) in [
        ("a@v1.25.1", "A"),
        ("a@v0.25.1", "undecided"),
        ("a@v0.25.4", ""),
        ("b@v0.25.1", ""),
    ] {
        assert_eq!(
            outcome(&records, &format!("pkg:golang/k8s.io/{rest}")),
            expected
        );
    }
}

#[test]
fn a_summary_that_names_streams_of_the_module_decides() {
    let purl = "pkg:rpm/alma/a@2.3.1-1.module_el8+1?distro=8&rpmmod=m:2.3:1:c";
    for (summary, fixed, expected) in [
        (
            "Low: m:2.3 update",
            "2.4.9-1.module_el8+2",
            Some("2.4.9-1.module_el8+2"),
        ),
        (
            "Update for m:2.2, m:2.3.",
            "2.4.9-1.module_el8+2",
            Some("2.4.9-1.module_el8+2"),
        ),
        ("Low: m:2.30 update", "2.3.9-1.module_el8+2", None),
        ("Low: m-devel:2.3 update", "2.4.9-1.module_el8+2", None),
        (
            "m: a flaw",
            "2.3.9-1.module_el8+2",
            Some("2.3.9-1.module_el8+2"),
        ),
    ] {
        let mut record = advisory("A", "AlmaLinux:8", "a", fixed);
        record["summary"] = summary.into();
        let report = scan(purl, record.to_string());
        let safe = report
            .findings
            .first()
            .map(|own| own.safe.as_deref().unwrap());
        assert_eq!((safe, report.checked), (expected, 1), "{summary}");
    }
}

#[test]
fn only_an_erratum_is_rated_by_its_summary_and_named_by_its_related_cves() {
    for (ecosystem, purl, is_erratum) in [
        ("AlmaLinux:9", "pkg:rpm/alma/a@1?distro=9", true),
        ("Ubuntu:22.04:LTS", "pkg:deb/ubuntu/a@1?distro=jammy", false),
    ] {
        let mut record = advisory("A", ecosystem, "a", "2");
        record["summary"] = "Moderate: a security update".into();
        record["related"] = json!(["OTHER-1", "CVE-0000-1"]);
        let mut report = database(&[record]).scan([&Component::from_purl(purl)], None);
        assert_eq!(
            report.findings[0].priority.as_deref(),
            is_erratum.then_some("moderate")
        );
        report.ignore("OTHER-1");
        assert_eq!(report.ignored, []);
        report.ignore("CVE-0000-1");
        assert_eq!(report.findings.is_empty(), is_erratum);
    }
}
