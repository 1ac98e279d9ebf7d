//! [`Error`], and the wording of its messages.

use std::fmt::{self, Display};

/// Why a text was refused or a question has no answer.
///
/// The message says what was expected, at which byte, and in which dialect. It never repeats a
/// control character from the input.
///
/// ```
/// let error = polyver::cargo::Version::parse("1.x.3").unwrap_err();
/// assert_eq!(error.to_string(), "cargo: expected a number at byte 2, found 'x'");
/// ```
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
enum Details {
    Message(ErrorKind, String, Option<usize>),
    Refusal(Refusal),
}

/// Why a text was refused. The message is formatted only when it is shown, since tools refuse many
/// texts and show few errors.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Refusal {
    pub(crate) dialect: &'static str,
    pub(crate) problem: Problem,
    pub(crate) offset: usize,
    pub(crate) found: Option<char>,
    pub(crate) hint: Option<&'static str>,
}

/// What is wrong with a text. Each variant answers to a constructor or a check of `Fault`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Problem {
    Expected(&'static str),
    Broken(&'static str),
    /// Well formed, but unlikely to be what the author meant.
    Doubtful(&'static str),
    TooLarge(u64),
    LongVersion(usize),
    LongRange(usize),
    TooDeep(usize),
    WrongScheme(&'static str),
    NotAscii,
}

impl Problem {
    pub(crate) fn is_limit(self) -> bool {
        matches!(
            self,
            Self::TooLarge(_) | Self::LongVersion(_) | Self::LongRange(_) | Self::TooDeep(_)
        )
    }
}

/// The category of an [`Error`], from [`Error::kind`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text breaks a rule of its dialect.
    Syntax,
    /// A text is too long or nested too deeply, or a number is too large.
    Limit,
    /// No dialect has that name.
    UnknownDialect,
    /// A method was given values of two different dialects.
    MixedDialects,
    /// The operation does not apply to this dialect or this version.
    Unsupported,
    /// The set has members, but no least one.
    NoLeast,
}

impl Error {
    /// Makes an error, for a function that a dialect's crate adds. A grammar reports a
    /// [`Fault`](crate::authoring::Fault) instead.
    ///
    /// ```
    /// use polyver::{Error, ErrorKind};
    ///
    /// let error = Error::new(ErrorKind::Unsupported, "calendar: a date has no patch");
    /// assert_eq!(error.to_string(), "calendar: a date has no patch");
    /// ```
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Display) -> Self {
        Error(Box::new(Details::Message(kind, message.to_string(), None)))
    }

    /// The same error, with an [`offset`](Self::offset) in some text that no grammar read.
    ///
    /// ```
    /// use polyver::{Error, ErrorKind};
    ///
    /// assert_eq!(Error::new(ErrorKind::Syntax, "no such field").at(4).offset(), Some(4));
    /// ```
    #[must_use]
    pub fn at(self, offset: usize) -> Self {
        let details = Details::Message(self.kind(), self.to_string(), Some(offset));
        Error(Box::new(details))
    }

    /// The error's category, for a program to act on.
    ///
    /// ```
    /// use polyver::{ErrorKind, npm::Version};
    ///
    /// assert_eq!(Version::parse("1.2").unwrap_err().kind(), ErrorKind::Syntax);
    /// assert_eq!(Version::parse(&"1".repeat(300)).unwrap_err().kind(), ErrorKind::Limit);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        match &*self.0 {
            Details::Message(kind, ..) => *kind,
            Details::Refusal(refusal) if refusal.problem.is_limit() => ErrorKind::Limit,
            Details::Refusal(_) => ErrorKind::Syntax,
        }
    }

    /// The byte offset in the input at which the fault lies, if the error is about a text.
    ///
    /// ```
    /// assert_eq!(polyver::cargo::Version::parse("1.x.3").unwrap_err().offset(), Some(2));
    /// assert_eq!(polyver::dialect("cobol").unwrap_err().offset(), None);
    /// ```
    pub fn offset(&self) -> Option<usize> {
        match &*self.0 {
            Details::Message(.., offset) => *offset,
            Details::Refusal(refusal) => Some(refusal.offset),
        }
    }

    pub(crate) fn refusing(refusal: Refusal) -> Self {
        Error(Box::new(Details::Refusal(refusal)))
    }

    #[cfg(any(feature = "serde", feature = "rusqlite"))]
    pub(crate) fn problem(&self) -> Option<Problem> {
        match &*self.0 {
            Details::Refusal(refusal) => Some(refusal.problem),
            Details::Message(..) => None,
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({:?}, {:?})", self.kind(), self.to_string())
    }
}

impl Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let refusal = match self {
            Details::Message(_, message, _) => return f.write_str(message),
            Details::Refusal(refusal) => refusal,
        };
        let (offset, found) = (refusal.offset, name(refusal.found));
        write!(f, "{}: ", refusal.dialect)?;
        match (refusal.problem, refusal.hint) {
            (Problem::Expected(what), Some(hint)) => {
                write!(f, "expected {what} at byte {offset} ({hint})")
            }
            (Problem::Expected(what), None) => {
                write!(f, "expected {what} at byte {offset}, found {found}")
            }
            (Problem::Broken(rule) | Problem::Doubtful(rule), _) => {
                write!(f, "{rule}, at byte {offset}")
            }
            (Problem::TooLarge(limit), _) => {
                write!(f, "a part is over the limit of {limit} at byte {offset}")
            }
            (Problem::LongVersion(limit), _) => write!(
                f,
                "the version at byte {offset} is over the limit of {limit} bytes"
            ),
            (Problem::LongRange(limit), _) => write!(
                f,
                "the range at byte {offset} is over the limit of {limit} bytes"
            ),
            (Problem::TooDeep(limit), _) => write!(
                f,
                "the parenthesis at byte {offset} is over the limit of nesting {limit} deep"
            ),
            (Problem::WrongScheme(own), _) => {
                write!(f, "expected the vers scheme \"{own}\" at byte {offset}")
            }
            (Problem::NotAscii, _) => write!(f, "expected ASCII at byte {offset}, found {found}"),
        }
    }
}

/// Names a character for a message. For a typographic one, it also says which ASCII to write.
fn name(found: Option<char>) -> String {
    let Some(found) = found else {
        return "the end".into();
    };
    let code = format!("U+{:04X}", u32::from(found));
    let (name, meant) = match found {
        '\u{2265}' => ("greater-than or equal sign", "write \">=\""),
        '\u{2264}' => ("less-than or equal sign", "write \"<=\""),
        '\u{2260}' => ("not equal sign", "write \"!=\""),
        '\u{2010}' | '\u{2011}' => ("typographic hyphen", "write \"-\""),
        '\u{2013}' => ("en dash", "write \"-\""),
        '\u{2014}' => ("em dash", "write \"-\""),
        '\u{2212}' => ("minus sign", "write \"-\""),
        '\u{A0}' | '\u{202F}' => ("no-break space", "write a plain space"),
        '\u{200B}' => ("zero-width space", "remove it"),
        '\u{FEFF}' => ("byte order mark", "remove it"),
        '\u{2018}' | '\u{2019}' | '\u{201C}' | '\u{201D}' => ("curly quote", "remove it"),
        _ if found.is_ascii() => return format!("{found:?}"),
        _ => return format!("{found:?} ({code})"),
    };
    format!("{found:?} ({code} {name}; {meant})")
}
