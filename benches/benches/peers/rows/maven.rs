//! Maven.

use fastrand::Rng;
use mvn_version::ComparableVersion;
use polyver::maven::Maven;

use crate::generate::{four_parts, pick, two_parts, usual};
use crate::judge::versions_alike;
use crate::libraries::{Static, peer};
use crate::row::{Row, sides};
use crate::workloads::parse_versions;

peer!(Mvn, "mvn_version", ComparableVersion: |text| Some(ComparableVersion::new(text)), Ord::cmp);

const MAVEN: Static<Maven> = Static(Maven);

pub const ROWS: &[Row] = &[Row::aiming("parse Maven versions", 2.0, |strings| {
    let texts = strings.draw("maven-versions", version, &mut versions_alike(Mvn, MAVEN));
    sides!([Mvn], [MAVEN], parse_versions(texts))
})];

fn version(rng: &mut Rng) -> String {
    let stage = pick(rng, &[".Beta", ".RC", ".CR", "-M", "-rc", "-alpha-"]);
    match rng.u8(..100) {
        0..42 => usual(rng),
        42..47 => two_parts(rng),
        47..69 => format!("{}.{}", usual(rng), pick(rng, &["Final", "RELEASE"])),
        69..79 => format!("{}.v{}", usual(rng), rng.u32(20_120_101..20_251_231)),
        79..94 => format!("{}{stage}{}", usual(rng), rng.u8(1..6)),
        94..97 => four_parts(rng),
        _ => format!("{}-jre{}", four_parts(rng), rng.u8(8..18)),
    }
}
