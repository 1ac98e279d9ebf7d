//! How a version's text comes apart into an epoch, a release and the rest.

use std::borrow::Cow;
use std::iter;

use crate::ir::key::Number;

/// How a dialect writes the parts of a version. Parts, `diff` and increments follow from it.
///
/// Start from [`DOTTED`](Self::DOTTED), and say how the dialect differs. The engine reads back each
/// version that it spells, so a spelling that does not fit gives errors, not wrong versions.
#[derive(Debug, Clone, Copy)]
pub struct Spelling {
    pub(crate) epoch: Option<char>,
    separators: &'static str,
    pub(crate) before_label: &'static str,
    pub(crate) label: &'static str,
    pub(crate) before_count: &'static str,
    pub(crate) lowest_label: &'static str,
    snapshot: Option<&'static str>,
    pub(crate) build: BuildUse,
    pub(crate) scheme: Option<&'static str>,
    /// Whether `diff` names a part after the third by its number.
    pub(crate) names_every_part: bool,
    pub(crate) is_upstream: bool,
}

/// Where an updated range writes what follows a version's `+`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum BuildUse {
    /// Wherever it makes a difference to matching or to the installer.
    WhereItCounts,
    OnBounds,
    OnPinsOnly,
}

impl Spelling {
    /// Numbers joined by dots, with no epoch. A new prerelease is `-0`, or `-beta.0` if it is named.
    pub const DOTTED: Spelling = Spelling {
        epoch: None,
        separators: ".",
        before_label: "-",
        label: "",
        before_count: ".",
        lowest_label: "-0",
        snapshot: None,
        build: BuildUse::WhereItCounts,
        scheme: None,
        names_every_part: false,
        is_upstream: true,
    };

    /// The spelling of a dialect that declares none. Numbered parts are all alike, so each has a name.
    pub(crate) const fn implied(has_numbering: bool) -> Self {
        Spelling {
            names_every_part: has_numbering,
            ..Self::DOTTED
        }
    }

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

    /// A release with this suffix lies below all of its other prereleases. The default is `-0`.
    #[must_use]
    pub const fn with_lowest_label(self, suffix: &'static str) -> Self {
        Spelling {
            lowest_label: suffix,
            ..self
        }
    }

    /// A version that ends in `word`, in any letter case, is published again and again under one
    /// name, so it has no next prerelease.
    #[must_use]
    pub const fn with_snapshots(self, word: &'static str) -> Self {
        let snapshot = Some(word);
        Spelling { snapshot, ..self }
    }

    /// What follows a `+` is part of the version's name, so `update` writes it on every bound.
    #[must_use]
    pub const fn with_build_on_bounds(self) -> Self {
        let build = BuildUse::OnBounds;
        Spelling { build, ..self }
    }

    /// What follows a `+` does not belong on a bound, so `update` writes it only on a pin.
    #[must_use]
    pub const fn with_build_on_pins_only(self) -> Self {
        let build = BuildUse::OnPinsOnly;
        Spelling { build, ..self }
    }

    /// Names the versioning scheme. Dialects that give the same name have the same keys and lanes,
    /// so `convert` keeps epochs and labels between them.
    #[must_use]
    pub const fn shared_as(self, scheme: &'static str) -> Self {
        let scheme = Some(scheme);
        Spelling { scheme, ..self }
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

    pub(crate) fn is_snapshot(&self, version: &str) -> bool {
        let ends_in = |word: &str| {
            let start = version.len().checked_sub(word.len());
            start.is_some_and(|start| version[start..].eq_ignore_ascii_case(word))
        };
        self.snapshot.is_some_and(ends_in)
    }

    pub(crate) fn split<'a>(&self, text: &'a str) -> Spelled<'a> {
        let bytes = text.as_bytes();
        let after_digits = |at: usize| {
            at + bytes[at..]
                .iter()
                .take_while(|byte| byte.is_ascii_digit())
                .count()
        };
        let marks = bytes
            .iter()
            .take_while(|byte| matches!(byte, b'v' | b'V' | b'='))
            .count();
        let start = if after_digits(marks) > marks {
            marks
        } else {
            0
        };
        let (mut body, mut end) = (start, after_digits(start));
        if let Some(mark) = self
            .epoch
            .filter(|&mark| end > start && text[end..].starts_with(mark))
        {
            body = end + mark.len_utf8();
            end = after_digits(body);
        }
        while let [separator, b'0'..=b'9', ..] = &bytes[end..] {
            if end == body || !self.separators.bytes().any(|known| known == *separator) {
                break;
            }
            end = after_digits(end + 1);
        }
        Spelled {
            start: &text[..body],
            prefix: &text[..start],
            epoch: &text[start..body],
            release: &text[body..end],
            suffix: &text[end..],
        }
    }
}

