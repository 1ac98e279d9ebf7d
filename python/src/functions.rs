//! The functions of the module.

use polyver::{Options, VersionList, npm};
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
        let (mut list, mut indices) = (VersionList::new(dialect), Vec::with_capacity(given.len()));
        let mut push = |index, version: polyver::AnyVersion| {
            indices.push(index);
            list.push(version)
        };
        if reverse {
            // A stable sort between two reversals leaves equal versions as they were.
            let mut valid = Vec::with_capacity(given.len());
            reader.each(given, |index, version| {
                valid.push((index, version.into_owned()));
                Ok(())
            })?;
            valid
                .into_iter()
                .rev()
                .try_for_each(|(index, version)| push(index, version))?;
        } else {
            reader.each(given, |index, version| push(index, version.into_owned()))?;
        }
        let mut order = list.order();
        order.iter_mut().for_each(|at| *at = indices[*at]);
        if reverse {
            order.reverse();
        }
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
    let dialect = dialect.dialect()?;
    let find = if rtl { npm::coerce_rtl } else { npm::coerce };
    let found = find(text.0, options(loose, include_prerelease, comparators))?;
    let (version, options) = (dialect.version(&found.to_string())?, Options::new());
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
    let (dialect, options) = (
        dialect.dialect()?,
        options(loose, include_prerelease, comparators),
    );
    let read = dialect.version_with(text.0.trim().trim_start_matches(['=', 'v']), options)?;
    let mut text = read.to_string();
    text.truncate(text.len() - read.build().map_or(0, |build| build.len() + 1));
    let version = dialect.version_with(&text, options)?;
    Ok(Version { version, options })
}
