use std::fmt::Debug;

use crate::error::Error;
use crate::kit::dialect::Dialect;
use crate::types::any::AnyDialect;

/// What a version, range or set knows its dialect by: a [`Dialect`] or an [`AnyDialect`].
///
/// This trait is sealed. Name it only in code that is generic over both.
pub trait Handle: Sealed + Copy + Debug + Send + Sync + 'static {
    /// The answer where two values meet: `T` for a dialect known at compile time, where they cannot
    /// differ in dialect, and `Result<T, Error>` for one chosen at run time.
    type Checked<T>;

    #[doc(hidden)]
    fn check<T>(self, other: Self, answer: impl FnOnce() -> T) -> Self::Checked<T>;
}

pub trait Sealed {
    fn any(self) -> AnyDialect;
    fn is(self, other: Self) -> bool;
}

impl<D: Dialect> Handle for D {
    type Checked<T> = T;

    #[inline]
    fn check<T>(self, _: Self, answer: impl FnOnce() -> T) -> T {
        answer()
    }
}

impl<D: Dialect> Sealed for D {
    #[inline]
    fn any(self) -> AnyDialect {
        AnyDialect::of::<D>()
    }

    #[inline]
    fn is(self, _: Self) -> bool {
        true
    }
}

impl Handle for AnyDialect {
    type Checked<T> = Result<T, Error>;

    #[inline(always)]
    fn check<T>(self, other: Self, answer: impl FnOnce() -> T) -> Result<T, Error> {
        if self == other {
            Ok(answer())
        } else {
            Err(self.mixed_with(other))
        }
    }
}

impl Sealed for AnyDialect {
    #[inline]
    fn any(self) -> AnyDialect {
        self
    }

    #[inline]
    fn is(self, other: Self) -> bool {
        self == other
    }
}
