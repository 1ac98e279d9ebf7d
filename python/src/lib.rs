//! `polyver._native`, which the Python package re-exports. Doc comments here are its docstrings,
//! and `polyver/_native.pyi` has its types.

mod database;
mod error;
mod functions;
mod input;
mod range;
mod records;
mod set;
mod version;

/// The compiled part of polyver. Import its names from `polyver`.
#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        database::Database,
        functions::{clean, coerce, dialect, dialects, snapshot, sort},
        range::Range,
        set::Set,
        version::Version,
    };

    #[pymodule_export]
    #[expect(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
