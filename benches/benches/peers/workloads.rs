//! What is measured. Each workload gives an answer too, on which all libraries must agree.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;

use polyver::{Dialect, VersionList};

use crate::libraries::{Library, Static};
use crate::table::Table;

type Texts = &'static [String];

fn digest(values: impl Iterator<Item = impl Hash>) -> u64 {
    let mut hasher = DefaultHasher::new();
    values.for_each(|value| value.hash(&mut hasher));
    hasher.finish()
}

fn parsed<L: Library>(library: L, texts: Texts) -> Vec<L::Version> {
    texts
        .iter()
        .map(|text| library.version(text).expect("a valid version"))
        .collect()
}

fn counting(table: &mut Table, name: String, items: usize, count: impl Fn() -> usize + 'static) {
    table.measure(name, (items, count() as u64), || (), move |()| count());
}

pub fn parse_and_check<L: Library>(
    table: &mut Table,
    library: L,
    range: &'static str,
    texts: Texts,
) {
    let range = library.range(range).expect("a valid range");
    let matches = move |text: &&String| {
        library
            .version(black_box(text))
            .is_some_and(|v| L::matches(black_box(&range), &v))
    };
    counting(table, library.name(), texts.len(), move || {
        texts.iter().filter(&matches).count()
    });
}

pub fn parse_both_and_check<L: Library>(
    table: &mut Table,
    library: L,
    range: &'static str,
    texts: Texts,
) {
    let matches = move |text: &&String| {
        let (range, version) = (
            library.range(black_box(range)),
            library.version(black_box(text)),
        );
        // The whole range must be built, even if the check reads only a part of it.
        matches!((black_box(&range), &version), (Some(range), Some(version)) if L::matches(range, version))
    };
    counting(table, library.name(), texts.len(), move || {
        texts.iter().filter(&matches).count()
    });
}

pub fn check<L: Library>(table: &mut Table, library: L, range: &'static str, texts: Texts) {
    let (range, versions) = (
        library.range(range).expect("a valid range"),
        parsed(library, texts),
    );
    let matches = move |version: &&L::Version| L::matches(black_box(&range), black_box(version));
    counting(table, library.name(), texts.len(), move || {
        versions.iter().filter(&matches).count()
    });
}

pub fn check_in_bulk<D: Dialect>(
    table: &mut Table,
    library: Static<D>,
    range: &'static str,
    texts: Texts,
) {
    let range = library.range(range).expect("a valid range");
    let list: VersionList<D> = parsed(library, texts).into_iter().collect();
    counting(table, library.name(), texts.len(), move || {
        black_box(&list).count(black_box(range.set()))
    });
}

pub fn parse_versions<L: Library>(table: &mut Table, library: L, texts: Texts) {
    let answer = digest(parsed(library, texts).iter().map(ToString::to_string));
    let parse = move |()| {
        texts
            .iter()
            .for_each(|text| _ = black_box(&library.version(black_box(text))))
    };
    table.measure(library.name(), (texts.len(), answer), || (), parse);
}

/// What a range says of some versions; none if it is refused.
pub fn verdicts<L: Library>(library: L, text: &str) -> Option<[bool; 6]> {
    let range = library.range(text)?;
    let probes = ["0.1.7", "0.4.0", "1.0.0", "2.9.3", "7.19.11", "18.0.0"];
    Some(probes.map(|probe| {
        library
            .version(probe)
            .is_some_and(|version| L::matches(&range, &version))
    }))
}

pub fn parse_ranges<L: Library>(table: &mut Table, library: L, texts: Texts) {
    let answer = digest(
        texts
            .iter()
            .map(|text| verdicts(library, text).expect("a valid range")),
    );
    let parse = move |()| {
        texts
            .iter()
            .for_each(|text| _ = black_box(&library.range(black_box(text))))
    };
    table.measure(library.name(), (texts.len(), answer), || (), parse);
}

pub fn print<L: Library>(table: &mut Table, library: L, texts: Texts) {
    let versions = parsed(library, texts);
    counting(table, library.name(), texts.len(), move || {
        let mut printed = String::new();
        versions
            .iter()
            .for_each(|version| _ = write!(printed, "{}", black_box(version)));
        black_box(printed).len()
    });
}

pub fn compare<L: Library>(table: &mut Table, library: L, texts: Texts) {
    let versions = parsed(library, texts);
    let ascends = |pair: &&[L::Version]| black_box(&pair[0]) < black_box(&pair[1]);
    counting(table, library.name(), texts.len(), move || {
        versions.windows(2).filter(ascends).count()
    });
}

/// The standard library's sort, which is the fastest way that the peers have.
pub fn sort<L: Library<Version: Ord>>(table: &mut Table, library: L, texts: Texts) {
    sort_by(table, library, texts, |mut versions| {
        versions.sort_unstable();
        versions
    });
}

/// From a vector of versions to a sorted one, through a list.
pub fn sort_in_list<D: Dialect>(table: &mut Table, library: Static<D>, texts: Texts) {
    sort_by(table, library, texts, |versions| {
        let list: VersionList<D> = versions.iter().cloned().collect();
        list.order()
            .into_iter()
            .map(|index| versions[index].clone())
            .collect()
    });
}

fn sort_by<L: Library>(
    table: &mut Table,
    library: L,
    texts: Texts,
    sort: fn(Vec<L::Version>) -> Vec<L::Version>,
) {
    let versions = parsed(library, texts);
    let answer = digest(sort(versions.clone()).iter().map(ToString::to_string));
    table.measure(
        library.name(),
        (texts.len(), answer),
        move || versions.clone(),
        sort,
    );
}
