use crate::Version;

/// The package's revision: 5 for `3.1.4-r5`. One over `u64::MAX` is given as that.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_apk as apk; }
/// use polyver::apk;
///
/// assert_eq!(apk::revision(&"3.1.4_rc2-r5".parse()?), Some(5));
/// assert_eq!(apk::revision(&"3.1.4".parse()?), None);
/// # Ok::<(), polyver::Error>(())
/// ```
pub fn revision(version: &Version) -> Option<u64> {
    let text = version.to_string();
    Some(text.rsplit_once("-r")?.1.parse().unwrap_or(u64::MAX))
}
