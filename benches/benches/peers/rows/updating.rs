//! Updating and converting ranges. No crate does either, so the yardstick is what the `semver` crate
//! takes to parse and print the same range.

use std::hint::black_box;

use polyver::cargo::{self, Cargo};
use polyver::maven::Maven;
use polyver::{AnyDialect, Strategy};

use super::semver_peers::Semver;
use super::semver_strings::cargo_range;
use crate::generate::{Texts, generate, usual};
use crate::judge::ranges_alike;
use crate::libraries::Static;
use crate::row::{Entrant, Row, Sides};
use crate::strings::Strings;
use crate::workloads::{counting, versions};

const CARGO: Static<Cargo> = Static(Cargo);

pub const ROWS: &[Row] = &[
    Row::aiming("update Cargo ranges: bump", 1.0 / 20.0, |strings| {
        updates(strings, Strategy::Bump)
    }),
    Row::aiming("update Cargo ranges: replace", 1.0 / 20.0, |strings| {
        updates(strings, Strategy::Replace)
    }),
    Row::aiming("update Cargo ranges: raise", 1.0 / 20.0, |strings| {
        updates(strings, Strategy::Raise)
    }),
    Row::aiming("update Cargo ranges: widen", 1.0 / 20.0, |strings| {
        updates(strings, Strategy::Widen)
    }),
    Row::aiming("update Cargo ranges: pin", 1.0 / 20.0, |strings| {
        updates(strings, Strategy::Pin)
    }),
    Row::aiming("convert Cargo ranges to Maven", 1.0 / 100.0, |strings| {
        beside_semver(strings, |_, range| {
            range.set().convert(AnyDialect::of::<Maven>()).is_ok()
        })
    }),
];

/// Each range is updated for a release of its own, which is seldom one that it holds.
fn updates(strings: &mut Strings, strategy: Strategy) -> Sides {
    let releases = versions(CARGO, generate(usual));
    beside_semver(strings, move |index, range| {
        black_box(range.update(&releases[index], strategy)).is_ok()
    })
}

/// Our side parses each range too, and then does `work` on it and its index.
fn beside_semver(
    strings: &mut Strings,
    work: impl Fn(usize, &cargo::Range) -> bool + 'static,
) -> Sides {
    let texts = strings.draw(
        "cargo-ranges",
        cargo_range,
        &mut ranges_alike(Semver, CARGO),
    );
    let ours = counting(CARGO, texts.len(), move || {
        let ranges = black_box(texts)
            .iter()
            .flat_map(|text| cargo::Range::parse(text));
        ranges
            .enumerate()
            .filter(|(index, range)| work(*index, range))
            .count()
    });
    Sides {
        peers: vec![parse_and_print(texts).yardstick_on("parse and print")],
        ours: vec![ours],
    }
}

fn parse_and_print(texts: Texts) -> Entrant {
    counting(Semver, texts.len(), move || {
        let ranges = black_box(texts)
            .iter()
            .flat_map(|text| semver::VersionReq::parse(text));
        ranges.map(|range| black_box(range.to_string()).len()).sum()
    })
}
