//! Elixir's versions and requirements, as its `Version` module and Hex read them.
//!
//! A version is SemVer's `MAJOR.MINOR.PATCH[-PRERELEASE][+BUILD]`. In a requirement, only the
//! operand of `~>` may leave off the third part.
//!
//! | requirement | holds | prereleases |
//! |---|---|---|
//! | `1.2.3`, `== 1.2.3`; `!= 1.2.3`, `! 1.2.3` | that version; all others | always |
//! | `< 1.2.3`, `<= 1.2.3` | what the comparison says | always |
//! | `> 1.2.3`, `>= 1.2.3` | what the comparison says | only if the operand is one |
//! | `~> 1.2.3` | from 1.2.3 to before 1.3.0; `~> 1.2` ends before 2.0.0 | only if the operand is one |
//! | `A and B`, `A or B` | both, either; `and` binds tighter | as each comparator decides |
//!
//! With `include_prerelease`, every comparator holds the prereleases within its bounds.
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_hex as hex; }
//! use polyver::hex::Range;
//!
//! let requirement = Range::parse("~> 1.2 or ~> 2.0-rc")?;
//! assert!(requirement.matches(&"1.9.0".parse()?));
//! assert!(!requirement.matches(&"1.9.0-rc.1".parse()?));
//! assert!(requirement.matches(&"2.1.0-rc.1".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod print;
mod requirement;

use polyver_engine::authoring::semver::{Grammar, Numbering};
use polyver_engine::authoring::terms::{Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Offer, Region};
use polyver_engine::{Dialect, Options};

/// A Hex version.
pub type Version = polyver_engine::Version<Hex>;
/// A Hex range.
pub type Range = polyver_engine::Range<Hex>;
/// A set of Hex versions.
pub type Set = polyver_engine::Set<Hex>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Hex;

const NUMBERING: Numbering = Numbering::SEMVER
    .with_max_part(None)
    .converting_only_releases();
const GRAMMAR: Grammar = Grammar::strict(NUMBERING);

impl Dialect for Hex {
    const NAME: &'static str = "hex";
    const SYNTAX: Option<&'static Syntax> = Some(requirement::SYNTAX);
    const VERS_SCHEME: Option<&'static str> = Some("hex");
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("||", "Elixir writes a union with \"or\""),
        (",", "Elixir joins comparators with \"and\""),
        ("<", "Elixir joins comparators with \"and\""),
        (">", "Elixir joins comparators with \"and\""),
        ("=", "Elixir writes equality as \"==\""),
        ("^", "Elixir writes \"~> 1.2\" where npm writes \"^1.2\""),
        ("~", "Elixir writes \"~> 1.2.0\" where npm writes \"~1.2\""),
        ("*", "Elixir writes \">= 0.0.0\" for any version"),
        ("v", "Elixir takes no \"v\""),
        (
            "(",
            "there are no parentheses; \"and\" binds tighter than \"or\"",
        ),
    ];

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.version(text)
    }

    #[inline]
    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        requirement::grammar(text, terms)
    }

    #[inline]
    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        term.lower(requirement::OPERAND.key(term.operand())?, all)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, options: Options) -> Vec<String> {
        print::groups(region, options)
    }

    fn suggest(range: &str, version: &Key) -> Vec<String> {
        vec![format!("{} or == {version}", range.trim())]
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        let admitting = offer.options().include_prerelease(true);
        match offer.range() {
            Some(range) => offer
                .within(Self::range(range, admitting).ok()?)
                .stable_first(),
            None => offer.stable_first(),
        }
    }
}
