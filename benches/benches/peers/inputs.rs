//! Seeded inputs, the same for every library.

use fastrand::Rng;

pub const COUNT: usize = 10_000;

fn generate(count: usize, mut one: impl FnMut(&mut Rng) -> String) -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    (0..count).map(|_| one(&mut rng)).collect()
}

fn triple(rng: &mut Rng) -> String {
    format!("{}.{}.{}", rng.u8(..), rng.u8(..), rng.u8(..))
}

/// Parts as small as most published ones.
fn usual(rng: &mut Rng) -> String {
    format!("{}.{}.{}", rng.u8(..12), rng.u8(..20), rng.u8(..12))
}

fn label(rng: &mut Rng) -> String {
    format!(
        "{}.{}",
        ["alpha", "beta", "rc"][rng.usize(..3)],
        rng.u8(..20)
    )
}

/// Parts from 0 to 255.
pub fn releases() -> Vec<String> {
    generate(COUNT, triple)
}

/// Prereleases of few releases, so that comparing them often comes down to the identifiers.
pub fn prereleases() -> Vec<String> {
    generate(COUNT, |rng| {
        format!("1.{}.{}-{}", rng.u8(..2), rng.u8(..2), label(rng))
    })
}

pub fn large_parts() -> Vec<String> {
    generate(COUNT, |rng| {
        format!(
            "{}.{}.{}",
            rng.u8(..12),
            rng.u8(..20),
            rng.u32(1024..30_000_000)
        )
    })
}

/// Prereleases too long for the head of a key, as nightly builds have them.
pub fn long_prereleases() -> Vec<String> {
    generate(COUNT, |rng| {
        format!(
            "{}-nightly.{}.g{:07x}",
            usual(rng),
            rng.u32(20_200_101..20_261_231),
            rng.u32(..1 << 28)
        )
    })
}

/// With 2% of prereleases.
pub fn to_sort() -> Vec<String> {
    generate(10 * COUNT, |rng| match rng.u8(..50) {
        0 => format!("{}-{}", triple(rng), label(rng)),
        _ => triple(rng),
    })
}

pub fn npm_mix() -> Vec<String> {
    generate(COUNT, |rng| match rng.u8(..97) {
        0..71 => format!("^{}", usual(rng)),
        71..78 => format!(">={}", usual(rng)),
        78..84 => format!(">={}", rng.u8(..22)),
        84..91 => usual(rng),
        91..94 => format!("~{}", usual(rng)),
        94..96 => format!("^{} || ^{}", usual(rng), usual(rng)),
        _ => format!("^{} || ^{} || >={}", usual(rng), usual(rng), usual(rng)),
    })
}

pub fn cargo_mix() -> Vec<String> {
    generate(COUNT, |rng| match rng.u8(..99) {
        0..51 => usual(rng),
        51..88 => format!("{}.{}", rng.u8(..3), rng.u8(..20)),
        88..94 => rng.u8(..4).to_string(),
        _ => format!("={}", usual(rng)),
    })
}

/// A sample from the `COUNT<TAB>STRING` file that a variable names, weighted by the counts.
pub fn from_file(variable: &str) -> Option<Vec<String>> {
    let path = std::env::var(variable).ok()?;
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    let (mut total, mut rows) = (0, Vec::new());
    for line in text
        .trim_start_matches('\u{FEFF}')
        .lines()
        .filter(|line| !line.trim().is_empty())
    {
        let row = line
            .split_once('\t')
            .and_then(|(count, text)| Some((count.parse::<u64>().ok()?, text)));
        let (count, text) =
            row.unwrap_or_else(|| panic!("{path}: {line:?} is not COUNT<TAB>STRING"));
        total += count;
        rows.push((total, text));
    }
    assert!(total > 0, "{path} has no strings");
    Some(generate(COUNT, |rng| {
        let drawn = rng.u64(..total);
        rows[rows.partition_point(|&(end, _)| end <= drawn)]
            .1
            .into()
    }))
}
