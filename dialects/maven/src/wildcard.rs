//! `[1.2.*]`, which Maven's resolver reads as all from the least 1.2 to the greatest.
//!
//! Maven's order has no least 1.2. The bounds are versions all the same, so that whatever algebra
//! makes of them can be written in brackets.

use polyver_engine::authoring::{Key, Number};

use crate::key;

/// Puts a version below all of its prereleases, but for some that say `alpha` twice in a row.
const FLOOR: &str = ".alpha.alpha.0";
/// Puts a version above all that go on with a number of 64 bits.
const CEILING: &str = ".18446744073709551616";

fn floor(release: &[Number]) -> Option<Key> {
    let significant = release.iter().rposition(|part| !part.is_zero())?;
    let parts: Vec<_> = release[..=significant]
        .iter()
        .map(Number::to_string)
        .collect();
    key::parse(&(parts.join(".") + FLOOR)).ok()
}

/// Where the versions that start with `prefix` begin, and the first that is above them.
pub(crate) fn bounds(prefix: &str) -> (Option<Key>, Option<Key>) {
    let is_release = prefix.bytes().all(|b| b == b'.' || b.is_ascii_digit());
    if !is_release {
        let ending = |end| key::parse(&format!("{prefix}{end}")).ok();
        return (ending(FLOOR), ending(CEILING));
    }
    let mut release: Vec<_> = prefix.split('.').map(Number::from_digits).collect();
    let low = floor(&release);
    if let Some(last) = release.last_mut() {
        *last = last.next();
    }
    (low, floor(&release))
}
