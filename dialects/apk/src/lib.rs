//! Alpine package versions, in the order of apk-tools 3.
//!
//! A version is `NUMBER{.NUMBER}[LETTER]{_SUFFIX[NUMBER]}[~HASH][-rREVISION]`, such as
//! `1.2.3a_rc1-r4`. The suffixes `alpha`, `beta`, `pre` and `rc` sort below a version without one,
//! and `cvs`, `svn`, `git`, `hg` and `p` above it.
//!
//! | range | holds |
//! |---|---|
//! | `1.2`, `=1.2`, `!=`, `<`, `<=`, `>`, `>=` | what the comparison says |
//! | `~1.2`, `=~1.2`, `~=1.2` | all that start with 1.2, such as `1.2_rc1` and `1.2.5-r3` |
//! | `>~1.2`, `<~1.2` | those and all above them; those and all below them |
//! | `A, B` | both; there is no union |
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_apk as apk; }
//! use polyver::apk::Range;
//!
//! let range = Range::parse("~1.2, >=1.2.4-r1")?;
//! assert!(range.matches(&"1.2.5-r0".parse()?));
//! assert!(!range.matches(&"1.2.4-r0".parse()?));
//! assert!(!range.matches(&"1.20-r0".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod fuzzy;
mod parts;
mod print;
mod range;
mod version;

use polyver_engine::authoring::terms::{Syntax, Term};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, PLAIN_HINTS, Region, Spelling};
use polyver_engine::{Dialect, Options};

pub use parts::revision;

/// An Alpine version.
pub type Version = polyver_engine::Version<Apk>;
/// An Alpine range.
pub type Range = polyver_engine::Range<Apk>;
/// A set of Alpine versions.
pub type Set = polyver_engine::Set<Apk>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Apk;

impl Dialect for Apk {
    const NAME: &'static str = "apk";
    const SYNTAX: Option<&'static Syntax> = Some(range::SYNTAX);
    const ALIASES: &'static [&'static str] = &["alpine", "wolfi", "chainguard"];
    const VERS_SCHEME: Option<&'static str> = Some("apk");
    const HINTS: &'static [(&'static str, &'static str)] = PLAIN_HINTS;
    const SPELLING: Option<Spelling> = Some(Spelling::DOTTED.downstream());

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        range::lower(term, all)
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        version::gap(low, high)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        print::ranges(region)
    }
}
