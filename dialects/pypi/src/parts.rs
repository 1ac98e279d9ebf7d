//! What a version has after its release, read from its canonical text.

use crate::Version;

/// The phase, which is `"a"`, `"b"` or `"rc"`, and its number: `("rc", 2)` for `1.0rc2`.
///
/// Here and in [`post`] and [`dev`], a number over `u64::MAX` is given as that.
pub fn pre(version: &Version) -> Option<(&'static str, u64)> {
    let mut phases = ["a", "b", "rc"].into_iter();
    phases.find_map(|phase| Some((phase, number_after(version, phase)?)))
}

/// The number of a post-release: 1 for `1.0.post1`.
pub fn post(version: &Version) -> Option<u64> {
    number_after(version, ".post")
}

/// The number of a development release: 3 for `1.0.dev3`.
pub fn dev(version: &Version) -> Option<u64> {
    number_after(version, ".dev")
}

/// The local label in its normal form, without its `+`: `"cu118"` for `2.1+cu118`.
pub fn local(version: &Version) -> Option<String> {
    Some(version.to_string().split_once('+')?.1.into())
}

fn number_after(version: &Version, label: &str) -> Option<u64> {
    let text = version.to_string();
    let (_, rest) = text.split('+').next()?.split_once(label)?;
    Some(rest.split('.').next()?.parse().unwrap_or(u64::MAX))
}
