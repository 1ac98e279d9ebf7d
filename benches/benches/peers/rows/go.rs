//! Go modules, whose versions are SemVer's once the `v` is gone, as in advisories.

use fastrand::Rng;
use polyver::go::Go;

use super::semver_peers::Semver;
use crate::generate::{label, usual};
use crate::judge::versions_alike;
use crate::libraries::Static;
use crate::row::{Row, sides};
use crate::workloads::parse_versions;

const GO: Static<Go> = Static(Go);

pub const ROWS: &[Row] = &[Row::aiming("parse Go versions", 1.0, |strings| {
    let texts = strings.draw("go-versions", version, &mut versions_alike(Semver, GO));
    sides!([Semver], [GO], parse_versions(texts))
})];

fn version(rng: &mut Rng) -> String {
    match rng.u8(..100) {
        0..65 => usual(rng),
        65..80 => format!("{}+incompatible", usual(rng)),
        80..87 => format!("{}-{}", usual(rng), label(rng)),
        _ => {
            let (year, month, day) = (rng.u16(2016..2026), rng.u8(1..13), rng.u8(1..29));
            let (hour, commit) = (rng.u8(..24), rng.u64(..1 << 48));
            format!("0.0.0-{year}{month:02}{day:02}{hour:02}3015-{commit:012x}")
        }
    }
}
