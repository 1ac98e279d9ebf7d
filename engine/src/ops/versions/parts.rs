//! Taking versions apart and putting them together.

use std::cmp::Ordering;
use std::fmt;

use crate::error::{Error, ErrorKind};
use crate::kit::dialect::Dialect;
use crate::kit::semver::Tuple;
use crate::options::Options;
use crate::types::handle::Handle;
use crate::types::version::Version;

/// A dialect whose versions are numbers of 64 bits, a prerelease and build metadata.
///
/// Its [`Version`] can be taken apart and put together, and its sets convert to the other such
/// dialects. A dialect that implements this must have a [`Dialect::NUMBERING`] that makes its keys.
pub trait SemVer: Dialect {}

/// One of the dotted identifiers of a prerelease.
///
/// They have SemVer's order: numbers by value, and after them the others by their bytes.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Identifier(String);

impl Identifier {
    /// The identifier as written.
    ///
    /// ```
    /// let label = polyver::npm::Version::parse("1.0.0-rc.2")?.prerelease();
    /// assert_eq!(label[0].as_str(), "rc");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Whether it is all digits, and so compares as a number.
    ///
    /// ```
    /// let label = polyver::npm::Version::parse("1.0.0-rc.2")?.prerelease();
    /// assert!(!label[0].is_numeric() && label[1].is_numeric());
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn is_numeric(&self) -> bool {
        self.0.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// Its value, if it is numeric and fits.
    ///
    /// ```
    /// let label = polyver::npm::Version::parse("1.0.0-rc.2")?.prerelease();
    /// assert_eq!((label[0].to_u64(), label[1].to_u64()), (None, Some(2)));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn to_u64(&self) -> Option<u64> {
        self.0.parse().ok()
    }
}

impl Ord for Identifier {
    fn cmp(&self, other: &Self) -> Ordering {
        fn place(identifier: &Identifier) -> (usize, &str, &str) {
            let (text, digits) = (identifier.as_str(), identifier.0.trim_start_matches('0'));
            match identifier.is_numeric() {
                true => (digits.len(), digits, text),
                false => (usize::MAX, text, text),
            }
        }
        place(self).cmp(&place(other))
    }
}

impl PartialOrd for Identifier {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl<D: Handle> Version<D> {
    pub(crate) fn tuple(&self) -> Tuple {
        Tuple::from_key(&self.key)
    }

    /// Goes through the dialect's grammar, so that no invalid version can be made.
    pub(crate) fn assemble(dialect: D, tuple: &Tuple) -> Result<Self, Error> {
        let text = tuple.to_string();
        let version = Self::read(dialect, &text, Options::new())
            .map_err(|error| Error::new(error.kind(), format_args!("{error}, in {text:?}")))?;
        let made = version.tuple();
        if (&made.prerelease, &made.build) != (&tuple.prerelease, &tuple.build) {
            let message = "an identifier has only letters, digits and \"-\"";
            return Err(dialect.any().error(ErrorKind::Syntax, message));
        }
        Ok(version)
    }

    /// The version with some parts zeroed or suffixes dropped, which leaves it valid.
    pub(crate) fn reduced(&self, tuple: &Tuple) -> Self {
        let numbering = self.dialect.any().0.numbering;
        let key = numbering.map_or_else(|| self.key.clone(), |numbering| numbering.key_of(tuple));
        let dialect = self.dialect;
        Version { key, dialect }
    }
}

impl<D: SemVer> Version<D> {
    /// The release with these parts, if the dialect has it.
    ///
    /// ```
    /// let version = polyver::npm::Version::from_parts(&[1, 2, 3])?;
    /// assert_eq!(version.to_string(), "1.2.3");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the dialect has no version with so many parts, or a part is over its limit.
    pub fn from_parts(parts: &[u64]) -> Result<Self, Error> {
        Self::assemble(
            D::default(),
            &Tuple::of(parts.iter().map(|&part| part.into())),
        )
    }

    /// All parts, in order.
    ///
    /// ```
    /// let version = polyver::kong::Version::parse("1.2.3.4")?;
    /// assert_eq!(version.parts(), [1, 2, 3, 4]);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn parts(&self) -> Vec<u64> {
        self.key.parts().filter_map(|part| part.to_u64()).collect()
    }

    /// The part with this number, counting from 1, if the version has so many.
    ///
    /// ```
    /// let version = polyver::npm::Version::parse("1.2.3")?;
    /// assert_eq!((version.part(2), version.part(4)), (Some(2), None));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn part(&self, number: usize) -> Option<u64> {
        self.key.parts().nth(number.checked_sub(1)?)?.to_u64()
    }

    /// The fourth part, if there is one.
    ///
    /// ```
    /// let version = polyver::kong::Version::parse("1.2.3.4")?;
    /// assert_eq!(version.revision(), Some(4));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn revision(&self) -> Option<u64> {
        self.part(4)
    }

    /// The identifiers of the prerelease; none for a release.
    ///
    /// ```
    /// let version = polyver::npm::Version::parse("1.0.0-rc.2")?;
    /// let identifiers = version.prerelease();
    /// assert_eq!((identifiers[0].as_str(), identifiers[1].to_u64()), ("rc", Some(2)));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn prerelease(&self) -> Vec<Identifier> {
        let tuple = self.tuple();
        let identifiers = tuple.prerelease.split_terminator('.');
        identifiers.map(|text| Identifier(text.into())).collect()
    }

    /// The version with one part changed, counting from 1. Missing parts before it become 0.
    ///
    /// ```
    /// let version = polyver::npm::Version::parse("1.2.3")?;
    /// assert_eq!(version.with_part(2, 9)?.to_string(), "1.9.3");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the dialect has no such part, or the value is over its limit.
    pub fn with_part(&self, number: usize, value: u64) -> Result<Self, Error> {
        let mut tuple = self.with_room_for(number)?;
        tuple.parts[number - 1] = value.into();
        Self::assemble(self.dialect, &tuple)
    }

    /// The version with another prerelease, such as `rc.1`; or with none, for `""`.
    ///
    /// ```
    /// let version = polyver::npm::Version::parse("1.2.3")?;
    /// assert_eq!(version.with_prerelease("rc.1")?.to_string(), "1.2.3-rc.1");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is not identifiers joined by dots.
    pub fn with_prerelease(&self, prerelease: &str) -> Result<Self, Error> {
        let mut tuple = self.tuple();
        tuple.prerelease = prerelease.into();
        Self::assemble(self.dialect, &tuple)
    }

    /// The version with other build metadata; or with none, for `""`.
    ///
    /// ```
    /// let version = polyver::npm::Version::parse("1.2.3")?;
    /// assert_eq!(version.with_build("ci.7")?.to_string(), "1.2.3+ci.7");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is not identifiers joined by dots.
    pub fn with_build(&self, build: &str) -> Result<Self, Error> {
        let mut tuple = self.tuple();
        tuple.build = build.into();
        Self::assemble(self.dialect, &tuple)
    }

    /// The version without its prerelease and build metadata.
    ///
    /// ```
    /// let version = polyver::npm::Version::parse("1.2.3-rc.1+ci.7")?;
    /// assert_eq!(version.to_release().to_string(), "1.2.3");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    #[must_use]
    pub fn to_release(&self) -> Self {
        let key = D::NUMBERING.map_or_else(
            || self.key.clone(),
            |numbering| numbering.release(&self.key),
        );
        Version { key, ..*self }
    }
}
