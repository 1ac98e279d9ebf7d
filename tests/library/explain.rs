//! `explain`: its words, its picture and its verdicts.

use polyver::explanation::{End, Explanation, Outcome, Span};
use polyver::{AnyDialect, AnyRange, Options, Strategy};
use serde_json::Value;

use crate::dialect;

fn explain(name: &str, range: &str, versions: &[&str]) -> Explanation {
    polyver::explain(range, &[dialect(name)], versions, Options::new())
}

/// A line's spans as `[1.2.0 2.0.0)`, with `<` for just before a tick and `~` for partial.
fn picture(explained: &Explanation, line: usize) -> String {
    let place = |end: Option<End>| {
        let label =
            |end: End| ["", "<"][usize::from(end.is_before)].to_owned() + &explained.axis[end.tick];
        end.map(label).unwrap_or_default()
    };
    let span = |span: &Span| {
        let is_closed = |end: Option<End>| usize::from(end.is_some_and(|end| end.is_member));
        let (from, to) = (
            ["(", "["][is_closed(span.low)],
            [")", "]"][is_closed(span.high)],
        );
        let partial = if span.is_partial { "~" } else { "" };
        format!(
            "{partial}{from}{} {}{to}",
            place(span.low),
            place(span.high)
        )
    };
    let spans = explained.rows[0].lines[line].spans.iter();
    spans.map(span).collect()
}

