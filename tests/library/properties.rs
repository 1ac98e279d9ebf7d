//! Seeded properties, in every dialect.

use std::fmt::Debug;

use polyver::{AnyDialect, AnySet, AnyVersion, Options, SortedList, VersionList};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::{generate, invariants};

/// Runs `check` on drawn values. It gives `None` for a text that is not valid, which most must be.
pub fn for_all<T: Debug>(
    cases: u32,
    values: impl Strategy<Value = T>,
    check: impl Fn(T) -> Option<()>,
) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let checked = std::cell::Cell::new(0);
    let outcome = TestRunner::new(config).run(&values, |value| {
        checked.set(checked.get() + u32::from(check(value).is_some()));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(
        checked.get() > cases / 10,
        "only {checked:?} of {cases} cases were valid"
    );
}

pub fn options() -> impl Strategy<Value = Options> {
    let rarely = || prop::bool::weighted(0.2);
    (rarely(), rarely())
        .prop_map(|(loose, all)| Options::new().loose(loose).include_prerelease(all))
}

pub fn versions(dialect: AnyDialect, count: usize) -> impl Strategy<Value = Vec<AnyVersion>> {
    let parsed =
        generate::version(dialect.name()).prop_map(move |text| dialect.version(&text).unwrap());
    vec(parsed, count)
}

fn set(dialect: AnyDialect, text: &str, options: Options) -> Option<AnySet> {
    dialect.range_with(text, options).ok().map(AnySet::from)
}

fn versions_scan_as_they_parse_and_print_back(dialect: AnyDialect) {
    let texts = generate::damaged(generate::version(dialect.name()));
    for_all(5000, (texts, options()), |(text, options)| {
        invariants::version(dialect, &text, options).map(drop)
    });
}

fn packed_wide_and_stored_answers_agree(dialect: AnyDialect) {
    let texts = generate::damaged(generate::range(dialect.name()));
    for_all(
        1000,
        (texts, options(), versions(dialect, 12)),
        |(text, options, probes)| {
            invariants::range(&dialect.range_with(&text, options).ok()?, &probes);
            Some(())
        },
    );
}

fn operations_agree_with_matching_and_print_back(dialect: AnyDialect) {
    let texts = vec(generate::range(dialect.name()), 2);
    for_all(
        400,
        (texts, options(), versions(dialect, 16)),
        |(texts, options, probes)| {
            let (a, b) = (
                set(dialect, &texts[0], options)?,
                set(dialect, &texts[1], options)?,
            );
            invariants::algebra(&a, &b, options, &probes);
            Some(())
        },
    );
}

fn the_set_laws_hold(dialect: AnyDialect) {
    for_all(300, vec(generate::range(dialect.name()), 3), |texts| {
        let nth = |index: usize| set(dialect, &texts[index], Options::new());
        let (a, b, c) = (&nth(0)?, &nth(1)?, &nth(2)?);
        let or = |x: &AnySet, y: &AnySet| x.union(y).unwrap();
        let and = |x: &AnySet, y: &AnySet| x.intersection(y).unwrap();
        for (left, right) in [
            (or(a, b), or(b, a)),
            (and(&and(a, b), c), and(a, &and(b, c))),
            (and(a, &or(b, c)), or(&and(a, b), &and(a, c))),
            (or(a, &and(a, b)), a.clone()),
            (or(a, b).complement(), and(&a.complement(), &b.complement())),
            (a.difference(b).unwrap(), and(a, &b.complement())),
            (a.complement().complement(), a.clone()),
            (or(a, &a.complement()), AnySet::all(dialect)),
            (and(a, &a.complement()), AnySet::empty(dialect)),
        ] {
            assert_eq!((&left, left.segments()), (&right, right.segments()));
        }
        Some(())
    });
}

fn conversions_are_as_faithful_as_they_say(dialect: AnyDialect) {
    let target = prop::sample::select(&polyver::dialects()[..5]);
    let inputs = (
        generate::range(dialect.name()),
        options(),
        target,
        versions(dialect, 16),
    );
    for_all(600, inputs, |(text, options, target, probes)| {
        invariants::conversion(&set(dialect, &text, options)?, target, &probes);
        Some(())
    });
}

fn lists_answer_as_single_versions_do(dialect: AnyDialect) {
    let lists = prop_oneof![5 => versions(dialect, 70), 1 => versions(dialect, 1500)];
    for_all(
        40,
        (generate::range(dialect.name()), lists),
        |(text, versions)| {
            let (range, mut list) = (dialect.range(&text).ok()?, VersionList::new(dialect));
            versions
                .iter()
                .for_each(|version| list.push(version.clone()).unwrap());
            assert!(
                list.iter()
                    .map(|v| v.to_string())
                    .eq(versions.iter().map(ToString::to_string))
            );

            let (set, mut indices) = (range.set(), Vec::from_iter(0..versions.len()));
            let matching: Vec<_> = indices
                .iter()
                .copied()
                .filter(|&at| set.matches(&versions[at]).unwrap())
                .collect();
            assert_eq!(
                list.matches(set).unwrap().indices().collect::<Vec<_>>(),
                matching
            );
            assert_eq!(list.count(set), Ok(matching.len()));
            indices.sort_by(|&a, &b| versions[a].cmp_precedence(&versions[b]).unwrap());
            assert_eq!(list.order(), indices);
            let simple = range.simplify(&versions).unwrap();
            assert_eq!(list.matches(simple.set()), list.matches(set));

            let sorted = SortedList::from(list);
            for (searched, scanned) in [
                (sorted.max_satisfying(set), set.max_satisfying(&versions)),
                (sorted.min_satisfying(set), set.min_satisfying(&versions)),
            ] {
                match (searched.unwrap(), scanned.unwrap()) {
                    (Some(a), Some(b)) => {
                        assert!(a.cmp_precedence(b).unwrap().is_eq() && set.matches(&a).unwrap())
                    }
                    (a, b) => assert_eq!(a.as_ref(), b),
                }
            }
            Some(())
        },
    );
}

macro_rules! in_every_dialect {
    ($($property:ident),*) => {
        $(mod $property {
            in_every_dialect!(@ $property: npm cargo masterminds kong imsingee pypi maven gem go nuget deb rpm apk);
            in_every_dialect!(@ $property: composer poetry hex dart terraform cran);
        })*
    };
    (@ $property:ident: $($dialect:ident)*) => {
        $(#[test]
        fn $dialect() {
            super::$property(crate::dialect(stringify!($dialect)));
        })*
    };
}

in_every_dialect!(
    versions_scan_as_they_parse_and_print_back,
    packed_wide_and_stored_answers_agree,
    operations_agree_with_matching_and_print_back,
    the_set_laws_hold,
    conversions_are_as_faithful_as_they_say,
    lists_answer_as_single_versions_do
);

#[test]
fn ranges_scan_as_they_parse() {
    for dialect in ["npm", "cargo", "masterminds", "imsingee"].map(crate::dialect) {
        let texts = generate::damaged(generate::scannable_range());
        for_all(5000, (texts, versions(dialect, 4)), |(text, probes)| {
            invariants::range(&dialect.range(&text).ok()?, &probes);
            Some(())
        });
    }
}

#[test]
fn every_operator_scans_as_it_parses_in_every_dialect() {
    let symbols = ["", "^", "~", "~>", "~=", ">=", ">", "=", "==", "=>"];
    let releases = "0 1 1023 0.0 0.1 1.2 1.1023 0.0.0 0.0.3 0.2.3 1.2.3 1.1023.0 1.2.1023 1.02";
    for &dialect in polyver::dialects() {
        for (symbol, space) in symbols
            .iter()
            .flat_map(|symbol| [(symbol, ""), (symbol, " ")])
        {
            let texts = releases
                .split(' ')
                .map(|release| format!("{symbol}{space}{release}"));
            texts
                .flat_map(|text| dialect.range(&text))
                .for_each(|range| invariants::range(&range, &[]));
        }
    }
}

#[test]
fn a_list_answers_for_a_set_of_many_runs() {
    let npm = crate::dialect("npm");
    for count in [3, 8, 9, 64, 65, 200] {
        let evens: Vec<_> = (0..count).map(|n| format!("={}.1.x", 2 * n)).collect();
        let range = npm.range(&evens.join("||")).unwrap();
        let mut list = VersionList::new(npm);
        (0..500).for_each(|n| {
            list.push(npm.version(&format!("{n}.1.7")).unwrap())
                .unwrap()
        });
        assert!(
            list.matches(range.set())
                .unwrap()
                .indices()
                .eq((0..count).map(|n| 2 * n))
        );
        invariants::range(&range, &list.iter().take(20).collect::<Vec<_>>());
    }
}
