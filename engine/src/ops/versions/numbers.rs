//! The epoch and the release of a version, in every dialect.

use crate::ir::key::{Key, Number, rank};
use crate::kit::spelling::Spelling;
use crate::types::any::AnyDialect;
use crate::types::handle::Handle;
use crate::types::version::Version;

impl AnyDialect {
    pub(crate) fn spelling(self) -> Spelling {
        let implied = Spelling::implied(self.0.numbering.is_some());
        self.0.spelling.unwrap_or(implied)
    }

    /// The leading numbers of the key's canonical text, after any epoch.
    pub(crate) fn release_of(self, key: &Key) -> Vec<Number> {
        match self.0.numbering {
            Some(_) if key.spelled_parts() > 0 => key.parts().collect(),
            _ => self.spelling().split(&key.to_string()).numbers(),
        }
    }
}

fn saturating(number: &Number) -> u64 {
    number.to_u64().unwrap_or(u64::MAX)
}

impl<D: Handle> Version<D> {
    /// The epoch, or 0.
    ///
    /// Here and in the release, a number over `u64::MAX` is given as that. Some dialects have such
    /// numbers, and [`exact_numbers`](Self::exact_numbers) gives them whole.
    ///
    /// ```
    /// let version = polyver::deb::Version::parse("1:2.38-5")?;
    /// assert_eq!(version.epoch(), 1);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn epoch(&self) -> u64 {
        saturating(&self.exact_epoch())
    }

    /// The leading numbers after any epoch, as many as the canonical text has: `[2, 0]` for
    /// `2.0-M3`. A version that starts with a word has none.
    ///
    /// ```
    /// let version = polyver::pypi::Version::parse("2!1.4rc1")?;
    /// assert_eq!(version.release(), [1, 4]);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn release(&self) -> Vec<u64> {
        let release = self.dialect.any().release_of(&self.key);
        release.iter().map(saturating).collect()
    }

    /// The [`epoch`](Self::epoch) and the [`release`](Self::release), in numbers of any size.
    ///
    /// ```
    /// let version = polyver::gem::Version::parse("1.18446744073709551616")?;
    /// let (_epoch, release) = version.exact_numbers();
    /// assert_eq!(release[1].to_string(), "18446744073709551616");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn exact_numbers(&self) -> (Number, Vec<Number>) {
        (self.exact_epoch(), self.dialect.any().release_of(&self.key))
    }

    fn exact_epoch(&self) -> Number {
        let spelling = self.dialect.any().spelling();
        Number::from_digits(spelling.split(&self.key.to_string()).epoch)
    }

    /// The first number of the release, or 0.
    ///
    /// ```
    /// let version = polyver::npm::Version::parse("1.2.3")?;
    /// assert_eq!(version.major(), 1);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    #[inline]
    pub fn major(&self) -> u64 {
        self.leading_part(0)
    }

    /// The second number of the release, or 0.
    ///
    /// ```
    /// let version = polyver::npm::Version::parse("1.2.3")?;
    /// assert_eq!(version.minor(), 2);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    #[inline]
    pub fn minor(&self) -> u64 {
        self.leading_part(1)
    }

    /// The third number of the release, or 0.
    ///
    /// ```
    /// let version = polyver::maven::Version::parse("2.5-M3")?;
    /// assert_eq!(version.patch(), 0);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    #[inline]
    pub fn patch(&self) -> u64 {
        self.leading_part(2)
    }

    #[inline]
    fn leading_part(&self, index: usize) -> u64 {
        #[inline(never)]
        fn of_wide(dialect: AnyDialect, key: &Key, index: usize) -> u64 {
            let part = match dialect.0.numbering {
                Some(_) if key.spelled_parts() > 0 => key.parts().nth(index),
                _ => dialect.release_of(key).into_iter().nth(index),
            };
            part.as_ref().map_or(0, saturating)
        }
        // The tokens of other keys need not be the numbers of their text.
        let dialect = self.dialect.any();
        let is_spelled = dialect.0.numbering.is_some() || !self.key.shape().has_text();
        match self.key.packed_release() {
            Some(packed) if is_spelled => rank::unpack(packed)[index].into(),
            _ => of_wide(dialect, &self.key, index),
        }
    }
}