/// The text of a version in pieces, any of which may be empty.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Spelled<'a> {
    /// The prefix and the epoch together.
    pub(crate) start: &'a str,
    /// A `v`.
    pub(crate) prefix: &'a str,
    /// With its mark.
    pub(crate) epoch: &'a str,
    pub(crate) release: &'a str,
    pub(crate) suffix: &'a str,
}

impl<'a> Spelled<'a> {
    pub(crate) fn numbers(&self) -> Vec<Number> {
        let parts = self.release.split_terminator(|c: char| !c.is_ascii_digit());
        parts.map(Number::from_digits).collect()
    }

    /// How many numbers the release has.
    pub(crate) fn count(&self) -> usize {
        let separators = self.release.bytes().filter(|byte| !byte.is_ascii_digit());
        separators.count() + usize::from(!self.release.is_empty())
    }

    /// The release as it is written, cut off or padded with zeros to `count` parts.
    pub(crate) fn resized(&self, count: usize) -> Cow<'a, str> {
        let bytes = self.release.bytes().enumerate();
        let mut separators = bytes.filter(|(_, byte)| !byte.is_ascii_digit());
        match separators.nth(count.saturating_sub(1)) {
            Some((end, _)) => self.release[..end].into(),
            None => match count.saturating_sub(self.count()) {
                0 => self.release.into(),
                missing => [self.release, &".0".repeat(missing)].concat().into(),
            },
        }
    }
}

/// A version's text up to its `+`.
pub(crate) fn without_build(text: &str) -> &str {
    text.split_once('+').map_or(text, |(public, _)| public)
}

pub(crate) fn dotted(numbers: &[Number]) -> String {
    fn push_digits(number: u64, text: &mut String) {
        if number >= 10 {
            push_digits(number / 10, text);
        }
        text.push(char::from(b'0' + (number % 10) as u8));
    }
    let mut text = String::with_capacity(16);
    for number in numbers {
        if !text.is_empty() {
            text.push('.');
        }
        // `write!` takes five times as long, and a conversion spells dozens of releases.
        match number.to_u64() {
            Some(small) => push_digits(small, &mut text),
            None => text.push_str(&number.to_string()),
        }
    }
    text
}

/// The numbers without their trailing zeros.
pub(crate) fn significant(numbers: &[Number]) -> &[Number] {
    let last = numbers.iter().rposition(|number| !number.is_zero());
    &numbers[..last.map_or(0, |last| last + 1)]
}

/// The numbers, cut off or padded with zeros to `count`.
pub(crate) fn resized(numbers: &[Number], count: usize) -> Vec<Number> {
    let padded = numbers.iter().cloned().chain(iter::repeat(Number::ZERO));
    padded.take(count).collect()
}

/// The release of `count` parts after all that share the first `depth`, which is 1 to `count`.
pub(crate) fn raised(numbers: &[Number], depth: usize, count: usize) -> Vec<Number> {
    let mut next = resized(&numbers[..depth.min(numbers.len())], count.max(depth));
    next[depth - 1] = next[depth - 1].next();
    next.truncate(count);
    next
}
