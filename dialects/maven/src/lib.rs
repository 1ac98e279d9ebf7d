//! Maven versions and bracket ranges, in the order of Maven 3.8.7 to 3.9.
//!
//! Any printable text is a version. A bare version is a soft requirement, which admits all.
//! Another tool's range, such as `>=1.0` or `1.+`, is taken for one only with `loose`.

mod best;
mod foreign;
mod key;
mod range;
mod version;
mod wildcard;

use polyver_engine::authoring::print::{self, Space};
use polyver_engine::authoring::{
    Cut, Editing, Fault, Gap, Key, Offer, Region, Role, Scan, Spelling,
};
use polyver_engine::{Dialect, Options};

/// A Maven version.
pub type Version = polyver_engine::Version<Maven>;
/// A Maven range.
pub type Range = polyver_engine::Range<Maven>;
/// A set of Maven versions.
pub type Set = polyver_engine::Set<Maven>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Maven;

impl Dialect for Maven {
    const NAME: &'static str = "maven";
    const VERS_SCHEME: Option<&'static str> = Some("maven");
    const OR: Option<&'static str> = Some(",");
    const SCAN: Scan = Scan::RELEASES;
    const SPELLING: Option<Spelling> = Some(Spelling::DOTTED.with_prerelease("-", "alpha", "-"));
    const EDITING: Editing = Editing::brackets(",").with_bare(Role::Preference);

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        key::parse(text)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        range::parse(text, options)
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        key::gap(low, high)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        let runs = Space::of::<Self>().cover(region);
        runs.iter().map(|run| print::bracket(run, ",")).collect()
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        best::pick(offer)
    }
}
