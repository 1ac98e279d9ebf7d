//! The functions of node-semver that are no method of a version or a range.

use polyver_engine::authoring::trim;
use polyver_engine::{Error, ErrorKind, Options};

use crate::{Range, Version};

/// The version without its build metadata, as node-semver's `valid` gives it.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_npm as npm; }
/// use polyver::{Options, npm};
///
/// assert_eq!(npm::valid("v1.2.3+build", Options::new())?.to_string(), "1.2.3");
/// assert!(npm::valid("1.2", Options::new()).is_err());
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// If the text is no version.
pub fn valid(text: &str, options: Options) -> Result<Version, Error> {
    Version::parse_with(text, options)?.with_build("")
}

/// Like [`valid`], after dropping white space and any `=` and `v` at the start.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_npm as npm; }
/// use polyver::{Options, npm};
///
/// assert_eq!(npm::clean("  =v1.2.3 ", Options::new())?.to_string(), "1.2.3");
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// If what is left is no version.
pub fn clean(text: &str, options: Options) -> Result<Version, Error> {
    valid(trim(text).trim_start_matches(['=', 'v']), options)
}

/// The range in plain comparators, as node-semver's `validRange` gives it: `>=1.2.3 <2.0.0-0`.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_npm as npm; }
/// use polyver::{Options, npm};
///
/// let plain = npm::valid_range("^1.2.3 || 3.x", Options::new())?;
/// assert_eq!(plain, ">=1.2.3 <2.0.0-0||>=3.0.0 <4.0.0-0");
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// If the text is no range.
pub fn valid_range(text: &str, options: Options) -> Result<String, Error> {
    let groups = Range::parse_with(text, options)?.to_comparators();
    let spell = |group: &Vec<String>| {
        if group.is_empty() {
            "*".into()
        } else {
            group.join(" ")
        }
    };
    Ok(groups.iter().map(spell).collect::<Vec<_>>().join("||"))
}

/// Compares by an operator given as text: `<`, `<=`, `>`, `>=`, `!=`, and `==`, `=` or none.
/// `===` and `!==` compare the texts themselves.
///
/// ```
/// # mod polyver { pub use polyver_engine::*; pub use polyver_npm as npm; }
/// use polyver::{Options, npm};
///
/// assert!(npm::cmp("1.10.0", ">", "1.9.0", Options::new())?);
/// assert!(!npm::cmp("v1.2.3", "===", "1.2.3", Options::new())?);
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// If the operator is unknown, or if it compares versions and a text is none.
pub fn cmp(a: &str, operator: &str, b: &str, options: Options) -> Result<bool, Error> {
    let holds = match operator {
        "===" => return Ok(a == b),
        "!==" => return Ok(a != b),
        "" | "=" | "==" => std::cmp::Ordering::is_eq,
        "!=" => std::cmp::Ordering::is_ne,
        "<" => std::cmp::Ordering::is_lt,
        "<=" => std::cmp::Ordering::is_le,
        ">" => std::cmp::Ordering::is_gt,
        ">=" => std::cmp::Ordering::is_ge,
        _ => {
            let message = format!("npm: unknown operator {operator:?}");
            return Err(Error::new(ErrorKind::Syntax, message));
        }
    };
    let (a, b) = (
        Version::parse_with(a, options)?,
        Version::parse_with(b, options)?,
    );
    Ok(holds(a.cmp_precedence(&b)))
}
