//! RPM package versions, `[epoch:]version[-release]`, in rpm's order.
//!
//! A range is comparators joined by commas: `>= 1.2, < 1.3-2`. A bound without a release covers
//! every release of that version.

mod parts;
mod version;

use polyver_engine::authoring::print::{self, Plain, Space};
use polyver_engine::authoring::{
    ALL_LANES, AllOf, Comparison, Cut, Editing, Fault, Gap, Key, PLAIN_HINTS, Region, Spelling,
    bound, each_comparator,
};
use polyver_engine::{Dialect, Options};

pub use parts::release;

/// An RPM version.
pub type Version = polyver_engine::Version<Rpm>;
/// An RPM range.
pub type Range = polyver_engine::Range<Rpm>;
/// A set of RPM versions.
pub type Set = polyver_engine::Set<Rpm>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Rpm;

impl Dialect for Rpm {
    const NAME: &'static str = "rpm";
    const ALIASES: &'static [&'static str] = &[
        "red hat",
        "redhat",
        "almalinux",
        "rocky linux",
        "suse",
        "opensuse",
        "mageia",
        "openeuler",
        "photon os",
    ];
    const VERS_SCHEME: Option<&'static str> = Some("rpm");
    const HINTS: &'static [(&'static str, &'static str)] = PLAIN_HINTS;
    const SPELLING: Option<Spelling> = Some(Spelling::DOTTED.with_epoch(':').downstream());
    const EDITING: Editing = Editing::comparators(", ").spaced();

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        let mut all = AllOf::new(ALL_LANES);
        each_comparator(text, &Comparison::SYMBOLS, |comparison, text| {
            // To rpm `^1.2` is a version, but whoever writes it alone means another dialect's range.
            if comparison.is_none() && text.starts_with(['^', '~']) {
                return Err(Fault::expected(text, "an operator or a version"));
            }
            let around = version::around(bound::<Self>(text, options)?);
            all.compare_to_run(comparison.unwrap_or(Comparison::Equal), around);
            Ok(())
        })?;
        Ok(all.region())
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        version::gap(low, high)
    }

    fn print(region: &Region, _: Options) -> Vec<String> {
        let notation = Plain::SPACED.around(version::around);
        let space = Space::of::<Self>();
        print::groups(&notation, space, &space.cover(region))
    }
}
