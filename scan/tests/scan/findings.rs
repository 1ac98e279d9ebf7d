use polyver::{Event, Options, Set};
use polyver_scan::{Component, Extent, Finding, Severity};
use serde_json::{Value, json};

use crate::{advisory, database, scan, verdict, with_events};

fn findings(records: &[Value], component: Component) -> Vec<Finding> {
    database(records).affecting(&component, None).unwrap()
}

fn between(id: &str, introduced: &str, fixed: &str) -> Value {
    with_events(
        id,
        "npm",
        "a",
        json!([{"introduced": introduced}, {"fixed": fixed}]),
    )
}

#[test]
fn the_highest_score_goes_before_a_databases_word() {
    use Severity::{Critical, High, Low, Medium};
    // These score 9.8, 5.3, 9.3 and 10.0.
    let worst_3 = "CVSS:3.1/AV:N/AC:L/PR:N/UI:N/S:U/C:H/I:H/A:H";
    let mild_3 = "CVSS:3.0/AV:N/AC:L/PR:N/UI:N/S:U/C:L/I:N/A:N";
    let worst_4 = "CVSS:4.0/AV:N/AC:L/AT:N/PR:N/UI:N/VC:H/VI:H/VA:H/SC:N/SI:N/SA:N";
    let worst_2 = "AV:N/AC:L/Au:N/C:C/I:C/A:C";
    let temporal = &format!("{worst_3}/E:H/RL:U/RC:C");
    for (scores, word, expected) in [
        (&[mild_3, worst_3][..], "LOW", Some(Critical)),
        (&[mild_3], "CRITICAL", Some(Medium)),
        (&[worst_4], "", Some(Critical)),
        (&[worst_2], "", Some(High)),
        (&[temporal], "", Some(Critical)),
        (&["negligible"], "", Some(Low)),
        (&["CVSS:3.1/AV:?"], "Important", Some(High)),
        (&["CVSS:3.1/AV:N"], "Important", Some(High)),
        (&["CVSS:4.0/AV:N"], "", None),
        (&["AV:N/AC:L"], "", None),
        (&[], "MODERATE", Some(Medium)),
        (&[], "unknown", None),
    ] {
        let scores: Value = scores.iter().map(|score| json!({"score": score})).collect();
        let (mut on_record, mut on_entry) =
            (between("A", "0", "2.0.0"), between("B", "0", "2.0.0"));
        for place in [&mut on_record, &mut on_entry["affected"][0]] {
            place["severity"] = scores.clone();
            place["database_specific"] = json!({"severity": word});
        }
        let both = findings(
            &[on_record, on_entry],
            Component::from_purl("pkg:npm/a@1.0.0"),
        );
        assert_eq!(
            [both[0].severity, both[1].severity],
            [expected; 2],
            "{scores} {word}"
        );
    }
}

#[test]
fn a_fix_that_its_own_advisory_affects_is_passed_over() {
    let mut record = between("A", "0", "1.5.0");
    let second = between("A", "1.4.0", "1.7.0")["affected"][0].take();
    record["affected"].as_array_mut().unwrap().push(second);
    let found = findings(&[record], Component::from_purl("pkg:npm/a@1.0.0"));
    assert_eq!(found[0].fixed.as_deref(), Some("1.7.0"));
}

#[test]
fn safe_is_the_least_fix_above_that_nothing_affects() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let spans = (0..rng.usize(1..40)).map(|_| (rng.u8(..60), rng.u8(1..6)));
        let spans: Vec<_> = spans.map(|(start, len)| start..start + len).collect();
        let records: Vec<_> = (spans.iter().enumerate())
            .map(|(id, own)| {
                between(
                    &format!("R-{id}"),
                    &format!("1.{}.0", own.start),
                    &format!("1.{}.0", own.end),
                )
            })
            .collect();
        let own = spans[0].start;
        let is_safe = |fix: &u8| *fix > own && !spans.iter().any(|span| span.contains(fix));
        let least = spans.iter().map(|span| span.end).filter(is_safe).min();
        let found = findings(
            &records,
            Component::from_purl(format!("pkg:npm/a@1.{own}.0")),
        );
        assert_eq!(found[0].safe, least.map(|minor| format!("1.{minor}.0")));
    }
}

