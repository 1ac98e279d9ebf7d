//! R's package versions, and the comparators of a `DESCRIPTION` file.
//!
//! A version is two or more numbers joined by `.` or `-`, so `1.0-2` is `1.0.2` and no prerelease.
//!
//! | range | holds |
//! |---|---|
//! | `== 1.2`, `!=`, `<`, `<=`, `>`, `>=` | what the comparison says; the operator is required |
//! | `(>= 1.2)` | the same: each comparator may stand in parentheses |
//! | `A, B` | both; there is no union |
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_cran as cran; }
//! use polyver::cran::Range;
//!
//! let range = Range::parse("(>= 1.2), (< 2.0)")?;
//! assert!(range.matches(&"1.2-15".parse()?));
//! assert!(!range.matches(&"2.0.0".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod range;
mod version;

use polyver_engine::authoring::terms::{Syntax, Terms};
use polyver_engine::authoring::{Cut, Fault, Gap, Key, Place, Spelling};
use polyver_engine::{Dialect, Options};

/// A CRAN version.
pub type Version = polyver_engine::Version<Cran>;
/// A CRAN range.
pub type Range = polyver_engine::Range<Cran>;
/// A set of CRAN versions.
pub type Set = polyver_engine::Set<Cran>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Cran;

impl Dialect for Cran {
    const NAME: &'static str = "cran";
    const SYNTAX: Option<&'static Syntax> = Some(range::SYNTAX);
    const ALIASES: &'static [&'static str] = &["bioconductor"];
    const VERS_SCHEME: Option<&'static str> = Some("cran");
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("||", "R has no union, but a vers: range does"),
        ("=", "R writes equality as \"==\""),
        ("^", "R has no caret; write two comparators"),
        ("~", "R has no tilde; write two comparators"),
        ("<", "comparators are joined by commas, not spaces"),
        (">", "comparators are joined by commas, not spaces"),
    ];
    const SPELLING: Option<Spelling> = Some(Spelling::DOTTED.with_separators(".-"));

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        range::grammar(text, terms)
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        match low.place() {
            Place::Below(version) => Gap::starting_at(Some(version.clone()), high),
            // Above `1.2` come `1.2.1`, `1.2.0.1` and so on.
            Place::Above(version) => Gap::approaching(low, high, |depth| {
                version::parse(&format!("{version}{}.1", ".0".repeat(depth))).ok()
            }),
            _ => Gap::starting_at(version::parse("0.0").ok(), high),
        }
    }
}
