use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use polyver_scan::{Sbom, read_sbom};
use serde_json::{Value, json};

use crate::gzip;

const CYCLONEDX_JSON: &str = r#"{"bomFormat": "CycloneDX", "components": [
  {"name": "a", "purl": "pkg:npm/a@1.0.0?x=1&y=2", "components": [{"name": "b", "purl": "pkg:gem/b@2"}]}]}"#;

const CYCLONEDX_XML: &str = r#"<?xml version="1.0"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.5">
  <metadata><tools><components><component><purl>pkg:npm/tool@1.0.0</purl></component></components></tools></metadata>
  <components><component>
    <purl>pkg:npm/a@1.0.0?x=1&amp;y=2</purl>
    <components><component><purl> <![CDATA[pkg:gem/b@2]]> </purl></component></components>
  </component></components>
</bom>"#;

const SPDX_JSON: &str = r#"{"spdxVersion": "SPDX-2.3", "packages": [
  {"name": "a", "externalRefs": [{"referenceType": "purl", "referenceLocator": "pkg:npm/a@1.0.0?x=1&y=2"}]},
  {"name": "b", "externalRefs": [{"referenceType": "purl", "referenceLocator": "pkg:gem/b@2"}]}]}"#;

const SPDX_TAGS: &str = "SPDXVersion: SPDX-2.3
PackageName: a
PackageComment: <text>This only looks like a package:
PackageName: c</text>
ExternalRef: PACKAGE-MANAGER purl pkg:npm/a@1.0.0?x=1&y=2
PackageName: b
ExternalRef: PACKAGE-MANAGER purl pkg:gem/b@2";

const PURLS: &str = "# Two packages\npkg:npm/a@1.0.0?x=1&y=2\n\n pkg:gem/b@2 \n";

fn refusal(text: &str) -> String {
    read_sbom(text.as_bytes()).unwrap_err().to_string()
}

#[test]
fn every_format_gives_the_same_purls_in_every_encoding() {
    for text in [CYCLONEDX_JSON, CYCLONEDX_XML, SPDX_JSON, SPDX_TAGS, PURLS] {
        let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let utf16 = windows.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.into(), windows.into_bytes(), utf16] {
            let purls: Vec<_> = read_sbom(&bytes[..])
                .unwrap()
                .into_iter()
                .map(|c| c.purl.unwrap())
                .collect();
            assert_eq!(purls, ["pkg:npm/a@1.0.0?x=1&y=2", "pkg:gem/b@2"], "{text}");
        }
    }
}

#[test]
fn a_document_that_is_cut_short_is_refused() {
    for text in [CYCLONEDX_JSON, CYCLONEDX_XML, SPDX_JSON] {
        assert!((1..text.len()).all(|len| read_sbom(&text.as_bytes()[..len]).is_err()));
    }
}

#[test]
fn a_declared_entity_is_not_expanded() {
    let text = r#"<!DOCTYPE bom [<!ENTITY own "pkg:npm/a@1.0.0">]>
        <bom><components><component><purl>&own;</purl></component></components></bom>"#;
    assert!(refusal(text).contains("only built-in entities"));
}

#[test]
fn nesting_stops_at_100() {
    let json = |depth: usize| {
        format!(
            r#"{{"bomFormat": "CycloneDX", "x": {}{}}}"#,
            "[".repeat(depth - 1),
            "]".repeat(depth - 1)
        )
    };
    let xml = |depth: usize| {
        format!(
            "<bom>{}{}</bom>",
            "<x>".repeat(depth - 1),
            "</x>".repeat(depth - 1)
        )
    };
    for nested in [json, xml] {
        assert!(read_sbom(nested(100).as_bytes()).is_ok());
        assert!(refusal(&nested(101)).contains("limit of 100"));
    }
}

