//! `upgrades`, and patterns in the commands.

use serde_json::{Value, json};

use crate::{pipe, run};

#[test]
fn the_status_says_whether_there_is_an_upgrade() {
    let current = run("upgrades npm ^3.1 1.2.3 v3.1.0");
    assert_eq!(
        (current.status, &*current.out),
        (1, "v3.1.0 is up to date\n")
    );
    let empty = pipe("upgrades npm ^3.1 --installed 3.1.0", "");
    assert_eq!(
        (empty.status, &*empty.out),
        (1, "the list has no versions\n")
    );
    let unknown = run("upgrades npm ^5 1.2.3");
    assert!(unknown.status == 2 && unknown.err.contains("which version is installed"));

    let ran = pipe(
        "upgrades cargo 0.3 --installed 0.3.0 --strategy pin --json",
        "v\n0.4.0\n",
    );
    let latest = json!({"version": "0.4.0", "level": "minor", "breaking": true, "range": "=0.4.0"});
    let expected =
        json!({"installed": "0.3.0", "patch": null, "compatible": null, "latest": latest});
    assert_eq!(
        (ran.status, ran.out.parse::<Value>().unwrap()),
        (0, expected)
    );
    assert!(ran.err.starts_with("warning: line 1"));
}

#[test]
fn tags_of_other_forms_are_passed_over_unless_there_is_nothing_else() {
    for command in [
        "match like:1-slim *",
        "best like:1-slim *",
        "sort like:1-slim",
        "upgrades like:1-slim 1-slim",
    ] {
        let some = pipe(command, "latest\n2-slim\n3\n");
        assert!(
            some.status == 0 && some.out.contains("2-slim") && some.err.is_empty(),
            "{some:?}"
        );
        let none = pipe(command, "latest\n3\n");
        let note = "note: nothing in the list has the form pattern:{major:1-5}{pre}-slim\n";
        assert_eq!((none.status, &*none.out, &*none.err), (1, "", note));
    }
    let none = run("upgrades like:1-slim >=1 latest --json");
    assert_eq!((none.status, &*none.out), (1, "null\n"));
}

#[test]
fn a_bad_template_gets_a_caret_wherever_it_stands() {
    for command in [
        "sort NAME",
        "match NAME 1",
        "convert npm NAME 1",
        "explain 1 --dialect NAME",
        "dialects NAME",
    ] {
        let ran = run(&command.replace("NAME", "pattern:{majr}"));
        assert!(
            ran.status == 2 && ran.err.contains("\n  pattern:{majr}\n           ^\n"),
            "{ran:?}"
        );
    }
}

#[test]
fn a_name_stands_for_one_dialect() {
    assert!(run("dialects Debian:12").out.starts_with("deb "));
    let described: Value = run("dialects like:8 --json").out.parse().unwrap();
    assert_eq!(described["name"], "pattern:{major:1-5}{pre}");
}
