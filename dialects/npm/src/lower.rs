//! From plain comparators to a region, or to their texts.

use std::collections::HashSet;
use std::mem;

use polyver_engine::Options;
use polyver_engine::authoring::{
    ALL_LANES, AllOf, AnyOf, Comparison, Fault, Key, RELEASES, Region,
};

use crate::desugar::{self, Sink};
use crate::{NUMBERING, specifier};

struct Fold {
    all: AllOf,
    any: AnyOf,
}

impl Sink for Fold {
    #[inline]
    fn push(&mut self, comparison: Comparison, bound: Key, is_written: bool) {
        if is_written && bound.is_prerelease() {
            self.all.open_lanes_within(NUMBERING.prereleases_of(&bound));
        }
        self.all.compare(comparison, bound);
    }

    #[inline]
    fn group(&mut self) -> Option<&mut AllOf> {
        Some(&mut self.all)
    }

    #[inline]
    fn end_group(&mut self) {
        self.any.or_all(&mut self.all);
    }
}

pub(crate) fn region(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let lanes = if options.include_prerelease {
        ALL_LANES
    } else {
        RELEASES
    };
    let (all, any) = (AllOf::new(lanes), AnyOf::new());
    let mut fold = Fold { all, any };
    match desugar::range(text, options, &mut fold) {
        Ok(true) => Ok(fold.all.region()),
        Ok(false) => Ok(fold.any.region()),
        Err(fault) => Err(specifier::refuse(text).unwrap_or(fault)),
    }
}

const NOTHING: &str = "<0.0.0-0";

#[derive(Default)]
struct Texts {
    group: Vec<String>,
    groups: Vec<Vec<String>>,
}

impl Sink for Texts {
    fn push(&mut self, comparison: Comparison, bound: Key, _: bool) {
        self.group.push(match comparison {
            Comparison::Equal => bound.to_string(),
            _ => format!("{}{bound}", comparison.symbol()),
        });
    }

    fn end_group(&mut self) {
        let (mut group, mut seen) = (mem::take(&mut self.group), HashSet::new());
        group.retain(|comparator| seen.insert(comparator.clone()));
        if !seen.contains(NOTHING) {
            self.groups.push(group);
        }
    }
}

/// The range as node-semver's groups of comparators. A group with none admits any version.
pub(crate) fn comparators(text: &str, options: Options) -> Option<Vec<Vec<String>>> {
    let mut texts = Texts::default();
    Some(match desugar::range(text, options, &mut texts).ok()? {
        true => vec![Vec::new()],
        false if texts.groups.is_empty() => vec![vec![NOTHING.into()]],
        false => texts.groups,
    })
}