#[test]
fn releases_and_prereleases_are_drawn_apart() {
    for (name, range, releases, prereleases) in [
        ("npm", "^1.2.3", "[1.2.3 2.0.0)", ""),
        ("npm", "3.0.0-rc.1", "", "[<3.0.0 <3.0.0]"),
        ("helm", ">=1.19.0-0", "[1.19.0 )", "[<1.19.0 )"),
        ("maven", "(1,2]", "(1.0.0 2.0.0]", "(1.0.0 2.0.0)"),
        ("maven", "[1-rc1,2-rc1)", "[1.0.0 2.0.0)", "[<1.0.0 <2.0.0)"),
        ("maven", "[1-rc1]", "", "[<1.0.0 <1.0.0]"),
        ("gem", "~> 1.2", "[1.2.0 2.0.0)", "(1.2.0 <2.0.0)"),
        ("pypi", ">1.2, <=2", "(1.2.0 2.0.0]", ""),
        ("rpm", "1.2", "[1.2.0 1.2.0]", ""),
        ("deb", "= 1.2-1", "~(1.2.0 1.2.0)", ""),
        ("deb", ">= 9, << 1:2", "[9.0.0 1:2.0.0)", "(9.0.0 1:2.0.0)"),
        ("like:1.2-slim", "^1.2", "[1.2.0 2.0.0)", ""),
        ("gradle", "1.+", "~[1.0.0 2.0.0)", "~[<1.0.0 <2.0.0)"),
        ("opam", r#">= "1" & < "z""#, "~[1.0.0 )", "~(1.0.0 )"),
        ("opam", r#">= "v0.14""#, "~( )", "~( )"),
    ] {
        let explained = explain(name, range, &[]);
        let drawn = [0, 1].map(|line| picture(&explained, line));
        assert_eq!(drawn, [releases, prereleases], "{name} {range}");
    }
}

#[test]
fn a_last_tick_stands_for_those_that_do_not_fit() {
    let pins: Vec<_> = (1..=8).map(|major| format!("{major}.0.0")).collect();
    let explained = explain("npm", &format!("{} || 9 || 12", pins.join("||")), &[]);
    assert_eq!(explained.axis[8..], ["9.0.0", "…"]);
    assert!(picture(&explained, 0).ends_with("[8.0.0 8.0.0][9.0.0 …)~(… )"));
}

#[test]
fn the_meaning_is_in_words() {
    for (name, range, words) in [
        ("maven", "1.2", "all"),
        ("npm", ">2 <1", "none"),
        (
            "npm",
            "<1 || 2.0.0",
            "at least 0.0.0 and below 1.0.0, or exactly 2.0.0",
        ),
        ("maven", "(,1],(2,)", "at most 1, or above 2"),
        ("gem", "~> 1.2", "at least 1.2 and below every form of 2"),
        ("pypi", ">1.2", "above every form of 1.2"),
        ("deb", "1.2", "exactly 1.2 (1.2 is not 1.2.0 here)"),
        ("rpm", "1.2.3", "every form of 1.2.3"),
    ] {
        assert_eq!(explain(name, range, &[]).rows[0].lines[0].words, words);
    }
    let lines = &explain("composer", "dev-main || 1.0", &[]).rows[0].lines;
    assert_eq!(
        (lines[2].name, &*lines[2].words),
        ("branches", "exactly dev-main")
    );
}

#[test]
fn dialects_share_a_verdict_however_they_spell_its_bound() {
    let dialects = ["gem", "go", "terraform"].map(dialect);
    let explained = polyver::explain("1.2", &dialects, &["1.3.0", "1.3.0.1"], Options::new());
    let said = |version: usize| {
        let verdicts = explained.rows[0].verdicts[version].iter();
        verdicts.map(|each| each.dialects.len()).collect::<Vec<_>>()
    };
    // Go has no version of four parts.
    assert_eq!((said(0), said(1)), (vec![3], vec![2, 1]));
}

/// One in `step` of the valid ranges of each reference table, with the table's versions.
fn for_each_sample(step: usize, check: impl Fn(&AnyRange, &[&str])) {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/fixtures/reference");
    for &dialect in polyver::dialects() {
        let table = std::fs::read_to_string(format!("{folder}/{dialect}.json")).unwrap();
        let table: Value = serde_json::from_str(&table).unwrap();
        let list = |field: &str| table[field].as_array().unwrap().iter();
        let versions: Vec<_> = list("versions").flat_map(Value::as_str).collect();
        let ranges = list("ranges").flat_map(|row| dialect.range(row[0].as_str().unwrap()));
        ranges
            .step_by(step)
            .for_each(|range| check(&range, &versions));
    }
}

fn explain_alone(range: &AnyRange, versions: &[&str]) -> Explanation {
    polyver::explain(range.as_str(), &[range.dialect()], versions, Options::new())
}

#[test]
fn a_list_gets_the_answers_that_its_versions_get_alone() {
    for_each_sample(16, |range, versions| {
        let row = explain_alone(range, versions).rows.remove(0);
        for (text, verdicts) in versions.iter().zip(row.verdicts) {
            let version = range.dialect().version(text.trim()).unwrap();
            let outcome = &verdicts[0].outcome;
            let is_right = match range.why_not(&version).unwrap() {
                Some(reason) => *outcome == Outcome::Misses(reason),
                // `replace` leaves a range alone if the installer prefers the version to older ones.
                None if range.update(&version, Strategy::Replace).as_ref() == Ok(range) => {
                    *outcome == Outcome::Installs
                }
                None => matches!(outcome, Outcome::PassedOver(_)),
            };
            assert!(is_right, "{text} in {range:?}: {outcome}");
        }
    });
}

/// Twice the index of the tick that a release is on, or the odd number between two ticks.
fn place(dialect: AnyDialect, axis: &[String], text: &str) -> Option<isize> {
    let numbers = |text: &str| {
        let parts = text.split('.').map(|part| part.parse().ok());
        let mut parts: Vec<u64> = parts.collect::<Option<_>>()?;
        parts.resize(16, 0);
        Some(parts)
    };
    let own = numbers(text)?;
    // Leading zeros and a fourth part have rules of their own in some dialects.
    let usual = format!("{}.{}.{}", own[0], own[1], own[2]);
    (usual == text && dialect.version(text).is_ok()).then_some(())?;
    let ticks: Vec<_> = axis.iter().map(|l| numbers(l)).collect::<Option<_>>()?;
    Some(
        ticks
            .binary_search(&own)
            .map_or_else(|at| 2 * at as isize - 1, |at| 2 * at as isize),
    )
}

#[test]
fn between_ticks_the_picture_shows_the_releases_that_match() {
    let checked = std::cell::Cell::new(0);
    for_each_sample(4, |range, versions| {
        let (dialect, explained) = (range.dialect(), explain_alone(range, &[]));
        for text in versions {
            let Some(at) = place(dialect, &explained.axis, text) else {
                continue;
            };
            // A tick stands for `1.2` and `1.2.0` at once, and some dialects tell those apart.
            if at % 2 == 0
                && dialect
                    .version("1.2")
                    .is_ok_and(|v| Ok(v) != dialect.version("1.2.0"))
            {
                continue;
            }
            let is_inside = |end: Option<End>, inward: isize| {
                end.is_none_or(|end| {
                    (at - 2 * end.tick as isize) * inward + isize::from(end.is_member) > 0
                })
            };
            let spans = explained.rows[0].lines[0].spans.iter();
            let over: Vec<_> = spans
                .filter(|s| is_inside(s.low, 1) && is_inside(s.high, -1))
                .collect();
            if over.iter().all(|span| !span.is_partial) {
                let is_member = range.matches(&dialect.version(text).unwrap()).unwrap();
                let drawn = picture(&explained, 0);
                assert_eq!(!over.is_empty(), is_member, "{text} in {range:?}: {drawn}");
                checked.set(checked.get() + 1);
            }
        }
    });
    assert!(checked.get() > 10_000, "{checked:?}");
}

/// Each reading of the range allocates, so the bytes show how often it is read.
#[test]
fn work_grows_with_the_sum_of_pins_and_versions_and_not_their_product() {
    let bytes = |count: usize| {
        let pins: Vec<_> = (1..=count).map(|n| format!("=1.{}.0", 2 * n)).collect();
        let versions: Vec<_> = (1..=2 * count + 1)
            .map(|n| format!("1.{n}.0-rc1"))
            .collect();
        let versions: Vec<_> = versions.iter().map(String::as_str).collect();
        let mut verdicts = Vec::new();
        let work = || {
            verdicts = explain("julia", &pins.join(", "), &versions)
                .rows
                .remove(0)
                .verdicts
        };
        let bytes = allocation_counter::measure(work).bytes_total;
        for (n, verdicts) in (1..).zip(verdicts) {
            let expected = match n {
                1 => "below the bound >=1.2.0-".into(),
                _ if n % 2 == 0 => "matches".into(),
                _ if n < 2 * count => "excluded".into(),
                _ => format!("above the bound <1.{}.1-", 2 * count),
            };
            assert_eq!(verdicts[0].outcome.to_string(), expected, "1.{n}.0-rc1");
        }
        bytes
    };
    let (few, many) = (bytes(200), bytes(2000));
    assert!(many < 20 * few, "{few} and {many} bytes");
}
