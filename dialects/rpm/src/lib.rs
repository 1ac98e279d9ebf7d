//! RPM package versions, in rpm's order.
//!
//! A version is `[EPOCH:]VERSION[-RELEASE]`. A `~` sorts below the end, and a `^` just above it:
//! `1.0~rc1` < `1.0` < `1.0-1` < `1.0^git1` < `1.0.1` < `1:0.9`.
//!
//! | range | holds |
//! |---|---|
//! | `1.2-3`, `= 1.2-3`, `!=`, `<`, `<=`, `>`, `>=` | what the comparison says |
//! | `= 1.2`, `<= 1.2`, and so on | the same, where 1.2 stands for every release of 1.2 |
//! | `A, B` | both; there is no union |
//!
//! ```
//! # mod polyver { pub use polyver_engine::*; pub use polyver_rpm as rpm; }
//! use polyver::rpm::Range;
//!
//! let installed = "1.2-7.el9".parse()?;
//! assert!(Range::parse("= 1.2")?.matches(&installed));
//! assert!(!Range::parse("> 1.2")?.matches(&installed));
//! assert!(Range::parse(">= 1.2-5, < 1.3")?.matches(&installed));
//! # Ok::<(), polyver::Error>(())
//! ```

mod parts;
mod version;

use polyver_engine::authoring::print::{self, Plain, Space};
use polyver_engine::authoring::terms::{Syntax, Term};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, PLAIN_HINTS, Region, Role, Spelling};
use polyver_engine::{Dialect, Options};

pub use parts::release;

/// An RPM version.
pub type Version = polyver_engine::Version<Rpm>;
/// An RPM range.
pub type Range = polyver_engine::Range<Rpm>;
/// A set of RPM versions.
pub type Set = polyver_engine::Set<Rpm>;

/// The dialect, as a type parameter or as a value to pass to `convert` or a registry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Rpm;

impl Dialect for Rpm {
    const NAME: &'static str = "rpm";
    const SYNTAX: Option<&'static Syntax> = Some(&Syntax::new(Syntax::COMPARISONS).spaced());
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

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        version::parse(text)
    }

    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        // rpm would read `^1.2` as a version. Without an operator it is far more likely to be another
        // dialect's range, so it is refused.
        if term.text().starts_with(['^', '~']) {
            return Err(Fault::expected(term.text(), "an operator or a version"));
        }
        let around = version::around(term.version()?);
        if let Role::Compare(comparison) = term.role() {
            all.compare_to_run(comparison, around);
        }
        Ok(())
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
