//! conda, beside rattler. `rattler_conda_types` takes its versions and specs from this crate.

use fastrand::Rng;
use polyver::conda::Conda;
use rattler_conda_version::{ParseStrictness, Version, VersionSpec};

use crate::generate::{four_parts, pick, two_parts, usual};
use crate::judge::{ranges_alike, versions_alike};
use crate::libraries::{Static, peer};
use crate::row::{Row, sides};
use crate::workloads::{parse_ranges, parse_versions};

peer!(
    Rattler, "rattler",
    Version: |text| text.parse().ok(), Ord::cmp,
    VersionSpec: |text| VersionSpec::from_str(text, ParseStrictness::Lenient), VersionSpec::matches
);

const CONDA: Static<Conda> = Static(Conda);

pub const ROWS: &[Row] = &[
    Row::aiming("parse conda versions", 1.5, |strings| {
        let texts = strings.draw(
            "conda-versions",
            version,
            &mut versions_alike(Rattler, CONDA),
        );
        sides!([Rattler], [CONDA], parse_versions(texts))
    }),
    Row::aiming("parse conda specs", 1.5, |strings| {
        let texts = strings.draw("conda-ranges", spec, &mut ranges_alike(Rattler, CONDA));
        sides!([Rattler], [CONDA], parse_ranges(texts))
    }),
];

fn version(rng: &mut Rng) -> String {
    match rng.u8(..100) {
        0..76 => usual(rng),
        76..90 => two_parts(rng),
        90..95 => four_parts(rng),
        95..98 => format!("2024.{:02}.{:02}", rng.u8(1..13), rng.u8(1..29)),
        _ => format!("{}{}", usual(rng), pick(rng, &["rc1", ".post0", "w"])),
    }
}

fn spec(rng: &mut Rng) -> String {
    let next = rng.u8(12..20);
    match rng.u8(..100) {
        0..35 => format!(">={},<{next}.0a0", usual(rng)),
        35..43 => format!(">={},<{next}.1.0a0", usual(rng)),
        43..58 => format!(">={}", rng.u8(1..20)),
        58..72 => format!(">={}", two_parts(rng)),
        72..80 => format!(">={}", usual(rng)),
        80..90 => format!("{}.*", two_parts(rng)),
        90..95 => usual(rng),
        _ => format!(">={},<{next}", two_parts(rng)),
    }
}
