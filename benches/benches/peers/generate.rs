//! Seeded strings, the same for every library and every run.

use fastrand::Rng;

pub const COUNT: usize = 10_000;

pub type Texts = &'static [&'static str];

pub fn generate(mut one: impl FnMut(&mut Rng) -> String) -> Texts {
    generate_many(COUNT, &mut one)
}

pub fn generate_many(count: usize, one: &mut dyn FnMut(&mut Rng) -> String) -> Texts {
    let mut rng = Rng::with_seed(1);
    let texts: Vec<_> = (0..count).map(|_| &*one(&mut rng).leak()).collect();
    texts.leak()
}

pub fn repeated(text: &'static str) -> Texts {
    vec![text; 1000].leak()
}

pub fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

/// Parts from 0 to 255.
pub fn triple(rng: &mut Rng) -> String {
    format!("{}.{}.{}", rng.u8(..), rng.u8(..), rng.u8(..))
}

/// Three parts as small as most published ones.
pub fn usual(rng: &mut Rng) -> String {
    format!("{}.{}.{}", rng.u8(..12), rng.u8(..20), rng.u8(..12))
}

pub fn two_parts(rng: &mut Rng) -> String {
    format!("{}.{}", rng.u8(..12), rng.u8(..20))
}

pub fn four_parts(rng: &mut Rng) -> String {
    format!("{}.{}", usual(rng), rng.u8(..12))
}

/// A SemVer prerelease label.
pub fn label(rng: &mut Rng) -> String {
    format!("{}.{}", pick(rng, &["alpha", "beta", "rc"]), rng.u8(..20))
}
