//! Ranges with a bound that does not pack, which take the fold on wide cuts.

use std::hint::black_box;

use polyver::cargo::Cargo;
use polyver::imsingee::ImSingee;
use polyver::masterminds::Masterminds;
use polyver::pypi::PyPi;
use polyver::{Options, Set, kong, maven, npm, nuget};
use semver::Version;
use version_ranges::Ranges as Spans;

use super::pypi::Uv;
use super::semver_peers::Semver;
use super::sets::pairs;
use super::terms::{beside, like, npm, ours};
use crate::generate::{generate, usual};
use crate::libraries::{Ranges, Static};
use crate::row::{Entrant, Row, Sides, sides};
use crate::workloads::{counting, parse_ranges, range, versions};

/// What `semver` reads in place of two bounds of four or five parts: as many numbers, or fewer.
const LIKE_FOUR_PARTS: &str = ">=L-rc.D, <H";

pub const ROWS: &[Row] = &[
    // Kong has a row of its own, as it answers otherwise for a version of three parts.
    Row::aiming("two four-part bounds: kong", 0.45, |_| {
        beside(
            Semver,
            LIKE_FOUR_PARTS,
            vec![ours(kong::Kong, ">=L.D <H.0")],
        )
    }),
    Row::aiming("two four-part bounds: imsingee", 0.45, |_| {
        beside(Semver, LIKE_FOUR_PARTS, vec![ours(ImSingee, ">=L.D <H.0")])
    }),
    Row::aiming("two four-part bounds in brackets", 0.35, |_| {
        let all = vec![
            ours(nuget::NuGet, "[L.D, H.0)"),
            ours(maven::Maven, "[L.D,H.0)"),
        ];
        beside(Semver, LIKE_FOUR_PARTS, all)
    }),
    Row::aiming("two five-part bounds", 0.45, |_| {
        beside(
            Semver,
            LIKE_FOUR_PARTS,
            vec![ours(ImSingee, ">=L.D.D <H.0.D")],
        )
    }),
    Row::aiming("a prerelease bound", 0.5, |_| cargo_and_helm(">=L-P, <H")),
    Row::aiming("a bound with a part over 1023", 0.5, |_| {
        cargo_and_helm(">=l.Y, <H")
    }),
    Row::aiming("PyPI: a prerelease bound", 1.0, |_| pypi(">=LQ,<h")),
    Row::aiming("PyPI: bounds that are years", 1.0, |_| pypi(">=Y.D,<Z")),
    Row::aiming("npm: a caret of a prerelease", 1.0, |_| npm("^L-P")),
    Row::aiming("npm: three carets, one of a prerelease", 1.0, |_| {
        npm("^l || ^H-P || ^K")
    }),
    Row::aiming("a prerelease bound, then check 20", 1.0, |_| {
        sides!([Semver], [Static(Cargo)], parse_and_check_some(">=L-P, <H"))
    }),
    Row::aiming("intersection of two wide sets", 0.6, |_| {
        let bounds = like(">=L-P, <K");
        let theirs = bounds.iter().map(|text| {
            let (low, high) = text[2..].split_once(", <").expect("two bounds");
            let [low, high] = [low, high].map(|text| Version::parse(text).expect("a version"));
            Spans::<Version>::between(low, high)
        });
        let plain = Options::new().comparators(true);
        let ours = (bounds.iter())
            .map(|text| npm::Range::parse_with(text, plain).expect("a range").into());
        Sides {
            peers: vec![pairs("version-ranges", theirs, Spans::intersection)],
            ours: vec![pairs("npm", ours, Set::<npm::Npm>::intersection)],
        }
    }),
];

fn cargo_and_helm(shape: &str) -> Sides {
    beside(
        Semver,
        shape,
        vec![ours(Cargo, shape), ours(Masterminds, shape)],
    )
}

fn pypi(shape: &str) -> Sides {
    sides!([Uv], [Static(PyPi)], parse_ranges(like(shape)))
}

fn parse_and_check_some<L: Ranges>(library: L, shape: &str) -> Entrant {
    let (texts, versions) = (like(shape), versions(library, &generate(usual)[..20]));
    let matching = move |text: &&str| {
        let range = range(library, text);
        versions
            .iter()
            .filter(|version| L::matches(&range, black_box(version)))
            .count()
    };
    counting(library, texts.len(), move || {
        black_box(texts).iter().map(&matching).sum()
    })
}
