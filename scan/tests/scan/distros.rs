use polyver_scan::{Distro, read_sbom};
use serde_json::json;

use crate::{advisory, database, found, scan, verdict};

#[test]
fn each_distribution_is_found_from_its_purl() {
    let rows = [
        ("deb/debian", "distro=trixie", "Debian:13"),
        (
            "deb/debian",
            "os_distro=bookworm&os_name=debian&os_version=12",
            "Debian:12",
        ),
        (
            "deb/debian",
            "distro=debian&distro_name=bullseye",
            "Debian:11",
        ),
        ("deb/ubuntu", "distro=ubuntu-18.04", "Ubuntu:Pro:18.04:LTS"),
        (
            "deb/ubuntu",
            "distro=noble",
            "Ubuntu:Pro:Realtime:24.04:LTS",
        ),
        ("deb/ubuntu", "distro=questing", "Ubuntu:25.10"),
        ("deb/echo", "", "Echo"),
        (
            "deb/dhi",
            "distro=dhi-13",
            "Docker Hardened Images:Debian:13",
        ),
        (
            "apk/dhi",
            "os_distro=alpine&os_version=3.24",
            "Docker Hardened Images:Alpine:3.24",
        ),
        ("apk/alpine", "distro=3.15.6", "Alpine:v3.15"),
        ("alpine", "distro=alpine-3.16.0", "Alpine:v3.16"),
        ("apk/wolfi", "distro=wolfi-20230201", "Wolfi"),
        ("apk/chainguard", "distro=20230214", "Chainguard"),
        ("apk/minimos", "", "MinimOS"),
        ("apk/cleanstart", "", "CleanStart"),
        (
            "apk/alpaquita",
            "distro=alpaquita-stream",
            "Alpaquita:stream",
        ),
        (
            "apk/bellsoft-hardened-containers",
            "distro=23",
            "BellSoft Hardened Containers:23",
        ),
        (
            "rpm/redhat",
            "distro=redhat-8.7",
            "Red Hat:enterprise_linux:8::baseos",
        ),
        (
            "rpm/redhat",
            "distro=rhel-10.0",
            "Red Hat:enterprise_linux:10.0",
        ),
        ("rpm/alma", "distro=alma-9.3", "AlmaLinux:9"),
        ("rpm/rocky", "distro=rocky-9.3", "Rocky Linux:9"),
        (
            "rpm/sles",
            "distro=sles-15.5",
            "SUSE:Linux Enterprise Module for Basesystem 15 SP5",
        ),
        (
            "rpm/suse",
            "distro=sles-12.5",
            "SUSE:Linux Enterprise Server 12 SP5-LTSS",
        ),
        (
            "rpm/suse",
            "distro=sle-micro-5.5",
            "SUSE:Linux Enterprise Micro 5.5",
        ),
        (
            "rpm/opensuse",
            "distro=opensuse-leap-15.6",
            "openSUSE:Leap 15.6",
        ),
        (
            "rpm/opensuse",
            "distro=opensuse-tumbleweed-20250101",
            "openSUSE:Tumbleweed",
        ),
        ("rpm/mageia", "distro=mageia-9", "Mageia:9"),
        (
            "rpm/openeuler",
            "distro=openEuler-22.03-LTS-SP3",
            "openEuler:22.03-LTS-SP3",
        ),
        ("rpm/photon", "distro=photon-5.0", "Photon OS:5.0"),
        ("rpm/mariner", "distro=mariner-2.0", "Azure Linux:2"),
        ("rpm/azurelinux", "distro=azurelinux-3.0", "Azure Linux:3"),
    ];
    let database = database(&rows.map(|(.., ecosystem)| advisory(ecosystem, ecosystem, "a", "2")));
    for (start, qualifiers, ecosystem) in rows {
        assert_eq!(
            verdict(&database, &format!("pkg:{start}/a@1?{qualifiers}")),
            ecosystem
        );
        let distro: Distro = ecosystem.parse().unwrap();
        assert_eq!(distro.to_string().parse::<Distro>().unwrap(), distro);
    }
}

#[test]
fn other_products_do_not_stand_in_for_a_release() {
    let others = [
        "Ubuntu:Pro:FIPS-updates:22.04:LTS",
        "Ubuntu:22.04:LTS:for:NVIDIA:BlueField",
        "Ubuntu:Nvidia-BlueField:22.04:LTS",
        "Red Hat:rhel_eus:8.6::baseos",
        "Root:Debian:12",
    ];
    let database = database(&others.map(|ecosystem| advisory(ecosystem, ecosystem, "a", "2")));
    for (purl, reason) in [
        ("pkg:deb/ubuntu/a@1?distro=jammy", "no advisories loaded"),
        ("pkg:rpm/redhat/a@1?distro=rhel-8.6", "no advisories loaded"),
        (
            "pkg:deb/debian/a@1?distro=debian-12",
            "no advisories loaded",
        ),
        ("pkg:deb/debian/a@1?distro=debian", "no distro"),
        ("pkg:rpm/fedora/a@1?distro=fedora-40", "no OSV ecosystem"),
        ("pkg:apk/alpine/a@1?distro=alpine-edge", "no OSV ecosystem"),
    ] {
        assert!(verdict(&database, purl).starts_with(reason), "{purl}");
    }
}

