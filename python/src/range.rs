use polyver::{AnyRange, Registry, Strategy, front_end};
use pyo3::prelude::*;

use crate::error::Result;
use crate::input::{Given, Items, Reader, Text, options};
use crate::records::{Arguments, Object};
use crate::set::Set;

/// A `Set` that was read from a text, which `str()` gives back.
///
/// `dialect` is a name, a purl type or an OSV ecosystem; or "vers", and then the scheme of the
/// text chooses it. `loose` accepts what the dialect's forgiving mode does, `include_prerelease`
/// matches prereleases by plain order, and `comparators` reads `>= 1.0, < 2.0` in any dialect.
#[pyclass(frozen, extends = Set, module = "polyver")]
pub(crate) struct Range {
    pub(crate) range: AnyRange,
}

impl Range {
    fn of(range: AnyRange) -> PyClassInitializer<Self> {
        let set = Set::new(range.set().clone(), range.options());
        PyClassInitializer::from(set).add_subclass(Range { range })
    }

    fn arguments(&self) -> Arguments<'_> {
        Arguments(
            self.range.dialect(),
            self.range.as_str(),
            self.range.options(),
        )
    }
}

#[pymethods]
impl Range {
    #[new]
    #[pyo3(signature = (dialect, text, *, loose=false, include_prerelease=false, comparators=false))]
    fn new(
        dialect: Text<'_>,
        text: Text<'_>,
        loose: bool,
        include_prerelease: bool,
        comparators: bool,
    ) -> Result<PyClassInitializer<Self>> {
        let dialect = front_end::dialect_for(&Registry::new(), dialect.0, text.0)?;
        let options = options(loose, include_prerelease, comparators);
        Ok(Range::of(dialect.range_with(text.0, options)?))
    }

    /// The one of `versions` that the ecosystem's installer would pick, or None.
    ///
    /// That is not always the greatest match, nor even a match. A text that is no version raises
    /// `Error`, or with `skip_invalid` is passed over.
    #[pyo3(signature = (versions, *, skip_invalid=false))]
    fn best<'py>(&self, versions: Items<'py>, skip_invalid: bool) -> Result<Option<Object<'py>>> {
        let (dialect, options) = (self.range.dialect(), self.range.options());
        let reader = Reader {
            dialect,
            options,
            skip_invalid,
        };
        let index = versions.as_versions(|given| {
            let mut valid = Vec::with_capacity(given.len());
            reader.each(given, |index, version| {
                valid.push((index, version));
                Ok(())
            })?;
            let best = front_end::best_index(&self.range, valid.iter().map(|(_, v)| &**v))?;
            Ok(best.map(|at| valid[at].0))
        })?;
        Ok(index.map(|index| versions.get(index)).transpose()?)
    }

    /// The range, edited as its author would so that it holds `version`.
    ///
    /// "bump" makes the version the floor, "raise" also drops all older releases, "replace" changes
    /// nothing if the installer takes it, "widen" keeps all that it held, and "pin" holds only it.
    #[pyo3(
        signature = (version, strategy=Text("bump")),
        text_signature = "($self, version, strategy='bump')"
    )]
    fn update(&self, py: Python<'_>, version: Given<'_>, strategy: Text<'_>) -> Result<Py<Self>> {
        let version = version.read(self.range.dialect(), self.range.options())?;
        let updated = self
            .range
            .update(&version, strategy.0.parse::<Strategy>()?)?;
        Ok(Py::new(py, Range::of(updated))?)
    }

    /// Why the version is not in the range, in words for a person; None if it is.
    fn why_not(&self, version: Given<'_>) -> Result<Option<String>> {
        let version = version.read(self.range.dialect(), self.range.options())?;
        Ok(self.range.why_not(&version)?.map(|why| why.to_string()))
    }

    fn __str__(&self) -> &str {
        self.range.as_str()
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        self.arguments().repr(py, "Range")
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.arguments().reduce(py.get_type::<Self>())
    }
}