#[test]
fn a_range_is_affected_in_all_or_some_with_a_version_that_shows_it() {
    let records = [between("A", "1.2.0", "2.0.0")];
    let affected = polyver::npm::Range::parse("vers:npm/>=1.2.0|<2.0.0").unwrap();
    for (dialect, text, expected) in [
        ("npm", "^1.2.3", Some(Extent::All)),
        ("npm", "^1.0.0", Some(Extent::Some)),
        ("npm", "<1.2.0 || >=2.0.0", None),
        ("npm", "2.0.0-rc.1", Some(Extent::All)),
        ("cargo", "1.3", Some(Extent::All)),
        ("cargo", "2", None),
    ] {
        let range = polyver::dialect(dialect).unwrap().range(text).unwrap();
        let found = findings(&records, Component::from_range("pkg:npm/a", range.clone()));
        assert_eq!(
            found.first().map(|own| own.extent.unwrap()),
            expected,
            "{text}"
        );
        for finding in found {
            let witness = finding.witness.unwrap();
            assert!(affected.matches(&witness.parse().unwrap()), "{text}");
            assert_eq!(
                range.matches(&range.dialect().version(&witness).unwrap()),
                Ok(true)
            );
            assert_eq!(
                (&*finding.version, finding.fixed.as_deref()),
                (text, Some("2.0.0"))
            );
        }
    }
}

#[test]
fn a_range_that_cannot_be_judged_says_why() {
    let database = database(&[advisory("A", "npm", "a", "2.0.0")]);
    for (vers, reason) in [
        ("vers:npm/>=1.0.0|<oops", "invalid range"),
        ("vers:pypi/>=1.0", "invalid range"),
        ("vers:semver/>=1.0.0", "A"),
    ] {
        let told = verdict(&database, &format!("pkg:npm/a?vers={vers}"));
        assert!(told.starts_with(reason), "{vers}: {told}");
    }
    let empty = polyver::npm::Range::parse(">2 <1").unwrap();
    let foreign = polyver::deb::Range::parse(">= 1:1").unwrap();
    for component in [
        Component::from_range("pkg:npm/a", empty),
        Component::from_range("pkg:npm/a", foreign),
    ] {
        assert!(database.affecting(&component, None).is_err());
    }
}

#[test]
fn any_events_affect_what_their_set_holds() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (ecosystem, start, versions) in [
        (
            "npm",
            "npm/a",
            "0 0.0.0-a 1.0.0-rc.1 1.0.0 1.0.0+b 1.0.1 2000.0.0",
        ),
        ("Maven", "maven/g:a", "0 0-alpha 1-rc1 1 1.0.0 1-sp 1.1"),
        ("Debian", "deb/debian/a", "0 0~1 1~1 1 1-0 1-1 1:0"),
        ("Rocky Linux", "rpm/rocky/a", "0 1~1 1 1-1 0:1-1 1-2 1^1"),
        ("NuGet", "nuget/a", "0 1.0-A 1.0-a 1.0 1.0.0+b 1.0.0.1 2"),
    ] {
        let (dialect, name) = (
            polyver::dialect(ecosystem).unwrap(),
            start.rsplit('/').next(),
        );
        let versions: Vec<_> = versions.split(' ').collect();
        for _ in 0..300 {
            let mut places: Vec<_> = (0..rng.usize(1..6)).map(|_| rng.usize(..7)).collect();
            if rng.u8(..4) > 0 {
                places.sort();
            }
            let event = |(at, &place): (usize, &usize)| match (at % 2, versions[place], rng.u8(..5))
            {
                (0, text, _) => (Event::Introduced(text), json!({"introduced": text})),
                (_, "0", _) => (Event::Limit("*"), json!({"limit": "*"})),
                // An rpm version without a release stands for all of its releases.
                (_, "1", 0) if ecosystem == "Rocky Linux" => {
                    (Event::LastAffected("1-2"), json!({"last_affected": "1-2"}))
                }
                (_, text, 0) => (Event::LastAffected(text), json!({"last_affected": text})),
                (_, text, _) => (Event::Fixed(text), json!({"fixed": text})),
            };
            let (events, written): (Vec<_>, Vec<_>) = places.iter().enumerate().map(event).unzip();
            let set = Set::from_events(dialect, events, Options::new()).unwrap();
            let database = database(&[with_events("A", ecosystem, name.unwrap(), json!(written))]);
            let distro = if ecosystem == "Debian" { "12" } else { "9" };
            for text in &versions[1..] {
                let is_affected = set.matches(&dialect.version(text).unwrap()).unwrap();
                let told = verdict(&database, &format!("pkg:{start}@{text}?distro={distro}"));
                assert_eq!(
                    told,
                    if is_affected { "A" } else { "" },
                    "{text} in {written:?}"
                );
            }
        }
    }
}

#[test]
fn to_a_scanner_all_records_with_one_id_count_and_are_found_once() {
    let records = json!([
        between("A", "0", "2.0.0"),
        between("A", "0", "2.0.0"),
        between("A", "3.0.0", "4.0.0")
    ]);
    assert_eq!(
        scan("pkg:npm/a@1.0.0", records.to_string()).findings.len(),
        1
    );
}
