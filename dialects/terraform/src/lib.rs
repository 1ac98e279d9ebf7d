//! Terraform's versions and constraints, as hashicorp/go-version 1.9 reads them.
//!
//! Each comparator gates for itself: `< <= > >=` and `~>` admit a prerelease only if their operand
//! is a prerelease with the same parts, or with `include_prerelease`. `=` and `!=` have no gate.

mod constraint;
mod print;
mod version;

use polyver_engine::authoring::semver::Numbering;
use polyver_engine::authoring::{
    Cut, Editing, Fault, Gap, Key, Meaning, Region, Role, Scan, Spelling,
};
use polyver_engine::{Dialect, Options};

/// A Terraform version.
pub type Version = polyver_engine::Version<Terraform>;
/// A Terraform range.
pub type Range = polyver_engine::Range<Terraform>;
/// A set of Terraform versions.
pub type Set = polyver_engine::Set<Terraform>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Terraform;

const NUMBERING: Numbering = Numbering::SEMVER
    .with_parts(3, usize::MAX)
    .with_max_part(Some(i64::MAX as u64))
    .converting_only_releases();

impl Dialect for Terraform {
    const NAME: &'static str = "terraform";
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
    const SCAN: Scan = Scan::semver(NUMBERING)
        .operator("~> ", Meaning::Pessimistic, 2)
        .operator(">= ", Meaning::AtLeast, 1)
        .operator("= ", Meaning::Exactly, 1)
        .operator("", Meaning::Exactly, 1);
    const SPELLING: Option<Spelling> = Some(Spelling::DOTTED);
    const EDITING: Editing = Editing::comparators(", ")
        .with_operators(&[("~>", Role::Shorthand)])
        .spaced();

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        constraint::region(text, options)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, options: Options) -> Vec<String> {
        print::ranges(region, options)
    }

    fn suggest(_: &str, version: &Key) -> Vec<String> {
        vec![format!("= {version}")]
    }
}
