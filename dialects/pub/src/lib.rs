//! Dart's versions and constraints, as pub_semver 2.2 reads them.
//!
//! Builds count in the order: `1.2.3` < `1.2.3+1` < `1.2.3+2`. Prereleases match by plain order, but
//! `<2.0.0` stops before those of `2.0.0`, unless the lower bound is one of them.

mod constraint;
mod print;
mod version;

use polyver_engine::authoring::semver::{Lanes, Numbering};
use polyver_engine::authoring::{
    Cut, Editing, Fault, Gap, Key, Meaning, Offer, Place, Region, Role, Scan,
};
use polyver_engine::{Dialect, Options};

/// A pub version.
pub type Version = polyver_engine::Version<Pub>;
/// A pub range.
pub type Range = polyver_engine::Range<Pub>;
/// A set of pub versions.
pub type Set = polyver_engine::Set<Pub>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Pub;

/// The versions that have no build.
const NUMBERING: Numbering = Numbering::SEMVER
    .with_max_part(Some(i64::MAX as u64))
    .with_lanes(Lanes::One);

impl Dialect for Pub {
    const NAME: &'static str = "pub";
    const ALIASES: &'static [&'static str] = &["dart"];
    const VERS_SCHEME: Option<&'static str> = Some("pub");
    const HINTS: &'static [(&'static str, &'static str)] = &[
        ("||", "pub has no union, but a vers: range does"),
        (",", "pub joins comparators with spaces"),
        ("*", "pub writes \"any\" for any version"),
        ("=", "pub writes an exact version without an operator"),
        ("!=", "pub has no \"!=\""),
        ("~", "pub has a caret, but no tilde"),
        ("^", "a caret must be the whole constraint"),
        ("- ", "pub has no hyphen ranges"),
        ("v", "pub takes no \"v\""),
    ];
    const SCAN: Scan = Scan::semver(NUMBERING)
        .operator("^ ", Meaning::Compatible, 3)
        .operator(">= ", Meaning::AtLeast, 3)
        .operator("", Meaning::Exactly, 3);
    const EDITING: Editing = Editing::comparators(" ").with_operators(&[("^", Role::Shorthand)]);

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn range(text: &str, _: Options) -> Result<Region, Fault<'_>> {
        constraint::run(text).map(|(low, high)| Region::between(low, high))
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        let least = match low.place() {
            Place::Below(version) => Some(version.clone()),
            Place::Above(version) => version::successor(version),
            _ => Some(NUMBERING.key(&[], "0", "")),
        };
        Gap::starting_at(least, high)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        print::ranges(region)
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        offer.stable_first()
    }
}
