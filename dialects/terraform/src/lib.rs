//! Terraform's versions and constraints, as hashicorp/go-version 1.9 reads them.
//!
//! A version is `[v]NUMBER{.NUMBER}[-PRERELEASE][+BUILD]`. Missing parts are zeros.
//!
//! | constraint | holds |
//! |---|---|
//! | `1.2`, `= 1.2`; `!= 1.2` | that version; all others, prereleases included |
//! | `< 1.2`, `<=`, `>`, `>=` | what the comparison says |
//! | `~> 1.2.3` | from 1.2.3 to before 1.3; `~> 1.2` ends before 2, and `~> 1` has no end |
//! | `A, B` | both; there is no union |
//!
//! Each of `<`, `<=`, `>`, `>=` and `~>` holds a prerelease only if its own operand is a prerelease
//! with the same numbers, or with `include_prerelease`.
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_terraform as terraform; }
//! use polyver::terraform::Range;
//!
//! let constraint = Range::parse("~> 5.31, != 5.40.0")?;
//! assert!(constraint.matches(&"5.41.0".parse()?));
//! assert!(!constraint.matches(&"5.40.0".parse()?));
//! assert!(!constraint.matches(&"5.41.0-beta1".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod best;
mod constraint;
mod print;
mod version;

use polyver_engine::authoring::semver::Numbering;
use polyver_engine::authoring::terms::{Syntax, Term};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Offer, Region, Spelling};
use polyver_engine::{Dialect, Options};

/// A Terraform version.
pub type Version = polyver_engine::Version<Terraform>;
/// A Terraform range.
pub type Range = polyver_engine::Range<Terraform>;
/// A set of Terraform versions.
pub type Set = polyver_engine::Set<Terraform>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Terraform;

const NUMBERING: Numbering = Numbering::SEMVER
    .with_parts(3, usize::MAX)
    .with_max_part(Some(i64::MAX as u64))
    .converting_only_releases();

impl Dialect for Terraform {
    const NAME: &'static str = "terraform";
    const SYNTAX: Option<&'static Syntax> = Some(constraint::SYNTAX);
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("||", "Terraform has no union"),
        ("^", "Terraform writes \"~> 1.2\" where npm writes \"^1.2\""),
        (
            "~",
            "Terraform writes \"~> 1.2.0\" where npm writes \"~1.2\"",
        ),
        (
            "*",
            "Terraform has no wildcards; write \">= 0\" or \"~> 1.0\"",
        ),
        (
            "x",
            "Terraform has no wildcards; write \">= 0\" or \"~> 1.0\"",
        ),
        ("=", "equality is a single \"=\""),
        ("<", "comparators are joined by commas, not spaces"),
        (">", "comparators are joined by commas, not spaces"),
    ];
    const SPELLING: Option<Spelling> = Some(Spelling::DOTTED);

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        constraint::lower(term, all)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, options: Options) -> Vec<String> {
        print::ranges(region, options)
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        best::pick(offer)
    }

    fn suggest(_: &str, version: &Key) -> Vec<String> {
        vec![format!("= {version}")]
    }
}
