//! Rust's errors as Python's exceptions.

use std::fmt::Display;
use std::io;

use pyo3::exceptions::{PyOSError, PyTypeError};
use pyo3::prelude::*;

pyo3::import_exception!(polyver._error, Error);

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// An exception that `?` can make of the errors of all three crates.
pub(crate) struct Failure(Box<PyErr>);

impl Failure {
    #[cold]
    pub(crate) fn new(message: impl Display, offset: Option<usize>) -> Self {
        Error::new_err((message.to_string(), offset)).into()
    }

    #[cold]
    pub(crate) fn wrong_type(expected: &str, found: &Bound<'_, PyAny>) -> Self {
        match found.get_type().fully_qualified_name() {
            Ok(name) => PyTypeError::new_err(format!("expected {expected}, not {name}")).into(),
            Err(error) => error.into(),
        }
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        *failure.0
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Failure(Box::new(error))
    }
}

impl From<polyver::Error> for Failure {
    fn from(error: polyver::Error) -> Self {
        Failure::new(&error, error.offset())
    }
}

impl From<polyver_scan::Error> for Failure {
    fn from(error: polyver_scan::Error) -> Self {
        let polyver_scan::Error::Path { path, cause, .. } = &error else {
            return Failure::new(error, None);
        };
        match (cause.raw_os_error(), cause.kind()) {
            // Python picks the subclass by the number, which on Windows would not be an errno.
            (Some(number), _) if cfg!(unix) => {
                let path = path.clone().into_os_string();
                PyOSError::new_err((number, cause.kind().to_string(), path)).into()
            }
            (Some(_), kind)
            | (_, kind @ (io::ErrorKind::NotFound | io::ErrorKind::PermissionDenied)) => {
                PyErr::from(io::Error::new(kind, error.to_string())).into()
            }
            // The file was there, and its content is at fault.
            _ => Failure::new(error, None),
        }
    }
}
