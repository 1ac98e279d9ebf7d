//! [`Tuple`]: a version as plain fields, for the slow paths that do arithmetic on it.

use std::fmt;

use smallvec::SmallVec;

use crate::ir::key::{Key, Number, Stored};
use crate::kit::spelling::dotted;

/// A version taken apart. `prerelease` and `build` are empty if it has none.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Default)]
pub(crate) struct Tuple {
    pub(crate) parts: SmallVec<[Number; 4]>,
    pub(crate) prerelease: String,
    pub(crate) build: String,
}

impl Tuple {
    pub(crate) fn of(parts: impl IntoIterator<Item = Number>) -> Self {
        Tuple {
            parts: parts.into_iter().collect(),
            ..Self::default()
        }
    }

    /// Takes apart a key that a [`Numbering`](super::Numbering) made.
    pub(crate) fn from_key(key: &Key) -> Self {
        let mut tuple = Self::of(key.parts());
        if key.shape().stored() == Stored::Label {
            tuple.prerelease = key.text()[1..].split('+').next().unwrap_or_default().into();
        } else if key.is_prerelease() {
            let mut tokens = key.tokens();
            while tokens.number().is_some() {}
            // Writing to a string cannot fail.
            _ = tokens.spell_identifiers("", &mut tuple.prerelease);
        }
        tuple.build = key.build().unwrap_or_default().into();
        tuple
    }

    pub(crate) fn is_prerelease(&self) -> bool {
        !self.prerelease.is_empty()
    }

    /// The parts alone.
    pub(crate) fn release(&self) -> Self {
        Self::of(self.parts.iter().cloned())
    }

    /// The least version with these parts: `-0`.
    pub(crate) fn first_prerelease(&self) -> Self {
        Tuple {
            prerelease: "0".into(),
            ..self.release()
        }
    }

    /// The version cut off, or padded with zeros, to `count` parts.
    pub(crate) fn resized(mut self, count: usize) -> Self {
        self.parts.resize(count, Number::ZERO);
        self
    }

    pub(crate) fn without_build(mut self) -> Self {
        self.build.clear();
        self
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.parts.iter().all(Number::is_zero)
    }

    /// The release that has one less in its last part, if that is not 0.
    pub(crate) fn previous_release(&self) -> Option<Self> {
        let mut previous = self.release();
        let last = previous.parts.last_mut()?;
        *last = last.previous()?;
        Some(previous)
    }

    /// The prerelease that comes directly before this one, if any does: `-rc` before `-rc.0`.
    pub(crate) fn previous_prerelease(&self) -> Option<Self> {
        Some(Tuple {
            prerelease: self.prerelease.strip_suffix(".0")?.into(),
            ..self.release()
        })
    }
}

impl fmt::Display for Tuple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&dotted(&self.parts))?;
        for (sign, text) in [('-', &self.prerelease), ('+', &self.build)] {
            if !text.is_empty() {
                write!(f, "{sign}{text}")?;
            }
        }
        Ok(())
    }
}
