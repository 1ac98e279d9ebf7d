//! Kong/semver v4 versions and ranges, of three or four parts.
//!
//! In a range, the fourth part is ignored when one side has none: `>=1.2.3.4` matches `1.2.3`, and
//! `>1.2.3` does not match `1.2.3.4`. In sorting, and between a three-part prerelease bound and a
//! four-part prerelease, a missing fourth part is 0. `loose` is Kong's tolerant parse.

mod grammar;
mod lower;
mod print;

use polyver_engine::authoring::semver::{Lanes, Numbering};
use polyver_engine::authoring::{Comparison, Cut, Editing, Fault, Gap, Key, Region, Role, Scan};
use polyver_engine::{Dialect, Options, SemVer};

/// A Kong version.
pub type Version = polyver_engine::Version<Kong>;
/// A Kong range.
pub type Range = polyver_engine::Range<Kong>;
/// A set of Kong versions.
pub type Set = polyver_engine::Set<Kong>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Kong;

const NUMBERING: Numbering = Numbering::SEMVER
    .with_parts(3, 4)
    .with_lanes(Lanes::ByLengthAndPrerelease);

impl Dialect for Kong {
    const NAME: &'static str = "kong";
    const LANES: &'static [&'static str] = &[
        "releases",
        "prereleases",
        "four-part releases",
        "four-part prereleases",
    ];
    const OR: Option<&'static str> = Some(" || ");
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = &[
        (
            ",",
            "Cargo and Masterminds separate comparators with a comma; Kong uses a space",
        ),
        ("^", "Kong has no caret; npm, Cargo and Masterminds do"),
        ("~", "Kong has no tilde; npm, Cargo and Masterminds do"),
        ("- ", "Kong has no hyphen ranges; npm and Masterminds do"),
        (
            "||",
            "Kong wants a comparator and a space on each side of \"||\"",
        ),
    ];
    const SCAN: Scan = Scan::semver(NUMBERING);
    const EDITING: Editing = Editing::comparators(" ").with_operators(&[
        ("==", Role::Compare(Comparison::Equal)),
        ("!=", Role::Compare(Comparison::NotEqual)),
        ("!", Role::Compare(Comparison::NotEqual)),
    ]);

    #[inline(always)]
    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
        grammar::version(text, options)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        grammar::range(text, options)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        print::groups(region)
    }
}

impl SemVer for Kong {}
