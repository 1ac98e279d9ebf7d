//! Composer's versions, branches and constraints, as composer/semver 3.3 reads them.
//!
//! Stability is the resolver's business, so prereleases match by plain order. A branch such as
//! `dev-main` lies below all numbers, in a lane of its own that no bound admits.

mod best;
mod constraint;
mod date;
mod dotted;
mod gap;
mod print;
mod suffix;
mod term;
mod version;

use polyver_engine::authoring::{
    Comparison, Cut, Editing, Fault, Gap, Key, Meaning, Offer, Region, Role, Scan, Spelling,
};
use polyver_engine::{Dialect, Options};

/// A Composer version.
pub type Version = polyver_engine::Version<Composer>;
/// A Composer range.
pub type Range = polyver_engine::Range<Composer>;
/// A set of Composer versions.
pub type Set = polyver_engine::Set<Composer>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Composer;

const BRANCH_LANE: u8 = 1;
/// The lanes, as masks.
const NUMBERED: u8 = 1;
const BRANCHES: u8 = 1 << BRANCH_LANE;

impl Dialect for Composer {
    const NAME: &'static str = "composer";
    const ALIASES: &'static [&'static str] = &["packagist"];
    const VERS_SCHEME: Option<&'static str> = Some("composer");
    const LANES: &'static [&'static str] = &["numbered versions", "branches"];
    const OR: Option<&'static str> = Some(" || ");
    const HINTS: &'static [(&'static str, &'static str)] = &[
        (
            "self.version",
            "only Composer knows the version of the package itself",
        ),
        (
            ">",
            "Composer has \"~\" and \">=\", but no \"~>\" or \"=>\"",
        ),
        (" ", "no space may follow \"^\" or \"~\""),
        (".*", "a wildcard comes last, and takes no operator"),
        (".x", "a wildcard comes last, and takes no operator"),
        ("@", "the flags are @dev, @alpha, @beta, @RC and @stable"),
        ("#", "only a branch takes a reference"),
        ("and", "comparators are joined by commas or spaces"),
        ("&&", "comparators are joined by commas or spaces"),
        ("[", "Maven and NuGet write ranges in brackets"),
        ("(", "Maven and NuGet write ranges in brackets"),
    ];
    const SCAN: Scan = Scan::RELEASES.operator("", Meaning::Exactly, 3);
    const SPELLING: Option<Spelling> = Some(
        Spelling::DOTTED
            .with_separators(".-:")
            .with_prerelease("-", "alpha", ""),
    );
    const EDITING: Editing = Editing::comparators(" ")
        .with_operators(&[
            ("^", Role::Shorthand),
            ("~", Role::Shorthand),
            ("==", Role::Compare(Comparison::Equal)),
            ("!=", Role::Compare(Comparison::NotEqual)),
            ("<>", Role::Compare(Comparison::NotEqual)),
        ])
        .with_notes('@');

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn range(text: &str, _: Options) -> Result<Region, Fault<'_>> {
        constraint::region(text)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        Gap::starting_at(gap::least_above(low, lane), high)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        print::groups(region)
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        best::pick(offer)
    }
}
