//! Of records with one id, the later one counts.

use polyver_scan::{Component, Database, Report, Scanner};
use serde_json::{Value, json};

use crate::{advisory, database, found, outcome, verdict};

const PURL: &str = "pkg:npm/a@1.0.0";

fn dated(mut record: Value, modified: &str) -> Value {
    record["modified"] = modified.into();
    record
}

fn open() -> Value {
    advisory("A", "npm", "a", "2.0.0")
}

fn narrowed() -> Value {
    advisory("A", "npm", "a", "0.5.0")
}

fn by_scanner(records: &[Value], components: &[Component]) -> Report {
    let mut scanner = Scanner::new(components.to_vec(), None);
    scanner
        .load(json!(records).to_string().as_bytes(), "input")
        .unwrap();
    scanner.finish()
}

#[test]
fn any_order_gives_what_the_latest_of_each_id_alone_gives() {
    let mut rng = fastrand::Rng::with_seed(1);
    let purls = ["npm/a", "npm/b", "cargo/a"];
    let components = purls.map(|name| Component::from_purl(format!("pkg:{name}@2.0.0")));
    for _ in 0..500 {
        let (mut all, mut latest) = (Vec::new(), Vec::new());
        for id in ["A", "B", "C"] {
            for day in 1..rng.u8(2..5) {
                let (ecosystem, name) = (["npm", "crates.io"][rng.usize(..2)], rng.char('a'..='c'));
                let mut record = advisory(
                    id,
                    ecosystem,
                    &name.to_string(),
                    &format!("{}.0.0", rng.u8(1..6)),
                );
                match rng.u8(..6) {
                    0 => record["withdrawn"] = "2026-01-01T00:00:00Z".into(),
                    1 => record = json!({"id": id}),
                    _ => {}
                }
                all.push(dated(record, &format!("2026-01-0{day}T00:00:00Z")));
            }
            latest.extend(all.last().cloned());
        }
        rng.shuffle(&mut all);
        let expected = database(&latest).scan(&components, None);
        assert_eq!(database(&all).scan(&components, None), expected, "{all:?}");
        assert_eq!(by_scanner(&all, &components), expected, "{all:?}");
    }
}

#[test]
fn times_compare_as_times_and_not_as_text() {
    for (earlier, later) in [
        ("2026-01-01T00:00:00Z", "2026-01-01T00:00:00.000000001Z"),
        ("2026-01-01T09:00:00+09:00", "2026-01-01T01:00:00Z"),
    ] {
        let records = [dated(narrowed(), later), dated(open(), earlier)];
        assert_eq!(verdict(&database(&records), PURL), "");
    }
}

#[test]
fn where_dates_do_not_tell_one_load_counts_all_and_a_later_load_replaces() {
    let day = "2026-01-01T00:00:00Z";
    let one_by_one = |records: &[Value]| {
        let mut database = Database::new();
        for record in records {
            database
                .load(record.to_string().as_bytes(), "input")
                .unwrap();
        }
        verdict(&database, PURL)
    };
    for records in [
        [open(), narrowed()],
        [dated(open(), day), narrowed()],
        [open(), dated(narrowed(), day)],
        [dated(open(), day), dated(narrowed(), day)],
    ] {
        assert_eq!(outcome(&records, PURL), "A");
        assert_eq!(one_by_one(&records), "");
    }
    // An update without a date does not let an old copy back in.
    let records = [
        dated(narrowed(), "2026-06-01"),
        narrowed(),
        dated(open(), day),
    ];
    assert_eq!(one_by_one(&records), "");
}

/// A copy of a record, as one line of a file.
struct Line {
    id: char,
    day: Option<u8>,
    is_broken: bool,
    text: String,
}