#[test]
fn the_purl_goes_before_the_caller_and_the_caller_before_the_sbom() {
    let database =
        database(&["Debian:10", "Debian:11", "Debian:12"].map(|own| advisory(own, own, "a", "2")));
    let scan = |qualifiers: &str, given: Option<&str>, systems: &[&str]| {
        let system =
            |version| json!({"type": "operating-system", "name": "debian", "version": version});
        let mut components: Vec<_> = systems.iter().map(system).collect();
        components.push(json!({"purl": format!("pkg:deb/debian/a@1?{qualifiers}")}));
        let sbom = json!({"bomFormat": "CycloneDX", "components": components}).to_string();
        let given: Option<Distro> = given.map(|text| text.parse().unwrap());
        let report = database.scan(&read_sbom(sbom.as_bytes()).unwrap(), given.as_ref());
        assert_eq!(report.checked + report.not_checked.len(), 1);
        found(&report).join(" ")
    };
    assert_eq!(
        scan("distro=buster", Some("bullseye"), &["12.5"]),
        "Debian:10"
    );
    assert_eq!(
        scan("distro=debian", Some("bullseye"), &["12.5"]),
        "Debian:11"
    );
    assert_eq!(scan("", Some("alpine-3.19"), &["12.5"]), "Debian:12");
    assert_eq!(scan("", None, &["12.5", "12.6"]), "Debian:12");
    assert_eq!(scan("", None, &["11", "12"]), "");
}

#[test]
fn another_vendors_package_does_not_take_the_sboms_release() {
    let system = json!({"type": "operating-system", "name": "debian", "version": "12"});
    let components = json!([system, {"purl": "pkg:deb/kali/a@3"}, {"purl": "pkg:deb/a@3"}]);
    let sbom = json!({"bomFormat": "CycloneDX", "components": components}).to_string();
    let database = database(&[advisory("A", "Debian:12", "a", "2")]);
    let report = database.scan(&read_sbom(sbom.as_bytes()).unwrap(), None);
    assert_eq!(report.checked, 1);
    assert_eq!(
        report.not_checked[0].reason,
        "no OSV ecosystem for the distro kali"
    );
}

#[test]
fn suses_products_apply_to_the_release_that_they_are_part_of() {
    for (product, distro, applies) in [
        (
            "Linux Enterprise Server for SAP Applications 15 SP5",
            "sles-15.5",
            true,
        ),
        (
            "Linux Enterprise High Performance Computing 15 SP5-ESPOS",
            "sle_hpc-15.5",
            true,
        ),
        (
            "Linux Enterprise High Performance Computing 15 SP5-ESPOS",
            "sles-15",
            false,
        ),
        ("Linux Enterprise Desktop 12 SP4", "sled-12.4", true),
        (
            "Linux Enterprise Workstation Extension 15 SP5",
            "sles-15.4",
            false,
        ),
        (
            "Linux Enterprise Module for Python 3 15 SP5",
            "sles-15.5",
            true,
        ),
        (
            "Linux Enterprise Module for Containers 12",
            "sles-12.3",
            true,
        ),
        (
            "Linux Enterprise Module for Containers 12",
            "sles-15.3",
            false,
        ),
        (
            "Linux Enterprise Module for Containers 15",
            "sles-15.3",
            false,
        ),
        ("Linux Enterprise Server 12", "sles-12.3", false),
        (
            "Linux Enterprise Server for SAP applications 16.0",
            "sles-16.0",
            true,
        ),
        ("Real Time Module 15 SP5", "sles-15.5", true),
        ("Package Hub 15 SP5", "sles-15.5", true),
        ("Linux Micro Extras 6.1", "sl-micro-6.1", true),
        ("Manager Client Tools 15", "sles-15", false),
        (
            "Manager Client Tools for SLE Micro 5.5",
            "sle-micro-5.5",
            false,
        ),
    ] {
        let record = advisory("A", &format!("SUSE:{product}"), "a", "2");
        let report = scan(
            &format!("pkg:rpm/suse/a@1?distro={distro}"),
            record.to_string(),
        );
        let count = usize::from(applies);
        assert_eq!(
            (report.findings.len(), report.checked),
            (count, count),
            "{product} {distro}"
        );
    }
}
