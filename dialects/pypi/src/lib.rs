//! PEP 440 versions and specifiers, as Python's `packaging` reads them.
//!
//! Prereleases and development releases match only if a specifier other than `!=` names one, or
//! with `include_prerelease`. `===V` needs a valid version, and is equality with its local label.
//! Specifiers may stand in parentheses, and `loose` reads those of old metadata, like `>=3.6.*`.

mod best;
mod gap;
mod grammar;
mod lower;
mod operand;
mod parts;
mod print;
mod specifier;
mod version;

use polyver_engine::authoring::{
    Comparison, Cut, Editing, Fault, Gap, Key, Meaning, Offer, Region, Role, Scan, Spelling,
};
use polyver_engine::{Dialect, Options};

pub use parts::{dev, local, post, pre};

/// A PyPI version.
pub type Version = polyver_engine::Version<PyPi>;
/// A PyPI range.
pub type Range = polyver_engine::Range<PyPi>;
/// A set of PyPI versions.
pub type Set = polyver_engine::Set<PyPi>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct PyPi;

impl Dialect for PyPi {
    const NAME: &'static str = "pypi";
    const ALIASES: &'static [&'static str] = &["pep440"];
    const VERS_SCHEME: Option<&'static str> = Some("pypi");
    const LANES: &'static [&'static str] = &["releases", "prereleases"];
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("^", "PEP 440 has no caret; Poetry, npm and Cargo do"),
        ("~", "PEP 440 writes \"~=\"; \"~\" is Poetry's and npm's"),
        ("||", "PEP 440 has no union; Poetry and npm do"),
        ("=", "PEP 440 writes equality as \"==\""),
        ("<", "npm separates them with a space, and so may loose"),
        (">", "npm separates them with a space, and so may loose"),
    ];
    const SCAN: Scan = Scan::RELEASES.operator(">= ", Meaning::AtLeast, 1);
    const SPELLING: Option<Spelling> = Some(
        Spelling::DOTTED
            .with_epoch('!')
            .with_prerelease("", "a", ""),
    );
    const EDITING: Editing = Editing::comparators(", ").with_operators(&[
        ("~=", Role::Shorthand),
        ("==", Role::Compare(Comparison::Equal)),
        ("===", Role::Compare(Comparison::Equal)),
    ]);

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        grammar::version(text)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        lower::region(text, options)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        gap::between(low, high, lane == 1)
    }

    fn print(region: &Region, options: Options) -> Vec<String> {
        print::groups(region, options)
    }

    fn suggest(range: &str, _: &Key) -> Vec<String> {
        let opt_in = print::ANY_PRERELEASE;
        let range = specifier::without_parentheses(range).unwrap_or(range);
        vec![if range.trim().is_empty() {
            opt_in.into()
        } else {
            format!("{range}, {opt_in}")
        }]
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        best::pick(offer)
    }
}
