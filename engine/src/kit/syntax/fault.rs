//! [`Fault`]: the error type of grammars, which is cheap to make and to throw away.

use nom::error::ParseError;

use super::operator;
use crate::error::{Error, Problem, Refusal};
use crate::word;

/// See [`Dialect::HINTS`].
pub(crate) type Hints = &'static [(&'static str, &'static str)];

/// A parse error as a grammar reports it, and nom's error type here. It borrows the input and
/// allocates nothing. The engine turns it into an [`Error`] with a byte offset.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Fault<'a> {
    /// A slice of the input that starts at the fault.
    pub(crate) at: &'a str,
    problem: Problem,
}

impl<'a> Fault<'a> {
    /// `what` should have come at the start of `at`, which is a slice of the input.
    pub fn expected(at: &'a str, what: &'static str) -> Self {
        let problem = Problem::Expected(what);
        Fault { at, problem }
    }

    /// The text that starts at `at`, a slice of the input, breaks `rule`.
    pub fn broken(at: &'a str, rule: &'static str) -> Self {
        let problem = Problem::Broken(rule);
        Fault { at, problem }
    }

    /// The number at `at` is over `limit`, or leads to one that is.
    pub fn too_large(at: &'a str, limit: u64) -> Self {
        let problem = Problem::TooLarge(limit);
        Fault { at, problem }
    }

    /// The text at `at` is well formed, but unlikely to mean what its author thinks. `why`
    /// explains.
    ///
    /// The dialect must accept the text with `loose`, because stored ranges are reopened that way.
    pub fn doubtful(at: &'a str, why: &'static str) -> Self {
        let problem = Problem::Doubtful(why);
        Fault { at, problem }
    }

    /// Refuses a version that is longer than `limit` bytes.
    pub fn limit_version(version: &'a str, limit: usize) -> Result<(), Self> {
        Self::unless(version.len() <= limit, version, Problem::LongVersion(limit))
    }

    pub(crate) fn limit_range(range: &'a str, limit: usize) -> Result<(), Self> {
        Self::unless(range.len() <= limit, range, Problem::LongRange(limit))
    }

    fn unless(is_sound: bool, at: &'a str, problem: Problem) -> Result<(), Self> {
        is_sound.then_some(()).ok_or(Fault { at, problem })
    }

    #[inline(always)]
    pub(crate) fn require_ascii(text: &'a str) -> Result<(), Self> {
        if word::is_ascii(text) {
            return Ok(());
        }
        let at = text.trim_start_matches(|c: char| c.is_ascii());
        Self::unless(false, at, Problem::NotAscii)
    }

    pub(crate) fn too_deep(at: &'a str, limit: usize) -> Self {
        let problem = Problem::TooDeep(limit);
        Fault { at, problem }
    }

    pub(crate) fn wrong_scheme(at: &'a str, own: &'static str) -> Self {
        let problem = Problem::WrongScheme(own);
        Fault { at, problem }
    }

    /// Whether the text is well formed, and only too long or too large.
    pub fn is_limit(&self) -> bool {
        self.problem.is_limit()
    }

    /// Unwraps the error of a nom parser that failed on `input`. If the parser failed at the very
    /// start, the fault says that `what` was expected.
    #[cold]
    pub fn of_failure(failure: nom::Err<Self>, input: &'a str, what: &'static str) -> Self {
        match failure {
            nom::Err::Error(fault) if fault.at.as_ptr() != input.as_ptr() => fault,
            nom::Err::Failure(fault) => fault,
            _ => Fault::expected(input, what),
        }
    }

    /// Whether the fault only says that something else was expected at the start of `input`.
    pub(crate) fn is_absent(&self, input: &str) -> bool {
        matches!(self.problem, Problem::Expected(_)) && self.at.as_ptr() == input.as_ptr()
    }

    /// The same fault, at another place.
    pub(crate) fn moved(self, at: &str) -> Fault<'_> {
        let problem = self.problem;
        Fault { at, problem }
    }

    #[inline(never)]
    pub(crate) fn into_error(self, text: &str, dialect: &'static str, hints: Hints) -> Error {
        let offset = self.at.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
        let offset = offset.min(text.len());
        let rest = text.get(offset..).unwrap_or_default();
        let hint = match self.problem {
            Problem::Expected(_) => operator(hints)(rest).ok().map(|(_, hint)| hint),
            _ => None,
        };
        Error::refusing(Refusal {
            dialect,
            problem: self.problem,
            offset,
            found: rest.chars().next(),
            hint,
        })
    }
}

impl<'a> ParseError<&'a str> for Fault<'a> {
    #[inline]
    fn from_error_kind(at: &'a str, kind: nom::error::ErrorKind) -> Self {
        let what = match kind {
            nom::error::ErrorKind::Digit => "a digit",
            nom::error::ErrorKind::Eof => "the end",
            _ => "something else",
        };
        Self::expected(at, what)
    }

    fn append(_: &'a str, _: nom::error::ErrorKind, other: Self) -> Self {
        other
    }

    /// Of two alternatives that failed, report the one that got further.
    fn or(self, other: Self) -> Self {
        if self.at.as_ptr() > other.at.as_ptr() {
            self
        } else {
            other
        }
    }
}

impl<'a> From<Fault<'a>> for nom::Err<Fault<'a>> {
    fn from(fault: Fault<'a>) -> Self {
        nom::Err::Failure(fault)
    }
}
