//! The plain data that [`explain`](crate::explain()) returns, for a front end to draw.
//!
//! Its texts are for people, and their wording may change. For text that stays, see
//! [`snapshot`](crate::snapshot()).
//!
//! ```
//! use polyver::explanation::Outcome;
//!
//! let npm = polyver::dialect("npm")?;
//! let explained = polyver::explain("^1.2", &[npm], &["2.0.0"], Default::default());
//! let row = &explained.rows[0];
//!
//! let high = row.lines[0].spans[0].high.unwrap();
//! assert_eq!((&*explained.axis[high.tick], high.is_member), ("2.0.0", false));
//!
//! let verdict = &row.verdicts[0][0];
//! assert!(matches!(verdict.outcome, Outcome::Misses(_)));
//! assert_eq!(verdict.outcome.to_string(), "above the bound <2.0.0");
//! # Ok::<(), polyver::Error>(())
//! ```

use std::fmt;

use crate::{AnyDialect, Error, Interval, Reason};

/// One text, as several dialects read it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Explanation {
    /// The labels of the ticks that all rows share, ascending. It is not to scale: each bound has
    /// the tick of its release. Where there are too many, a last tick `…` stands for the rest.
    pub axis: Vec<String>,
    /// One row for each meaning, in the order of the dialects.
    pub rows: Vec<Row>,
    /// The dialects that refuse the text, and why.
    pub refusals: Vec<(AnyDialect, Error)>,
}

/// Dialects that read the text alike. Versions are spelled as the first of them does.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Row {
    /// At least one.
    pub dialects: Vec<AnyDialect>,
    /// All [intervals](crate::Set::intervals) of the first dialect's range.
    pub intervals: Vec<Interval<AnyDialect>>,
    /// The releases, the prereleases, and then any other kind of version that differs from them.
    pub lines: Vec<Line>,
    /// For each version, what the dialects say of it. They may differ, so there may be several.
    pub verdicts: Vec<Vec<Verdict>>,
}

/// The members of one kind, such as the prereleases.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Line {
    /// `releases`, `prereleases`, or the name of a [lane](AnyDialect::lanes).
    pub name: &'static str,
    /// Such as `at least 1.2.0 and below 2.0.0`.
    pub words: String,
    /// The same, as `[1.2.0, 2.0.0)`.
    pub notation: String,
    /// The same, on the axis.
    pub spans: Vec<Span>,
}

/// An interval on the axis. If its ends are equal, it is a point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span {
    /// `None` if it runs off the axis.
    pub low: Option<End>,
    /// `None` if it runs off the axis.
    pub high: Option<End>,
    /// Whether only some of the versions here may be members.
    pub is_partial: bool,
}

/// One end of a [`Span`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct End {
    /// An index into [`Explanation::axis`].
    pub tick: usize,
    /// Whether it lies among the prereleases of the tick, and so just before it.
    pub is_before: bool,
    /// Whether the end is closed.
    pub is_member: bool,
}

/// What some dialects of a row say of one version, in the words of the first.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Verdict {
    /// At least one.
    pub dialects: Vec<AnyDialect>,
    /// What they say.
    pub outcome: Outcome,
}

/// What a range makes of one version. It prints as words for a person.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It matches, and the installer takes it if there is nothing newer.
    Installs,
    /// It matches, but the installer does not take it, for this reason.
    PassedOver(&'static str),
    /// It does not match.
    Misses(Reason),
    /// The text is no version of the dialect.
    Invalid(Error),
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Installs => f.write_str("matches"),
            Self::PassedOver(why) => write!(f, "matches, but {why}"),
            Self::Misses(reason) => reason.fmt(f),
            Self::Invalid(error) => {
                // The message starts with one dialect's name, and a verdict may be that of several.
                let message = error.to_string();
                let cause = message.split_once(": ").map_or(&*message, |(_, rest)| rest);
                write!(f, "not a version: {cause}")
            }
        }
    }
}
