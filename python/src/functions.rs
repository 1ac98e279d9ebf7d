//! The functions of the module.

use polyver::front_end::{self, Search};
use polyver::{Options, Registry, VersionList};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::error::Result;
use crate::input::{Items, Reader, Text, options};
use crate::version::Version;

/// The main names of all dialects.
#[pyfunction]
pub(crate) fn dialects() -> Vec<&'static str> {
    polyver::dialects().iter().map(|d| d.name()).collect()
}

/// The main name of the dialect with this name, purl type or OSV ecosystem, in any letter case.
#[pyfunction]
pub(crate) fn dialect(name: Text<'_>) -> Result<&'static str> {
    Ok(name.dialect()?.name())
}

/// A list of the same objects by precedence. Equal ones keep their order, in reverse too.
///
/// A text that is no version raises `Error`, or with `skip_invalid` is left out.
#[pyfunction]
#[pyo3(signature = (
    dialect, versions, *, reverse=false, skip_invalid=false,
    loose=false, include_prerelease=false, comparators=false
))]
pub(crate) fn sort<'py>(
    dialect: Text<'_>,
    versions: Items<'py>,
    reverse: bool,
    skip_invalid: bool,
    loose: bool,
    include_prerelease: bool,
    comparators: bool,
) -> Result<Bound<'py, PyList>> {
    let (dialect, options) = (
        dialect.dialect()?,
        options(loose, include_prerelease, comparators),
    );
    let reader = Reader {
        dialect,
        options,
        skip_invalid,
    };
    versions.pick(&versions.as_versions(|given| {
        let mut indices = Vec::with_capacity(given.len());
        let (mut list, mut to_reverse) = (VersionList::new(dialect), Vec::new());
        reader.each(given, |index, version| {
            indices.push(index);
            if reverse {
                to_reverse.push(version.into_owned());
                return Ok(());
            }
            list.push(version.into_owned())
        })?;
        let mut order = match reverse {
            true => front_end::descending_order(dialect, to_reverse)?,
            false => list.order(),
        };
        order.iter_mut().for_each(|at| *at = indices[*at]);
        Ok(order)
    })?)
}

/// The first version in any text, or with `rtl` the last, as node-semver's `coerce` finds it.
///
/// Missing parts are 0. A prerelease and build metadata are kept only with `include_prerelease`.
#[pyfunction]
#[pyo3(signature = (
    dialect, text, *, rtl=false, loose=false, include_prerelease=false, comparators=false
))]
pub(crate) fn coerce(
    dialect: Text<'_>,
    text: Text<'_>,
    rtl: bool,
    loose: bool,
    include_prerelease: bool,
    comparators: bool,
) -> Result<Version> {
    let search = if rtl {
        Search::FromRight
    } else {
        Search::FromLeft
    };
    let reading = options(loose, include_prerelease, comparators);
    let version = front_end::coerce(dialect.dialect()?, text.0, search, reading)?;
    let options = Options::new();
    Ok(Version { version, options })
}

/// The version without white space, a leading `=` or `v`, and build metadata.
#[pyfunction]
#[pyo3(signature = (dialect, text, *, loose=false, include_prerelease=false, comparators=false))]
pub(crate) fn clean(
    dialect: Text<'_>,
    text: Text<'_>,
    loose: bool,
    include_prerelease: bool,
    comparators: bool,
) -> Result<Version> {
    let options = options(loose, include_prerelease, comparators);
    let version = front_end::clean(dialect.dialect()?, text.0, options)?;
    Ok(Version { version, options })
}

/// What each range means in each dialect, and which of `versions` it matches, as text for a
/// snapshot test. The text changes between releases only where an answer was wrong.
#[pyfunction]
#[pyo3(signature = (
    ranges, dialects, versions=None, *, loose=false, include_prerelease=false, comparators=false
))]
pub(crate) fn snapshot(
    ranges: Items<'_>,
    dialects: Items<'_>,
    versions: Option<Items<'_>>,
    loose: bool,
    include_prerelease: bool,
    comparators: bool,
) -> Result<String> {
    let versions = versions.as_ref().map(Items::texts).transpose()?;
    Ok(front_end::snapshot(
        &Registry::new(),
        &ranges.texts()?,
        &dialects.texts()?,
        &versions.unwrap_or_default(),
        options(loose, include_prerelease, comparators),
    )?)
}
