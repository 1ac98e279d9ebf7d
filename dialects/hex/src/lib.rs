//! Elixir's versions and requirements, as its `Version` module and Hex read them.
//!
//! Each comparator gates for itself: `>`, `>=` and `~>` admit prereleases only if their operand is
//! one, or with `include_prerelease`. The others always do.

mod print;
mod requirement;

use polyver_engine::authoring::semver::{Grammar, Numbering};
use polyver_engine::authoring::{
    Comparison, Cut, Editing, Fault, Gap, Key, Meaning, Offer, Region, Role, Scan,
};
use polyver_engine::{Dialect, Options};

/// A Hex version.
pub type Version = polyver_engine::Version<Hex>;
/// A Hex range.
pub type Range = polyver_engine::Range<Hex>;
/// A set of Hex versions.
pub type Set = polyver_engine::Set<Hex>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Hex;

const NUMBERING: Numbering = Numbering::SEMVER
    .with_max_part(None)
    .converting_only_releases();
const GRAMMAR: Grammar = Grammar::strict(NUMBERING);

impl Dialect for Hex {
    const NAME: &'static str = "hex";
    const VERS_SCHEME: Option<&'static str> = Some("hex");
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const OR: Option<&'static str> = Some(" or ");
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
    const SCAN: Scan = Scan::semver(NUMBERING)
        .operator("~> ", Meaning::Pessimistic, 2)
        .operator(">= ", Meaning::AtLeast, 3)
        .operator("== ", Meaning::Exactly, 3)
        .operator("", Meaning::Exactly, 3);
    const EDITING: Editing = Editing::comparators(" and ")
        .with_operators(&[
            ("~>", Role::Shorthand),
            ("==", Role::Compare(Comparison::Equal)),
        ])
        .spaced();

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.version(text)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        requirement::region(text, options)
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
