//! Go module versions, pseudo-versions and `+incompatible` included. The `v` is optional.
//!
//! Go has no ranges of its own, so a range is comparators joined by commas: `>=v1.2.0, <v2.0.0`.

use polyver_engine::authoring::{Cut, Fault, Gap, Key, Region, plain_comparators};
use polyver_engine::internal::grammar::Grammar;
use polyver_engine::internal::{Lanes, Numbering, Scanner};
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

const NUMBERING: Numbering = Numbering {
    max_part: None,
    lanes: Lanes::One,
    prints_v: true,
    converts: false,
    ..Numbering::TRIPLE
};

/// `v1` and `v1.2` are short for three parts, but then nothing may follow.
const GRAMMAR: Grammar = Grammar {
    required_parts: 1,
    ..Grammar::strict(NUMBERING)
};

impl Dialect for Go {
    const NAME: &'static str = "go";
    const ALIASES: &'static [&'static str] = &["golang"];
    const VERS_SCHEME: Option<&'static str> = Some("golang");
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = polyver_engine::internal::PLAIN_HINTS;
    const SCANNER: Scanner = Scanner::semver(NUMBERING, None);

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        GRAMMAR.v_version(text).map(|tuple| NUMBERING.key(&tuple))
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        plain_comparators::<Self>(text, options)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }
}
