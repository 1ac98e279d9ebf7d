//! Advisories that cannot be read are never passed over in silence.

use std::fs;
use std::io::{self, Cursor, Read, Write};

use polyver_scan::{Component, Database};
use serde_json::json;

use crate::{advisory, found, gzip, scan, verdict};

const WIDGET: &str = "pkg:npm/widget@1.0.0";

fn on_widget(id: &str) -> String {
    advisory(id, "npm", "widget", "2.0.0").to_string()
}

fn zip(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        let options = zip::write::SimpleFileOptions::default();
        archive.start_file(*name, options).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn reasons(database: &Database) -> String {
    let all = database.skipped_advisories().into_iter();
    all.map(|own| format!("{}: {}\n", own.advisory, own.reason))
        .collect()
}

#[test]
fn a_bad_file_is_listed_with_its_cause_from_a_reader_and_from_a_path() {
    let record = on_widget("A");
    let (packed, archive) = (
        gzip(record.as_bytes()),
        zip(&[("a.json", record.as_bytes())]),
    );
    let tar = [&[0; 257][..], b"ustar\0", b"\n", record.as_bytes()].concat();
    let long_yaml = format!("id: A\nsummary: {}\n", "x".repeat(4 << 20));
    let many_values = format!(
        r#"{{"id": "A", "affected": [{}{{}}]}}"#,
        "{},".repeat(2 << 20)
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    for (bytes, cause) in [
        (&b""[..], "empty"),
        (b"\xEF\xBB\xBF \r\n", "empty"),
        (b"# only a comment\n", "another kind"),
        (
            b"<!DOCTYPE html SYSTEM \"about:legacy\">\n<p>Not found</p>",
            "HTML",
        ),
        (b"Bad Gateway\n", "another kind"),
        (b"error: access denied\n", "no OSV record"),
        (
            br#"{"id": "rate-limit", "message": "slow down"}"#,
            "neither",
        ),
        (br#"{"id": "A", "affected": null}"#, "neither"),
        (format!("[{record}").as_bytes(), "cut off"),
        (format!("[\n{record},\n").as_bytes(), "cut off"),
        (format!("{record}\n{}", &record[..30]).as_bytes(), "cut off"),
        (&packed[..packed.len() - 4], "gzip"),
        (&archive[..archive.len() - 30], "cut off or corrupt"),
        (&zip(&[]), "no OSV record"),
        (&zip(&[("README", b"Nothing here")]), "no OSV record"),
        (&zip(&[("a.json", b"")]), "empty"),
        (&zip(&[("inner", &archive)]), "in zip"),
        (&gzip(&tar), "in tar"),
        (b"\x28\xB5\x2F\xFD", "in zstd"),
        (long_yaml.as_bytes(), "limit of 4 MiB"),
        (many_values.as_bytes(), "limit of 4 million"),
    ] {
        fs::write(&file, bytes).unwrap();
        let (mut by_reader, mut by_path) = (Database::new(), Database::new());
        by_reader.load(bytes, "input").unwrap();
        by_path.load_path(&file, |_| {}).unwrap();
        for database in [by_reader, by_path] {
            assert!(
                reasons(&database).contains(cause),
                "{cause}: {}",
                reasons(&database)
            );
            assert!(!database.is_complete() && !database.scan([], None).is_complete());
        }
        assert!(scan(WIDGET, bytes).skipped_advisories[0].lost, "{cause}");
    }
}

#[test]
fn an_array_that_is_cut_anywhere_is_a_loss() {
    let records = json!([
        advisory("A", "npm", "a", "2.0.0"),
        advisory("B", "npm", "b", "2.0.0")
    ]);
    for text in [
        format!("{records}"),
        format!("{records:#}"),
        format!("{:#}", json!({"vulns": records})),
    ] {
        for len in 0..=text.len() {
            let mut database = Database::new();
            database.load(&text.as_bytes()[..len], "input").unwrap();
            // A whole copy of the record that was cut does not bring back the rest of the file.
            database
                .load(on_widget("A").as_bytes(), "an update")
                .unwrap();
            assert_eq!(
                database.is_complete(),
                len == text.len(),
                "{}",
                &text[..len]
            );
        }
    }
}

#[test]
fn a_named_path_without_a_record_is_a_loss_until_it_has_one() {
    let folder = tempfile::tempdir().unwrap();
    let (file, mut database) = (folder.path().join("all.json"), Database::new());
    fs::write(folder.path().join("README.md"), "[![badge]](x)").unwrap();
    database.load_path(&folder, |_| {}).unwrap();
    assert!(reasons(&database).contains("holds no OSV record"));
    for (content, is_complete) in [("[]", false), ("<html>", false), (&on_widget("A"), true)] {
        fs::write(&file, content).unwrap();
        database.load_path(&folder, |_| {}).unwrap();
        assert_eq!(database.is_complete(), is_complete, "{content}");
    }
    // A feed of updates may have nothing new.
    database.load(&b"[]"[..], "an update").unwrap();
    assert!(database.is_complete());
}

#[test]
fn loading_a_path_again_ends_the_doubt_of_a_record_without_an_id() {
    let (file, mut database) = (tempfile::NamedTempFile::new().unwrap(), Database::new());
    let whole = advisory("A", "npm", "widget", "1.0.0");
    for (record, is_checked) in [
        (json!({"affected": whole["affected"]}), false),
        (whole, true),
    ] {
        fs::write(&file, record.to_string()).unwrap();
        database.load_path(&file, |_| {}).unwrap();
        let report = database.scan([&Component::from_purl(WIDGET)], None);
        assert_eq!(report.checked == 1, is_checked);
    }
}

#[test]
fn an_archive_is_known_by_its_content_and_entries_of_one_name_all_count() {
    let [a, b] = ["A", "B"].map(on_widget);
    let entries = [
        ("1.json", a.as_bytes()),
        ("2.json", b.as_bytes()),
        ("__MACOSX/._1.json", b"\0\x05"),
    ];
    let mut archive = zip(&entries);
    // The writer refuses a second entry of one name, so it is renamed afterwards.
    while let Some(at) = archive.windows(6).position(|name| name == b"2.json") {
        archive[at] = b'1';
    }
    let report = scan(WIDGET, &archive);
    assert_eq!(
        (found(&report), report.is_complete()),
        (vec!["A", "B"], true)
    );
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in [
        ("all.zip.1", archive),
        ("download", zip(&[("C", on_widget("C").as_bytes())])),
        ("D.txt", on_widget("D").into()),
        ("E.json.zst", gzip(on_widget("E").as_bytes())),
    ] {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    let mut database = Database::new();
    database.load_path(&folder, |_| {}).unwrap();
    assert_eq!(
        (&*verdict(&database, WIDGET), database.is_complete()),
        ("A B C D E", true)
    );
    fs::write(folder.path().join("all.zip.2"), "<html>").unwrap();
    database.load_path(&folder, |_| {}).unwrap();
    assert!(reasons(&database).contains("all.zip.2: the file is HTML"));
}

#[test]
fn a_reader_that_fails_is_an_error() {
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("the line dropped"))
        }
    }
    let record = on_widget("A");
    for start in [
        &b""[..],
        record.as_bytes(),
        &gzip(record.as_bytes())[..20],
        b"PK\x03\x04",
    ] {
        let error = Database::new()
            .load(start.chain(Failing), "input")
            .unwrap_err();
        assert!(error.to_string().contains("the line dropped"));
    }
}

#[test]
fn a_yaml_list_may_be_longer_than_one_record() {
    let item = |id| {
        let entry = "{package: {ecosystem: npm, name: widget}, versions: [1.0.0]}";
        format!(
            "- id: R{id}\n  details: {}\n  affected:\n  - {entry}\n",
            "x".repeat(1 << 20)
        )
    };
    let report = scan(
        WIDGET,
        format!("---\n{}", (0..9).map(item).collect::<String>()),
    );
    assert_eq!((report.findings.len(), report.is_complete()), (9, true));
}

#[test]
fn a_bad_part_that_decides_nothing_is_listed_but_is_no_loss() {
    let mut database = Database::new();
    let record = advisory("A", "npm", "widget", "2.1.0-n7.bad!");
    database
        .load(record.to_string().as_bytes(), "input")
        .unwrap();
    let report = database.scan([&Component::from_purl(WIDGET)], None);
    assert!(report.is_complete() && !report.skipped_advisories[0].lost);
}

#[test]
fn a_file_of_junk_lists_only_so_many_losses() {
    let report = scan(WIDGET, "{}\n".repeat(100_050));
    let last = report.skipped_advisories.last().unwrap();
    assert_eq!(
        (report.skipped_advisories.len(), &*last.advisory),
        (100_001, "further advisories")
    );
}

#[test]
fn losses_that_come_with_every_load_do_not_pile_up() {
    let mut database = Database::new();
    for _ in 0..60_000 {
        database
            .load(&br#"{"id": "A", "affected": 3}"#[..], "feed")
            .unwrap();
        database.load(&b"<html>"[..], "feed").unwrap();
    }
    assert_eq!(database.skipped_advisories().len(), 2);
}
