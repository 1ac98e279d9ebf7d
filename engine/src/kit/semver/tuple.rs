use std::fmt;

use smallvec::SmallVec;

use crate::ir::key::{Key, Number, rank};

/// A version taken apart. An empty prerelease or build is none.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Default)]
pub struct Tuple {
    pub parts: SmallVec<[Number; 4]>,
    pub prerelease: String,
    pub build: String,
}

impl Tuple {
    pub fn of(parts: &[Number]) -> Self {
        Tuple {
            parts: parts.into(),
            ..Self::default()
        }
    }

    /// Takes apart a key that a [`Numbering`](super::Numbering) made.
    pub fn from_key(key: &Key) -> Self {
        if rank::is_packed(key.rank()) && !key.is_long() {
            let parts = rank::unpack(rank::ceiling(key.rank())).map(|p| u64::from(p).into());
            return Self::of(&parts).resized(key.shape().parts().into());
        }
        let text = key.to_string();
        let (text, build) = text.split_once('+').unwrap_or((&text, ""));
        let (text, prerelease) = text.split_once('-').unwrap_or((text, ""));
        let parts = text.trim_start_matches('v').split('.');
        Tuple {
            parts: parts.map(Number::from_digits).collect(),
            prerelease: prerelease.into(),
            build: build.into(),
        }
    }

    pub fn is_prerelease(&self) -> bool {
        !self.prerelease.is_empty()
    }

    /// The parts alone.
    pub fn release(&self) -> Self {
        Self::of(&self.parts)
    }

    /// The least version with these parts: `-0`.
    pub fn first_prerelease(&self) -> Self {
        Tuple {
            prerelease: "0".into(),
            ..self.release()
        }
    }

    /// Cut off, or padded with zeros, to `count` parts.
    pub fn resized(mut self, count: usize) -> Self {
        self.parts.resize(count, Number::ZERO);
        self
    }

    pub fn without_build(mut self) -> Self {
        self.build.clear();
        self
    }

    pub fn is_zero(&self) -> bool {
        self.parts.iter().all(Number::is_zero)
    }

    /// The release that has one less in its last part, if that is not 0.
    pub fn previous_release(&self) -> Option<Self> {
        let mut previous = self.release();
        let last = previous.parts.last_mut()?;
        *last = last.previous()?;
        Some(previous)
    }

    /// The prerelease that comes directly before this one, if any does: `-rc` before `-rc.0`.
    pub fn previous_prerelease(&self) -> Option<Self> {
        Some(Tuple {
            prerelease: self.prerelease.strip_suffix(".0")?.into(),
            ..self.release()
        })
    }

    /// How many leading parts a caret keeps fixed: up to the first that is not 0.
    pub fn caret_depth(&self) -> usize {
        let first = self.parts.iter().position(|part| !part.is_zero());
        first.map_or(self.parts.len(), |index| index + 1)
    }

    /// How many leading parts a tilde keeps fixed: two, and beyond three parts all but the last.
    pub fn tilde_depth(&self) -> usize {
        let count = self.parts.len();
        count.min(2).max(count.saturating_sub(1))
    }
}

impl fmt::Display for Tuple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, part) in self.parts.iter().enumerate() {
            write!(f, "{}{part}", if index == 0 { "" } else { "." })?;
        }
        for (sign, text) in [('-', &self.prerelease), ('+', &self.build)] {
            if !text.is_empty() {
                write!(f, "{sign}{text}")?;
            }
        }
        Ok(())
    }
}
