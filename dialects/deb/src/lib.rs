//! Debian package versions, in dpkg's order.
//!
//! A version is `[EPOCH:]UPSTREAM[-REVISION]`, and starts with a digit. A `~` sorts below all else,
//! even the end: `1.0~rc1` < `1.0` < `1.0-1` < `1.0+dfsg` < `1:0.9`.
//!
//! | range | holds |
//! |---|---|
//! | `1.2`, `= 1.2`, `!=`, `<=`, `>=` | what the comparison says |
//! | `<< 1.2`, `< 1.2` | all below 1.2; `<` is not dpkg's obsolete spelling of `<=` |
//! | `>> 1.2`, `> 1.2` | all above 1.2 |
//! | `A, B` | both; there is no union |
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_deb as deb; }
//! use polyver::deb::Range;
//!
//! let range = Range::parse(">= 1.0~rc1, << 2.0")?;
//! assert!(range.matches(&"1.0-3+deb12u1".parse()?));
//! assert!(!range.matches(&"1:1.0".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod parts;
mod version;

use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::terms::{Symbol, Syntax};
use polyver_engine::authoring::{Cut, Fault, Gap, Key, PLAIN_HINTS, Spelling};
use polyver_engine::{Dialect, Options};

pub use parts::revision;

/// A Debian version.
pub type Version = polyver_engine::Version<Deb>;
/// A Debian range.
pub type Range = polyver_engine::Range<Deb>;
/// A set of Debian versions.
pub type Set = polyver_engine::Set<Deb>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Deb;

/// The first symbol of each comparison is the one that is printed.
const SYNTAX: &Syntax = &Syntax::new(&[
    Symbol::compare("<<", Less),
    Symbol::compare(">>", Greater),
    Symbol::compare("<=", AtMost),
    Symbol::compare(">=", AtLeast),
    Symbol::compare("!=", NotEqual),
    Symbol::compare("=", Equal),
    Symbol::compare("<", Less),
    Symbol::compare(">", Greater),
    Symbol::compare("", Equal),
])
.spaced();

impl Dialect for Deb {
    const NAME: &'static str = "deb";
    const SYNTAX: Option<&'static Syntax> = Some(SYNTAX);
    const ALIASES: &'static [&'static str] = &["debian", "ubuntu"];
    const VERS_SCHEME: Option<&'static str> = Some("deb");
    const HINTS: &'static [(&'static str, &'static str)] = PLAIN_HINTS;
    const SPELLING: Option<Spelling> = Some(Spelling::DOTTED.with_epoch(':').downstream());

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        version::gap(low, high)
    }
}
