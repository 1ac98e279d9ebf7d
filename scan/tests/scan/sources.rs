use polyver_scan::read_sbom;
use serde_json::json;

use crate::{advisory, database, found, scan, verdict};

/// In each format, a binary `liba` 5.0-1 of the source `a` 1:1.0-1, beside its operating system.
const SBOMS: [&str; 6] = [
    r#"{"bomFormat": "CycloneDX", "components": [
        {"type": "operating-system", "name": "debian", "version": "12.5"},
        {"PURL": "pkg:deb/debian/liba@5.0-1", "properties": [
            {"name": "aquasecurity:trivy:SrcName", "value": "a"},
            {"name": "aquasecurity:trivy:SrcVersion", "value": "1.0"},
            {"name": "aquasecurity:trivy:SrcRelease", "value": "1"},
            {"name": "aquasecurity:trivy:SrcEpoch", "value": "1"}]}]}"#,
    r#"<bom><components>
        <component type="operating-system"><name>debian</name><version>12</version></component>
        <component><PURL>pkg:deb/debian/liba@5.0-1</PURL><properties>
            <property name="syft:metadata:source">a</property>
            <property name="syft:metadata:sourceVersion">1:1.0-1</property>
        </properties></component></components></bom>"#,
    r#"{"spdxVersion": "SPDX-2.3", "packages": [
        {"name": "debian", "versionInfo": "12.5", "primaryPackagePurpose": "OPERATING-SYSTEM"},
        {"name": "liba", "sourceInfo": "built package from: a 1:1.0-1", "externalRefs": [
            {"referenceType": "PURL", "referenceLocator": "pkg:deb/debian/liba@5.0-1"}]}]}"#,
    "SPDXVersion: SPDX-2.2
PackageName: debian
SPDXID: SPDXRef-OperatingSystem-1
PackageVersion: 12.5
PackageName: liba
PackageSourceInfo: <text>built package from: a 1:1.0-1</text>
ExternalRef: PACKAGE-MANAGER PURL pkg:deb/debian/liba@5.0-1",
    r#"{"@context": "https://spdx.org/rdf/3.0.1/spdx-context.jsonld", "@graph": [
        {"type": "software_Package", "name": "debian", "software_packageVersion": "12",
         "software_primaryPurpose": "operatingSystem"},
        {"type": "software_Package", "software_packageUrl": "pkg:deb/debian/liba@5.0-1",
         "software_sourceInfo": "built package from: a 1:1.0-1"}]}"#,
    "pkg:deb/debian/liba@5.0-1?distro=bookworm&Source=a&sourceversion=1%3A1.0-1",
];

#[test]
fn every_format_tells_the_source_package_and_the_release() {
    let database = database(&[
        advisory("OPEN", "Debian:12", "a", "1:1.0-2"),
        advisory("FIXED", "Debian:12", "a", "1:1.0-1"),
        advisory("BINARY", "Debian:12", "liba", "6"),
    ]);
    for sbom in SBOMS {
        let report = database.scan(&read_sbom(sbom.as_bytes()).unwrap(), None);
        assert_eq!(
            (found(&report), report.checked),
            (vec!["OPEN"], 1),
            "{sbom}"
        );
        assert_eq!(report.not_checked, [], "{sbom}");
    }
}

#[test]
fn an_entry_on_an_rpms_own_name_decides() {
    let on = |name, fixed| advisory("", "Rocky Linux:9", name, fixed)["affected"][0].take();
    let database = database(&[
        json!({"id": "OWN", "affected": [on("a", "2:9-1"), on("liba", "2:1-1")]}),
        json!({"id": "SOURCE", "affected": [on("a", "2:3-2")]}),
        json!({"id": "SOURCE-FIXED", "affected": [on("a", "2:3-1")]}),
    ]);
    let purl = "pkg:rpm/rocky/liba@1-1?epoch=2&distro=rocky-9&sourcerpm=a-3-1.src.rpm";
    assert_eq!(verdict(&database, purl), "SOURCE");
}

#[test]
fn a_fix_belongs_to_its_own_module_stream() {
    let database = database(&[
        advisory("PLAIN", "AlmaLinux:9", "a", "1.20.9-1.el9"),
        advisory("OLD", "AlmaLinux:9", "a", "1.22.9-1.module_el9.1.0+1+a"),
        advisory("NEW", "AlmaLinux:9", "a", "1.24.9-1.module_el9.1.0+1+a"),
    ]);
    for (version, module, expected) in [
        ("1.20.1-1.el9", "", "PLAIN"),
        ("1.22.1-1.module_el9.1.0+1+a", "a:1.22:1:b", "OLD"),
        ("1.22.1-1.module_el9.1.0+1+a", "a:main:1:b", "NEW OLD"),
        ("1.22.1-1.module_el9.1.0+1+a", "", "NEW OLD"),
    ] {
        let purl = format!("pkg:rpm/alma/a@{version}?distro=alma-9&rpmmod={module}");
        assert_eq!(verdict(&database, &purl), expected, "{purl}");
    }
}

#[test]
fn a_signed_kernel_stands_for_the_one_that_it_repackages() {
    let database = database(&[
        advisory("LINUX", "Debian:11", "linux", "5.10.9-2+deb11u2"),
        advisory("BACKPORT", "Debian:11", "linux-6.1", "6.1.8-1~deb11u2"),
        advisory("SIGNED", "Debian:11", "linux-signed-i386", "5.10.9+3"),
    ]);
    for (source, expected) in [
        ("linux-signed-amd64@5.10.9+2+deb11u1", "LINUX"),
        ("linux-signed-amd64@5.10.9+2+deb11u2", ""),
        ("linux-signed-amd64", "LINUX"),
        ("linux-signed-i386@5.10.9+1", "LINUX SIGNED"),
        ("linux-signed-6.1-arm64@6.1.8+1~deb11u1", "BACKPORT"),
        ("linux-signedness", ""),
    ] {
        let purl = format!("pkg:deb/debian/linux-image@5.10.9-1?distro=11&upstream={source}");
        assert_eq!(verdict(&database, &purl), expected, "{source}");
    }
}

#[test]
fn red_hats_source_stands_for_its_binaries_unless_the_record_lists_them() {
    let on = |repository: &str, name, fixed| {
        advisory(
            "",
            &format!("Red Hat:enterprise_linux:{repository}"),
            name,
            fixed,
        )["affected"][0]
            .take()
    };
    let source = on("9::baseos", "a", "0:1-2");
    for (other, expected) in [
        (on("9::baseos", "a-core", "0:1-2"), ""),
        (on("9::appstream", "a-core", "3:1-2"), ""),
        (on("9::appstream", "a", "0:1-2"), "R"),
        (on("9::baseos", "b", "0:7-1"), "R"),
        (on("8::baseos", "a-core", "0:1-2"), "R"),
    ] {
        let record = json!({"id": "R", "affected": [source, other]}).to_string();
        let purl = |name| format!("pkg:rpm/redhat/{name}@1-1?distro=rhel-9&upstream=a-1-1.src.rpm");
        assert_eq!(
            found(&scan(&purl("a-headers"), &record)).concat(),
            expected,
            "{record}"
        );
        assert_eq!(found(&scan(&purl("a"), &record)), ["R"]);
    }
}
