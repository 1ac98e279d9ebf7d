//! Debian package versions, `[epoch:]upstream[-revision]`, in dpkg's order.
//!
//! A range is comparators joined by commas: `>= 1.0~rc1, << 2.0`. `<` and `>` are strict, like
//! `<<` and `>>`.

mod parts;
mod version;

use polyver_engine::authoring::Comparison::{
    self, AtLeast, AtMost, Equal, Greater, Less, NotEqual,
};
use polyver_engine::authoring::print::{self, Plain, Space};
use polyver_engine::authoring::{
    ALL_LANES, AllOf, Cut, Editing, Fault, Gap, Key, PLAIN_HINTS, Region, Role, Spelling, bound,
    each_comparator,
};
use polyver_engine::{Dialect, Options};

pub use parts::revision;

/// A Debian version.
pub type Version = polyver_engine::Version<Deb>;
/// A Debian range.
pub type Range = polyver_engine::Range<Deb>;
/// A set of Debian versions.
pub type Set = polyver_engine::Set<Deb>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Deb;

/// The first symbol of each comparison is the one that is printed.
const OPERATORS: [(&str, Comparison); 8] = [
    ("<<", Less),
    (">>", Greater),
    ("<=", AtMost),
    (">=", AtLeast),
    ("!=", NotEqual),
    ("=", Equal),
    ("<", Less),
    (">", Greater),
];

impl Dialect for Deb {
    const NAME: &'static str = "deb";
    const ALIASES: &'static [&'static str] = &["debian", "ubuntu"];
    const VERS_SCHEME: Option<&'static str> = Some("deb");
    const HINTS: &'static [(&'static str, &'static str)] = PLAIN_HINTS;
    const SPELLING: Option<Spelling> = Some(Spelling::DOTTED.with_epoch(':').downstream());
    const EDITING: Editing = Editing::comparators(", ")
        .with_operators(&[("<<", Role::Compare(Less)), (">>", Role::Compare(Greater))])
        .spaced();

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        let mut all = AllOf::new(ALL_LANES);
        each_comparator(text, &OPERATORS, |comparison, text| {
            bound::<Self>(text, options).map(|key| all.compare(comparison.unwrap_or(Equal), key))
        })?;
        Ok(all.region())
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        version::gap(low, high)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        let notation = Plain::SPACED.spelling(|comparison, version| {
            let known = OPERATORS.iter().find(|(_, known)| *known == comparison);
            format!("{} {version}", known.map_or("=", |(symbol, _)| symbol))
        });
        let space = Space::of::<Self>();
        print::groups(&notation, space, &space.cover(region))
    }
}
