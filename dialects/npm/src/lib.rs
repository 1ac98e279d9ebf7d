//! npm's versions and ranges, as node-semver 7.8 reads them.
//!
//! A prerelease matches only where a comparator of the same group names a prerelease of the same
//! three parts. Both [`Options`] apply.

mod coerce;
mod desugar;
mod functions;
mod grammar;
mod lower;
mod version;

use polyver_engine::authoring::print::Space;
use polyver_engine::authoring::semver::{Numbering, Style};
use polyver_engine::authoring::{Cut, Editing, Fault, Gap, Key, Meaning, Region, Role, Scan};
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

const NUMBERING: Numbering = Numbering::SEMVER.with_max_part(Some(MAX_PART));
const STYLE: Style = Style::new(NUMBERING, " ", "").with_shorthands();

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
    const SCAN: Scan = Scan::semver(NUMBERING)
        .operator("^ ", Meaning::Caret, 1)
        .operator("~ ", Meaning::Tilde, 1)
        .operator(">= ", Meaning::AtLeast, 1)
        .operator("= ", Meaning::Prefix, 1)
        .operator("", Meaning::Prefix, 1);
    const EDITING: Editing = Editing::comparators(" ").with_operators(&[
        ("^", Role::Shorthand),
        ("~", Role::Shorthand),
        ("~>", Role::Shorthand),
    ]);

    #[inline(always)]
    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
        version::parse(text, options)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        lower::region(text, options)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn print(region: &Region, options: Options) -> Vec<String> {
        if options.include_prerelease {
            let groups = STYLE.by_plain_order(Space::of::<Self>(), region);
            return if groups == [">=0.0.0-0"] {
                vec!["*".into()]
            } else {
                groups
            };
        }
        let mut groups = STYLE.by_named_parts(Space::of::<Self>(), region);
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
        lower::comparators(text, options)
    }
}

impl SemVer for Npm {}
