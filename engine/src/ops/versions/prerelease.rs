//! How an increment names and counts a prerelease.
//!
//! SemVer's prereleases are lists of identifiers, and count as in node-semver. Those of other
//! dialects are a label and a number, in the dialect's own spelling.

use crate::error::Error;
use crate::ir::key::Number;
use crate::kit::spelling::without_build;
use crate::types::handle::Handle;
use crate::types::version::Version;

/// How an increment names a new prerelease: `0` by default, or say `beta.0`, `beta.1` or `beta`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Preid<'a> {
    name: &'a str,
    base: Option<u64>,
}

impl Default for Preid<'_> {
    fn default() -> Self {
        Self::new("")
    }
}

impl<'a> Preid<'a> {
    /// Prereleases called `name` and numbered from 0. With `""` they have only the number.
    ///
    /// ```
    /// use polyver::{Level, Preid, npm};
    ///
    /// let version = npm::Version::parse("1.2.3")?;
    /// let next = version.bump_with(Level::Prerelease, Preid::new("rc"))?;
    /// assert_eq!(next.to_string(), "1.2.4-rc.0");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub const fn new(name: &'a str) -> Self {
        let base = Some(0);
        Preid { name, base }
    }

    /// Numbers them from `base`, or for `None` leaves the number off.
    ///
    /// ```
    /// use polyver::{Level, Preid, npm};
    ///
    /// let version = npm::Version::parse("1.2.3")?;
    /// let next = version.bump_with(Level::Prerelease, Preid::new("rc").base(Some(1)))?;
    /// assert_eq!(next.to_string(), "1.2.4-rc.1");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    #[must_use]
    pub const fn base(self, base: Option<u64>) -> Self {
        Preid { base, ..self }
    }

    /// The prerelease that follows `current`, which may be empty.
    fn after(self, current: &str) -> Result<String, &'static str> {
        if self.base.is_none() && self.name.is_empty() {
            return Err("a prerelease without a number needs a name");
        }
        let is_numeric = |id: &str| id.bytes().all(|byte| byte.is_ascii_digit());
        let base = self.base.unwrap_or(0).to_string();
        let mut counted: Vec<String> = current.split_terminator('.').map(Into::into).collect();
        match counted.iter_mut().rfind(|id| is_numeric(id)) {
            Some(last) => *last = Number::from_digits(last).next().to_string(),
            None if self.base.is_none() && current == self.name => {
                return Err("the version already has that prerelease");
            }
            None => counted.push(base.clone()),
        }
        let counted = counted.join(".");
        let number = counted
            .strip_prefix(self.name)
            .and_then(|rest| rest.strip_prefix('.'));
        let goes_on = number.is_some_and(|rest| rest.split('.').next().is_some_and(is_numeric));
        Ok(match self.base {
            _ if self.name.is_empty() || goes_on => counted,
            Some(_) => format!("{}.{base}", self.name),
            None => self.name.into(),
        })
    }
}

impl<D: Handle> Version<D> {
    /// `release` with the SemVer identifiers that follow `current`.
    fn counted_from(&self, release: &str, current: &str, preid: Preid<'_>) -> Result<Self, Error> {
        let mut next = self.respelled(release)?.tuple();
        next.prerelease = preid.after(current).map_err(|why| self.unsupported(why))?;
        Self::assemble(self.dialect, &next)
    }

    /// What a prerelease leads to that lies above its own numbers, such as `1.0.post1.dev0`.
    pub(crate) fn without_last_label(&self, text: &str) -> Result<Self, Error> {
        let shorter = without_build(text)
            .trim_end_matches(|c: char| !c.is_ascii_alphabetic())
            .trim_end_matches(|c: char| c.is_ascii_alphabetic())
            .trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
        let release = self.respelled(shorter).ok();
        release
            .filter(|release| !release.is_prerelease() && release.key > self.key)
            .ok_or_else(|| self.unsupported(format_args!("{self} leads to no release")))
    }

    /// The first prerelease of `release`.
    pub(crate) fn first_prerelease(&self, release: &str, preid: Preid<'_>) -> Result<Self, Error> {
        if self.dialect.any().0.numbering.is_some() {
            return self.counted_from(release, "", preid);
        }
        let spelling = self.dialect.any().spelling();
        let label = match (preid.name, preid.base) {
            ("", None) => {
                return Err(self.unsupported("a prerelease without a number needs a name"));
            }
            ("", _) => spelling.label,
            (name, _) => name,
        };
        let count = match preid.base {
            Some(base) if label.is_empty() => base.to_string(),
            Some(base) => format!("{}{base}", spelling.before_count),
            None => String::new(),
        };
        let text = [release, spelling.before_label, label, &count].concat();
        let (first, release) = (self.respelled(&text)?, self.respelled(release)?);
        match first.is_prerelease() && first.key < release.key {
            true => Ok(first),
            false => Err(self.unsupported(format_args!(
                "cannot make a prerelease of {release}: in this dialect, {text:?} is not one"
            ))),
        }
    }

    /// The prerelease after this one, whose numbers are `release`.
    pub(crate) fn next_prerelease(&self, release: &str, preid: Preid<'_>) -> Result<Self, Error> {
        if self.dialect.any().0.numbering.is_some() {
            return self.counted_from(release, &self.tuple().prerelease, preid);
        }
        let first = self.first_prerelease(release, preid)?;
        let text = self.to_string();
        let text = without_build(&text);
        let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
        // A dialect may have two names for one label, as `b` and `beta`.
        let restarted = self.respelled(&format!("{stem}{}", preid.base.unwrap_or(0)));
        let is_same =
            first.label() == self.label() || restarted.is_ok_and(|own| own.key == first.key);
        if !preid.name.is_empty() && !is_same {
            return Ok(first);
        }
        let spelling = self.dialect.any().spelling();
        if spelling.is_snapshot(text) {
            return Err(self.unsupported(format_args!(
                "{self} has no next prerelease: a snapshot is published again under the same \
                 version; use release, or prepatch, preminor or premajor"
            )));
        }
        let joint = spelling.before_count;
        // Without a label of its own the spelling is SemVer's, where `rc10` is a word below `rc9`.
        let is_word = spelling.label.is_empty() && !stem.ends_with(['.', '-']);
        let texts = match (&text[stem.len()..], preid.base) {
            ("", None) => return Err(self.unsupported("the version already has that prerelease")),
            (count, base) if count.is_empty() || is_word => {
                // A missing number may count as 0 already.
                [base.unwrap_or(0), 1]
                    .map(|count| format!("{text}{joint}{count}"))
                    .to_vec()
            }
            (count, _) => vec![format!("{stem}{}", Number::from_digits(count).next())],
        };
        let mut versions = texts.iter().flat_map(|text| self.respelled(text));
        versions
            .find(|next| next.is_prerelease() && next.key > self.key)
            .ok_or_else(|| self.unsupported(format_args!("no prerelease is next after {self}")))
    }

    /// The first word after the release, in lower case.
    fn label(&self) -> String {
        let suffix = self.dialect.any().label_of(&self.key);
        let mut words = suffix.split(|c: char| !c.is_ascii_alphabetic());
        let word = words.find(|word| !word.is_empty());
        word.unwrap_or_default().to_ascii_lowercase()
    }
}
