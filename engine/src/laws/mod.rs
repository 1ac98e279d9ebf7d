//! [`laws`]: the test that any dialect must pass. It is the top layer, as it uses all the others.
//!
//! Start with `laws` itself, which calls one file for each family of laws.

mod folds;
mod gaps;
mod sets;
mod updates;

use std::fmt::Display;

use crate::options::Options;
use crate::types::any::{AnyDialect, AnyRange, AnyVersion};

/// A law that a dialect breaks, with the texts that show it.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{dialect} breaks the law that {law}: {evidence}")]
pub struct BrokenLaw {
    dialect: &'static str,
    law: &'static str,
    evidence: String,
}

/// How many of the samples [`laws`] could use. A text may count as both.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Samples {
    /// Those that the dialect reads as versions.
    pub versions: usize,
    /// Those that it reads as ranges.
    pub ranges: usize,
}

type Verdict = Result<(), BrokenLaw>;

/// Checks a dialect on sample texts, and on texts that it makes from them.
///
/// Each sample is tried as a version and as a range. Give it every operator, and versions of every
/// kind. Texts that the dialect refuses are useful too, so check the counts that come back.
///
/// | what is checked | against |
/// |---|---|
/// | the 32-bit fold, and the shortcuts in front of it | the wide fold and the version grammar |
/// | that each operator of the table can be lowered | the first version among the samples |
/// | [`gap`](crate::Dialect::gap) | the samples and their neighbours |
/// | union, intersection, complement, witnesses and storage segments | matching |
/// | what a version and [`print`](crate::Dialect::print) write | parsing |
/// | [`numbers`](crate::Dialect::numbers) | [`release`](crate::Dialect::release) |
/// | [`update`](crate::Range::update) | its four laws, and that a bump moves the floor |
///
/// The work grows with the number of ranges times the number of versions.
///
/// ```
/// use polyver::authoring::laws;
/// use polyver::{Options, npm::Npm};
///
/// let samples = ["1.2.3", "2.0.0-rc.1", "^1.2 || >=3", "1.2.3 - 2", ">=1, <2"];
/// let used = laws(Npm, &samples, Options::new())?;
/// assert_eq!((used.versions, used.ranges), (2, 4));
/// # Ok::<(), polyver::authoring::BrokenLaw>(())
/// ```
///
/// # Errors
///
/// The first law that is broken, with the texts that show it.
pub fn laws(
    dialect: impl Into<AnyDialect>,
    samples: &[&str],
    options: Options,
) -> Result<Samples, BrokenLaw> {
    let judge = Judge {
        dialect: dialect.into(),
        options,
    };
    let (mut versions, mut ranges) = (Vec::new(), Vec::new());
    for text in samples {
        versions.extend(judge.version(text)?);
        ranges.extend(judge.range(text)?);
    }
    for range in &ranges {
        judge.with_other_operands(range.as_str())?;
    }
    versions
        .first()
        .map_or(Ok(()), |first| judge.table(first))?;
    let probes = judge.with_neighbours(&versions)?;
    judge.gaps(&probes)?;
    judge.floors(&probes)?;
    for (index, range) in ranges.iter().enumerate() {
        let probes = judge.with_bounds(range, &probes);
        judge.matching(range, &probes)?;
        judge.printing(range)?;
        judge.algebra(range, &ranges[(index + 1) % ranges.len()], &probes)?;
        // Two versions for each range, going round, keep the work in bounds.
        for version in versions
            .iter()
            .cycle()
            .skip(2 * index)
            .take(versions.len().min(2))
        {
            judge.updates(range, version, &probes)?;
        }
    }
    Ok(Samples {
        versions: versions.len(),
        ranges: ranges.len(),
    })
}

/// A dialect under test.
#[derive(Clone, Copy)]
struct Judge {
    dialect: AnyDialect,
    options: Options,
}

impl Judge {
    fn require<E: Display>(
        self,
        holds: bool,
        law: &'static str,
        evidence: impl FnOnce() -> E,
    ) -> Verdict {
        match holds {
            true => Ok(()),
            false => Err(self.broken(law, evidence())),
        }
    }

    fn broken(self, law: &'static str, evidence: impl Display) -> BrokenLaw {
        BrokenLaw {
            dialect: self.dialect.name(),
            law,
            evidence: evidence.to_string(),
        }
    }

    /// The probes, and the versions at which the range has its cuts.
    fn with_bounds(self, range: &AnyRange, probes: &[AnyVersion]) -> Vec<AnyVersion> {
        let (set, region) = (range.set(), range.set().region());
        let bounds = region.cuts().iter().filter_map(|cut| cut.version());
        let bounds = bounds.map(|key| set.version(key.clone()));
        bounds.chain(probes.iter().cloned()).collect()
    }
}
