//! Generators of SemVer versions and ranges.

use fastrand::Rng;

use crate::generate::{COUNT, Texts, generate_many, label, pick, triple, usual};

/// Of few releases, so that comparing them often comes down to the identifiers.
pub fn prerelease(rng: &mut Rng) -> String {
    format!("1.{}.{}-{}", rng.u8(..2), rng.u8(..2), label(rng))
}

/// Too long for the head of a key, as nightly builds have them.
pub fn long_prerelease(rng: &mut Rng) -> String {
    let (release, day) = (usual(rng), rng.u32(20_200_101..20_261_231));
    format!("{release}-nightly.{day}.g{:07x}", rng.u32(..1 << 28))
}

pub fn large_part(rng: &mut Rng) -> String {
    format!(
        "{}.{}.{}",
        rng.u8(..12),
        rng.u8(..20),
        rng.u32(1024..30_000_000)
    )
}

pub fn with_build(rng: &mut Rng) -> String {
    match rng.u8(..3) {
        0 => format!("{}+build.{}", usual(rng), rng.u16(..2000)),
        1 => format!("{}+{:07x}", usual(rng), rng.u32(..1 << 28)),
        _ => format!("{}+{}", usual(rng), usual(rng)),
    }
}

/// With 2% of prereleases.
pub fn to_sort() -> Texts {
    generate_many(10 * COUNT, &mut |rng| match rng.u8(..50) {
        0 => format!("{}-{}", triple(rng), label(rng)),
        _ => triple(rng),
    })
}

pub fn npm_version(rng: &mut Rng) -> String {
    match rng.u8(..100) {
        0 => large_part(rng),
        1..3 => format!("{}-{}", usual(rng), label(rng)),
        _ => usual(rng),
    }
}

pub fn npm_mix(rng: &mut Rng) -> String {
    match rng.u8(..97) {
        0..71 => format!("^{}", usual(rng)),
        71..78 => format!(">={}", usual(rng)),
        78..84 => format!(">={}", rng.u8(..22)),
        84..91 => usual(rng),
        91..94 => format!("~{}", usual(rng)),
        94..96 => format!("^{} || ^{}", usual(rng), usual(rng)),
        _ => format!("^{} || ^{} || >={}", usual(rng), usual(rng), usual(rng)),
    }
}

/// The mix, and the rarer shapes that manifests have beside it.
pub fn npm_range(rng: &mut Rng) -> String {
    match rng.u8(..200) {
        0 => format!("^{} || ^{}-0", usual(rng), usual(rng)),
        1 => format!("^{}-{}", usual(rng), label(rng)),
        2 => format!(">={} <{}", usual(rng), rng.u8(12..20)),
        3 => format!("{}.x", rng.u8(..12)),
        4..6 => "*".into(),
        6..10 => format!(">= 0.{}", rng.u8(..12)),
        _ => npm_mix(rng),
    }
}

pub fn cargo_mix(rng: &mut Rng) -> String {
    match rng.u8(..99) {
        0..51 => usual(rng),
        51..88 => format!("{}.{}", rng.u8(..3), rng.u8(..20)),
        88..94 => rng.u8(..4).to_string(),
        _ => format!("={}", usual(rng)),
    }
}

pub fn cargo_range(rng: &mut Rng) -> String {
    match rng.u8(..100) {
        0 => format!(">={}, <{}", usual(rng), rng.u8(12..20)),
        1 => format!("{}-{}", usual(rng), label(rng)),
        2 => format!("^{}", usual(rng)),
        _ => cargo_mix(rng),
    }
}

/// Half have a `-0`, with which charts admit a vendor's build of Kubernetes.
pub fn helm_range(rng: &mut Rng) -> String {
    let operator = pick(rng, &[">=", ">=", "<"]);
    match rng.u8(..100) {
        0..28 => usual(rng),
        28..68 => format!("{operator}1.{}.0-0", rng.u8(8..32)),
        68..80 => format!("{operator}1.{}-0", rng.u8(8..32)),
        80..93 => format!("{}.x.x", rng.u8(..20)),
        93..98 => format!("{}{}", pick(rng, &["^", "~"]), usual(rng)),
        _ => format!(">=1.{}.0-0 <1.{}.0-0", rng.u8(8..20), rng.u8(20..32)),
    }
}
