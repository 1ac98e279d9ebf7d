use std::io;
use std::process::ExitCode;

use polyver::{AnyDialect, AnyRange, AnyVersion, Options};

use crate::output::{printable, warn};

/// A command's yes or no, or why it has neither.
pub(crate) type Outcome = Result<bool, Failure>;

pub(crate) enum Failure {
    /// A refused text, to be shown with a caret under the fault.
    Text(String, polyver::Error),
    Io(io::Error),
    Other(String),
}

/// So many characters are shown on each side of a fault.
const CONTEXT: usize = 60;

impl Failure {
    pub(crate) fn report(self) -> ExitCode {
        match self {
            // The reader has all that it wants, as after `| head`.
            Failure::Io(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Failure::Io(error) => warn("error", error),
            Failure::Other(message) => warn("error", printable(&message)),
            Failure::Text(text, error) => warn("error", with_caret(&text, &error)),
        }
        ExitCode::from(2)
    }
}

/// The message, and the text with a caret under the fault.
pub(crate) fn with_caret(text: &str, error: &polyver::Error) -> String {
    let (before, after) = text
        .split_at_checked(error.offset().unwrap_or(0))
        .unwrap_or(("", text));
    let skipped = before.chars().count().saturating_sub(CONTEXT);
    let before = printable(&before.chars().skip(skipped).collect::<String>());
    let after = printable(&after.chars().take(CONTEXT).collect::<String>());
    let indent = " ".repeat(before.chars().count());
    format!("{error}\n  {before}{after}\n  {indent}^")
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Io(error)
    }
}

impl From<polyver::Error> for Failure {
    fn from(error: polyver::Error) -> Self {
        Failure::Other(error.to_string())
    }
}

pub(crate) fn range(
    dialect: AnyDialect,
    text: &str,
    options: Options,
) -> Result<AnyRange, Failure> {
    dialect
        .range_with(text, options)
        .map_err(|error| Failure::Text(text.into(), error))
}

/// Parses an argument as a version, without the spaces around it.
pub(crate) fn version(
    dialect: AnyDialect,
    text: &str,
    options: Options,
) -> Result<AnyVersion, Failure> {
    let text = text.trim();
    dialect
        .version_with(text, options)
        .map_err(|error| Failure::Text(text.into(), error))
}
