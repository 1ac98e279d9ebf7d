//! Of records with one id, the later one counts.

use polyver_scan::{Component, Report, Scanner};
use serde_json::{Value, json};

use crate::{advisory, database, found, verdict};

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
fn where_dates_do_not_tell_a_database_takes_the_last_and_a_scanner_all() {
    let day = "2026-01-01T00:00:00Z";
    for records in [
        [open(), narrowed()],
        [dated(open(), day), narrowed()],
        [open(), dated(narrowed(), day)],
        [dated(open(), day), dated(narrowed(), day)],
    ] {
        assert_eq!(verdict(&database(&records), PURL), "");
        assert_eq!(
            found(&by_scanner(&records, &[Component::from_purl(PURL)])),
            ["A"]
        );
    }
    // An update without a date does not let an old copy back in.
    let records = [
        dated(narrowed(), "2026-06-01"),
        narrowed(),
        dated(open(), day),
    ];
    assert_eq!(verdict(&database(&records), PURL), "");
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
