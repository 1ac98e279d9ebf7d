use std::borrow::Cow;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use polyver::authoring::Number;
use polyver::{AnyVersion, Options, Preid};
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyInt, PyTuple};

use crate::error::{Failure, Result};
use crate::input::{Given, Text, options};
use crate::records::{Arguments, Object, Record};

/// A version of one dialect. `str()` gives its canonical text.
///
/// Operators and `hash()` go by precedence and then by build metadata; `compare` goes by
/// precedence alone. Versions of two dialects are unequal, and ordering them raises `Error`.
#[pyclass(frozen, module = "polyver")]
pub(crate) struct Version {
    pub(crate) version: AnyVersion,
    pub(crate) options: Options,
}

pub(crate) fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

fn integer<'py>(py: Python<'py>, number: &Number) -> PyResult<Object<'py>> {
    match number.to_u64() {
        Some(small) => small.into_bound_py_any(py),
        None => py.get_type::<PyInt>().call1((number.to_string(),)),
    }
}

/// The number of a first prerelease. As in node-semver, `False` is none and not 0.
struct Base(Option<u64>);

impl FromPyObject<'_, '_> for Base {
    type Error = Failure;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        if object.is_none() || object.is(PyBool::new(object.py(), false)) {
            return Ok(Base(None));
        }
        match object.extract() {
            Ok(base @ (0 | 1)) => Ok(Base(Some(base))),
            _ => Err(Failure::new("base is 0, 1 or None", None)),
        }
    }
}

impl Version {
    fn read<'a>(&self, other: Given<'a>) -> Result<Cow<'a, AnyVersion>> {
        Ok(other.read(self.version.dialect(), self.options)?)
    }

    /// `quick` is the part at `index`, unless that is too large for it.
    fn part<'py>(&self, py: Python<'py>, index: usize, quick: u64) -> PyResult<Object<'py>> {
        let exact = (quick == u64::MAX).then(|| self.version.exact_numbers().1);
        match exact.as_ref().and_then(|release| release.get(index)) {
            Some(number) => integer(py, number),
            None => quick.into_bound_py_any(py),
        }
    }
}

#[pymethods]
impl Version {
    #[new]
    #[pyo3(signature = (dialect, text, *, loose=false, include_prerelease=false, comparators=false))]
    fn new(
        dialect: Text<'_>,
        text: Text<'_>,
        loose: bool,
        include_prerelease: bool,
        comparators: bool,
    ) -> Result<Self> {
        let options = options(loose, include_prerelease, comparators);
        let version = dialect.dialect()?.version_with(text.0, options)?;
        Ok(Version { version, options })
    }

    /// The main name of its dialect.
    #[getter]
    fn dialect(&self) -> &'static str {
        self.version.dialect().name()
    }

    /// The epoch, or 0.
    #[getter]
    fn epoch<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        integer(py, &self.version.exact_numbers().0)
    }

    /// The leading numbers after any epoch, as many as the canonical text has.
    #[getter]
    fn release<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let (_, release) = self.version.exact_numbers();
        let parts = release.iter().map(|number| integer(py, number));
        PyTuple::new(py, parts.collect::<PyResult<Vec<_>>>()?)
    }

    /// The first number of the release, or 0.
    #[getter]
    fn major<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.part(py, 0, self.version.major())
    }

    /// The second number of the release, or 0.
    #[getter]
    fn minor<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.part(py, 1, self.version.minor())
    }

    /// The third number of the release, or 0.
    #[getter]
    fn patch<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.part(py, 2, self.version.patch())
    }

    /// Whether the ecosystem counts it as a prerelease.
    #[getter]
    fn is_prerelease(&self) -> bool {
        self.version.is_prerelease()
    }

    /// The build metadata without its `+`, or None.
    #[getter]
    fn build(&self) -> Option<&str> {
        self.version.build()
    }

    /// -1, 0 or 1 by precedence alone, as the ecosystem's own tool compares.
    fn compare(&self, other: Given<'_>) -> Result<i8> {
        Ok(self.version.cmp_precedence(&*self.read(other)?)? as i8)
    }

    /// The level at which the two differ, such as "minor" or "prerelease"; None if they are equal.
    fn diff(&self, other: Given<'_>) -> Result<Option<String>> {
        let level = self.version.diff(&*self.read(other)?)?;
        Ok(level.map(|level| level.to_string()))
    }

    /// Whether both are in one series, so that by the ecosystem's custom the step breaks nothing.
    fn is_compatible(&self, other: Given<'_>) -> Result<bool> {
        Ok(self.version.is_compatible(&*self.read(other)?)?)
    }

    /// The next version.
    ///
    /// `level` is one of node-semver's, "revision", "last", or a part's number from 1. A new
    /// prerelease is called `preid` and numbered from `base`, or not at all for None.
    #[pyo3(
        signature = (level, *, preid=Text(""), base=Base(Some(0))),
        text_signature = "($self, level, *, preid='', base=0)"
    )]
    fn bump(&self, level: &Object<'_>, preid: Text<'_>, base: Base) -> Result<Self> {
        let level = match level.is_instance_of::<PyInt>() {
            true => level.str()?.to_string().parse()?,
            false => level.extract::<Text<'_>>()?.0.parse()?,
        };
        let preid = Preid::new(preid.0).base(base.0);
        let (version, options) = (self.version.bump_with(level, preid)?, self.options);
        Ok(Version { version, options })
    }

    /// Bytes that sort in the dialect's order, and a lane, for a join with `Set.segments`.
    fn sort_key<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        static SORT_KEY: Record = Record::named("SortKey");
        let stored = self.version.sort_key();
        SORT_KEY.of(py, (stored.key, stored.lane))
    }

    fn __richcmp__(&self, other: &Bound<'_, Self>, operator: CompareOp) -> Result<bool> {
        let (a, b) = (&self.version, &other.get().version);
        match (a.partial_cmp(b), operator) {
            (Some(order), _) => Ok(operator.matches(order)),
            (None, CompareOp::Eq) => Ok(false),
            (None, CompareOp::Ne) => Ok(true),
            // This gives the error that names both dialects.
            (None, _) => Ok(operator.matches(a.cmp_precedence(b)?)),
        }
    }

    fn __hash__(&self) -> u64 {
        hash(&self.version)
    }

    fn __str__(&self) -> String {
        self.version.to_string()
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Arguments(self.version.dialect(), &self.__str__(), self.options).repr(py, "Version")
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        Arguments(self.version.dialect(), &self.__str__(), self.options)
            .reduce(py.get_type::<Self>())
    }
}
