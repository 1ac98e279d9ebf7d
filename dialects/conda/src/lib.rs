//! conda's versions and version specs, as conda 26.7 reads them.
//!
//! | spec | holds |
//! |---|---|
//! | `1.2`, `==1.2`, `!=`, `<`, `<=`, `>`, `>=` | by plain order |
//! | `1.2.*`, `1.2*`, `=1.2` | all that start with 1.2, such as `1.2.5` and `1.2rc1` |
//! | `!=1.2.*` | all others |
//! | `~=1.2.3` | `>=1.2.3,1.2.*` |
//! | `*` | all |
//! | `A,B`, `A\|B`, `(A)` | both, either; `,` binds tighter |
//!
//! A version is `[EPOCH!]MAIN[+LOCAL]`. Whatever is missing counts as 0, and words other than
//! `post` sort below it: `1.1dev` < `1.1a1` < `1.1.a1` < `1.1` < `1.1.post1` < `1.1.1` < `1.1post1`.
//! Prereleases match by plain order.
//!
//! ```
//! use polyver_conda::Range;
//!
//! let spec = Range::parse(">=1.26.4,<2.0a0|3.11.*")?;
//! assert!(spec.matches(&"1.27".parse()?) && spec.matches(&"3.11.9".parse()?));
//! assert!(!spec.matches(&"2.0rc1".parse()?));
//! # Ok::<(), polyver_engine::Error>(())
//! ```

mod grammar;
mod key;
mod prefix;
mod print;
mod version;

use polyver_engine::authoring::terms::{Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Region, Spelling, trim};
use polyver_engine::{Dialect, Options};

/// A conda version.
pub type Version = polyver_engine::Version<Conda>;
/// A version spec.
pub type Range = polyver_engine::Range<Conda>;
/// A set of conda versions.
pub type Set = polyver_engine::Set<Conda>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Conda;

impl Dialect for Conda {
    const NAME: &'static str = "conda";
    const SYNTAX: Option<&'static Syntax> = Some(grammar::SYNTAX);
    const SPELLING: Option<Spelling> = Some(
        Spelling::DOTTED
            .with_epoch('!')
            .with_separators("._-")
            .with_prerelease("", "a", "")
            .with_lowest_label("dev0"),
    );
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("|", "conda's OR is a single \"|\""),
        ("&", "conda's AND is a comma"),
        ("<", "conda joins terms with commas, not spaces"),
        (">", "conda joins terms with commas, not spaces"),
        (
            "^",
            "conda has no caret, and regular expressions are not read",
        ),
        ("~", "conda's tilde is \"~=\""),
        (
            "=",
            "a build string is no part of a version spec, and there is no \"===\"",
        ),
        ("[", "conda has no brackets: write \">=1,<2\""),
    ];

    #[inline]
    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        key::parse(trim(text))
    }

    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        grammar::range(text, terms)
    }

    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        grammar::lower(term, all)
    }

    #[inline]
    fn is_irregular(term: &Term<'_>) -> bool {
        grammar::is_irregular(term)
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        prefix::gap(low, high)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        print::ranges(region)
    }
}
