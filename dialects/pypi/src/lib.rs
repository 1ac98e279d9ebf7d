//! PEP 440 versions and specifiers, as Python's `packaging` reads them.
//!
//! A version is `[EPOCH!]N{.N}[aN|bN|rcN][.postN][.devN][+LOCAL]`, or any other spelling that PEP
//! 440 allows. Missing parts are zeros, and `1.0.dev1` < `1.0a1` < `1.0` < `1.0+cpu` < `1.0.post1`.
//!
//! | specifier | holds |
//! |---|---|
//! | `==1.2`, `!=1.2` | 1.2 with any local label; all others |
//! | `==1.2.*`, `!=1.2.*` | all that start with 1.2; all others |
//! | `<=1.2`, `>=1.2` | what the comparison says, ignoring a local label |
//! | `<1.2`, `>1.2` | the same, but not the prereleases or post-releases of 1.2 |
//! | `~=1.2.3` | `>=1.2.3, ==1.2.*` |
//! | `===1.2` | the versions equal to 1.2, local label included; the operand must be a version |
//! | `A, B`, `(A, B)` | both; there is no union |
//!
//! Prereleases and development releases match only if a specifier other than `!=` names one, or
//! with `include_prerelease`. `loose` also reads the specifiers of old metadata, like `>=3.6.*`.
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_pypi as pypi; }
//! use polyver::pypi::Range;
//!
//! let specifiers = Range::parse("~=1.4, !=1.5.*")?;
//! assert!(specifiers.matches(&"1.6.post1".parse()?));
//! assert!(!specifiers.matches(&"1.5.2".parse()?));
//! assert!(!specifiers.matches(&"1.6rc1".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod best;
mod gap;
mod grammar;
mod lower;
mod parts;
mod print;
mod specifier;
mod suggest;
// Poetry shares these versions.
#[doc(hidden)]
pub mod version;

use polyver_engine::authoring::terms::{Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Number, Offer, Region, Spelling};
use polyver_engine::{Dialect, Options};

pub use parts::{dev, local, post, pre};

/// A PyPI version.
pub type Version = polyver_engine::Version<PyPi>;
/// A PyPI range.
pub type Range = polyver_engine::Range<PyPi>;
/// A set of PyPI versions.
pub type Set = polyver_engine::Set<PyPi>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct PyPi;

impl Dialect for PyPi {
    const NAME: &'static str = "pypi";
    const SYNTAX: Option<&'static Syntax> = Some(specifier::SYNTAX);
    const ALIASES: &'static [&'static str] = &["pep440"];
    const VERS_SCHEME: Option<&'static str> = Some("pypi");
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("^", "PEP 440 has no caret; Poetry, npm and Cargo do"),
        ("~", "PEP 440 writes \"~=\"; \"~\" is Poetry's and npm's"),
        ("||", "PEP 440 has no union; Poetry and npm do"),
        (";", "a PEP 508 environment marker is no part of a range"),
        ("=", "PEP 440 writes equality as \"==\""),
        ("<", "npm separates them with a space, and so may loose"),
        (">", "npm separates them with a space, and so may loose"),
    ];
    const SPELLING: Option<Spelling> = Some(
        Spelling::DOTTED
            .with_epoch('!')
            .with_prerelease("", "a", "")
            .with_lowest_label(".dev0")
            .with_build_on_pins_only()
            .shared_as("pep440"),
    );

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        grammar::version(text)
    }

    #[inline]
    fn grammar<'a>(
        text: &'a str,
        options: Options,
        terms: &impl Terms<'a>,
    ) -> Result<(), Fault<'a>> {
        specifier::grammar(text, options.loose, terms)
    }

    #[inline]
    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        lower::term(term, all)
    }

    fn is_irregular(term: &Term<'_>) -> bool {
        lower::is_irregular(term)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        gap::between(low, high, lane == 1)
    }

    fn release(like: &Key, numbers: &[Number]) -> Option<Key> {
        Some(version::release(like, numbers))
    }

    fn print(region: &Region, options: Options) -> Vec<String> {
        print::groups(region, options)
    }

    fn suggest(range: &str, version: &Key) -> Vec<String> {
        suggest::with_prereleases(range, version)
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        best::pick(offer)
    }
}
