//! npm's versions and ranges, as node-semver 7.8 reads them.
//!
//! A prerelease matches only where a comparator of the same group names a prerelease of the same
//! three parts. Both [`Options`] apply.

mod coerce;
mod functions;
mod grammar;
mod lower;
mod version;

use polyver_engine::authoring::{Cut, Fault, Gap, Key, Region};
use polyver_engine::internal::print::{self, Style};
use polyver_engine::internal::{Numbering, Prereleases, Scanner, Sealed, Shapes, Space};
use polyver_engine::{Dialect, Options, SemVer};

pub use coerce::{coerce, coerce_rtl};
pub use functions::{clean, cmp, valid, valid_range};

/// An npm version.
pub type Version = polyver_engine::Version<Npm>;
/// An npm range.
pub type Range = polyver_engine::Range<Npm>;
/// A set of npm versions.
pub type Set = polyver_engine::Set<Npm>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Npm;

/// JavaScript's greatest safe integer.
const MAX_PART: u64 = (1 << 53) - 1;

const NUMBERING: Numbering = Numbering {
    max_part: Some(MAX_PART),
    ..Numbering::TRIPLE
};

const STYLE: Style = Style {
    numbering: NUMBERING,
    and: " ",
    exactly: "",
    has_not_equal: false,
    has_shorthands: true,
};

const SHAPES: Shapes = Shapes {
    bare_is_caret: false,
    partials: true,
    unions: true,
    prereleases: Prereleases::OfSameParts,
};

impl Dialect for Npm {
    const NAME: &'static str = "npm";
    const ALIASES: &'static [&'static str] = &["node"];
    const VERS_SCHEME: Option<&'static str> = Some("npm");
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const OR: Option<&'static str> = Some(" || ");
    const MAX_VERSION_LEN: usize = 256;
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = &[
        (
            ",",
            "Cargo and Masterminds separate comparators with a comma; npm uses a space",
        ),
        ("!=", "npm has no \"!=\"; Masterminds and Kong do"),
        ("[", "Maven and NuGet write ranges in brackets"),
        ("(", "Maven and NuGet write ranges in brackets"),
    ];
    const SCANNER: Scanner = Scanner::semver(NUMBERING, Some(SHAPES));

    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
        version::parse(text, options).map(|tuple| NUMBERING.key(&tuple))
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        lower::groups(text, options).map(|groups| lower::region(&groups, options))
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, options: Options) -> Vec<String> {
        if options.include_prerelease {
            let groups = print::by_plain_order(STYLE, Space::of::<Self>(), region);
            return if groups == [">=0.0.0-0"] {
                vec!["*".into()]
            } else {
                groups
            };
        }
        let mut groups = print::by_named_parts(STYLE, Space::of::<Self>(), region);
        // A group that is just `*` would swallow the others.
        if let Some(any) = groups
            .iter()
            .position(|g| g == "*")
            .filter(|_| groups.len() > 1)
        {
            groups[any] = "0.x || >=1.0.0".into();
        }
        groups
    }

    fn suggest(range: &str, version: &Key) -> Vec<String> {
        vec![
            format!("{range} || {version}"),
            format!("0.x || >=1.0.0 || {version}"),
        ]
    }

    fn comparators(text: &str, options: Options) -> Option<Vec<Vec<String>>> {
        let groups = lower::groups(text, options).ok()?;
        let texts = |group: &Vec<lower::Primitive>| group.iter().map(ToString::to_string).collect();
        Some(groups.iter().map(texts).collect())
    }
}

impl Sealed for Npm {}
impl SemVer for Npm {}
