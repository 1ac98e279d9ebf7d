//! Which nodes of an SBOM are packages, and the shapes in which tools hand SBOMs over.

use polyver_scan::{Sbom, read_sbom};
use serde_json::{Value, json};

use crate::{advisory, database, found};

/// The purl, or else the id, of each component.
fn listed(text: impl ToString) -> String {
    let components = read_sbom(text.to_string().as_bytes()).unwrap();
    let labels = components
        .iter()
        .map(|own| own.purl.as_deref().or(own.id()).unwrap());
    labels.collect::<Vec<_>>().join(" ")
}

fn refusal(text: impl ToString) -> String {
    read_sbom(text.to_string().as_bytes())
        .unwrap_err()
        .to_string()
}

fn package(id: &str, purl: &str) -> Value {
    json!({"SPDXID": id, "externalRefs": [{"referenceType": "purl", "referenceLocator": purl}]})
}

fn spdx(purl: &str) -> Value {
    json!({"spdxVersion": "SPDX-2.3", "packages": [package("P", purl)]})
}

#[test]
fn the_subject_is_left_out_only_if_it_has_no_purl() {
    let relationship = |from, kind, to| json!([{"spdxElementId": from, "relationshipType": kind, "relatedSpdxElement": to}]);
    for (field, value, expected) in [
        ("documentDescribes", json!(["A"]), "B pkg:npm/c"),
        ("documentDescribes", json!(["C"]), "A B pkg:npm/c"),
        ("documentDescribes", json!(["A", "B", "C"]), "A B pkg:npm/c"),
        ("documentDescribes", json!(7), "A B pkg:npm/c"),
        (
            "relationships",
            relationship("SPDXRef-DOCUMENT", "DESCRIBE", "B"),
            "A pkg:npm/c",
        ),
        (
            "relationships",
            relationship("A", "DESCRIBED_BY", "SPDXRef-DOCUMENT"),
            "B pkg:npm/c",
        ),
        (
            "relationships",
            relationship("A", "DESCRIBES", "B"),
            "A B pkg:npm/c",
        ),
    ] {
        let packages = json!([{"SPDXID": "A"}, {"SPDXID": "B"}, package("C", "pkg:npm/c")]);
        let document = json!({"spdxVersion": "SPDX-2.3", "packages": packages, field: value});
        assert_eq!(listed(&document), expected, "{document}");
    }
    let tags = "SPDXVersion: SPDX-2.3\nRelationship: SPDXRef-DOCUMENT DESCRIBES A\n\
                PackageName: a\nSPDXID: A\nPackageName: b\nSPDXID: B";
    assert_eq!(listed(tags), "B");
    let graph = json!([
        {"type": "SpdxDocument", "spdxId": "D", "rootElement": ["A"]},
        {"type": "Relationship", "relationshipType": "describes", "from": "D", "to": ["B"]},
        {"type": "software_Package", "spdxId": "A"},
        {"type": "software_Package", "spdxId": "B"},
        {"type": "software_Package", "spdxId": "C"},
    ]);
    assert_eq!(listed(json!({"@context": "spdx", "@graph": graph})), "C");
}

#[test]
fn trivys_node_for_a_lock_file_is_left_out_and_other_applications_are_not() {
    let packages = json!([
        {"SPDXID": "SPDXRef-Application-52277f", "name": "gobinary"},
        {"SPDXID": "lock", "annotations": [{"comment": "Class: lang-pkgs"}]},
        {"SPDXID": "SPDXRef-Application-shop"},
        {"SPDXID": "SPDXRef-Application-1", "versionInfo": "1.0"},
    ]);
    let document = json!({"spdxVersion": "SPDX-2.3", "packages": packages});
    assert_eq!(
        listed(document),
        "SPDXRef-Application-shop SPDXRef-Application-1"
    );
    let class = r#"<properties><property name="aquasecurity:trivy:Class">lang-pkgs</property></properties>"#;
    let xml = format!(
        r#"<bom><components>
          <component bom-ref="lock">{class}<components><component bom-ref="a&amp;b"/></components></component>
          <component>{class}<purl>pkg:npm/c</purl></component>
          <component type="application" bom-ref="shop"/>
        </components></bom>"#
    );
    assert_eq!(listed(xml), "a&b pkg:npm/c shop");
}

