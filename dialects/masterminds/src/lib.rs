//! Masterminds/semver 3.4 versions and constraints, as Helm uses them.
//!
//! A group of comparators admits all prereleases within its bounds if any of them names a
//! prerelease, as `>=1.19.0-0` does, or with `include_prerelease`.

mod lower;
mod print;

use polyver_engine::authoring::{Cut, Fault, Gap, Key, Region};
use polyver_engine::internal::grammar::Grammar;
use polyver_engine::internal::{
    Numbering, Prereleases, Scanner, Sealed, Shapes, constraints, parse_by,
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

const NUMBERING: Numbering = Numbering::TRIPLE;
const GRAMMAR: Grammar = Grammar::lenient(NUMBERING);

/// Parses a version that is SemVer 2.0 to the letter. [`Version::parse`] also takes a `v`, missing
/// parts and leading zeros.
pub fn parse_strict(text: &str) -> Result<Version, Error> {
    parse_by(text, |text| Grammar::strict(NUMBERING).version(text))
}

const SHAPES: Shapes = Shapes {
    bare_is_caret: false,
    partials: true,
    unions: true,
    prereleases: Prereleases::All,
};

impl Dialect for Masterminds {
    const NAME: &'static str = "masterminds";
    const ALIASES: &'static [&'static str] = &["helm", "semver"];
    const VERS_SCHEME: Option<&'static str> = Some("semver");
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const OR: Option<&'static str> = Some(" || ");
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = constraints::HINTS;
    const SCANNER: Scanner = Scanner::semver(NUMBERING, Some(SHAPES));

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.v_version(text).map(|tuple| NUMBERING.key(&tuple))
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        constraints::parse(&GRAMMAR.partial(), text, |terms| {
            Ok(lower::group(terms, options))
        })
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

impl Sealed for Masterminds {}
impl SemVer for Masterminds {}
