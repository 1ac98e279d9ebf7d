//! RubyGems versions and requirements, as `Gem::Version` and `Gem::Requirement` of RubyGems 3.3
//! read them.
//!
//! A version is a number, and then any parts of digits and letters, joined by dots. A letter makes
//! it a prerelease, and `-` is short for `.pre.`: `1.0.a` < `1.0.rc1` < `1.0` = `1.0.0`.
//!
//! | requirement | holds |
//! |---|---|
//! | `1.2`, `= 1.2`, `!=`, `<`, `<=`, `>`, `>=` | what the comparison says, prereleases included |
//! | `~> 1.2.3` | from 1.2.3 to before 1.3 and its prereleases; `~> 1.2` and `~> 1` end before 2 |
//! | `A, B` | both; there is no union |
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_gem as gem; }
//! use polyver::gem::Range;
//!
//! let requirement = Range::parse("~> 7.1, >= 7.1.3")?;
//! assert!(requirement.matches(&"7.2.0.rc1".parse()?));
//! assert!(!requirement.matches(&"8.0.0.beta1".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod best;
mod print;
mod requirement;
mod version;

use polyver_engine::authoring::terms::Syntax;
use polyver_engine::authoring::{
    Cut, Fault, Gap, Key, Number, Offer, PLAIN_HINTS, Region, Spelling,
};
use polyver_engine::{Dialect, Options};

/// A RubyGems version.
pub type Version = polyver_engine::Version<Gem>;
/// A RubyGems range.
pub type Range = polyver_engine::Range<Gem>;
/// A set of RubyGems versions.
pub type Set = polyver_engine::Set<Gem>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Gem;

impl Dialect for Gem {
    const NAME: &'static str = "gem";
    const SYNTAX: Option<&'static Syntax> = Some(requirement::SYNTAX);
    const ALIASES: &'static [&'static str] = &["rubygems"];
    const VERS_SCHEME: Option<&'static str> = Some("gem");
    const HINTS: &'static [(&'static str, &'static str)] = PLAIN_HINTS;
    const SPELLING: Option<Spelling> = Some(
        Spelling::DOTTED
            .with_prerelease(".", "pre", ".")
            .with_lowest_label(".a"),
    );

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        version::gap(low, high)
    }

    fn release(_: &Key, numbers: &[Number]) -> Option<Key> {
        Some(version::release(numbers))
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        print::ranges(region)
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        best::pick(offer)
    }
}
