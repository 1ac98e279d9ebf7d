use crate::Version;

/// What rpm calls the release, after the last hyphen: `"422.el8"` for `5.26.3-422.el8`.
pub fn release(version: &Version) -> Option<String> {
    Some(version.to_string().rsplit_once('-')?.1.into())
}
