//! Maven versions and bracket ranges, in the order of Maven 3.8.7 to 3.9.
//!
//! Any printable text is a version. It is split at `.`, at `-` and where letters meet digits, and
//! `1-alpha` < `1-beta` < `1-milestone` < `1-rc` < `1-SNAPSHOT` < `1` < `1-sp` < `1-other` < `1.1`.
//!
//! | range | holds |
//! |---|---|
//! | `1.2` | every version: this is a soft requirement, which only prefers 1.2 |
//! | `[1.2]` | that version |
//! | `[1.2,2.0)`, `(1.2,2.0]` | an interval; a square bracket includes its bound |
//! | `[1.2,)`, `(,2.0)` | an interval with an open end |
//! | `[1.2.*]` | all that start with 1.2 |
//! | `(,1.0],[1.2,)` | what either interval holds |
//!
//! Prereleases match like any other version. Maven takes another tool's range, such as `>=1.0` or
//! `1.+`, for a soft requirement. Here that is an error, unless `loose` is set.
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_maven as maven; }
//! use polyver::maven::Range;
//!
//! let range = Range::parse("[1.2,2.0)")?;
//! assert!(range.matches(&"1.9.Final".parse()?));
//! assert!(range.matches(&"2.0-SNAPSHOT".parse()?));
//! assert!(Range::parse(">=1.2").is_err());
//! # Ok::<(), polyver::Error>(())
//! ```

mod best;
mod foreign;
mod key;
mod range;
mod version;
mod wildcard;

use polyver_engine::authoring::terms::{self, Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Offer, Region, Spelling, trim};
use polyver_engine::{Dialect, Options};

/// A Maven version.
pub type Version = polyver_engine::Version<Maven>;
/// A Maven range.
pub type Range = polyver_engine::Range<Maven>;
/// A set of Maven versions.
pub type Set = polyver_engine::Set<Maven>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Maven;

impl Dialect for Maven {
    const NAME: &'static str = "maven";
    const SYNTAX: Option<&'static Syntax> = Some(range::SYNTAX);
    const VERS_SCHEME: Option<&'static str> = Some("maven");
    const SPELLING: Option<Spelling> = Some(
        Spelling::DOTTED
            .with_prerelease("-", "alpha", "-")
            .with_snapshots("SNAPSHOT"),
    );

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        key::parse(text)
    }

    #[inline]
    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        range::grammar(text, terms)
    }

    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        range::lower(term, all)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        if !options.loose {
            foreign::refuse(trim(text))?;
        }
        terms::fold::<Self>(text, options)
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        key::gap(low, high)
    }

    fn keeps_variant(installed: &Key, candidate: &Key) -> bool {
        let variant = |key: &Key| version::variant(&key.to_string());
        variant(candidate).is_none_or(|own| Some(own) == variant(installed))
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        best::pick(offer)
    }
}
