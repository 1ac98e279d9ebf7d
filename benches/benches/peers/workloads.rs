//! Work that many rows share. Each gives an answer too, on which a row's libraries must agree.
//!
//! Texts are hidden from the optimiser once a pass. A `black_box` on each copies it through the
//! stack, which can take as long as parsing it.

use std::fmt::{Display, Write};
use std::hint::black_box;

use polyver::{Dialect, VersionList};

use crate::generate::Texts;
use crate::judge::{matched, probes};
use crate::libraries::{Ranges, Static, Versions};
use crate::row::{Entrant, digest};

pub fn versions<L: Versions>(library: L, texts: Texts) -> Vec<L::Version> {
    let read = |text: &&'static str| match library.version(text) {
        Some(version) => version,
        None => panic!("{} refuses the version {text:?}", library.name()),
    };
    texts.iter().map(read).collect()
}

pub fn range<L: Ranges>(library: L, text: &str) -> L::Range {
    let range = library.range(text);
    range.unwrap_or_else(|| panic!("{} refuses the range {text:?}", library.name()))
}

pub fn ranges<L: Ranges>(library: L, texts: Texts) -> Vec<L::Range> {
    texts.iter().map(|text| range(library, text)).collect()
}

pub fn counting(
    library: impl Versions,
    items: usize,
    count: impl Fn() -> usize + 'static,
) -> Entrant {
    Entrant::counting(library.name(), items, Box::new(move || count() as u64))
}

pub fn parse_and_check<L: Ranges>(library: L, text: &str, texts: Texts) -> Entrant {
    let range = range(library, text);
    let matches = move |text: &&&'static str| {
        let version = library.version(text);
        version.is_some_and(|version| L::matches(black_box(&range), &version))
    };
    counting(library, texts.len(), move || {
        black_box(texts).iter().filter(&matches).count()
    })
}

pub fn parse_both_and_check<L: Ranges>(library: L, range: &'static str, texts: Texts) -> Entrant {
    let matches = move |text: &&&'static str| {
        let (range, version) = (library.range(black_box(range)), library.version(text));
        // The whole range must be built, even if the check reads only a part of it.
        matches!((black_box(&range), &version), (Some(range), Some(version)) if L::matches(range, version))
    };
    counting(library, texts.len(), move || {
        black_box(texts).iter().filter(&matches).count()
    })
}

pub fn check<L: Ranges>(library: L, text: &str, texts: Texts) -> Entrant {
    let (range, versions) = (range(library, text), versions(library, texts));
    let matches = move |version: &&L::Version| L::matches(black_box(&range), black_box(version));
    counting(library, texts.len(), move || {
        versions.iter().filter(&matches).count()
    })
}

pub fn check_in_bulk<D: Dialect>(library: Static<D>, text: &str, texts: Texts) -> Entrant {
    let range = range(library, text);
    let list: VersionList<D> = versions(library, texts).into_iter().collect();
    counting(library, texts.len(), move || {
        black_box(&list).count(black_box(range.set()))
    })
}

fn order_of_neighbours<L: Versions>(library: L, texts: Texts) -> u64 {
    let versions = versions(library, texts);
    digest(versions.windows(2).map(|pair| L::order(&pair[0], &pair[1])))
}

pub fn parse_versions<L: Versions>(library: L, texts: Texts) -> Entrant {
    let pass = move || {
        for &text in black_box(texts) {
            black_box(&library.version(text));
        }
    };
    let answer = order_of_neighbours(library, texts);
    Entrant::new(library.name(), texts.len(), answer, Box::new(pass))
}

pub fn parse_ranges<L: Ranges>(library: L, texts: Texts) -> Entrant {
    let pass = move || {
        for &text in black_box(texts) {
            black_box(&library.range(text));
        }
    };
    let answers = texts
        .iter()
        .map(|text| matched(library, &range(library, text), &probes(text)));
    Entrant::new(library.name(), texts.len(), digest(answers), Box::new(pass))
}

/// Reads each text and its neighbour anew, as a scanner does with a version and its fix.
pub fn parse_two_and_compare<L: Versions>(library: L, texts: Texts) -> Entrant {
    let pass = move || {
        for pair in black_box(texts).windows(2) {
            let a = library.version(pair[0]);
            let b = library.version(pair[1]);
            if let (Some(a), Some(b)) = (&a, &b) {
                black_box(L::order(a, b));
            }
        }
    };
    let answer = order_of_neighbours(library, texts);
    Entrant::new(library.name(), texts.len() - 1, answer, Box::new(pass))
}

pub fn print<L: Versions<Version: Display>>(library: L, texts: Texts) -> Entrant {
    let versions = versions(library, texts);
    let answer = digest(versions.iter().map(ToString::to_string));
    let pass = move || {
        let mut printed = String::new();
        for version in &versions {
            _ = write!(printed, "{}", black_box(version));
        }
        black_box(printed);
    };
    Entrant::new(library.name(), texts.len(), answer, Box::new(pass))
}

pub fn compare<L: Versions>(library: L, texts: Texts) -> Entrant {
    let versions = versions(library, texts);
    let ascends = |pair: &&[L::Version]| black_box(&pair[0]) < black_box(&pair[1]);
    counting(library, texts.len() - 1, move || {
        versions.windows(2).filter(ascends).count()
    })
}

/// The standard library's sort, which is the fastest way that the peers have.
fn sorted<T: Ord>(mut versions: Vec<T>) -> Vec<T> {
    versions.sort_unstable();
    versions
}

/// Where each version stands in `sorted`, which is the same however a sort breaks ties.
fn ranks<L: Versions>(versions: &[L::Version], sorted: &[L::Version]) -> u64 {
    let rank = |version| sorted.partition_point(|other| L::order(other, version).is_lt());
    digest(versions.iter().map(rank))
}

pub fn sort<L: Versions<Version: Ord>>(library: L, texts: Texts) -> Entrant {
    sort_with(library, texts, sorted)
}

/// From a vector of versions to a sorted one, through a list.
pub fn sort_in_list<D: Dialect>(library: Static<D>, texts: Texts) -> Entrant {
    sort_with(library, texts, |versions| {
        let list: VersionList<D> = versions.iter().cloned().collect();
        let order = list.order().into_iter();
        order.map(|index| versions[index].clone()).collect()
    })
}

fn sort_with<L: Versions>(
    library: L,
    texts: Texts,
    sort: fn(Vec<L::Version>) -> Vec<L::Version>,
) -> Entrant {
    let versions = versions(library, texts);
    let answer = ranks::<L>(&versions, &sort(versions.clone()));
    Entrant::consuming(library.name(), answer, versions, sort)
}

pub fn parse_and_sort<L: Versions<Version: Ord>>(library: L, texts: Texts) -> Entrant {
    let run = move || sorted(versions(library, black_box(texts)));
    let answer = ranks::<L>(&versions(library, texts), &run());
    let pass = Box::new(move || _ = black_box(run()));
    Entrant::new(library.name(), texts.len(), answer, pass)
}
