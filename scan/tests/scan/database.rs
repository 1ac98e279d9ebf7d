use std::panic::{RefUnwindSafe, UnwindSafe};

use polyver_scan::{Component, Database, Distro, Report, Scanner};
use serde_json::{Value, json};

use crate::{advisory, database, verdict};

fn update(database: &mut Database, record: Value) {
    database
        .load(record.to_string().as_bytes(), "an update")
        .unwrap();
}

#[test]
fn everything_can_be_shared_between_threads() {
    fn shared<T: Send + Sync + UnwindSafe + RefUnwindSafe + Unpin>() {}
    shared::<(Database, Scanner, Component, Distro, Report)>();
}

#[test]
fn a_record_replaces_the_one_with_its_id() {
    let mut database = database(&["A", "B", "C"].map(|id| advisory(id, "npm", "a", "2.0.0")));
    let on_both = |database: &Database| {
        ["a", "b"].map(|name| verdict(database, &format!("pkg:npm/{name}@1.5.0")))
    };
    assert_eq!(on_both(&database), ["A B C", ""]);
    update(&mut database, advisory("B", "npm", "a", "1.0.0"));
    assert_eq!(on_both(&database), ["A C", ""]);
    update(&mut database, advisory("A", "npm", "b", "2.0.0"));
    assert_eq!(on_both(&database), ["C", "A"]);
    update(&mut database, advisory("A", "npm", "a", "2.0.0"));
    assert_eq!(
        (on_both(&database), database.len()),
        (["A C".into(), "".into()], 3)
    );
}

#[test]
fn a_withdrawn_record_is_gone_and_no_longer_loads_its_ecosystem() {
    let mut database = database(&[advisory("A", "npm", "a", "2.0.0")]);
    update(
        &mut database,
        json!({"id": "A", "withdrawn": "2026-01-01T00:00:00Z"}),
    );
    assert!(database.is_empty());
    assert_eq!(
        verdict(&database, "pkg:npm/a@1.0.0"),
        "no advisories loaded for npm"
    );
}

#[test]
fn a_broken_update_leaves_the_record_in_force_until_it_is_mended() {
    let mut database = database(&[advisory("A", "npm", "a", "2.0.0")]);
    update(&mut database, json!({"id": "A", "affected": 3}));
    assert_eq!(verdict(&database, "pkg:npm/a@1.0.0"), "A");
    assert_eq!(database.skipped_advisories()[0].advisory, "A");
    update(&mut database, advisory("A", "npm", "a", "1.0.0"));
    assert_eq!(verdict(&database, "pkg:npm/a@1.0.0"), "");
    assert_eq!(database.skipped_advisories(), []);
}

#[test]
fn any_run_of_updates_leaves_what_loading_the_last_of_each_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    let purls = ["npm/a", "npm/b", "npm/c", "cargo/a", "cargo/b"];
    let components = purls.map(|name| Component::from_purl(format!("pkg:{name}@2.0.0")));
    let (mut followed, mut last) = (
        Database::new(),
        vec![json!({"id": "unused", "affected": []}); 6],
    );
    for _ in 0..500 {
        let id = rng.usize(..last.len());
        let entries = (0..rng.usize(..4)).map(|_| {
            let ecosystem = ["npm", "npm", "crates.io"][rng.usize(..3)];
            let (name, fixed) = (rng.char('a'..='c'), rng.u8(1..6));
            advisory("", ecosystem, &name.to_string(), &format!("{fixed}.0.0"))["affected"][0]
                .take()
        });
        last[id] = json!({"id": format!("R-{id}"), "affected": entries.collect::<Vec<_>>()});
        if rng.u8(..5) == 0 {
            last[id]["withdrawn"] = "2026-01-01T00:00:00Z".into();
        }
        update(&mut followed, last[id].clone());
        assert_eq!(
            followed.scan(&components, None),
            database(&last).scan(&components, None)
        );
    }
}
