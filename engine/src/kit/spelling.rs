//! How a version's text comes apart into an epoch, a release and the rest.

use super::syntax::split_while;
use crate::ir::key::Number;

/// How a dialect writes the parts of a version. Parts, `diff` and increments follow from it.
///
/// Start from [`DOTTED`](Self::DOTTED), and say how the dialect differs. The engine reads back each
/// version that it spells, so a spelling that does not fit gives errors, not wrong versions.
#[derive(Debug, Clone, Copy)]
pub struct Spelling {
    epoch: Option<char>,
    separators: &'static str,
    pub(crate) before_label: &'static str,
    pub(crate) label: &'static str,
    pub(crate) before_count: &'static str,
    pub(crate) is_upstream: bool,
}

impl Spelling {
    /// Numbers joined by dots, with no epoch. A new prerelease is `-0`, or `-beta.0` if it is named.
    pub const DOTTED: Spelling = Spelling {
        epoch: None,
        separators: ".",
        before_label: "-",
        label: "",
        before_count: ".",
        is_upstream: true,
    };

    /// A number before `mark` is an epoch.
    #[must_use]
    pub const fn with_epoch(self, mark: char) -> Self {
        let epoch = Some(mark);
        Spelling { epoch, ..self }
    }

    /// Any of these characters joins the numbers of a release.
    #[must_use]
    pub const fn with_separators(self, separators: &'static str) -> Self {
        Spelling { separators, ..self }
    }

    /// A new prerelease is these three and a number. A name that is asked for replaces `label`.
    #[must_use]
    pub const fn with_prerelease(
        self,
        before_label: &'static str,
        label: &'static str,
        before_count: &'static str,
    ) -> Self {
        Spelling {
            before_label,
            label,
            before_count,
            ..self
        }
    }

    /// The versions are a distribution's and not upstream's, so they have no increments and do not
    /// convert to other dialects.
    #[must_use]
    pub const fn downstream(self) -> Self {
        Spelling {
            is_upstream: false,
            ..self
        }
    }

    pub(crate) fn split<'a>(&self, text: &'a str) -> Spelled<'a> {
        let digits = |text| split_while(text, |byte| byte.is_ascii_digit());
        let (prefix, rest) = match split_while(text, |byte| matches!(byte, b'v' | b'V' | b'=')) {
            (prefix, rest) if !digits(rest).0.is_empty() => (prefix, rest),
            _ => ("", text),
        };
        let body = match (digits(rest), self.epoch) {
            ((number, after), Some(mark)) if !number.is_empty() => after.strip_prefix(mark),
            _ => None,
        };
        let body = body.unwrap_or(rest);
        let mut suffix = digits(body).1;
        while let Some(next) = suffix.strip_prefix(|c| self.separators.contains(c)) {
            if suffix.len() == body.len() || digits(next).0.is_empty() {
                break;
            }
            suffix = digits(next).1;
        }
        Spelled {
            prefix,
            epoch: &rest[..rest.len() - body.len()],
            release: &body[..body.len() - suffix.len()],
            suffix,
        }
    }
}

/// The text of a version in four pieces, any of which may be empty.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Spelled<'a> {
    /// A `v`.
    pub(crate) prefix: &'a str,
    /// With its mark.
    pub(crate) epoch: &'a str,
    pub(crate) release: &'a str,
    pub(crate) suffix: &'a str,
}

impl Spelled<'_> {
    pub(crate) fn numbers(&self) -> Vec<Number> {
        let parts = self.release.split_terminator(|c: char| !c.is_ascii_digit());
        parts.map(Number::from_digits).collect()
    }

    /// The release as it is written, cut off or padded with zeros to `count` parts.
    pub(crate) fn resized(&self, count: usize) -> String {
        let mut separators = self.release.match_indices(|c: char| !c.is_ascii_digit());
        match separators.nth(count.saturating_sub(1)) {
            Some((end, _)) => self.release[..end].into(),
            None => {
                let missing = count.saturating_sub(self.numbers().len());
                format!("{}{}", self.release, ".0".repeat(missing))
            }
        }
    }
}

pub(crate) fn dotted(numbers: &[Number]) -> String {
    let parts: Vec<_> = numbers.iter().map(Number::to_string).collect();
    parts.join(".")
}

/// The numbers without their trailing zeros.
pub(crate) fn significant(numbers: &[Number]) -> &[Number] {
    let last = numbers.iter().rposition(|number| !number.is_zero());
    &numbers[..last.map_or(0, |last| last + 1)]
}

/// The release of `count` parts after all that share the first `depth`, which is 1 to `count`.
pub(crate) fn raised(numbers: &[Number], depth: usize, count: usize) -> Vec<Number> {
    let mut next = numbers.to_vec();
    next.resize(depth, Number::ZERO);
    next[depth - 1] = next[depth - 1].next();
    next.resize(count, Number::ZERO);
    next
}
