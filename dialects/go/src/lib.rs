//! Go module versions, pseudo-versions and `+incompatible` included. The `v` is optional.
//!
//! Go has no ranges of its own, so a range is comparators joined by commas: `>=v1.2.0, <v2.0.0`.
//! With `loose`, a toolchain's name such as `go1.21rc2` is a version too.

mod toolchain;

use polyver_engine::authoring::semver::{Grammar, Lanes, Numbering};
use polyver_engine::authoring::{
    Cut, Fault, Gap, Key, Meaning, Offer, PLAIN_HINTS, Region, Scan, plain_comparators,
};
use polyver_engine::{Dialect, Options};

/// A Go version.
pub type Version = polyver_engine::Version<Go>;
/// A Go range.
pub type Range = polyver_engine::Range<Go>;
/// A set of Go versions.
pub type Set = polyver_engine::Set<Go>;

/// The dialect itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Go;

const NUMBERING: Numbering = Numbering::SEMVER
    .with_max_part(None)
    .with_lanes(Lanes::One)
    .printing_v()
    .converting_only_releases();

/// `v1` and `v1.2` are short for three parts, but then nothing may follow.
const GRAMMAR: Grammar = Grammar::strict(NUMBERING).requiring(1, 3);

impl Dialect for Go {
    const NAME: &'static str = "go";
    const ALIASES: &'static [&'static str] = &["golang"];
    const VERS_SCHEME: Option<&'static str> = Some("golang");
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = PLAIN_HINTS;
    const SCAN: Scan = Scan::semver(NUMBERING).operator(">= ", Meaning::AtLeast, 1);

    #[inline(always)]
    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
        match text.strip_prefix("go") {
            Some(name) if options.loose => toolchain::parse(name),
            Some(_) => Err(Fault::broken(
                text,
                "a toolchain's name needs the option loose",
            )),
            None => GRAMMAR.version(text.strip_prefix('v').unwrap_or(text)),
        }
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        plain_comparators::<Self>(text, options)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        offer.stable_first()
    }
}
