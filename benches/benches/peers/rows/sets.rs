//! Algebra on sets of several spans, and sets that are made of OSV events.

use std::hint::black_box;

use polyver::npm::Npm;
use polyver::pypi::PyPi;
use polyver::{Event, Options, Set};
use semver::Version;
use version_ranges::Ranges;

use super::pypi::{Uv, drawn_ranges};
use crate::generate::{Texts, generate, usual};
use crate::libraries::Static;
use crate::row::{Entrant, Row, Sides};
use crate::workloads::ranges;

pub const ROWS: &[Row] = &[
    Row::aiming("union of three spans", 1.5, |_| {
        spans(Ranges::union, Set::<Npm>::union)
    }),
    Row::aiming("complement of three spans", 1.5, |_| {
        spans(|set, _| set.complement(), |set, _| set.complement())
    }),
    Row::aiming("intersection of three spans", 1.0, |_| {
        spans(Ranges::intersection, Set::<Npm>::intersection)
    }),
    Row::aiming("`==` on three spans", 1.0, |_| {
        spans(|a, b| a == b, |a, b| a == b)
    }),
    Row::aiming("intersection of PyPI pairs", 1.0, |strings| {
        let texts = drawn_ranges(strings);
        let theirs = ranges(Uv, texts).into_iter().map(uv_ranges::Ranges::from);
        let ours = ranges(Static(PyPi), texts).into_iter().map(Set::from);
        Sides {
            peers: vec![pairs(
                "uv's version-ranges",
                theirs,
                uv_ranges::Ranges::intersection,
            )],
            ours: vec![pairs("pypi", ours, Set::<PyPi>::intersection)],
        }
    }),
    Row::aiming("two OSV events to a set", 1.0, |_| {
        let release = |text| Version::parse(text).expect("a release");
        let theirs = move |from, to| Ranges::<Version>::between(release(from), release(to));
        let ours = |from, to| {
            Set::from_events(
                Npm,
                [Event::Introduced(from), Event::Fixed(to)],
                Options::new(),
            )
        };
        Sides {
            peers: vec![events("semver with version-ranges", theirs)],
            ours: vec![events("npm", ours)],
        }
    }),
];

/// Unions of three carets, each with the one before it.
fn spans<T, U>(
    theirs: impl Fn(&Ranges<Version>, &Ranges<Version>) -> T + 'static,
    ours: impl Fn(&Set<Npm>, &Set<Npm>) -> U + 'static,
) -> Sides {
    let texts = generate(|rng| {
        let major = rng.u8(1..12);
        let caret = |step| format!("^{}.{}.{}", major + step, rng.u8(1..20), rng.u8(..12));
        [0, 2, 4].map(caret).join(" || ")
    });
    let their_sets = texts.iter().map(|text| {
        text.split(" || ").fold(Ranges::empty(), |set, caret| {
            let least = Version::parse(&caret[1..]).expect("a release");
            let next = Version::new(least.major + 1, 0, 0);
            set.union(&Ranges::between(least, next))
        })
    });
    let our_sets = ranges(Static(Npm), texts).into_iter().map(Set::from);
    Sides {
        peers: vec![pairs("version-ranges", their_sets, theirs)],
        ours: vec![pairs("npm", our_sets, ours)],
    }
}

pub fn pairs<S: 'static, T>(
    name: &str,
    sets: impl Iterator<Item = S>,
    operation: impl Fn(&S, &S) -> T + 'static,
) -> Entrant {
    let sets: Vec<_> = sets.collect();
    let items = sets.len() - 1;
    let pass = move || {
        for pair in sets.windows(2) {
            black_box(&operation(black_box(&pair[0]), black_box(&pair[1])));
        }
    };
    Entrant::new(name.into(), items, items as u64, Box::new(pass))
}

fn events<T>(name: &str, make: impl Fn(&'static str, &'static str) -> T + 'static) -> Entrant {
    let starts: Texts = generate(usual);
    let ends: Texts =
        generate(|rng| format!("{}.{}.{}", rng.u8(12..20), rng.u8(..20), rng.u8(..12)));
    let pass = move || {
        for (from, to) in black_box(starts).iter().zip(black_box(ends)) {
            black_box(&make(from, to));
        }
    };
    Entrant::new(
        name.into(),
        starts.len(),
        starts.len() as u64,
        Box::new(pass),
    )
}
