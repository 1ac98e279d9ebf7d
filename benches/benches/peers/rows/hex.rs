//! Hex.

use fastrand::Rng;
use hexpm::version::{Range, Version};
use polyver::hex::Hex;

use super::semver_peers::Semver;
use crate::generate::{two_parts, usual};
use crate::judge::{ranges_alike, versions_alike};
use crate::libraries::{Static, peer};
use crate::row::{Row, sides};
use crate::workloads::{parse_ranges, parse_versions};

peer!(
    HexPm, "hexpm",
    Version: |text| Version::parse(text).ok(), Ord::cmp,
    Range: |text: &str| Range::new(text.into()),
    |range: &Range, version| range.to_pubgrub().contains(version)
);

const HEX: Static<Hex> = Static(Hex);

pub const ROWS: &[Row] = &[
    Row::aiming("parse Hex versions", 1.0, |strings| {
        let texts = strings.draw("hex-versions", version, &mut versions_alike(HexPm, HEX));
        sides!([HexPm, Semver], [HEX], parse_versions(texts))
    }),
    Row::aiming("parse Hex ranges", 1.0, |strings| {
        let texts = strings.draw("hex-ranges", requirement, &mut ranges_alike(HexPm, HEX));
        sides!([HexPm], [HEX], parse_ranges(texts))
    }),
];

fn version(rng: &mut Rng) -> String {
    match rng.u8(..100) {
        0..97 => usual(rng),
        _ => format!("{}-rc.{}", usual(rng), rng.u8(..5)),
    }
}

fn requirement(rng: &mut Rng) -> String {
    match rng.u8(..100) {
        0..55 => format!("~> {}", two_parts(rng)),
        55..70 => format!("~> {}", usual(rng)),
        70..88 => format!("~> 0.{} or ~> 1.0", rng.u8(1..20)),
        88..95 => format!(">= {}", usual(rng)),
        _ => format!(">= {} and < {}.0.0", usual(rng), rng.u8(12..20)),
    }
}
