//! The type parameter `D` of versions, ranges and sets: a dialect known at compile time or at run
//! time. One trait covers both, so that each method is written once.

use std::fmt::Debug;

use crate::error::Error;
use crate::kit::dialect::Dialect;
use crate::types::any::AnyDialect;

/// The `D` of a `Version<D>`, `Range<D>` or `Set<D>`: either a [`Dialect`] or [`AnyDialect`].
///
/// This trait is sealed. Name it only in code that is generic over both.
///
/// ```
/// use polyver::{Handle, Range};
///
/// fn is_impossible<D: Handle>(range: &Range<D>) -> bool {
///     range.set().is_empty()
/// }
///
/// assert!(is_impossible(&polyver::npm::Range::parse(">2 <1")?));
/// assert!(!is_impossible(&polyver::dialect("pypi")?.range(">=1")?));
/// # Ok::<(), polyver::Error>(())
/// ```
pub trait Handle: Sealed + Copy + Debug + Send + Sync + 'static {
    /// What a method on two values returns. With a dialect known at compile time they cannot differ
    /// in dialect, so it is plain `T`. With [`AnyDialect`] it is `Result<T, Error>`.
    type Checked<T>;

    #[doc(hidden)]
    fn check<T>(self, other: Self, answer: impl FnOnce() -> T) -> Self::Checked<T>;
}

/// The engine's side of a [`Handle`]. Other crates cannot name it, and so cannot implement that.
pub trait Sealed {
    fn any(self) -> AnyDialect;
    fn is(self, other: Self) -> bool;
}

impl<D: Dialect> Handle for D {
    type Checked<T> = T;

    fn check<T>(self, _: Self, answer: impl FnOnce() -> T) -> T {
        answer()
    }
}

impl<D: Dialect> Sealed for D {
    fn any(self) -> AnyDialect {
        AnyDialect::of::<D>()
    }

    fn is(self, _: Self) -> bool {
        true
    }
}

impl Handle for AnyDialect {
    type Checked<T> = Result<T, Error>;

    fn check<T>(self, other: Self, answer: impl FnOnce() -> T) -> Result<T, Error> {
        if self == other {
            Ok(answer())
        } else {
            Err(self.mixed_with(other))
        }
    }
}

impl Sealed for AnyDialect {
    fn any(self) -> AnyDialect {
        self
    }

    fn is(self, other: Self) -> bool {
        self == other
    }
}
