use polyver_engine::authoring::Comparison::{Equal, Greater, NotEqual};
use polyver_engine::authoring::semver::{Operator, Pattern};
use polyver_engine::authoring::{AllOf, Cut, PRERELEASES};

use crate::NUMBERING;

#[inline(always)]
pub(crate) fn narrow(all: &mut AllOf, operator: Operator, pattern: Pattern<'_>) {
    let (count, first) = (pattern.known, pattern.key);
    if first.is_prerelease() {
        all.open_lanes();
    }
    let depth = match operator {
        Operator::Compare(Greater | NotEqual) if count == 0 => return all.below(Cut::bottom()),
        Operator::Compare(comparison) if count == 3 => return all.compare(comparison, first),
        // Helm leaves out that one label of each patch, which no interval can. All labels go instead.
        Operator::Compare(NotEqual) if count == 2 && first.is_prerelease() => {
            let labelled = Equal
                .region(NUMBERING.sharing(first, count))
                .in_lanes(PRERELEASES);
            return all.and(labelled.complement());
        }
        // A partial version starts at its first release: `>=1.2` leaves out `1.2.0-beta`.
        Operator::Compare(comparison) => {
            return all.compare_to_run(comparison, NUMBERING.sharing(first, count));
        }
        // Helm takes `~0.0.0` for any version at all.
        Operator::Tilde if count == 3 && NUMBERING.is_zero(&first) => 0,
        Operator::Tilde => NUMBERING.tilde_depth(count),
        Operator::Caret => NUMBERING.caret_depth(&first, count),
    };
    all.within(NUMBERING.sharing(first, depth));
}
