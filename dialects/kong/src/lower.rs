//! Ranges on keys. A bound cuts three-part and four-part versions in different places.

use polyver_engine::Options;
use polyver_engine::authoring::terms::{self, Item, Operand};
use polyver_engine::authoring::{AllOf, AnyOf, Comparison, Cut, Fault, Key, Region, Role, Run};

use crate::{Kong, NUMBERING, grammar};

const THREE_PARTS: u8 = 0b0011;
pub(crate) const FOUR_PARTS: u8 = 0b1100;
const FOUR_PART_RELEASES: u8 = 0b0100;
pub(crate) const FOUR_PART_PRERELEASES: u8 = 0b1000;

pub(crate) fn region(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let (mut any, mut group) = (AnyOf::new(), Group::new());
    terms::read::<Kong>(text, options, &mut |item| {
        match item {
            Item::Term(term) => {
                if let Role::Compare(comparison) = term.role() {
                    group.narrow(comparison, term.operand(), grammar::bound(term)?);
                }
            }
            _ => group.add_to(&mut any),
        }
        Ok(())
    })?;
    group.add_to(&mut any);
    Ok(any.region())
}

/// For each lane, the cuts around the versions that a range takes as equal to `bound`.
pub(crate) fn equal_to(bound: &Key) -> [Run; 4] {
    let three = Cut::around(NUMBERING.resized(bound, 3));
    if has_no_revisions(bound) {
        let four = Cut::around(bound.clone());
        return [three.clone(), three, four.clone(), four];
    }
    // Every revision of the release equals it, and so every prerelease of a revision is below it.
    let beyond = NUMBERING.beyond(bound, 3);
    let revisions = (three.0.clone(), beyond.clone());
    [three.clone(), three, revisions, (beyond.clone(), beyond)]
}

fn has_no_revisions(bound: &Key) -> bool {
    bound.spelled_parts() == 4 || bound.is_prerelease()
}

/// A group of comparators, folded apart for the lanes that they cut in different places.
struct Group {
    three_parts: AllOf,
    four_parts: AllOf,
    /// Only once a comparator has parted them from the four-part releases.
    four_part_prereleases: Option<AllOf>,
}

impl Group {
    fn new() -> Self {
        Group {
            three_parts: AllOf::new(THREE_PARTS),
            four_parts: AllOf::new(FOUR_PARTS),
            four_part_prereleases: None,
        }
    }

    fn narrow(&mut self, comparison: Comparison, operand: Operand<'_>, bound: Key) {
        if operand.has_wildcard()
            || !has_no_revisions(&bound)
            || self.four_part_prereleases.is_some()
        {
            return self.narrow_by_lane(comparison, operand, &bound);
        }
        self.three_parts
            .compare(comparison, NUMBERING.resized(&bound, 3));
        self.four_parts.compare(comparison, bound);
    }

    fn narrow_by_lane(&mut self, comparison: Comparison, operand: Operand<'_>, bound: &Key) {
        let [three, _, releases, prereleases] = match operand.has_wildcard() {
            true => starting_with(operand, bound),
            false => equal_to(bound),
        };
        let apart = self.four_part_prereleases.get_or_insert_with(|| {
            let mut apart = self.four_parts.clone();
            apart.close_lanes(FOUR_PART_RELEASES);
            self.four_parts.close_lanes(FOUR_PART_PRERELEASES);
            apart
        });
        apart.compare_to_run(comparison, prereleases);
        self.three_parts.compare_to_run(comparison, three);
        self.four_parts.compare_to_run(comparison, releases);
    }

    /// Adds what the group admits, and leaves it as new.
    fn add_to(&mut self, any: &mut AnyOf) {
        let mut region = self.three_parts.region().union(self.four_parts.region());
        if let Some(apart) = &mut self.four_part_prereleases {
            region = region.union(apart.region());
            self.four_part_prereleases = None;
        }
        any.or(region);
    }
}

/// `1.2.x` is `>=1.2.0 <1.3.0`, and `1.2.3.x` is `>=1.2.3.0 <1.2.4.0`.
fn starting_with(operand: Operand<'_>, bound: &Key) -> [Run; 4] {
    let first = NUMBERING.resized(bound, operand.text().split('.').count().max(3));
    let ends = NUMBERING
        .next(&first, operand.known())
        .map(|next| equal_to(&next));
    let mut runs = equal_to(&first);
    for (lane, (_, end)) in runs.iter_mut().enumerate() {
        *end = ends
            .as_ref()
            .map_or_else(Cut::top, |ends| ends[lane].0.clone());
    }
    runs
}
