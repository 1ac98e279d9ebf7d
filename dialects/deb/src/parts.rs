use crate::Version;

/// Debian's revision, after the last hyphen: `"5+deb12u1"` for `2.38.1-5+deb12u1`. A native package
/// has none.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_deb as deb; }
/// use polyver::deb;
///
/// assert_eq!(deb::revision(&"1:2.38.1-5+deb12u1".parse()?).as_deref(), Some("5+deb12u1"));
/// assert_eq!(deb::revision(&"12.4".parse()?), None);
/// # Ok::<(), polyver::Error>(())
/// ```
pub fn revision(version: &Version) -> Option<String> {
    Some(version.to_string().rsplit_once('-')?.1.into())
}
