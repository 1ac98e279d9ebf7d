//! The cases in `fixtures/cases/scan`: an SBOM, its advisories, and a table of what must be found.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use polyver_scan::{Database, Report, Sbom, Scanner};
use serde_json::Value;

struct Case {
    name: String,
    table: String,
    sbom: Sbom,
    advisories: PathBuf,
}

fn cases() -> Vec<Case> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures/cases/scan");
    let files = fs::read_dir(&folder).unwrap();
    let files = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let sboms = files.filter(|file| !file.ends_with(".tsv") && !file.ends_with(".osv.jsonl"));
    let case = |file: String| {
        let name = file.split('.').next().unwrap().to_owned();
        Case {
            table: fs::read_to_string(folder.join(format!("{name}.tsv"))).unwrap(),
            sbom: Sbom::open(folder.join(&file)).unwrap(),
            advisories: folder.join(format!("{name}.osv.jsonl")),
            name,
        }
    };
    let cases: Vec<_> = sboms.map(case).collect();
    assert!(cases.len() >= 58);
    cases
}

impl Case {
    fn by_scanner(&self) -> Report {
        let mut scanner = Scanner::new(self.sbom.components.clone(), None);
        scanner.load_path(&self.advisories, |_| {}).unwrap();
        scanner.finish()
    }
}

#[test]
fn each_case_gives_its_table() {
    for case in cases() {
        let (name, mut report) = (&case.name, case.by_scanner());
        let flags = case
            .table
            .lines()
            .find_map(|row| row.strip_prefix("flags\t"));
        let mut flags = flags.into_iter().flat_map(|all| all.split('\t'));
        while let Some(flag) = flags.next() {
            match flag {
                "--strict" => assert_eq!(
                    report.is_complete(),
                    !case.table.contains("status\t2"),
                    "{name}"
                ),
                "--ignore" => report.ignore(flags.next().unwrap()),
                "--ignore-unfixed" => report.ignore_unfixed(),
                "--ignore-unimportant" => report.ignore_unimportant(),
                "--ignore-package" => report.ignore_package(flags.next().unwrap()),
                _ => panic!("{name}: unknown flag {flag}"),
            }
        }
        let key = |f: &polyver_scan::Finding| [&*f.package, &f.version, &f.advisory].join("\t");
        let mut wanted = BTreeSet::new();
        for row in case.table.lines() {
            match &row.split('\t').collect::<Vec<_>>()[..] {
                ["flags" | "status", ..] => {}
                ["checked", count] => assert_eq!(report.checked.to_string(), *count, "{name}"),
                ["not_checked", component] => {
                    let mut all = report.not_checked.iter();
                    assert!(all.any(|own| own.component == *component), "{name}: {row}");
                }
                cells => {
                    let own = cells[..3].join("\t");
                    let finding = report.findings.iter().find(|finding| key(finding) == own);
                    let finding = serde_json::to_value(finding).unwrap();
                    for (field, value) in cells[3..].iter().map(|c| c.split_once('=').unwrap()) {
                        let value: Value = value.parse().unwrap();
                        assert_eq!(finding.get(field), Some(&value), "{name}: {row}");
                    }
                    wanted.insert(own);
                }
            }
        }
        let found: BTreeSet<_> = report.findings.iter().map(key).collect();
        assert_eq!(found, wanted, "{name}");
    }
}

#[test]
fn a_database_reports_what_a_scanner_does() {
    for case in cases() {
        let (mut database, report) = (Database::new(), case.by_scanner());
        // The second time, each record replaces itself.
        for _ in 0..2 {
            database.load_path(&case.advisories, |_| {}).unwrap();
            let own = database.scan(&case.sbom.components, None);
            assert_eq!(own, report, "{}", case.name);
        }
        for component in &case.sbom.components {
            let alone = database.scan([component], None);
            let expected = match alone.not_checked.first() {
                Some(entry) => Err(entry.clone()),
                None => Ok(alone.findings),
            };
            assert_eq!(database.affecting(component, None), expected);
        }
    }
}
