use nom::error::ParseError;

use crate::error::{Error, ErrorKind};

/// What a grammar reports, and nom's error type here. The engine makes an [`Error`] of it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Fault<'a> {
    /// A slice of the input that starts at the fault.
    pub(crate) at: &'a str,
    problem: Problem,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Problem {
    Expected(&'static str),
    Broken(&'static str),
    TooLarge(u64),
    TooLong(&'static str, usize),
    WrongScheme(&'static str),
    NotAscii,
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

    /// Refuses a version that is longer than `limit` bytes.
    pub fn limit_version(version: &'a str, limit: usize) -> Result<(), Self> {
        Self::limit(version, "version", limit)
    }

    pub(crate) fn limit(at: &'a str, what: &'static str, limit: usize) -> Result<(), Self> {
        let problem = Problem::TooLong(what, limit);
        (at.len() <= limit)
            .then_some(())
            .ok_or(Fault { at, problem })
    }

    pub(crate) fn require_ascii(text: &'a str) -> Result<(), Self> {
        if text.is_ascii() {
            return Ok(());
        }
        let at = text.trim_start_matches(|c: char| c.is_ascii());
        let problem = Problem::NotAscii;
        Err(Fault { at, problem })
    }

    pub(crate) fn wrong_scheme(at: &'a str, own: &'static str) -> Self {
        let problem = Problem::WrongScheme(own);
        Fault { at, problem }
    }

    /// Whether the text is well formed, and only too long or too large.
    pub fn is_limit(&self) -> bool {
        matches!(self.problem, Problem::TooLarge(_) | Problem::TooLong(..))
    }

    /// The same fault, at another place.
    pub(crate) fn moved(self, at: &str) -> Fault<'_> {
        let problem = self.problem;
        Fault { at, problem }
    }

    #[cold]
    pub(crate) fn into_error(self, text: &str, dialect: &str, hints: &[(&str, &str)]) -> Error {
        let offset = self.at.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
        let offset = offset.min(text.len());
        let rest = text.get(offset..).unwrap_or_default();
        let hint = hints.iter().find(|(start, _)| rest.starts_with(start));
        let message = match (self.problem, hint) {
            (Problem::Expected(what), Some((_, hint))) => {
                format!("expected {what} at byte {offset} ({hint})")
            }
            (Problem::Expected(what), None) => {
                format!("expected {what} at byte {offset}, found {}", name(rest))
            }
            (Problem::Broken(rule), _) => format!("{rule}, at byte {offset}"),
            (Problem::TooLarge(limit), _) => {
                format!("a part is over the limit of {limit} at byte {offset}")
            }
            (Problem::TooLong(what, limit), _) => {
                format!("the {what} at byte {offset} is over the limit of {limit} bytes")
            }
            (Problem::WrongScheme(own), _) => {
                format!("expected the vers scheme \"{own}\" at byte {offset}")
            }
            (Problem::NotAscii, _) => {
                format!("expected ASCII at byte {offset}, found {}", name(rest))
            }
        };
        let kind = match self.is_limit() {
            true => ErrorKind::Limit,
            false => ErrorKind::Syntax,
        };
        Error::new(kind, format_args!("{dialect}: {message}")).at(offset)
    }
}

/// Names the first character of `rest`, and for a typographic one the ASCII that was meant.
fn name(rest: &str) -> String {
    let Some(found) = rest.chars().next() else {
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

impl<'a> ParseError<&'a str> for Fault<'a> {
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

    /// The branch that got further knows better what was meant.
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
