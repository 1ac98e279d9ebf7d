//! What the serde and rusqlite forms share.

use crate::error::{Error, Problem};
use crate::kit::dialect::Dialect;
use crate::options::Options;
use crate::types::range::Range;

/// The names of the options, in the order of their bits.
pub(super) const OPTIONS: &[&str] = &["loose", "include_prerelease", "comparators"];

/// The names of the options that are on.
pub(super) fn names(options: Options) -> impl Iterator<Item = &'static str> {
    let bits = (0..OPTIONS.len()).filter(move |bit| options.to_bits() >> bit & 1 == 1);
    bits.map(|bit| OPTIONS[bit])
}

/// Parses a stored range. An earlier release may have accepted a text that its dialect now refuses
/// as [doubtful](crate::authoring::Fault::doubtful). Such a text is read with `loose`, as before.
pub(super) fn reopen<D: Dialect>(text: &str, options: Options) -> Result<Range<D>, Error> {
    Range::parse_with(text, options).or_else(|error| match error.problem() {
        Some(Problem::Doubtful(_)) => Range::parse_with(text, options.loose(true)),
        _ => Err(error),
    })
}
