//! The epoch and the release of a version, in every dialect.

use crate::ir::cut::Cut;
use crate::ir::key::{Key, Number, rank};
use crate::ir::region::RELEASES;
use crate::kit::spelling::{Spelling, raised};
use crate::options::Options;
use crate::types::any::AnyDialect;
use crate::types::handle::Handle;
use crate::types::version::Version;

impl AnyDialect {
    pub(crate) fn spelling(self) -> Spelling {
        let implied = Spelling::implied(self.0.numbering.is_some());
        self.0.spelling.unwrap_or(implied)
    }

    /// The key of a text, if that is a version.
    pub(crate) fn key_of(self, text: &str) -> Option<Key> {
        self.0.key(text, Options::new()).ok()
    }

    /// The numbers of a version's release.
    pub(crate) fn release_of(self, key: &Key) -> Vec<Number> {
        self.0.hooks.numbers(key)
    }

    /// The release with these numbers, and the epoch of `like`.
    pub(crate) fn release_with(self, like: &Key, numbers: &[Number]) -> Option<Key> {
        (!numbers.is_empty()).then(|| self.0.hooks.release(like, numbers))?
    }

    /// The release that has the version's own numbers.
    pub(crate) fn own_release(self, key: &Key) -> Option<Key> {
        self.release_with(key, &self.release_of(key))
    }

    /// Whether `1.0` and `1.0.0` are one release, in the epoch of `like`.
    pub(crate) fn pads(self, like: &Key) -> bool {
        let one = |count| self.release_with(like, &raised(&[], 1, count));
        one(2) == one(3)
    }

    /// Some version without an epoch.
    pub(crate) fn early_version(self) -> Option<Key> {
        let releases = self.0.space().only(RELEASES);
        releases.first(&Cut::bottom(), &Cut::top()).into_version()
    }

    /// Whether a release is written as its numbers, joined by dots. CPAN's `1.02` is not, since it
    /// stands for 1 and 20, nor is `3.12-slim`. Only the dialect can spell such a release.
    pub(crate) fn is_dotted(self, like: &Key) -> bool {
        let is_dotted = |numbers: &[Number]| {
            self.release_with(like, numbers).is_none_or(|release| {
                let text = release.to_string();
                let spelled = self.spelling().split(&text);
                spelled.suffix.is_empty() && spelled.numbers() == self.release_of(&release)
            })
        };
        // One version may look dotted by chance, as CPAN's `1.100` does.
        let sample = [1, 2, 3].map(Number::from);
        self.0.numbering.is_some()
            || is_dotted(&self.release_of(like)) && is_dotted(&sample[..2]) && is_dotted(&sample)
    }

    /// What follows the numbers in a version's text, unless it is a plain release.
    pub(crate) fn label_of(self, key: &Key) -> String {
        let text = key.to_string();
        let is_plain = || {
            self.own_release(key)
                .is_some_and(|own| own.to_string() == text)
        };
        match self.spelling().split(&text).suffix {
            label if label.is_empty() || !key.is_prerelease() && is_plain() => String::new(),
            label => label.into(),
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

    /// The version's [numbers](crate::Dialect::numbers). As a rule they are those that its canonical
    /// text starts with, after any epoch: `[2, 0]` for `2.0-M3`, and none for a word.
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

    pub(super) fn exact_epoch(&self) -> Number {
        let spelling = self.dialect.any().spelling();
        match spelling.epoch {
            Some(_) => Number::from_digits(spelling.split(&self.key.to_string()).epoch),
            None => Number::ZERO,
        }
    }

    /// The first number of the release, or 0.
    ///
    /// ```
    /// let version = polyver::npm::Version::parse("1.2.3")?;
    /// assert_eq!(version.major(), 1);
    /// # Ok::<(), polyver::Error>(())
    /// ```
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
        match self.packed_numbers() {
            Some(numbers) => numbers[index].into(),
            None => of_wide(self.dialect.any(), &self.key, index),
        }
    }

    /// The numbers of a key that is packed and prints from them. Those of other keys need not be
    /// their tokens.
    pub(super) fn packed_numbers(&self) -> Option<[u32; 3]> {
        let is_spelled = self.dialect.any().0.numbering.is_some() || !self.key.shape().has_text();
        self.key
            .packed_release()
            .filter(|_| is_spelled)
            .map(rank::unpack)
    }
}
