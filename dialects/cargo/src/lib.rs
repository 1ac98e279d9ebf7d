//! Cargo's versions and requirements, as the semver crate 1.0 reads them.
//!
//! A bare version is a caret. A prerelease matches only where a comparator names a prerelease of
//! the same three parts; with `include_prerelease`, ranges mean what they do in npm with it.

mod grammar;
mod lower;

use polyver_engine::authoring::print::Space;
use polyver_engine::authoring::semver::{Grammar, Numbering, Style};
use polyver_engine::authoring::{Cut, Editing, Fault, Gap, Key, Meaning, Region, Role, Scan};
use polyver_engine::{Dialect, Options, SemVer};

/// A Cargo version.
pub type Version = polyver_engine::Version<Cargo>;
/// A Cargo range.
pub type Range = polyver_engine::Range<Cargo>;
/// A set of Cargo versions.
pub type Set = polyver_engine::Set<Cargo>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Cargo;

const NUMBERING: Numbering = Numbering::SEMVER;
const GRAMMAR: Grammar = Grammar::strict(NUMBERING);
const STYLE: Style = Style::new(NUMBERING, ", ", "=").with_shorthands();

impl Dialect for Cargo {
    const NAME: &'static str = "cargo";
    const ALIASES: &'static [&'static str] = &["crates.io"];
    const VERS_SCHEME: Option<&'static str> = Some("cargo");
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("||", "Cargo has no union; npm and Masterminds do"),
        ("- ", "Cargo has no hyphen ranges; npm and Masterminds do"),
        ("!=", "Cargo has no \"!=\"; Masterminds and Kong do"),
        ("v", "Cargo takes no \"v\"; npm and Masterminds do"),
        ("[", "Maven and NuGet write ranges in brackets"),
        ("(", "Maven and NuGet write ranges in brackets"),
        ("<", "npm separates them with a space"),
        (">", "npm separates them with a space"),
        ("^", "npm separates them with a space"),
        ("~", "npm separates them with a space"),
    ];
    const SCAN: Scan = Scan::semver(NUMBERING)
        .operator("^ ", Meaning::Caret, 1)
        .operator("~ ", Meaning::Tilde, 1)
        .operator(">= ", Meaning::AtLeast, 1)
        .operator("= ", Meaning::Prefix, 1)
        .operator("", Meaning::Caret, 1);
    const EDITING: Editing = Editing::comparators(", ")
        .with_operators(&[("^", Role::Shorthand), ("~", Role::Shorthand)])
        .with_bare(Role::Shorthand);

    #[inline(always)]
    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.version(text)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        lower::region(text, options)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, options: Options) -> Vec<String> {
        match options.include_prerelease {
            true => STYLE.by_plain_order(Space::of::<Self>(), region),
            false => STYLE.by_named_parts(Space::of::<Self>(), region),
        }
    }

    fn suggest(range: &str, version: &Key) -> Vec<String> {
        vec![format!("{range}, >={version}"), format!("={version}")]
    }
}

impl SemVer for Cargo {}
