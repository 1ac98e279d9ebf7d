//! The engine of polyver: one interval form for the version ranges of every ecosystem,
//! and exact answers on it.
//!
//! Programs depend on `polyver`, which re-exports all of this beside the dialects. Depend on this
//! crate alone to write a [`Dialect`], with the pieces in [`authoring`].

mod any;
mod conversion;
mod cut;
mod dialect;
mod error;
mod events;
mod gap;
mod handle;
mod inspect;
mod interval;
mod key;
mod list;
mod matcher;
mod options;
mod range;
mod reason;
mod region;
mod relation;
#[allow(missing_docs)]
mod semver;
#[cfg(feature = "serde")]
mod serde;
mod set;
mod simplify;
mod space;
#[cfg(feature = "rusqlite")]
mod sqlite;
mod storage;
mod syntax;
mod text;
mod vers;
mod version;
mod written;

pub use any::{AnyDialect, AnyRange, AnySet, AnyVersion};
pub use conversion::{Conversion, Fidelity};
pub use dialect::Dialect;
pub use error::{Error, ErrorKind};
pub use events::Event;
pub use handle::Handle;
pub use interval::Interval;
pub use list::{Mask, SortedList, VersionList};
pub use options::Options;
pub use range::Range;
pub use reason::Reason;
pub use relation::{Relation, RelationKind};
pub use semver::{Identifier, Level, Preid, SemVer};
pub use set::{Outside, Set};
pub use storage::{Segment, SortKey};
pub use version::Version;
pub use written::Written;

/// The greatest length of a range, in bytes.
const MAX_RANGE_LEN: usize = 1 << 20;

/// What it takes to write a [`Dialect`]: keys, cuts, regions, and nom parsers to build on.
pub mod authoring {
    pub use nom;

    pub use crate::cut::{Cut, Place};
    pub use crate::gap::Gap;
    pub use crate::key::{Key, KeyWriter, Number};
    pub use crate::region::Region;
    pub use crate::syntax::{
        Comparison, Fault, Parsed, bound, comparators, expect, number, plain_comparators, whole,
    };
}

/// What polyver's own crates share. They require this exact version of the engine, and nothing
/// here is promised to anyone else.
#[doc(hidden)]
pub mod internal {
    pub use crate::region::Run;
    pub use crate::semver::scan::{Prereleases, Scanner, Shapes};
    pub use crate::semver::{
        Lanes, Numbering, Sealed, Tuple, constraints, grammar, parse_by, print,
    };
    pub use crate::space::{PRERELEASES, RELEASES, Space};
    pub use crate::syntax::{PLAIN_HINTS, brackets, is_space, notation, operator, spaces};

    pub mod inspect {
        pub use crate::inspect::*;
    }
}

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
