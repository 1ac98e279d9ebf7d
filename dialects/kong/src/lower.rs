//! What each comparator admits. A bound cuts three-part and four-part versions in different places.

use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::terms::{Operand, Term};
use polyver_engine::authoring::{AllOf, Cut, Fault, Key, Role, Run};

use crate::{NUMBERING, grammar};

const THREE_PARTS: u8 = 0b0011;
pub(crate) const FOUR_PARTS: u8 = 0b1100;
const FOUR_PART_RELEASES: u8 = 0b0100;
pub(crate) const FOUR_PART_PRERELEASES: u8 = 0b1000;

#[inline]
pub(crate) fn term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let (operand, bound) = (term.operand(), grammar::bound(term));
    let bound = bound.as_ref().map_err(|fault| *fault)?;
    if !operand.has_wildcard() && has_no_revisions(bound) {
        let three = NUMBERING.resized(bound, 3);
        let side = |cut: fn(Key) -> Cut| [cut(three.clone()), cut(bound.clone())];
        let (starts, ends) = (|| side(Cut::below), || side(Cut::above));
        narrow(all, term.role(), [THREE_PARTS, FOUR_PARTS], starts, ends);
        return Ok(());
    }
    let [three, _, releases, prereleases] = match operand.has_wildcard() {
        true => starting_with(operand, bound),
        false => equal_to(bound),
    };
    let lanes = [THREE_PARTS, FOUR_PART_RELEASES, FOUR_PART_PRERELEASES];
    let (starts, ends) = (
        [three.0, releases.0, prereleases.0],
        [three.1, releases.1, prereleases.1],
    );
    narrow(all, term.role(), lanes, || starts.clone(), || ends.clone());
    Ok(())
}

/// Applies a comparison, given where the equals of its bound start and end in each mask of `lanes`.
/// The group gets the loosest of those cuts, and the other lanes are kept out as far as their own.
#[inline]
fn narrow<const N: usize>(
    all: &mut AllOf,
    role: Role,
    lanes: [u8; N],
    starts: impl Fn() -> [Cut; N],
    ends: impl Fn() -> [Cut; N],
) {
    if let Role::Compare(is @ (AtLeast | Greater | Equal)) = role {
        let lows = if is == Greater { ends() } else { starts() };
        let least = (0..N).min_by_key(|&at| &lows[at]).unwrap_or(0);
        all.above(lows[least].clone());
        for at in (0..N).filter(|&at| at != least) {
            all.exclude((lows[least].clone(), lows[at].clone()), lanes[at]);
        }
    }
    if let Role::Compare(is @ (AtMost | Less | Equal)) = role {
        let highs = if is == Less { starts() } else { ends() };
        let most = (0..N).rev().max_by_key(|&at| &highs[at]).unwrap_or(0);
        all.below(highs[most].clone());
        for at in (0..N).filter(|&at| at != most) {
            all.exclude((highs[at].clone(), highs[most].clone()), lanes[at]);
        }
    }
    if role == Role::Compare(NotEqual) {
        let runs = starts().into_iter().zip(ends()).zip(lanes);
        runs.for_each(|(run, lanes)| all.exclude(run, lanes));
    }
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
