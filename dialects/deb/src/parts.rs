use crate::Version;

/// Debian's revision, after the last hyphen: `"5+deb12u1"` for `2.38.1-5+deb12u1`. A native package
/// has none.
pub fn revision(version: &Version) -> Option<String> {
    Some(version.to_string().rsplit_once('-')?.1.into())
}
