use crate::{advisory, database, found, scan, verdict};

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

#[test]
fn a_text_that_only_passes_for_a_version_is_not_checked() {
    let on = |(ecosystem, name)| advisory(ecosystem, ecosystem, name, "9.0.0");
    let all = [
        ("npm", "a"),
        ("Maven", "g:a"),
        ("RubyGems", "a"),
        ("Go", "a"),
        ("PyPI", "a"),
        ("NuGet", "a"),
    ];
    let database = database(&all.map(on));
    for (purl, reason) in [
        ("pkg:npm/a@%5E1.2.0", "a range"),
        ("pkg:npm/a@1.x", "a range"),
        ("pkg:maven/g/a@[1.0,2.0)", "a range"),
        ("pkg:maven/g/a@1.+", "a range"),
        ("pkg:maven/g/a@LATEST", "a placeholder"),
        ("pkg:gem/a@~> 1.0", "a range"),
        ("pkg:pypi/a@>=1", "a range"),
        ("pkg:nuget/a@1.*", "a range"),
        ("pkg:maven/g/a@0a1b2c3d4e", "a commit hash"),
        ("pkg:composer/a@1.0.0", "no namespace"),
        ("pkg:swift/a@1.0.0", "no namespace"),
        ("pkg:golang/a@1234567", "a commit hash"),
        ("pkg:golang/a@0a1b2c3d4e5f", "a commit hash"),
    ] {
        assert!(verdict(&database, purl).contains(reason), "{purl}");
    }
    assert_eq!(verdict(&database, "pkg:pypi/a@==1.0"), "PyPI");
}

#[test]
fn a_composer_branch_is_not_checked() {
    let database = database(&[advisory("A", "Packagist", "a/b", "9.0.0")]);
    for branch in ["dev-main", "2.x-dev", "2.9999999.9999999.9999999-dev"] {
        let purl = format!("pkg:composer/a/b@{branch}");
        assert!(
            verdict(&database, &purl).contains("a Composer branch"),
            "{branch}"
        );
    }
    assert_eq!(verdict(&database, "pkg:composer/A/b@v2.0.0-dev"), "A");
}

#[test]
fn names_and_versions_as_each_registry_has_them() {
    let database = database(&[
        advisory("STD", "Go", "stdlib", "1.21.0"),
        advisory("CMD", "Go", "toolchain", "1.21.0"),
        advisory(
            "SWIFT",
            "SwiftURL",
            "https://example.com/Acme/Kite.git",
            "2.0.0",
        ),
        advisory("BUILD", "Bitnami", "quilldb", "2.0.0"),
        advisory("JULIA", "Julia", "Zip_jll", "1.2.3+1"),
        advisory("ACTION", "GitHub Actions", "acme/checkout", "4.2.0"),
    ]);
    for (purl, expected) in [
        ("pkg:golang/std@go1.20", "STD"),
        ("pkg:golang/stdlib@go1.21rc2", "STD"),
        ("pkg:golang/stdlib@go1.21.0%20X:boringcrypto", ""),
        (
            "pkg:golang/golang.org/toolchain@v0.0.1-go1.20.3.linux-amd64",
            "STD CMD",
        ),
        ("pkg:swift/example.com/acme/kite@1.9.0", "SWIFT"),
        ("pkg:swift/example.com/acme/kite.git/kite@1.9.0", "SWIFT"),
        ("pkg:bitnami/quilldb@1.9.0-3", "BUILD"),
        ("pkg:bitnami/quilldb@2.0.0-3", ""),
        ("pkg:julia/Zip_jll@1.2.3%2B0", "JULIA"),
        ("pkg:julia/Zip_jll@1.2.3%2B1", ""),
        ("pkg:github/acme/checkout@v3#setup", "ACTION"),
        (
            "pkg:githubactions/acme/checkout@v4",
            "it stands for several versions: ACTION affects some",
        ),
        ("pkg:github/acme/checkout@v4.2", ""),
    ] {
        assert_eq!(verdict(&database, purl), expected, "{purl}");
    }
}

#[test]
fn a_short_version_in_npm_or_cargo_is_clean_only_if_all_that_it_allows_is() {
    let events = serde_json::json!([{"introduced": "4.1.0"}, {"fixed": "4.2.0"}]);
    let on = |ecosystem| crate::with_events("A", ecosystem, "a", events.clone());
    let (npm, cargo) = (database(&[on("npm")]), database(&[on("crates.io")]));
    let several = "it stands for several versions: A affects some";
    for (version, in_npm, in_cargo) in [
        ("4", several, several),
        ("4.0", "", several),
        ("4.1", "A", "A"),
        ("4.2", "", ""),
    ] {
        assert_eq!(verdict(&npm, &format!("pkg:npm/a@{version}")), in_npm);
        assert_eq!(verdict(&cargo, &format!("pkg:cargo/a@{version}")), in_cargo);
    }
}

#[test]
fn an_epoch_does_not_hide_a_package_from_records_that_write_none() {
    let database = database(&[
        advisory("BARE", "Mageia:9", "a", "2.0-1"),
        advisory("EPOCH", "Mageia:9", "a", "2:0.5-1"),
        advisory("ALMA", "AlmaLinux:9", "a", "2.0-1"),
    ]);
    for (purl, expected) in [
        ("pkg:rpm/mageia/a@1.0-1?epoch=1&distro=9", "BARE EPOCH"),
        ("pkg:rpm/mageia/a@2.0-1?epoch=2&distro=9", ""),
        ("pkg:rpm/alma/a@1.0-1?epoch=1&distro=9", ""),
    ] {
        assert_eq!(verdict(&database, purl), expected, "{purl}");
    }
}

#[test]
fn a_system_package_is_found_in_any_letter_case() {
    let record = advisory("A", "Alpine:v3.19", "R", "2-r0").to_string();
    let report = scan("pkg:apk/alpine/r@1-r0?distro=3.19", record);
    assert_eq!(report.findings[0].package, "R");
}

#[test]
fn an_unreadable_source_version_keeps_the_findings_and_is_not_checked() {
    let record = advisory("A", "Debian:12", "a", "2").to_string();
    let report = scan("pkg:deb/debian/liba@1?upstream=a%40bad!&distro=12", record);
    assert_eq!((found(&report), report.checked), (vec!["A"], 0));
}

#[test]
fn a_name_that_no_package_can_have_is_not_checked() {
    let database = database(&[
        advisory("A", "npm", "a", "2.0.0"),
        advisory("B", "Debian:12", "a", "2"),
    ]);
    for (purl, fault) in [
        ("pkg:npm/a%20@1.0.0", "blank"),
        ("pkg:npm/a\u{200B}@1.0.0", "invisible"),
        ("pkg:npm/%C2%ADa@1.0.0", "invisible"),
        ("pkg:npm/a\u{3164}@1.0.0", "invisible"),
        ("pkg:deb/debian/b@1?distro=12&upstream=a%00", "invisible"),
        ("pkg:npm/a@1.0.0_react@18.0.0", "pnpm"),
        ("pkg:npm/@s/a@1.0.0_@types+b@3.0.0", "pnpm"),
        ("pkg:npm/a@1.0.0(react@18.0.0)", "not a version"),
        ("pkg:npm/a@1.0.0_react%4018.0.0", "not a version"),
        ("pkg:npm/a/1.0.0_react@18.0.0", "slash"),
        ("pkg:npm/b@3.0.0?x=1 pkg:npm/a@1.0.0", "another purl"),
    ] {
        assert!(
            verdict(&database, purl).contains(fault),
            "{purl}: {}",
            verdict(&database, purl)
        );
    }
}
