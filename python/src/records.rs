//! Answers with several fields, as the classes of `polyver/_records.py`; and pickles and reprs.

use polyver::{AnyDialect, Options};
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyString, PyType};

use crate::error::Result;

pub(crate) type Object<'py> = Bound<'py, PyAny>;

/// A class of `polyver._records`, looked up once.
pub(crate) struct Record(&'static str, PyOnceLock<Py<PyType>>);

impl Record {
    pub(crate) const fn named(name: &'static str) -> Self {
        Record(name, PyOnceLock::new())
    }

    pub(crate) fn of<'py>(
        &self,
        py: Python<'py>,
        fields: impl PyCallArgs<'py>,
    ) -> Result<Object<'py>> {
        Ok(self
            .1
            .import(py, "polyver._records", self.0)?
            .call1(fields)?)
    }
}

pub(crate) fn written(py: Python<'_>, written: polyver::Written) -> Result<Object<'_>> {
    static WRITTEN: Record = Record::named("Written");
    WRITTEN.of(py, (written.ranges, written.exact))
}

/// The arguments from which a version or a range is made again.
pub(crate) struct Arguments<'a>(
    pub(crate) AnyDialect,
    pub(crate) &'a str,
    pub(crate) Options,
);

impl Arguments<'_> {
    fn keywords(&self) -> impl Iterator<Item = (&'static str, bool)> {
        let all = [
            ("loose", self.2.loose),
            ("include_prerelease", self.2.include_prerelease),
            ("comparators", self.2.comparators),
        ];
        all.into_iter().filter(|&(_, is_on)| is_on)
    }

    pub(crate) fn repr(&self, py: Python<'_>, class: &str) -> PyResult<String> {
        let quoted = |text| PyString::new(py, text).repr();
        let (dialect, text) = (quoted(self.0.name())?, quoted(self.1)?);
        let keywords: String = self
            .keywords()
            .map(|(name, _)| format!(", {name}=True"))
            .collect();
        Ok(format!("{class}({dialect}, {text}{keywords})"))
    }

    /// What `__reduce__` returns. Unlike `__getnewargs_ex__`, it serves every protocol.
    pub(crate) fn reduce<'py>(&self, class: Bound<'py, PyType>) -> PyResult<Object<'py>> {
        let py = class.py();
        let make = py.import("copyreg")?.getattr("__newobj_ex__")?;
        let keywords = self.keywords().into_py_dict(py)?;
        let arguments = (class, (self.0.name(), self.1), keywords);
        Ok((make, arguments).into_pyobject(py)?.into_any())
    }
}
