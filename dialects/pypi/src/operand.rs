//! The version in a specifier, and those near it at which the specifier ends.

use polyver_engine::authoring::{Key, KeyWriter, Number};

use crate::version::{DEV, END, POST, Pep440, count_parts, has_local};

/// A version that has been read. Of a plain release only the keys that are asked for get made.
pub(crate) enum Operand<'a> {
    Release {
        /// Has its numbers, and nothing after them.
        writer: &'a mut KeyWriter,
        /// Starts with its numbers.
        text: &'a str,
        parts: usize,
    },
    Other(Key),
}

#[inline]
pub(crate) fn finish_dev0(writer: &mut KeyWriter, parts: usize, suffix: &str) -> Key {
    writer.marker(DEV).integer(0).marker(END);
    writer.prerelease().lane(1).finish_after(parts, suffix)
}

#[inline(never)]
fn changed(key: &Key, change: impl Fn(Pep440) -> Pep440) -> Key {
    change(Pep440::of_key(key)).key()
}

impl Operand<'_> {
    #[inline]
    pub(crate) fn is_prerelease(&self) -> bool {
        matches!(self, Self::Other(key) if key.is_prerelease())
    }

    #[inline]
    pub(crate) fn has_local(&self) -> bool {
        matches!(self, Self::Other(key) if has_local(key))
    }

    /// Whether the version is an epoch and a release alone.
    pub(crate) fn is_release(&self) -> bool {
        !matches!(self, Self::Other(key) if !Pep440::of_key(key).is_release())
    }

    pub(crate) fn count_parts(&self) -> usize {
        match self {
            Self::Release { parts, .. } => *parts,
            Self::Other(key) => count_parts(key),
        }
    }

    #[inline]
    pub(crate) fn key(self) -> Key {
        match self {
            Self::Release { writer, parts, .. } => writer.marker(END).finish_after(parts, ""),
            Self::Other(key) => key,
        }
    }

    /// The key of [`Pep440::public`].
    pub(crate) fn public(self) -> Key {
        changed(&self.key(), |version| version.public())
    }

    /// The key of [`Pep440::dev0`].
    #[inline]
    pub(crate) fn dev0(self) -> Key {
        match self {
            Self::Release { writer, parts, .. } => finish_dev0(writer, parts, ".dev0"),
            Self::Other(key) => changed(&key, |version| version.dev0()),
        }
    }

    /// The key of [`Pep440::successor`].
    pub(crate) fn successor(&self) -> Key {
        match self {
            Self::Release { writer, parts, .. } => {
                let mut next = KeyWriter::clone(writer);
                finish_dev0(next.marker(POST).integer(0), *parts, ".post0.dev0")
            }
            Self::Other(key) => changed(key, |version| version.successor()),
        }
    }

    /// The first development release of [`Pep440::next_release`], where `depth` is one of its parts.
    pub(crate) fn next_dev0(&self, depth: usize) -> Key {
        match self {
            Self::Release { text, .. } => {
                let mut next = KeyWriter::new();
                let last = (1..depth).fold(*text, |rest, _| &next.read_number(rest)[1..]);
                finish_dev0(
                    next.number(&Number::from_digits(last).next()),
                    depth,
                    ".dev0",
                )
            }
            Self::Other(key) => changed(key, |version| version.next_release(depth).dev0()),
        }
    }
}
