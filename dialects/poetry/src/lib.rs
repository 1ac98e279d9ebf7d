//! Poetry's constraints, as poetry-core 2.5 reads them.
//!
//! Versions are PEP 440's, `[EPOCH!]N{.N}[aN|bN|rcN][.postN][.devN][+LOCAL]`, with the same keys as
//! in the dialect `pypi`.
//!
//! | constraint | holds |
//! |---|---|
//! | `1.2`, `=1.2`, `==1.2`, `!=`, `<`, `<=`, `>`, `>=` | what the comparison says |
//! | `1.2.*`, `!=1.2.*`, `*` | all that start with 1.2; all others; all |
//! | `^1.2.3` | from 1.2.3 to before 2; `^0.2.3` ends before 0.3, `^0.0.3` before 0.0.4 |
//! | `~1.2.3` | from 1.2.3 to before 1.3; `~1` ends before 2 |
//! | `~=1.2` | from 1.2 to before 2; `~=1.2.3` ends before 1.3 |
//! | `A, B` or `A B`; `A \|\| B` | both; either, which binds loosest |
//!
//! Prereleases match like any other version, but `<2` and `^1` end before the prereleases of 2.
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_poetry as poetry; }
//! use polyver::poetry::Range;
//!
//! let constraint = Range::parse("^1.2 || 3.0.*")?;
//! assert!(constraint.matches(&"1.9rc1".parse()?));
//! assert!(constraint.matches(&"3.0.7".parse()?));
//! assert!(!constraint.matches(&"2.0rc1".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod constraint;
mod lower;
mod print;

use polyver_engine::authoring::Comparison::{Equal, NotEqual};
use polyver_engine::authoring::terms::{Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Offer, Region, Role, Spelling};
use polyver_engine::{Dialect, Options};
use polyver_pypi::PyPi;

/// A Poetry version.
pub type Version = polyver_engine::Version<Poetry>;
/// A Poetry range.
pub type Range = polyver_engine::Range<Poetry>;
/// A set of Poetry versions.
pub type Set = polyver_engine::Set<Poetry>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Poetry;

impl Dialect for Poetry {
    const NAME: &'static str = "poetry";
    const SYNTAX: Option<&'static Syntax> = Some(constraint::SYNTAX);
    const SERIES: std::ops::RangeInclusive<usize> = 1..=3;
    const LANES: &'static [&'static str] = PyPi::LANES;
    const HINTS: &'static [(&'static str, &'static str)] = &[
        (
            ">",
            "Poetry has \"~\", \"~=\" and \"!=\", but no \"~>\", \"=>\" or \"<>\"",
        ),
        ("=", "Poetry has no \"===\"; PEP 440 does"),
        (";", "a PEP 508 environment marker is no part of a range"),
        (".x", "Poetry writes a wildcard as \".*\""),
        ("-", "Poetry has no hyphen ranges; write two comparators"),
        ("and", "comparators are joined by commas or spaces"),
        ("&&", "comparators are joined by commas or spaces"),
        ("[", "Maven and NuGet write ranges in brackets"),
        ("(", "Maven and NuGet write ranges in brackets"),
    ];
    const SPELLING: Option<Spelling> = PyPi::SPELLING;

    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
        PyPi::version(text, options)
    }

    fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        constraint::grammar(text, terms)
    }

    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        lower::term(term, all)
    }

    fn is_irregular(term: &Term<'_>) -> bool {
        term.operand().has_wildcard()
            && term.operand().known() > 0
            && !matches!(term.role(), Role::Compare(Equal | NotEqual))
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        PyPi::gap(low, high, lane)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        print::groups(region)
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        offer.stable_first()
    }
}
