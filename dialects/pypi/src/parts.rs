//! What a version has after its release, read from its canonical text.

use crate::Version;

/// The phase, which is `"a"`, `"b"` or `"rc"`, and its number: `("rc", 2)` for `1.0rc2`.
///
/// Here and in [`post`] and [`dev`], a number over `u64::MAX` is given as that.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_pypi as pypi; }
/// use polyver::pypi;
///
/// assert_eq!(pypi::pre(&"1.0-beta.2".parse()?), Some(("b", 2)));
/// assert_eq!(pypi::pre(&"1.0.dev3".parse()?), None);
/// # Ok::<(), polyver::Error>(())
/// ```
pub fn pre(version: &Version) -> Option<(&'static str, u64)> {
    let mut phases = ["a", "b", "rc"].into_iter();
    phases.find_map(|phase| Some((phase, number_after(version, phase)?)))
}

/// The number of a post-release: 1 for `1.0.post1`.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_pypi as pypi; }
/// use polyver::pypi;
///
/// assert_eq!(pypi::post(&"1.0-1".parse()?), Some(1));
/// assert_eq!(pypi::post(&"1.0".parse()?), None);
/// # Ok::<(), polyver::Error>(())
/// ```
pub fn post(version: &Version) -> Option<u64> {
    number_after(version, ".post")
}

/// The number of a development release: 3 for `1.0.dev3`.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_pypi as pypi; }
/// use polyver::pypi;
///
/// assert_eq!(pypi::dev(&"1.0rc1.dev3".parse()?), Some(3));
/// assert_eq!(pypi::dev(&"1.0rc1".parse()?), None);
/// # Ok::<(), polyver::Error>(())
/// ```
pub fn dev(version: &Version) -> Option<u64> {
    number_after(version, ".dev")
}

/// The local label in its normal form, without its `+`: `"cu118"` for `2.1+cu118`.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_pypi as pypi; }
/// use polyver::pypi;
///
/// assert_eq!(pypi::local(&"2.1+Ubuntu-1".parse()?).as_deref(), Some("ubuntu.1"));
/// assert_eq!(pypi::local(&"2.1".parse()?), None);
/// # Ok::<(), polyver::Error>(())
/// ```
pub fn local(version: &Version) -> Option<String> {
    Some(version.to_string().split_once('+')?.1.into())
}

fn number_after(version: &Version, label: &str) -> Option<u64> {
    let text = version.to_string();
    let (_, rest) = text.split('+').next()?.split_once(label)?;
    Some(rest.split('.').next()?.parse().unwrap_or(u64::MAX))
}
