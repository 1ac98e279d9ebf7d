//! RubyGems versions and requirements, as `Gem::Version` and `Gem::Requirement` of RubyGems 3.3
//! read them.
//!
//! Requirements are joined by commas. A version with a letter in it is a prerelease, and
//! prereleases match by plain order.

mod best;
mod requirement;
mod version;

use polyver_engine::authoring::{
    Cut, Editing, Fault, Gap, Key, Meaning, Offer, PLAIN_HINTS, Region, Role, Scan, Spelling,
};
use polyver_engine::{Dialect, Options};

/// A RubyGems version.
pub type Version = polyver_engine::Version<Gem>;
/// A RubyGems range.
pub type Range = polyver_engine::Range<Gem>;
/// A set of RubyGems versions.
pub type Set = polyver_engine::Set<Gem>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Gem;

impl Dialect for Gem {
    const NAME: &'static str = "gem";
    const ALIASES: &'static [&'static str] = &["rubygems"];
    const VERS_SCHEME: Option<&'static str> = Some("gem");
    const HINTS: &'static [(&'static str, &'static str)] = PLAIN_HINTS;
    const SCAN: Scan = Scan::RELEASES
        .operator("~> ", Meaning::Pessimistic, 1)
        .operator(">= ", Meaning::AtLeast, 1)
        .operator("= ", Meaning::Exactly, 1)
        .operator("", Meaning::Exactly, 1);
    const SPELLING: Option<Spelling> = Some(Spelling::DOTTED.with_prerelease(".", "pre", "."));
    const EDITING: Editing = Editing::comparators(", ")
        .with_operators(&[("~>", Role::Shorthand)])
        .spaced();

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        requirement::parse(text, options)
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        version::gap(low, high)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        requirement::print(region)
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        best::pick(offer)
    }
}
