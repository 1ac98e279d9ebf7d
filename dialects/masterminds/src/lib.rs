//! Masterminds/semver 3.4 versions and constraints, as Helm uses them.
//!
//! A group of comparators admits all prereleases within its bounds if any of them names a
//! prerelease, as `>=1.19.0-0` does, or with `include_prerelease`.

mod lower;
mod print;

use polyver_engine::authoring::semver::{Grammar, Numbering, Operator};
use polyver_engine::authoring::{
    ALL_LANES, Cut, Editing, Fault, Gap, Key, Meaning, RELEASES, Region, Scan,
};
use polyver_engine::{Dialect, Error, Options, SemVer};

/// A Masterminds version.
pub type Version = polyver_engine::Version<Masterminds>;
/// A Masterminds range.
pub type Range = polyver_engine::Range<Masterminds>;
/// A set of Masterminds versions.
pub type Set = polyver_engine::Set<Masterminds>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Masterminds;

const NUMBERING: Numbering = Numbering::SEMVER;
const GRAMMAR: Grammar = Grammar::lenient(NUMBERING);
const PARTIAL: Grammar = GRAMMAR.partial("xX*");

/// Parses a version that is SemVer 2.0 to the letter. [`Version::parse`] also takes a `v`, missing
/// parts and leading zeros.
pub fn parse_strict(text: &str) -> Result<Version, Error> {
    let version = Version::parse(text)?;
    let strict = Grammar::strict(NUMBERING).version(text);
    strict
        .map(|_| version)
        .map_err(|fault| fault.to_error::<Masterminds>(text))
}

impl Dialect for Masterminds {
    const NAME: &'static str = "masterminds";
    const ALIASES: &'static [&'static str] = &["helm", "semver"];
    const VERS_SCHEME: Option<&'static str> = Some("semver");
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const OR: Option<&'static str> = Some(" || ");
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = Operator::HINTS;
    const SCAN: Scan = Scan::semver(NUMBERING)
        .operator("^ ", Meaning::Caret, 1)
        .operator("~ ", Meaning::Tilde, 1)
        .operator(">= ", Meaning::AtLeast, 1)
        .operator("= ", Meaning::Prefix, 1)
        .operator("", Meaning::Prefix, 1);
    const EDITING: Editing = Operator::EDITING;

    #[inline(always)]
    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.version(text.strip_prefix('v').unwrap_or(text))
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        let lanes = if options.include_prerelease {
            ALL_LANES
        } else {
            RELEASES
        };
        PARTIAL.constraints(
            text,
            &Operator::SYMBOLS,
            lanes,
            #[inline(always)]
            |all, operator, pattern| {
                lower::narrow(all, operator, pattern);
                Ok(())
            },
        )
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, options: Options) -> Vec<String> {
        print::groups(region, options)
    }

    fn suggest(range: &str, version: &Key) -> Vec<String> {
        print::with_prereleases(range, version)
    }
}

impl SemVer for Masterminds {}
