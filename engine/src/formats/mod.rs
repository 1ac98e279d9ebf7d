//! Forms for other programs: OSV events, keys for databases, serde and rusqlite.

pub(crate) mod events;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "rusqlite")]
mod sqlite;
pub(crate) mod storage;

/// Parses a range that was stored. One that its dialect has since come to doubt opens with `loose`,
/// which reads it as before.
#[cfg(any(feature = "serde", feature = "rusqlite"))]
fn reopen<D: crate::Dialect>(
    text: &str,
    options: crate::Options,
) -> Result<crate::Range<D>, crate::Error> {
    use crate::error::Problem;

    crate::Range::parse_with(text, options).or_else(|error| {
        match error.refusal().map(|refusal| refusal.problem) {
            Some(Problem::Doubtful(_)) => crate::Range::parse_with(text, options.loose(true)),
            _ => Err(error),
        }
    })
}
