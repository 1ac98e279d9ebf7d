//! Go module versions, pseudo-versions and `+incompatible` included.
//!
//! A version is `[v]MAJOR.MINOR.PATCH[-PRERELEASE][+BUILD]`, and `v1` and `v1.2` are short for
//! `v1.0.0` and `v1.2.0`. With `loose`, a toolchain's name such as `go1.21rc2` is a version too.
//!
//! Go has no ranges of its own, so these are plain comparators:
//!
//! | range | holds |
//! |---|---|
//! | `v1.2.0`, `=v1.2.0`, `!=`, `<`, `<=`, `>`, `>=` | what the comparison says, prereleases included |
//! | `A, B` | both; there is no union |
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_go as go; }
//! use polyver::go::Range;
//!
//! let range = Range::parse(">=v1.2.0, <v2.0.0")?;
//! assert!(range.matches(&"v1.2.1-0.20240115093000-0123456789ab".parse()?));
//! assert!(!range.matches(&"v2.0.0+incompatible".parse()?));
//! # Ok::<(), polyver::Error>(())
//! ```

mod best;
mod toolchain;

use polyver_engine::authoring::semver::{Grammar, Lanes, Numbering};
use polyver_engine::authoring::terms::Syntax;
use polyver_engine::authoring::{Cut, Fault, Gap, Key, Offer, PLAIN_HINTS, Spelling};
use polyver_engine::{Dialect, Options};

/// A Go version.
pub type Version = polyver_engine::Version<Go>;
/// A Go range.
pub type Range = polyver_engine::Range<Go>;
/// A set of Go versions.
pub type Set = polyver_engine::Set<Go>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Go;

const NUMBERING: Numbering = Numbering::SEMVER
    .with_max_part(None)
    .with_lanes(Lanes::One)
    .printing_v()
    .converting_only_releases();

/// `v1` and `v1.2` stand for three parts, but take no prerelease or build metadata.
const GRAMMAR: Grammar = Grammar::strict(NUMBERING).requiring(1, 3);

const SYNTAX: &Syntax = &Syntax::semver(NUMBERING, Syntax::COMPARISONS)
    .padding_from(1)
    .with_shortcut(1);

impl Dialect for Go {
    const NAME: &'static str = "go";
    const SYNTAX: Option<&'static Syntax> = Some(SYNTAX);
    const ALIASES: &'static [&'static str] = &["golang"];
    const VERS_SCHEME: Option<&'static str> = Some("golang");
    const NUMBERING: Option<Numbering> = Some(NUMBERING);
    const HINTS: &'static [(&'static str, &'static str)] = PLAIN_HINTS;
    const SPELLING: Option<Spelling> = Some(Spelling::DOTTED.with_build_on_bounds());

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

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        NUMBERING.gap(low, high, lane)
    }

    fn best(offer: &Offer<'_>) -> Option<usize> {
        best::pick(offer)
    }
}
