//! Increments in a dialect that has a spelling and no SemVer numbering.

use super::bump::Preid;
use super::level::Level;
use crate::error::Error;
use crate::ir::key::Number;
use crate::kit::editing::Role;
use crate::kit::spelling::{dotted, raised, significant};
use crate::options::Options;
use crate::types::handle::Handle;
use crate::types::version::Version;

/// Each part takes two bytes of a version's 1,024.
const MAX_PARTS: usize = 512;

impl<D: Handle> Version<D> {
    pub(super) fn increment(&self, level: Level, preid: Preid<'_>) -> Result<Self, Error> {
        let (spelling, text) = (self.dialect.any().spelling(), self.to_string());
        let spelled = spelling.split(&text);
        let parts = spelled.numbers();
        let (number, to_prerelease) = level.target(parts.len());
        if parts.is_empty() || !(1..=MAX_PARTS).contains(&number) {
            let missing = if parts.is_empty() { 1 } else { number };
            return Err(self.unsupported(format_args!("{self} has no part {missing}")));
        }
        let start = [spelled.prefix, spelled.epoch].concat();
        let own = format!("{start}{}", spelled.release);
        let precedes_own = self.is_prerelease() && self.key < self.respelled(&own)?.key;
        match level {
            Level::Release if !self.is_prerelease() => {
                return Err(self.unsupported(format_args!("{self} is not a prerelease")));
            }
            Level::Release if !precedes_own => return self.without_last_label(&text),
            Level::Prerelease if self.is_prerelease() => return self.next_prerelease(&own, preid),
            _ => {}
        }
        // A prerelease already leads to the next version at a level below which it has only zeros.
        if precedes_own && !to_prerelease && significant(&parts).len() <= number {
            return self.respelled(&own);
        }
        let next = start + &dotted(&raised(&parts, number, parts.len().max(number)));
        let next = match to_prerelease {
            true => self.first_prerelease(&next, preid)?,
            false => self.respelled(&next)?,
        };
        match next.key > self.key {
            true => Ok(next),
            false => Err(self.unsupported(format_args!(
                "raising {self} gives {next}, which is not above it"
            ))),
        }
    }

    fn respelled(&self, text: &str) -> Result<Self, Error> {
        Self::read(self.dialect, text, Options::new())
            .map_err(|error| Error::new(error.kind(), format_args!("{error}, in {text:?}")))
    }

    /// What a prerelease leads to that lies above its own numbers, such as `1.0.post1.dev0`.
    fn without_last_label(&self, text: &str) -> Result<Self, Error> {
        let shorter = without_build(text)
            .trim_end_matches(|c: char| !c.is_ascii_alphabetic())
            .trim_end_matches(|c: char| c.is_ascii_alphabetic())
            .trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
        let release = self.respelled(shorter).ok();
        release
            .filter(|release| !release.is_prerelease() && release.key > self.key)
            .ok_or_else(|| self.unsupported(format_args!("{self} leads to no release")))
    }

    fn first_prerelease(&self, release: &str, preid: Preid<'_>) -> Result<Self, Error> {
        let spelling = self.dialect.any().spelling();
        let label = match (preid.name, preid.base) {
            ("", None) => {
                return Err(self.unsupported("a prerelease without a number needs a name"));
            }
            ("", _) => spelling.label,
            (name, _) => name,
        };
        let joint = if label.is_empty() {
            ""
        } else {
            spelling.before_count
        };
        let count = preid.base.map(|base| format!("{joint}{base}"));
        let text = [
            release,
            spelling.before_label,
            label,
            &count.unwrap_or_default(),
        ]
        .concat();
        let (first, release) = (self.respelled(&text)?, self.respelled(release)?);
        match first.is_prerelease() && first.key < release.key {
            true => Ok(first),
            false => Err(self.unsupported(format_args!("{text:?} is no prerelease of {release}"))),
        }
    }

    fn next_prerelease(&self, release: &str, preid: Preid<'_>) -> Result<Self, Error> {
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
        // Where versions are fetched by their spelling, a snapshot is told by its last word.
        let goes_by_spelling = self.dialect.any().0.editing.bare == Role::Preference;
        if goes_by_spelling && text.to_ascii_uppercase().ends_with("SNAPSHOT") {
            return Err(self.unsupported(format_args!(
                "{self} has no next prerelease: a snapshot is published again under the same \
                 version; use release, or prepatch, preminor or premajor"
            )));
        }
        let spelling = self.dialect.any().spelling();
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
        let text = self.to_string();
        let suffix = self.dialect.any().spelling().split(&text).suffix;
        let mut words = suffix.split(|c: char| !c.is_ascii_alphabetic());
        let word = words.find(|word| !word.is_empty());
        word.unwrap_or_default().to_ascii_lowercase()
    }
}

pub(super) fn without_build(text: &str) -> &str {
    text.split_once('+').map_or(text, |(public, _)| public)
}
