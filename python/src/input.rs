//! Arguments: texts, options, versions and lists of them.

use std::borrow::Cow;

use polyver::{AnyDialect, AnyVersion, Options};
use pyo3::exceptions::PyUnicodeEncodeError;
use pyo3::marker::Ungil;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyString, PyTuple};

use crate::error::{Failure, Result};
use crate::version::Version;

/// A shorter list is done before another thread could make use of the interpreter lock.
const LONG_LIST: usize = 4096;

const SURROGATE: &str = "the text has a lone surrogate, so it was not decoded properly";

pub(crate) fn options(loose: bool, include_prerelease: bool, comparators: bool) -> Options {
    Options::new()
        .loose(loose)
        .include_prerelease(include_prerelease)
        .comparators(comparators)
}

/// A `str`. Unlike `&str`, it refuses one that is not Unicode with `polyver.Error`.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a>(pub(crate) &'a str);

impl<'a, 'py> FromPyObject<'a, 'py> for Text<'a> {
    type Error = PyErr;

    #[inline]
    fn extract(object: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        object.extract().map(Text).map_err(|error: PyErr| {
            match error.is_instance_of::<PyUnicodeEncodeError>(object.py()) {
                true => Failure::new(SURROGATE, None).into(),
                false => Failure::wrong_type("a str", &object).into(),
            }
        })
    }
}

impl Text<'_> {
    pub(crate) fn dialect(self) -> Result<AnyDialect> {
        Ok(polyver::dialect(self.0)?)
    }
}

/// A version as it was given. It can be read without the interpreter lock.
#[derive(Clone, Copy)]
pub(crate) enum Given<'a> {
    Text(&'a str),
    Parsed(&'a AnyVersion),
    NotUnicode,
}

impl<'a, 'py> FromPyObject<'a, 'py> for Given<'a> {
    type Error = Failure;

    #[inline(always)]
    fn extract(object: Borrowed<'a, 'py, PyAny>) -> Result<Self> {
        if object.is_exact_instance_of::<PyString>() || object.is_instance_of::<PyString>() {
            return Ok(object.extract().map_or(Given::NotUnicode, Given::Text));
        }
        match object.cast_exact::<Version>() {
            Ok(version) => Ok(Given::Parsed(&version.get().version)),
            Err(_) => Err(Failure::wrong_type("a str or a polyver.Version", &object)),
        }
    }
}

impl<'a> Given<'a> {
    /// A parsed version stays in its own dialect, for the operation to refuse.
    #[inline(always)]
    pub(crate) fn read(
        self,
        dialect: AnyDialect,
        options: Options,
    ) -> std::result::Result<Cow<'a, AnyVersion>, polyver::Error> {
        match self {
            Given::Text(text) => dialect.version_with(text, options).map(Cow::Owned),
            Given::Parsed(version) => Ok(Cow::Borrowed(version)),
            Given::NotUnicode => Err(polyver::Error::new(polyver::ErrorKind::Syntax, SURROGATE)),
        }
    }
}

/// The items of any iterable, held so that no other thread can take them away.
pub(crate) struct Items<'py>(Bound<'py, PyTuple>);

impl<'py> FromPyObject<'_, 'py> for Items<'py> {
    type Error = Failure;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> Result<Self> {
        if let Ok(list) = object.cast_exact::<PyList>() {
            return Ok(Items(list.to_tuple()));
        }
        // Each digit of "123" is a version in most dialects.
        if object.is_instance_of::<PyString>() || object.is_instance_of::<PyBytes>() {
            return Err(Failure::wrong_type("a list or another iterable", &object));
        }
        let tuple = object.py().get_type::<PyTuple>().call1((object,))?;
        Ok(Items(tuple.cast_into().map_err(PyErr::from)?))
    }
}

impl<'py> Items<'py> {
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = Borrowed<'_, 'py, PyAny>> {
        self.0.iter_borrowed()
    }

    pub(crate) fn texts(&self) -> PyResult<Vec<&str>> {
        let texts = self.iter().map(|item| Ok(item.extract::<Text<'_>>()?.0));
        texts.collect()
    }

    /// Runs `work` on the items as versions, and lets other threads run if they are many.
    pub(crate) fn as_versions<T: Send>(
        &self,
        work: impl FnOnce(&[Given<'_>]) -> Result<T> + Ungil + Send,
    ) -> Result<T> {
        let items = self.iter();
        let mut given = Vec::with_capacity(items.len());
        for item in items {
            given.push(Given::extract(item)?);
        }
        match given.len() < LONG_LIST {
            true => work(&given),
            false => self.0.py().detach(|| work(&given)),
        }
    }

    pub(crate) fn get(&self, index: usize) -> PyResult<Bound<'py, PyAny>> {
        self.0.get_item(index)
    }

    /// The very objects at these indices.
    pub(crate) fn pick(&self, indices: &[usize]) -> Result<Bound<'py, PyList>> {
        let items = indices.iter().map(|&at| self.0.get_borrowed_item(at).ok());
        Ok(PyList::new(self.0.py(), items)?)
    }
}

/// How to read the texts in a list.
#[derive(Clone, Copy)]
pub(crate) struct Reader {
    pub(crate) dialect: AnyDialect,
    pub(crate) options: Options,
    pub(crate) skip_invalid: bool,
}

impl Reader {
    /// The indices of the versions that it takes, and those versions.
    pub(crate) fn valid<'a>(
        self,
        given: &[Given<'a>],
    ) -> Result<(Vec<usize>, Vec<Cow<'a, AnyVersion>>)> {
        let mut valid = (
            Vec::with_capacity(given.len()),
            Vec::with_capacity(given.len()),
        );
        self.each(given, |index, version| {
            valid.extend([(index, version)]);
            Ok(())
        })?;
        Ok(valid)
    }

    /// Visits each version with its index.
    #[inline(always)]
    pub(crate) fn each<'a>(
        self,
        given: &[Given<'a>],
        mut visit: impl FnMut(usize, Cow<'a, AnyVersion>) -> std::result::Result<(), polyver::Error>,
    ) -> Result<()> {
        for (index, item) in given.iter().enumerate() {
            let visited = match item.read(self.dialect, self.options) {
                Ok(version) => visit(index, version),
                Err(_) if self.skip_invalid => continue,
                Err(error) => Err(error),
            };
            if let Err(error) = visited {
                let message = format_args!("{error}, in versions[{index}]");
                return Err(Failure::new(message, error.offset()));
            }
        }
        Ok(())
    }
}
