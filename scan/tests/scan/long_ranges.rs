//! A range of many terms is indexed, which must not change any answer.

use polyver::{Event, Options, Set};
use polyver_scan::{Component, Extent};
use serde_json::json;

use crate::{advisory, database, with_events};

#[test]
fn a_long_range_is_affected_as_its_set_is() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (ecosystem, purl, name, term, joint) in [
        ("npm", "pkg:npm/a", "a", "~1.N.0", " || "),
        ("npm", "pkg:npm/a", "a", "1.N.0-rc.1", " || "),
        ("PyPI", "pkg:pypi/a", "a", "!=1.N.*", ","),
        ("Maven", "pkg:maven/g/a", "g:a", "[1.N,1.N.5)", ","),
    ] {
        let dialect = polyver::dialect(ecosystem).unwrap();
        let terms = (10..200)
            .filter(|_| rng.u8(..3) > 0)
            .map(|n| term.replace('N', &n.to_string()));
        let range = dialect
            .range(&terms.collect::<Vec<_>>().join(joint))
            .unwrap();
        let component = Component::from_range(purl, range.clone());
        for _ in 0..150 {
            let mut minors: Vec<_> = (0..rng.usize(1..5)).map(|_| rng.u8(..220)).collect();
            minors.sort();
            let bounds: Vec<_> = minors.iter().map(|minor| format!("1.{minor}.0")).collect();
            let event = |(at, text): (usize, _)| match at % 2 {
                0 => (Event::Introduced(text), json!({"introduced": text})),
                _ => (Event::Fixed(text), json!({"fixed": text})),
            };
            let (events, written): (Vec<_>, Vec<_>) = bounds
                .iter()
                .map(String::as_str)
                .enumerate()
                .map(event)
                .unzip();
            let affected = Set::from_events(dialect, events, Options::new()).unwrap();
            let relation = range.set().relate(&affected).unwrap();
            let expected =
                (relation.both).map(|_| relation.only_a.map_or(Extent::All, |_| Extent::Some));

            let database = database(&[with_events("A", ecosystem, name, json!(written))]);
            let finding = database.affecting(&component, None).unwrap().pop();
            assert_eq!(
                finding.as_ref().and_then(|own| own.extent),
                expected,
                "{term} {bounds:?}"
            );
            if let Some(finding) = finding {
                let witness = dialect.version(&finding.witness.unwrap()).unwrap();
                assert_eq!(
                    [range.matches(&witness), affected.matches(&witness)],
                    [Ok(true), Ok(true)]
                );
            }
        }
    }
}

#[test]
fn many_findings_do_not_each_repeat_a_huge_range() {
    let terms: Vec<_> = (0..5000).map(|minor| format!("1.{minor}.0")).collect();
    let text = terms.join(" || ");
    let component = Component::from_range("pkg:npm/a", polyver::npm::Range::parse(&text).unwrap());
    for (count, expected) in [(10, text.clone()), (1000, format!("{}…", &text[..1024]))] {
        let records: Vec<_> = (0..count)
            .map(|id| advisory(&format!("R{id}"), "npm", "a", "2.0.0"))
            .collect();
        let findings = database(&records).affecting(&component, None).unwrap();
        assert_eq!(findings.len(), count);
        assert!(
            findings
                .iter()
                .all(|own| own.version == expected && own.extent == Some(Extent::All))
        );
    }
}
