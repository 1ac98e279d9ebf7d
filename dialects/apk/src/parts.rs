use crate::Version;

/// The package's revision: 5 for `3.1.4-r5`. One over `u64::MAX` is given as that.
pub fn revision(version: &Version) -> Option<u64> {
    let text = version.to_string();
    Some(text.rsplit_once("-r")?.1.parse().unwrap_or(u64::MAX))
}
