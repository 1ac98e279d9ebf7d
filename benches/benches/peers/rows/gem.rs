//! RubyGems.

use fastrand::Rng;
use gem_version::GemVersion;
use polyver::gem::Gem;

use super::semver_peers::beside_a_semver_range;
use crate::generate::{four_parts, pick, two_parts, usual};
use crate::judge::{is_range, versions_alike};
use crate::libraries::{Static, peer};
use crate::row::{Row, sides};
use crate::workloads::{parse_ranges, parse_versions};

peer!(Peer, "gem_version", GemVersion: |text| text.parse().ok(), Ord::cmp);

const GEM: Static<Gem> = Static(Gem);

pub const ROWS: &[Row] = &[
    Row::aiming("parse gem versions", 4.0, |strings| {
        let texts = strings.draw("gem-versions", version, &mut versions_alike(Peer, GEM));
        sides!([Peer], [GEM], parse_versions(texts))
    }),
    Row::aiming("parse gem ranges", 1.25, |strings| {
        let texts = strings.draw("gem-ranges", requirement, &mut is_range(GEM));
        beside_a_semver_range(parse_ranges(GEM, texts))
    }),
];

fn version(rng: &mut Rng) -> String {
    let stage = pick(rng, &["rc", "rc", "rc", "beta", "pre."]);
    match rng.u8(..100) {
        0..74 => usual(rng),
        74..84 => four_parts(rng),
        _ => format!("{}.{stage}{}", usual(rng), rng.u8(1..5)),
    }
}

fn requirement(rng: &mut Rng) -> String {
    let major = rng.u8(1..9);
    match rng.u8(..100) {
        0..30 => format!("~> {}", two_parts(rng)),
        30..40 => format!("~> {major}"),
        40..44 => format!("~> {}", usual(rng)),
        44..58 => format!("~> {major}, >= {major}.{}.0", rng.u8(..100)),
        58..71 => usual(rng),
        71..81 => format!(">= {}", usual(rng)),
        81..87 => format!(">= {}", two_parts(rng)),
        87..94 => format!("= {}", version(rng)),
        _ => format!(">= {}, < {}.0", usual(rng), rng.u8(12..20)),
    }
}
