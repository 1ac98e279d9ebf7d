//! Each way to the same answer on its own, for tests that hold them equal.

use crate::{AnyDialect, AnyRange, AnySet, AnyVersion, Error, Options, Set, Version};

/// The answer of the packed view, if matching would use it for this version.
pub fn packed_answer(set: &AnySet, version: &AnyVersion) -> Option<bool> {
    let key = &version.key;
    key.shape()
        .is_packed()
        .then(|| set.matcher.view_holds(key.rank()))
}

/// The answer from the bytes alone, without ranks or the packed view.
pub fn wide_answer(set: &AnySet, version: &AnyVersion) -> bool {
    let bytes = version.key.bytes();
    set.region().segments().any(|(low, high, lanes)| {
        (low.at.bytes()..high.at.bytes()).contains(&bytes) && lanes >> version.key.lane() & 1 == 1
    })
}

/// What the grammar makes of a version, without the scanner.
pub fn version_by_grammar(
    dialect: AnyDialect,
    text: &str,
    options: Options,
) -> Result<AnyVersion, Error> {
    let key = dialect.parse_key(text, options)?;
    Ok(Version { key, dialect })
}

/// What the grammar makes of a range's text, without the scanner.
pub fn set_by_grammar(range: &AnyRange) -> Result<AnySet, Error> {
    let region = range
        .dialect()
        .parse_region(range.as_str(), range.options())?;
    Ok(Set::new(range.dialect(), region))
}
