use std::fs;
use std::io::{Cursor, Write};

use serde_json::{Value, json};

use crate::{advisory, found, gzip, scan, scanner, skipped};

const WIDGET: &str = "pkg:npm/widget@1.0.0";

fn on_widget(id: &str) -> Value {
    advisory(id, "npm", "widget", "2.0.0")
}

#[test]
fn records_come_as_lines_documents_arrays_or_a_query_result() {
    let (a, b) = (on_widget("A"), on_widget("B"));
    for text in [
        format!("{a}\n{b}\n"),
        format!("{a:#}\n{b:#}\n"),
        format!("{}", json!([a, b])),
        format!("{:#}", json!([a, b])),
        format!("{:#}", json!({"vulns": [a, b]})),
    ] {
        let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n\r\n"));
        let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.into_bytes(), windows.into_bytes(), utf16] {
            let report = scan(WIDGET, bytes);
            assert_eq!((found(&report), skipped(&report)), (vec!["A", "B"], vec![]));
        }
    }
}

#[test]
fn a_folder_is_read_with_its_archives_and_says_what_it_cannot_read() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive
        .start_file("B.json", zip::write::SimpleFileOptions::default())
        .unwrap();
    write!(archive, "{:#}", on_widget("B")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("npm")).unwrap();
    for (name, bytes) in [
        ("npm/A.json", on_widget("A").to_string().into_bytes()),
        ("all.zip", archive.finish().unwrap().into_inner()),
        ("C.json.zst", b"packed".into()),
        ("D.jsonl", Vec::new()),
        ("README.md", b"Advisories".into()),
    ] {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    let (mut scanner, mut progress) = (scanner(WIDGET), Vec::new());
    scanner
        .load_path(folder.path(), |step| progress.push(step.done))
        .unwrap();
    let report = scanner.finish();
    assert_eq!(found(&report), ["A", "B"]);
    assert!(
        matches!(skipped(&report)[..], [c, d] if c.ends_with("C.json.zst") && d.ends_with("D.jsonl"))
    );
    assert!(progress.is_sorted() && progress.last() > Some(&0));
}

#[test]
fn a_broken_record_is_reported_and_the_rest_go_on() {
    let (good, bad_bound) = (on_widget("A"), advisory("B", "npm", "widget", "soon"));
    let huge = format!(r#"{{"id": "{}"}}"#, "x".repeat(64 << 20));
    let report = scan(
        WIDGET,
        format!("{{\"id\": \"cut\n{bad_bound}\n{{\"id\": \"C\", \"affected\": 3}}\n{huge}\n{good}"),
    );
    assert_eq!(found(&report), ["A"]);
    assert_eq!(
        skipped(&report),
        ["input, line 1", "B", "C", "input, line 4"]
    );
    assert!(report.skipped_advisories[3].reason.contains("64 MiB"));
}

#[test]
fn a_listed_version_counts_and_a_withdrawn_record_does_not() {
    let listed = json!({"id": "A", "affected": [{"package": {"ecosystem": "PyPI", "name": "w"}, "versions": ["1.0.0"]}]});
    let mut withdrawn = advisory("B", "PyPI", "w", "2");
    withdrawn["withdrawn"] = "2026-01-01T00:00:00Z".into();
    assert_eq!(
        found(&scan("pkg:pypi/w@1.0", format!("{listed}\n{withdrawn}"))),
        ["A"]
    );
}

#[test]
fn the_fix_is_the_least_one_above() {
    let mut record = on_widget("A");
    record["affected"][0]["ranges"][0]["events"] = json!([
        {"introduced": "2.0.0"}, {"fixed": "2.0.1"}, {"introduced": "0"}, {"fixed": "0.5.0"},
        {"introduced": "1.0.0"}, {"fixed": "1.0.7"}]);
    assert_eq!(
        scan(WIDGET, record.to_string()).findings[0]
            .fixed
            .as_deref(),
        Some("1.0.7")
    );
}

#[test]
fn a_padded_name_matches_and_a_blank_one_is_reported() {
    let records = json!([
        advisory("A", " npm", "widget ", "2.0.0"),
        advisory("B", "", "widget", "2.0.0")
    ]);
    let report = scan(WIDGET, records.to_string());
    assert_eq!((found(&report), skipped(&report)), (vec!["A"], vec!["B"]));
}

const YAML: &str = "# A comment
id: A
affected:
- package: &widget
    ecosystem: PyPI
    name: widget
  ranges:
  - type: ECOSYSTEM
    events:
    - introduced: 0
    - fixed: 1.10
---
id: [broken
---
id: B
affected:
- {package: &own {ecosystem: PyPI, name: widget}, versions: [0.1]}
- {package: *own, versions: [1.9]}
";

#[test]
fn yaml_keeps_its_numbers_as_written_and_a_broken_document_harms_no_other() {
    let windows = format!("\u{FEFF}{}", YAML.replace('\n', "\r\n"));
    let old_mac = YAML.replace('\n', "\r");
    for bytes in [
        YAML.into(),
        windows.into(),
        old_mac.into(),
        gzip(YAML.as_bytes()),
    ] {
        let report = scan("pkg:pypi/widget@1.9", bytes);
        assert_eq!(
            (found(&report), skipped(&report)),
            (vec!["A", "B"], vec!["input, line 12"])
        );
        assert_eq!(report.findings[0].fixed.as_deref(), Some("1.10"));
    }
}

#[test]
fn limits_hold_for_what_gzip_and_aliases_unpack_to() {
    let level = |n: usize| {
        format!(
            "l{}: &l{0} [{}]\n",
            n + 1,
            vec![format!("*l{n}"); 9].join(",")
        )
    };
    let aliased = format!(
        "id: A\nl0: &l0 text\n{}",
        (0..12).map(level).collect::<String>()
    );
    let huge = format!("{{\"id\": \"{}\"}}", "x".repeat(64 << 20));
    for bytes in [aliased.into_bytes(), gzip(huge.as_bytes())] {
        let report = scan(WIDGET, bytes);
        assert!(
            report.skipped_advisories[0]
                .reason
                .contains("limit of 64 MiB")
        );
    }
}
