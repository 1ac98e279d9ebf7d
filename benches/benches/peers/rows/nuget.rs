//! NuGet.

use fastrand::Rng;
use polyver::nuget::NuGet;

use super::semver_peers::beside_a_semver_version;
use crate::generate::{four_parts, label, pick, usual};
use crate::judge::is_version;
use crate::libraries::Static;
use crate::row::Row;
use crate::workloads::parse_versions;

const NUGET: Static<NuGet> = Static(NuGet);

pub const ROWS: &[Row] = &[Row::aiming("parse NuGet versions", 1.0, |strings| {
    let texts = strings.draw("nuget-versions", version, &mut is_version(NUGET));
    beside_a_semver_version(parse_versions(NUGET, texts))
})];

fn version(rng: &mut Rng) -> String {
    let word = pick(rng, &["pre", "rc", "beta", "nightly-"]);
    match rng.u8(..100) {
        0..78 => usual(rng),
        78..84 => four_parts(rng),
        84..96 => format!("{}-{word}{}", usual(rng), rng.u8(..)),
        _ => format!("{}-{}", usual(rng), label(rng)),
    }
}
