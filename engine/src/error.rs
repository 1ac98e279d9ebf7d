use std::fmt::Display;

/// Why a text was refused or a question has no answer.
///
/// The message says what was expected, at which byte, and in which dialect. It never repeats a
/// control character from the input.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Debug, Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    offset: Option<usize>,
    message: String,
}

/// The sort of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text breaks a rule of its dialect.
    Syntax,
    /// A text is too long, or a number too large.
    Limit,
    /// No dialect has that name.
    UnknownDialect,
    /// Values of two different dialects met.
    MixedDialects,
    /// The operation does not apply to this dialect or this version.
    Unsupported,
    /// The set has members, but no least one.
    NoLeast,
}

impl Error {
    #[doc(hidden)]
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Display) -> Self {
        Error(Box::new(Details {
            kind,
            offset: None,
            message: message.to_string(),
        }))
    }

    pub(crate) fn at(mut self, offset: usize) -> Self {
        self.0.offset = Some(offset);
        self
    }

    /// What sort of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The byte of the input at which the fault lies, if the error is about a text.
    pub fn offset(&self) -> Option<usize> {
        self.0.offset
    }
}