#[test]
fn another_kind_of_file_is_named() {
    for (text, cause) in [
        (" \n", "empty"),
        ("{}", "neither"),
        ("<html/>", "<html>"),
        ("a,b", "unknown SBOM format"),
    ] {
        assert!(refusal(text).contains(cause), "{text}");
    }
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let body = b"<bom><components><component><name>caf\xE9</name></component></components></bom>";
    let declared = |name: &str| {
        [
            format!("<?xml version='1.0' encoding='{name}'?>").as_bytes(),
            body,
        ]
        .concat()
    };
    assert_eq!(
        read_sbom(&declared("ISO-8859-1")[..]).unwrap()[0]
            .name
            .as_deref(),
        Some("café")
    );
    for bytes in [declared("UTF-8"), declared("UTF-16"), body.into()] {
        assert!(
            read_sbom(&bytes[..])
                .unwrap_err()
                .to_string()
                .contains("not valid UTF-8")
        );
    }
}

#[test]
fn a_wrapped_or_packed_sbom_reads_like_a_bare_one() {
    let bare: Value = CYCLONEDX_JSON.parse().unwrap();
    let statement =
        |kind: &str, predicate: &Value| json!({"predicateType": kind, "predicate": predicate});
    let attested = statement("https://cyclonedx.org/bom", &bare);
    let envelope = |statement: &Value| json!({"payload": STANDARD.encode(statement.to_string()), "signatures": []});
    let provenance = envelope(&statement("https://slsa.dev/provenance/v1", &json!({})));
    for (text, is_enveloped) in [
        (json!({"sbom": bare}).to_string(), false),
        (attested.to_string(), false),
        (
            statement("https://spdx.dev/Document", &json!({"Data": SPDX_TAGS})).to_string(),
            false,
        ),
        (envelope(&attested).to_string(), true),
        (
            json!({"dsseEnvelope": envelope(&attested)}).to_string(),
            true,
        ),
        (format!("{provenance}\n{}", envelope(&attested)), true),
    ] {
        for bytes in [gzip(text.as_bytes()), text.clone().into()] {
            let sbom = Sbom::read(&bytes[..], "input").unwrap();
            assert_eq!(
                (sbom.components.len(), sbom.is_enveloped),
                (2, is_enveloped),
                "{text}"
            );
        }
    }
    assert!(refusal(&provenance.to_string()).contains("not an SBOM"));
    assert!(refusal(r#"{"payload": "?"}"#).contains("not base64"));
    let deep = (0..7).fold(bare, |inner, _| json!({"sbom": inner}));
    assert!(refusal(&deep.to_string()).contains("wrapped over the limit"));
}

#[test]
fn gzip_that_is_cut_short_is_refused() {
    let packed = gzip(PURLS.as_bytes());
    let error = read_sbom(&packed[..packed.len() - 4]).unwrap_err();
    assert!(error.to_string().contains("gzip"), "{error}");
}

#[test]
fn the_formats_own_key_goes_before_its_twin_in_another_case() {
    for fields in [
        r#""PURL": "pkg:npm/b@1", "Purl": 3, "purl": "pkg:npm/a@1""#,
        r#""purl": "pkg:npm/a@1", "PURL": "pkg:npm/b@1", "Name": "x", "name": "a""#,
    ] {
        let sbom = format!(r#"{{"bomFormat": "CycloneDX", "components": [{{{fields}}}]}}"#);
        let components = polyver_scan::read_sbom(sbom.as_bytes()).unwrap();
        assert_eq!(components[0].purl.as_deref(), Some("pkg:npm/a@1"));
    }
}

#[test]
fn many_purls_do_not_multiply_a_long_name() {
    let reference = |n| format!("ExternalRef: PACKAGE-MANAGER purl pkg:npm/a@{n}.0.0\n");
    let references: String = (0..100).map(reference).collect();
    let sbom = format!(
        "SPDXVersion: SPDX-2.3\nPackageName: {}\n{references}",
        "é".repeat(1 << 19)
    );
    let components = polyver_scan::read_sbom(sbom.as_bytes()).unwrap();
    let names = components.iter().filter_map(|own| own.name.as_ref());
    assert_eq!(components.len(), 100);
    assert!(names.map(String::len).sum::<usize>() < sbom.len());
}
