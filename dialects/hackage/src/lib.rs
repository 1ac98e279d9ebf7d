//! Haskell's package versions and Cabal's ranges, as in a file of `cabal-version: 3.0`.
//!
//! | range | holds |
//! |---|---|
//! | `== 1.2`, `< 1.2`, `<= 1.2`, `> 1.2`, `>= 1.2` | by plain order |
//! | `== 1.2.*` | from 1.2 to before 1.3 |
//! | `^>= 1.2.3` | from 1.2.3 to before 1.3 |
//! | `== {1.2, 1.4}`, `^>= {1.2, 1.4}` | what the operator holds for any of the versions |
//! | `-any`, `-none` | all, and nothing |
//! | `A && B`, `A \|\| B`, `(A)` | both, either; `&&` binds tighter |
//!
//! Versions are not padded with zeros: `1` < `1.0` < `1.0.0`. There are no prereleases, and a tag
//! such as `-beta` is dropped.
//!
//! ```
//! use polyver_hackage::Range;
//!
//! let range = Range::parse("^>= 4.16.4 || (>= 4.18 && < 4.21)")?;
//! assert!(range.matches(&"4.16.4.1".parse()?));
//! assert!(!range.matches(&"4.17".parse()?));
//! assert!(!Range::parse("== 1.0")?.matches(&"1.0.0".parse()?));
//! # Ok::<(), polyver_engine::Error>(())
//! ```

mod grammar;
mod version;

use polyver_engine::authoring::terms::{Syntax, Terms};
use polyver_engine::authoring::{Cut, Fault, Gap, Key};
use polyver_engine::{Dialect, Options};

/// A Hackage version.
pub type Version = polyver_engine::Version<Hackage>;
/// A Cabal range.
pub type Range = polyver_engine::Range<Hackage>;
/// A set of Hackage versions.
pub type Set = polyver_engine::Set<Hackage>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Hackage;

impl Dialect for Hackage {
    const NAME: &'static str = "hackage";
    const ALIASES: &'static [&'static str] = &["cabal"];
    const VERS_SCHEME: Option<&'static str> = Some("hackage");
    const SYNTAX: Option<&'static Syntax> = Some(grammar::SYNTAX);
    const SERIES: std::ops::RangeInclusive<usize> = 2..=2;
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("=", "Cabal writes equality as \"==\""),
        ("!", "Cabal has no negation: write \"< 1.2 || > 1.2\""),
        (
            "^",
            "Cabal's caret is \"^>=\", and terms are joined by \"&&\"",
        ),
        ("~", "Cabal has no tilde; \"^>=\" keeps the first two parts"),
        ("*", "Cabal writes \">= 0\" for any version"),
        (",", "Cabal joins terms with \"&&\""),
        ("<", "Cabal joins terms with \"&&\""),
        (">", "Cabal joins terms with \"&&\""),
        ("&", "Cabal's AND is \"&&\""),
        ("|", "Cabal's OR is \"||\""),
        ("v", "Cabal takes no \"v\""),
    ];

    #[inline]
    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        grammar::range(text, terms)
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        version::gap(low, high)
    }
}
