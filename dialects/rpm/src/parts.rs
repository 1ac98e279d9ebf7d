use crate::Version;

/// What rpm calls the release, after the last hyphen: `"422.el8"` for `5.26.3-422.el8`.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_rpm as rpm; }
/// use polyver::rpm;
///
/// assert_eq!(rpm::release(&"4:5.26.3-422.el8".parse()?).as_deref(), Some("422.el8"));
/// assert_eq!(rpm::release(&"5.26.3".parse()?), None);
/// # Ok::<(), polyver::Error>(())
/// ```
pub fn release(version: &Version) -> Option<String> {
    Some(version.to_string().rsplit_once('-')?.1.into())
}
