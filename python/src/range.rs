use polyver::{AnyDialect, AnyRange, Registry, Strategy, Upgrade, front_end};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::error::Result;
use crate::input::{Given, Items, Reader, Text, options};
use crate::records::{Arguments, Object, Record};
use crate::set::Set;

/// A `Set` that was read from a text, which `str()` gives back.
///
/// `dialect` is a name, a purl type or an OSV ecosystem; a pattern, such as "like:3.12-slim"; or
/// "vers", and then the scheme of the text chooses it.
///
/// `loose` accepts what the dialect's forgiving mode does, `include_prerelease`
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

    fn reader(&self, skip_invalid: bool) -> Reader {
        Reader {
            dialect: self.range.dialect(),
            options: self.range.options(),
            skip_invalid,
        }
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
        let index = versions.as_versions(|given| {
            let (indices, valid) = self.reader(skip_invalid).valid(given)?;
            let best = front_end::best_index(&self.range, valid.iter().map(|version| &**version))?;
            Ok(best.map(|at| indices[at]))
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

    /// The newest patch, the newest compatible and the latest of `versions`, each with the range
    /// that `strategy` would write for it.
    ///
    /// They start from `installed`, or else from what `best` picks or the range pins. A registry
    /// lists many texts that are no version, so those are passed over unless `skip_invalid` is false.
    #[pyo3(
        signature = (versions, installed=None, strategy=Text("bump"), *, skip_invalid=true),
        text_signature = "($self, versions, installed=None, strategy='bump', *, skip_invalid=True)"
    )]
    fn upgrades<'py>(
        &self,
        py: Python<'py>,
        versions: Items<'py>,
        installed: Option<Object<'py>>,
        strategy: Text<'_>,
        skip_invalid: bool,
    ) -> Result<Object<'py>> {
        static UPGRADES: Record = Record::named("Upgrades");
        static UPGRADE: Record = Record::named("Upgrade");
        let (reader, strategy) = (self.reader(skip_invalid), strategy.0.parse()?);
        let start = match &installed {
            Some(given) => Some(
                given
                    .extract::<Given<'_>>()?
                    .read(reader.dialect, reader.options)?,
            ),
            None => None,
        };
        let (found, indices) = versions.as_versions(|given| {
            let (indices, valid) = reader.valid(given)?;
            let valid = valid.iter().map(|version| &**version);
            Ok((
                self.range.upgrades(valid, start.as_deref(), strategy)?,
                indices,
            ))
        })?;
        let step = |upgrade: Upgrade<AnyDialect>| {
            let range = upgrade
                .range
                .map(|range| Py::new(py, Range::of(range)))
                .transpose()?;
            let version = versions.get(indices[upgrade.index])?;
            UPGRADE.of(
                py,
                (version, upgrade.level.to_string(), upgrade.breaking, range),
            )
        };
        let installed = match (&installed, found.installed_index) {
            (Some(given), _) => given.clone(),
            (None, Some(index)) => versions.get(indices[index])?,
            (None, None) => found.installed.to_string().into_bound_py_any(py)?,
        };
        let [patch, compatible, latest] =
            [found.patch, found.compatible, found.latest].map(|own| own.map(step).transpose());
        UPGRADES.of(py, (installed, patch?, compatible?, latest?))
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
