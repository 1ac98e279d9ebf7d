//! Seeded properties, in every dialect.

use std::fmt::Debug;

use polyver::{AnyDialect, AnySet, AnyVersion, Options, SortedList, VersionList};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::{conversion, generate, lawful};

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

fn damaged_texts_keep_the_laws(dialect: AnyDialect) {
    let texts = (
        generate::damaged(generate::version(dialect.name())),
        generate::damaged(generate::range(dialect.name())),
    );
    for_all(600, (texts, options()), |((version, range), options)| {
        let used = lawful(dialect, &[version, range], options);
        (used.versions > 0 && used.ranges > 0).then_some(())
    });
}

fn drawn_texts_keep_the_laws(dialect: AnyDialect) {
    let texts = (
        vec(generate::range(dialect.name()), 3),
        vec(generate::version(dialect.name()), 4),
    );
    for_all(120, (texts, options()), |((ranges, versions), options)| {
        (lawful(dialect, &[ranges, versions].concat(), options).ranges > 1).then_some(())
    });
}

/// Few numbers make cuts that coincide, and that are spelled in more than one way.
fn packed_ranges_keep_the_laws(dialect: AnyDialect) {
    let ranges = generate::range(dialect.name()).prop_map(|text| generate::packed(&text));
    for_all(300, (ranges, options()), |(range, options)| {
        (lawful(dialect, &[range], options).ranges > 0).then_some(())
    });
}

fn comparators_and_vers_keep_the_laws(dialect: AnyDialect) {
    let bound = r"(|!=|<|<=|>|>=)[0-2](\.[0-2](\.[01])?)?";
    let scheme = dialect.vers_scheme().unwrap_or_default();
    for_all(200, vec(bound, 1..4), |mut bounds| {
        let plain = lawful(
            dialect,
            &[bounds.join(", ")],
            Options::new().comparators(true),
        );
        bounds.sort_by_key(|bound| bound.trim_start_matches(['!', '<', '>', '=']).to_owned());
        lawful(
            dialect,
            &[format!("vers:{scheme}/{}", bounds.join("|"))],
            Options::new(),
        );
        (plain.ranges > 0).then_some(())
    });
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
        conversion::check(&set(dialect, &text, options)?, target, &probes);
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
            in_every_dialect!(@ $property: julia hackage opam conda gradle);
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
    damaged_texts_keep_the_laws,
    drawn_texts_keep_the_laws,
    packed_ranges_keep_the_laws,
    comparators_and_vers_keep_the_laws,
    the_set_laws_hold,
    conversions_are_as_faithful_as_they_say,
    lists_answer_as_single_versions_do
);

#[test]
fn ranges_scan_as_they_parse() {
    for dialect in ["npm", "cargo", "masterminds", "imsingee"].map(crate::dialect) {
        let texts = generate::damaged(generate::shortcut_range());
        for_all(1500, texts, |text| {
            (lawful(dialect, &[text], Options::new()).ranges > 0).then_some(())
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
            lawful(dialect, &Vec::from_iter(texts), Options::new());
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
        lawful(
            npm,
            &[range.as_str(), "2.1.7", "3.1.0-rc.1"],
            Options::new(),
        );
    }
}

#[test]
fn long_packed_ranges_in_any_order_equal_the_wide_fold() {
    let helm = crate::dialect("masterminds");
    let minors = vec(0..400u32, 20..300);
    for_all(12, minors, |minors| {
        let joined =
            |term: fn(&u32) -> String, joint| Vec::from_iter(minors.iter().map(term)).join(joint);
        let union = joined(|minor| format!("~1.{minor}.2"), " || ");
        let exclusions = joined(|minor| format!("!=1.{minor}.x"), ", ");
        (lawful(helm, &[union, exclusions], Options::new()).ranges == 2).then_some(())
    });
}
