use std::io;
use std::path::PathBuf;

/// Why an input could not be read at all. A fault in one component, or in the content of
/// advisories, is no error: it is listed in the [`Report`](crate::Report).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A reader failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// A file or folder could not be opened or read.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    Path {
        /// Which one.
        path: PathBuf,
        /// What went wrong.
        cause: io::Error,
    },
    /// The SBOM is malformed, over a limit, or in no known format.
    #[error("{0}")]
    Sbom(String),
    /// The text names no known distribution and release.
    #[error(
        "unknown distro {0:?}; write one such as debian-12, ubuntu-22.04, alpine-3.19 or rhel-9"
    )]
    Distro(String),
    /// The text names no severity.
    #[error("unknown severity {0:?}; write low, medium, high or critical")]
    Severity(String),
}
