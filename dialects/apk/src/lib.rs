//! Alpine package versions, such as `1.2.3a_rc1-r4`, in the order of apk-tools 3.
//!
//! A range is comparators joined by commas: `>=1.2.4-r1, <1.3`. The fuzzy `~1.2` holds all
//! that start with `1.2`; `>~` adds all above, and `<~` all below.

mod fuzzy;
mod parts;
mod range;
mod version;

use polyver_engine::authoring::{
    Comparison, Cut, Editing, Fault, Gap, Key, PLAIN_HINTS, Region, Role, Spelling,
};
use polyver_engine::{Dialect, Options};

pub use parts::revision;

/// An Alpine version.
pub type Version = polyver_engine::Version<Apk>;
/// An Alpine range.
pub type Range = polyver_engine::Range<Apk>;
/// A set of Alpine versions.
pub type Set = polyver_engine::Set<Apk>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Apk;

impl Dialect for Apk {
    const NAME: &'static str = "apk";
    const ALIASES: &'static [&'static str] = &["alpine", "wolfi", "chainguard"];
    const VERS_SCHEME: Option<&'static str> = Some("apk");
    const HINTS: &'static [(&'static str, &'static str)] = PLAIN_HINTS;
    const SPELLING: Option<Spelling> = Some(Spelling::DOTTED.downstream());
    const EDITING: Editing = Editing::comparators(", ").with_operators(&[
        ("~", Role::Shorthand),
        ("~=", Role::Shorthand),
        (">=", Role::Compare(Comparison::AtLeast)),
        (">~", Role::Compare(Comparison::AtLeast)),
        ("<=", Role::Compare(Comparison::AtMost)),
        ("<~", Role::Compare(Comparison::AtMost)),
    ]);

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        range::parse(text, options)
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        version::gap(low, high)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        range::print(region)
    }
}
