//! The engine of polyver: one interval form for the version ranges of every ecosystem, and exact
//! answers on it.
//!
//! Programs depend on `polyver`, which re-exports all of this beside the dialects. Start with
//! [`Version`], [`Range`] and [`Set`]. Depend on this crate alone to write a [`Dialect`], with the
//! pieces in [`authoring`].

pub mod authoring;
mod error;
mod eval;
mod formats;
mod ir;
mod kit;
mod laws;
mod ops;
mod options;
mod types;
mod word;

pub use error::{Error, ErrorKind};
pub use formats::events::Event;
pub use formats::storage::{Segment, SortKey};
pub use kit::dialect::Dialect;
pub use ops::choosing::reason::Reason;
pub use ops::choosing::upgrades::{Upgrade, Upgrades};
pub use ops::converting::conversion::{Conversion, Fidelity};
pub use ops::updating::Strategy;
pub use ops::versions::level::Level;
pub use ops::versions::parts::{Identifier, SemVer};
pub use ops::versions::prerelease::Preid;
pub use ops::writing::written::Written;
pub use options::Options;
pub use types::any::{AnyDialect, AnyRange, AnySet, AnyVersion};
pub use types::handle::Handle;
pub use types::interval::Interval;
pub use types::list::{Mask, SortedList, VersionList};
pub use types::range::Range;
pub use types::relation::{Relation, RelationKind};
pub use types::set::{Outside, Set};
pub use types::version::Version;

/// The greatest length of a range, in bytes.
const MAX_RANGE_LEN: usize = 1 << 20;

/// Property tests that draw the same cases on every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}
