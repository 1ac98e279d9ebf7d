use crate::{advisory, found, scan};

#[test]
fn a_purl_finds_the_name_and_version_that_advisories_use() {
    // Each has a fix directly above the component, and one at it.
    for (purl, ecosystem, name, own, above) in [
        (
            "pkg:npm/@scope/a@1.0.0",
            "npm",
            "@scope/a",
            "1.0.0",
            "1.0.1",
        ),
        (
            "pkg:pypi/Zope.Interface@1.0%2Bb",
            "PyPI",
            "zope_interface",
            "1.0+b",
            "1.0+c",
        ),
        ("pkg:maven/org.a/b@1.0", "Maven", "org.a:b", "1", "1-sp"),
        (
            "pkg:nuget/A.Json@1.0",
            "NuGet",
            "a.json",
            "1.0.0",
            "1.0.0.1",
        ),
        (
            "pkg:gem/a@1.0.0-x86_64-linux",
            "RubyGems",
            "a",
            "1.0.0",
            "1.0.0.1",
        ),
        (
            "pkg:golang/example.com/a/v2@v2.0.0",
            "Go",
            "example.com/a/v2",
            "2.0.0",
            "2.0.1",
        ),
        (
            "pkg:deb/debian/liba@1+b1?upstream=a%401&distro=debian-12.5",
            "Debian:12",
            "a",
            "1",
            "1+a",
        ),
        (
            "pkg:deb/ubuntu/a@1+b?distro=jammy",
            "Ubuntu:22.04:LTS",
            "a",
            "1+b",
            "1+c",
        ),
        (
            "pkg:apk/alpine/liba@1-r1?upstream=a&distro=alpine-3.17.2",
            "Alpine:v3.17",
            "a",
            "1-r1",
            "1-r2",
        ),
        (
            "pkg:rpm/redhat/a@1-1?epoch=2&distro=rhel-8.6",
            "Red Hat:enterprise_linux:8::baseos",
            "a",
            "2:1-1",
            "2:1-2",
        ),
    ] {
        let records = [
            advisory("OPEN", ecosystem, name, above),
            advisory("FIXED", ecosystem, name, own),
        ];
        assert_eq!(
            found(&scan(purl, serde_json::to_vec(&records).unwrap())),
            ["OPEN"],
            "{purl}"
        );
    }
}

#[test]
fn what_cannot_be_checked_says_why() {
    let records = format!(
        "{}\n{}",
        advisory("A", "npm", "a", "2.0.0"),
        advisory("B", "Debian:11", "a", "2")
    );
    for (purl, reason) in [
        ("a@1", "invalid purl"),
        ("pkg:npm/a", "no version"),
        ("pkg:npm/a@latest", "invalid version"),
        ("pkg:conan/a@1", "no dialect for purl type conan"),
        ("pkg:maven/a/b@${revision}", "placeholder"),
        ("pkg:deb/debian/a@1", "no distro"),
        (
            "pkg:deb/debian/a@1?distro=debian-12",
            "no advisories loaded for Debian:12",
        ),
        ("pkg:cargo/a@1.0.0", "no advisories loaded for crates.io"),
    ] {
        let report = scan(purl, &records);
        assert_eq!((report.checked, report.findings.len()), (0, 0), "{purl}");
        assert!(report.not_checked[0].reason.contains(reason), "{report:?}");
    }
}
