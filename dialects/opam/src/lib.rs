//! OCaml's package versions and opam's version formulas, as opam 2.1 reads them.
//!
//! | formula | holds |
//! |---|---|
//! | `= "1.2"`, `!=`, `<`, `<=`, `>`, `>=` | by plain order |
//! | `!A`, `A & B`, `A \| B`, `(A)` | the complement, both, either; `!` binds tightest, then `&` |
//! | `A B` | both; this binds loosest |
//! | `{A}`, `{}` | what `A` holds, and all |
//!
//! The order is Debian's, without epochs: `1.0~rc1` < `1.0` < `1.0-1` < `1.0a` < `1.0.0` < `v0.9`.
//! With `loose`, a filter such as `with-test` or `os != "win32"` counts as true.
//!
//! ```
//! use polyver_engine::Options;
//! use polyver_opam::Range;
//!
//! let formula = Range::parse(r#"{>= "4.08" & < "5.0~"}"#)?;
//! assert!(formula.matches(&"4.14.2".parse()?));
//! assert!(!formula.matches(&"5.0~rc1".parse()?));
//!
//! let filtered = Range::parse_with(r#"{with-test & >= "1.2"}"#, Options::new().loose(true))?;
//! assert!(filtered.matches(&"1.3".parse()?));
//! # Ok::<(), polyver_engine::Error>(())
//! ```

mod filter;
mod grammar;
mod version;

use polyver_engine::authoring::terms::{Syntax, Terms};
use polyver_engine::authoring::{Cut, Fault, Gap, Key, Spelling};
use polyver_engine::{Dialect, Options};

/// An opam version.
pub type Version = polyver_engine::Version<Opam>;
/// A version formula.
pub type Range = polyver_engine::Range<Opam>;
/// A set of opam versions.
pub type Set = polyver_engine::Set<Opam>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Opam;

impl Dialect for Opam {
    const NAME: &'static str = "opam";
    const VERS_SCHEME: Option<&'static str> = Some("opam");
    const SYNTAX: Option<&'static Syntax> = Some(grammar::SYNTAX);
    const SPELLING: Option<Spelling> = Some(
        Spelling::DOTTED
            .with_prerelease("~", "alpha", "")
            .with_lowest_label("~"),
    );
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("=", "opam writes equality as a single \"=\""),
        ("&", "opam's AND is a single \"&\""),
        ("|", "opam's OR is a single \"|\""),
        (",", "opam joins terms with \"&\""),
        ("^", "opam has no caret; write two bounds"),
        ("~", "opam has no tilde; write two bounds"),
        ("*", "opam has no wildcards; \"{}\" holds all"),
        ("'", "opam takes only double quotes"),
    ];

    #[inline]
    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    #[inline]
    fn grammar<'a>(
        text: &'a str,
        options: Options,
        terms: &impl Terms<'a>,
    ) -> Result<(), Fault<'a>> {
        grammar::range(text, options.loose, terms)
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        version::gap(low, high)
    }
}
