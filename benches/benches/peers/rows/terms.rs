//! Ranges of several terms, in each way that people write them.

use fastrand::Rng;
use polyver::npm::Npm;
use polyver::{Dialect, Options, cargo, dart, gem, hex, imsingee, kong, masterminds};
use polyver::{maven, nuget, poetry, pypi, terraform};

use super::pypi::Uv;
use super::semver_peers::{Js, Semver};
use super::semver_strings::npm_range;
use crate::generate::{Texts, generate};
use crate::judge::ranges_alike;
use crate::libraries::{Ranges, Static, With};
use crate::row::{Entrant, Row, Sides, sides};
use crate::strings::Strings;
use crate::workloads::parse_ranges;

const NPM: Static<Npm> = Static(Npm);
const COMPARATORS: Options = Options::new().comparators(true);

/// `L` is a release, `l` its first two parts, and `H` and `h` the next major version, in full and
/// as one number. `K` is the major version after that. `D` is a digit, `Y` a year and `Z` the next,
/// and `P` and `Q` are a prerelease's label in SemVer and in PEP 440.
pub fn like(shape: &str) -> Texts {
    generate(|rng: &mut Rng| {
        let (major, minor, patch) = (rng.u8(1..12), rng.u8(..20), rng.u8(..12));
        let (digit, stage) = (rng.u8(1..10), rng.usize(..3));
        let piece = |letter| match letter {
            'L' => format!("{major}.{minor}.{patch}"),
            'l' => format!("{major}.{minor}"),
            'H' => format!("{}.0.0", major + 1),
            'h' => format!("{}", major + 1),
            'K' => format!("{}.0.0", major + 3),
            'D' => format!("{digit}"),
            'Y' => format!("{}", 2014 + u32::from(major)),
            'Z' => format!("{}", 2015 + u32::from(major)),
            'P' => format!("{}.{digit}", ["alpha", "beta", "rc"][stage]),
            'Q' => format!("{}{digit}", ["a", "b", "rc"][stage]),
            other => String::from(other),
        };
        shape.chars().map(piece).collect()
    })
}

/// A peer reads the two bounds that it has a syntax for, and we read `shape`.
pub fn beside(peer: impl Ranges, bounds: &str, ours: Vec<Entrant>) -> Sides {
    let peers = vec![parse_ranges(peer, like(bounds)).yardstick_on(bounds)];
    Sides { peers, ours }
}

pub fn ours<D: Dialect>(dialect: D, shape: &str) -> Entrant {
    parse_ranges(Static(dialect), like(shape))
}

pub fn npm(shape: &str) -> Sides {
    sides!([Js], [NPM], parse_ranges(like(shape)))
}

fn real_npm(strings: &mut Strings, options: Options) -> Sides {
    let texts = strings.draw("npm-ranges", npm_range, &mut ranges_alike(Js, NPM));
    sides!([Js], [With(Npm, options)], parse_ranges(texts))
}

pub const ROWS: &[Row] = &[
    Row::aiming("two bounds", 1.25, |_| {
        let all = vec![
            ours(cargo::Cargo, ">=L, <H"),
            ours(masterminds::Masterminds, ">=L, <H"),
            ours(imsingee::ImSingee, ">=L, <H"),
            ours(terraform::Terraform, ">=L, <H"),
            ours(dart::Pub, ">=L <H"),
            ours(hex::Hex, ">= L and < H"),
            ours(gem::Gem, ">=L, <H"),
            parse_ranges(With(Npm, COMPARATORS), like(">=L, <H")),
        ];
        beside(Semver, ">=L, <H", all)
    }),
    Row::aiming("two short bounds, with spaces", 1.25, |_| {
        let all = vec![
            ours(cargo::Cargo, ">= l, < h"),
            ours(masterminds::Masterminds, ">= l, < h"),
            ours(imsingee::ImSingee, ">= l, < h"),
            ours(terraform::Terraform, ">= l, < h"),
            ours(gem::Gem, ">= l, < h"),
            parse_ranges(With(Npm, COMPARATORS), like(">= l, < h")),
        ];
        beside(Semver, ">= l, < h", all)
    }),
    Row::aiming("a bound and an exclusion", 1.25, |_| {
        let all = vec![
            ours(masterminds::Masterminds, ">=L, !=H"),
            ours(imsingee::ImSingee, ">=L, !=H"),
            ours(terraform::Terraform, ">=L, !=H"),
            ours(hex::Hex, ">= L and != H"),
            ours(gem::Gem, ">=L, !=H"),
        ];
        beside(Semver, ">=L, <H", all)
    }),
    Row::aiming("two bounds in lanes or brackets", 1.0, |_| {
        let all = vec![
            ours(kong::Kong, ">=L <H"),
            ours(maven::Maven, "[L,H)"),
            ours(nuget::NuGet, "[L, H)"),
        ];
        beside(Semver, ">=L, <H", all)
    }),
    Row::aiming("two bounds in Python", 1.5, |_| {
        let (pypi, poetry) = (Static(pypi::PyPi), Static(poetry::Poetry));
        sides!([Uv], [pypi, poetry], parse_ranges(like(">=L,<H")))
    }),
    Row::aiming("npm: two bounds", 2.0, |_| npm(">=L <H")),
    Row::aiming("npm: a wildcard", 2.0, |_| npm("l.x")),
    Row::aiming("npm: a hyphen range", 2.0, |_| npm("L - h")),
    Row::aiming("npm: a union of three", 2.0, |_| npm("^L || ^H || >=K")),
    Row::aiming("npm: a union out of order", 2.0, |_| npm("^K || ~l || ^H")),
    Row::aiming("npm ranges with `include_prerelease`", 1.5, |strings| {
        real_npm(strings, Options::new().include_prerelease(true))
    }),
    Row::aiming("npm ranges with `loose`", 1.5, |strings| {
        real_npm(strings, Options::new().loose(true))
    }),
    Row::aiming("a `vers:` range", 4.0, |_| {
        let texts = like("vers:npm/>=L|<H");
        let pass = move || {
            texts
                .iter()
                .filter(|text| std::hint::black_box(vers_rs::parse(text)).is_ok())
                .count() as u64
        };
        let peer = Entrant::counting("vers-rs".into(), texts.len(), Box::new(pass));
        Sides {
            peers: vec![peer.yardstick_on("vers:npm/>=L|<H")],
            ours: vec![parse_ranges(NPM, texts)],
        }
    }),
];
