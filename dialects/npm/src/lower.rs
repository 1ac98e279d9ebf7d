//! From terms and plain comparators to a region, or to their texts.

use std::collections::HashSet;

use polyver_engine::Options;
use polyver_engine::authoring::terms::{self, Term};
use polyver_engine::authoring::{ALL_LANES, AllOf, AnyOf, Comparison, Fault, RELEASES, Region};

use crate::desugar::{self, Comparator};
use crate::{NUMBERING, Npm, specifier, version};

#[inline]
pub(crate) fn term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    match desugar::is_plain(term) {
        true => term.lower(version::PARTIAL.key(term.operand())?, all),
        false => desugar::term(term, |comparator| narrow(all, comparator)),
    }
}

fn narrow(all: &mut AllOf, (comparison, bound, is_written): Comparator) {
    if is_written && bound.is_prerelease() {
        all.open_lanes_within(NUMBERING.prereleases_of(&bound));
    }
    all.compare(comparison, bound);
}

/// The fold takes a group without comparators to hold everything. node-semver lets it swallow the
/// other groups, or drops it. So a region without bounds needs a second look.
#[inline]
pub(crate) fn region(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let mut region = terms::fold::<Npm>(text, options);
    if region.as_ref().is_ok_and(is_unbounded) {
        region = by_groups(text, options);
    }
    if let Err(fault) = &mut region {
        *fault = specifier::refuse(text).unwrap_or(*fault);
    }
    region
}

fn is_unbounded(region: &Region) -> bool {
    (region.segments().next()).is_some_and(|(low, ..)| low.version().is_none())
        && (region.segments().next_back()).is_some_and(|(_, high, _)| high.version().is_none())
}

#[cold]
fn by_groups(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let lanes = if options.include_prerelease {
        ALL_LANES
    } else {
        RELEASES
    };
    let (mut all, mut any) = (AllOf::new(lanes), AnyOf::new());
    for group in desugar::groups(text, options)? {
        group
            .into_iter()
            .for_each(|comparator| narrow(&mut all, comparator));
        any.or_all(&mut all);
    }
    Ok(any.region())
}

/// The range as node-semver's groups of comparators. A group with none admits any version.
pub(crate) fn comparators(text: &str, options: Options) -> Option<Vec<Vec<String>>> {
    const NOTHING: &str = "<0.0.0-0";
    let spell = |(comparison, bound, _): Comparator| match comparison {
        Comparison::Equal => bound.to_string(),
        _ => format!("{}{bound}", comparison.symbol()),
    };
    let texts = |group: Vec<_>| {
        let mut seen = HashSet::new();
        let group: Vec<_> = group
            .into_iter()
            .map(spell)
            .filter(|text| seen.insert(text.clone()))
            .collect();
        (!seen.contains(NOTHING)).then_some(group)
    };
    let groups: Vec<_> = desugar::groups(text, options)
        .ok()?
        .into_iter()
        .filter_map(texts)
        .collect();
    Some(if groups.is_empty() {
        vec![vec![NOTHING.into()]]
    } else {
        groups
    })
}