fn draw(rng: &mut fastrand::Rng, day: Option<u8>) -> Line {
    let (id, ecosystem) = (
        rng.char('A'..='C'),
        ["npm", "npm", "crates.io", "Quarry"][rng.usize(..4)],
    );
    let name = rng.char('a'..='b').to_string();
    let entries =
        advisory("", ecosystem, &name, &format!("{}.0.0", rng.u8(1..5)))["affected"].take();
    let date = day.map_or(String::new(), |day| {
        format!(r#""modified": "2026-01-{day:02}", "#)
    });
    let kind = rng.u8(..7);
    let rest = match kind {
        0 => format!(
            r#""affected": [{{"package": {}, "ranges": ]}}"#,
            entries[0]["package"]
        ),
        1 => r#""affected": 3}"#.into(),
        2 => format!(r#""withdrawn": "2026-02-01", "affected": {entries}}}"#),
        3 => format!(r#""affected": [7, {}]}}"#, entries[0]),
        4 if day.is_some() => r#""summary": "a stub"}"#.into(),
        _ => format!(r#""affected": {entries}}}"#),
    };
    let text = format!(r#"{{"id": "{id}", {date}{rest}"#);
    Line {
        id,
        day,
        is_broken: kind < 2,
        text,
    }
}

#[test]
fn a_database_and_a_scanner_agree_on_any_order_of_whole_withdrawn_and_broken_records() {
    let mut rng = fastrand::Rng::with_seed(2);
    let purls = ["npm/a", "npm/b", "npm/c", "cargo/a"];
    let components = purls.map(|name| Component::from_purl(format!("pkg:{name}@2.0.0")));
    let by_database = |loads: &[String]| {
        let mut database = Database::new();
        for text in loads {
            database.load(text.as_bytes(), "input").unwrap();
        }
        (database.scan(&components, None), database.len())
    };
    let joined = |lines: &[&Line]| {
        lines
            .iter()
            .map(|own| own.text.clone() + "\n")
            .collect::<String>()
    };
    for round in 0..2000 {
        let dates_tell = round % 2 == 0;
        let mut lines: Vec<_> = (1..rng.u8(2..12))
            .map(|at| {
                let day = if dates_tell { at } else { rng.u8(..4) };
                draw(&mut rng, Some(day).filter(|day| *day > 0))
            })
            .collect();
        rng.shuffle(&mut lines);
        let is_replaced = |own: &&Line| {
            let mut others = lines
                .iter()
                .filter(|other| other.id == own.id && !other.is_broken);
            own.day.is_some() && others.any(|other| other.day > own.day)
        };
        let current: Vec<_> = lines.iter().filter(|own| !is_replaced(own)).collect();
        let (expected, all) = (
            by_database(&[joined(&current)]),
            joined(&Vec::from_iter(&lines)),
        );
        let mut scanner = Scanner::new(components.clone(), None);
        scanner.load(all.as_bytes(), "input").unwrap();
        assert_eq!(scanner.finish(), expected.0, "{all}");
        assert_eq!(by_database(std::slice::from_ref(&all)), expected, "{all}");
        if dates_tell {
            let loads: Vec<_> = lines.iter().map(|own| own.text.clone()).collect();
            assert_eq!(by_database(&loads), expected, "{all}");
        }
    }
}

#[test]
fn a_cut_off_copy_leaves_doubt_and_replaces_nothing() {
    let cut = r#"{"id": "A", "modified": "2024-01-01", "affected": [{"package": {"ecosystem": "npm", "name": "a"}, "ra"#;
    let withdrawal = json!({"id": "A", "withdrawn": "2023-01-01"});
    let old = |record| dated(record, "2021-01-01").to_string();
    for texts in [
        vec![old(narrowed()), cut.into()],
        vec![
            dated(withdrawal, "2023-01-01").to_string(),
            cut.into(),
            old(open()),
        ],
    ] {
        let mut database = Database::new();
        for text in texts {
            database.load(text.as_bytes(), "input").unwrap();
        }
        let report = database.scan([&Component::from_purl(PURL)], None);
        assert_eq!(report.findings, []);
        assert_eq!(report.not_checked[0].kind.to_string(), "undecided");
    }
}

#[test]
fn a_load_that_is_settled_in_parts_gives_the_same() {
    let record = |at: usize| {
        let (id, day) = (at % 9000, at * 7 % 11 + 1);
        let record = advisory(&id.to_string(), "npm", "a", &format!("{}.0.0", at % 7 % 3));
        dated(record, &format!("2026-01-{day:02}"))
    };
    let records: Vec<_> = (0..36_000).map(record).collect();
    let components = [Component::from_purl(PURL)];
    let (database, report) = (database(&records), by_scanner(&records, &components));
    assert!((2000..3500).contains(&report.findings.len()));
    assert_eq!(database.len(), 9000);
    assert!(database.scan(&components, None) == report);
}

#[test]
fn a_record_without_affected_replaces_another_only_if_it_is_later() {
    let stub = dated(json!({"id": "A"}), "2026-03-01T00:00:00Z");
    for (whole, expected) in [
        (open(), &["A"][..]),
        (dated(open(), "2026-03-01T00:00:00Z"), &["A"]),
        (dated(open(), "2026-04-01T00:00:00Z"), &["A"]),
        (dated(open(), "2026-02-01T00:00:00Z"), &[]),
    ] {
        for records in [[whole.clone(), stub.clone()], [stub.clone(), whole]] {
            let components = [Component::from_purl(PURL)];
            assert_eq!(found(&database(&records).scan(&components, None)), expected);
            assert_eq!(found(&by_scanner(&records, &components)), expected);
        }
    }
}

#[test]
fn a_broken_record_is_a_loss_unless_a_later_one_has_its_id() {
    let broken = dated(json!({"id": "A", "affected": 3}), "2026-03-01T00:00:00Z");
    for (day, is_complete) in [("2026-02-01", false), ("2026-04-01", true)] {
        let whole = dated(open(), day);
        for records in [[whole.clone(), broken.clone()], [broken.clone(), whole]] {
            assert_eq!(database(&records).is_complete(), is_complete, "{records:?}");
            assert_eq!(
                by_scanner(&records, &[]).is_complete(),
                is_complete,
                "{records:?}"
            );
        }
    }
}