#[test]
fn spdx_3_may_write_iris_and_lists() {
    let terms = "https://spdx.org/rdf/3.0.1/terms";
    let graph = json!([
        {"type": ["Element", "spdx:software_Package"], "software_packageUrl": ["pkg:npm/a"]},
        {"@type": [format!("{terms}/AI/AIPackage")], format!("{terms}/Software/packageUrl"): [{"@value": "pkg:npm/b"}]},
        {"type": "software_Package", "externalIdentifier": [
            {"externalIdentifierType": "cpe23", "identifier": "cpe:2.3:a"},
            {"externalIdentifierType": format!("{terms}/Core/ExternalIdentifierType/packageUrl"), "identifier": "pkg:npm/c"}]},
        {"type": format!("{terms}/Software/File"), "spdxId": "file"},
    ]);
    assert_eq!(
        listed(json!({"@context": "spdx", "@graph": graph})),
        "pkg:npm/a pkg:npm/b pkg:npm/c"
    );
}

#[test]
fn an_xml_extension_is_not_read_as_cyclonedx() {
    let xml = r#"<c:bom xmlns:c="http://cyclonedx.org/schema/bom/1.6" xmlns:x="urn:x"><c:components>
        <c:component x:type="operating-system" bom-ref="a"><x:purl>pkg:npm/x</x:purl></c:component>
        <component xmlns="urn:x" bom-ref="x"/>
        </c:components></c:bom>"#;
    assert_eq!(listed(xml), "a");
    assert!(refusal(r#"<bom xmlns="urn:x"/>"#).contains("another namespace"));
}

#[test]
fn docker_buildx_prints_every_platform_and_stage() {
    let stages = json!({"SPDX": spdx("pkg:npm/a"), "AdditionalSPDXs": [spdx("pkg:npm/b")]});
    let platforms = json!({"linux/amd64": stages, "linux/arm64": {"SPDX": spdx("pkg:npm/c")}});
    assert_eq!(listed(&stages), "pkg:npm/a pkg:npm/b");
    assert_eq!(listed(&stages["AdditionalSPDXs"]), "pkg:npm/b");
    assert_eq!(listed(&platforms), "pkg:npm/a pkg:npm/b pkg:npm/c");
    assert_eq!(
        listed(json!({"name": "shop", "SBOM": platforms})),
        "pkg:npm/a pkg:npm/b pkg:npm/c"
    );
    assert!(
        refusal(json!({"linux/amd64": stages, "linux/arm64": {}})).starts_with("linux/arm64: ")
    );
}

#[test]
fn other_attestations_are_passed_over_but_a_broken_sbom_is_not() {
    let statement =
        |kind: &str, predicate: Value| json!({"predicateType": kind, "predicate": predicate});
    let sbom = statement("https://example.com/custom", spdx("pkg:npm/a"));
    for other in [
        statement("https://example.com/test-result", json!({"components": 3})),
        statement(
            "https://cosign.sigstore.dev/attestation/v1",
            json!({"Data": "approved"}),
        ),
        statement("https://in-toto.io/attestation/release", Value::Null),
        json!({"messageSignature": {}}),
    ] {
        assert_eq!(listed(format!("{other}\n{sbom}\n{other}")), "pkg:npm/a");
        assert!(refusal(&other).contains("not an SBOM"));
    }
    for broken in [
        statement("https://spdx.dev/Document", json!({})),
        statement(
            "https://example.com/custom",
            json!({"bomFormat": "CycloneDX", "components": 3}),
        ),
    ] {
        assert!(
            read_sbom(format!("{sbom}\n{broken}").as_bytes()).is_err(),
            "{broken}"
        );
    }
}

#[test]
fn purls_on_one_line_are_each_a_component() {
    for joint in [" ", "\t", ",", "; ", ""] {
        let line = format!("pkg:npm/a@1?x=1{joint}PKG:npm/b@2 # was pkg:npm/c@3");
        assert_eq!(listed(line), "pkg:npm/a@1?x=1 PKG:npm/b@2");
    }
    for one in ["pkg:maven/org.pkg:a@1", "pkg:generic/a@1?of=pkg:npm/b#sub"] {
        assert_eq!(listed(one), one);
    }
}

#[test]
fn too_many_components_or_bytes_are_refused() {
    let empties = "{},".repeat(5_000_000);
    assert!(
        refusal(format!(
            r#"{{"bomFormat": "", "components": [{empties}{{}}]}}"#
        ))
        .contains("5 million")
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((1 << 30) + 1).unwrap();
    assert!(
        Sbom::open(&file)
            .unwrap_err()
            .to_string()
            .contains("limit of 1 GiB")
    );
}

#[test]
fn cyclonedxs_subject_is_checked_if_it_can_be_and_else_left_out() {
    let database = database(&[
        advisory("A", "npm", "a", "2.0.0"),
        advisory("U", "npm", "u", "soon"),
    ]);
    for (subject, others, expected) in [
        ("npm/a@1.0.0", &["npm/b@1.0.0"][..], (2, 0, 1)),
        ("npm/a@1.0.0", &["npm/a@1.0.0"], (1, 0, 1)),
        ("npm/u@1.0.0", &["npm/b@1.0.0"], (1, 1, 0)),
        ("npm/a", &["npm/b@1.0.0"], (1, 0, 0)),
        ("gem/a@1.0.0", &["npm/b@1.0.0"], (1, 0, 0)),
        ("gem/a@1.0.0", &[], (0, 1, 0)),
        ("oci/a@1.0.0", &[], (0, 0, 0)),
    ] {
        let in_json = |purl| json!({"purl": format!("pkg:{purl}")});
        let in_xml = |purl| format!("<component><purl>pkg:{purl}</purl></component>");
        let json = json!({"bomFormat": "CycloneDX", "metadata": {"component": in_json(subject)},
            "components": others.iter().copied().map(in_json).collect::<Vec<_>>()});
        let xml = format!(
            "<bom><metadata>{}</metadata><components>{}</components></bom>",
            in_xml(subject),
            others.iter().copied().map(in_xml).collect::<String>()
        );
        for text in [json.to_string(), xml] {
            let report = database.scan(&read_sbom(text.as_bytes()).unwrap(), None);
            let counts = (
                report.checked,
                report.not_checked.len(),
                report.findings.len(),
            );
            assert_eq!(counts, expected, "{text}");
        }
    }
}

#[test]
fn spdx_3_may_refer_to_an_identifier_before_or_after_the_package() {
    let identifier =
        |id, purl| json!({"@id": id, "externalIdentifierType": "packageUrl", "identifier": purl});
    let package = |id, reference| json!({"type": "software_Package", "spdxId": id, "externalIdentifier": [reference]});
    let graph = json!([
        identifier("_:1", "pkg:npm/a"),
        package("A", json!("_:1")),
        package("B", json!({"@id": "_:2"})),
        package("C", json!("_:missing")),
        identifier("_:2", "pkg:npm/b"),
    ]);
    assert_eq!(
        listed(json!({"@context": "spdx", "@graph": graph})),
        "pkg:npm/a pkg:npm/b C"
    );
}

#[test]
fn spdx_in_yaml_is_refused_however_its_packages_are_written() {
    for packages in [
        "packages: # PackageName: a\n- name: a",
        "packages: [{name: a}]",
        "'packages' : &all\n- name: a",
    ] {
        assert!(refusal(format!("spdxVersion: SPDX-2.3\n{packages}")).contains("YAML"));
    }
}

#[test]
fn a_range_beside_a_version_is_checked_and_so_is_the_version() {
    let database = database(&[advisory("A", "npm", "a", "2.0.0")]);
    for (version, range, expected) in [
        ("3.0.0", "vers:npm/>=1.5.0", (1, vec!["A"])),
        ("1.0.0", "vers:npm/>=2.5.0", (1, vec!["A"])),
        ("3.0.0", "vers:npm/>=2.5.0", (1, vec![])),
        ("1.0.0", "vers:npm/oops", (0, vec!["A"])),
    ] {
        let component = json!({"purl": format!("pkg:npm/a@{version}"), "versionRange": range});
        let sbom = json!({"bomFormat": "CycloneDX", "components": [component]}).to_string();
        let report = database.scan(&read_sbom(sbom.as_bytes()).unwrap(), None);
        assert_eq!((report.checked, found(&report)), expected, "{range}");
    }
}
