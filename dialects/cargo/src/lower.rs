use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal};
use polyver_engine::authoring::semver::{Operator, Pattern};
use polyver_engine::authoring::{ALL_LANES, AllOf, Fault, PRERELEASES, RELEASES, Region};

use crate::{NUMBERING, grammar};

pub(crate) fn region(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let mut all = AllOf::new(if options.include_prerelease {
        ALL_LANES
    } else {
        RELEASES
    });
    let is_gated = !options.include_prerelease && text.bytes().any(|byte| byte == b'-');
    grammar::requirements(text, |operator, pattern| {
        narrow(&mut all, operator, pattern, is_gated)
    })?;
    Ok(all.region())
}

/// Applies one comparator. The requirement `is_gated` if it may admit some prereleases and not all.
#[inline(always)]
fn narrow(all: &mut AllOf, operator: Operator, pattern: Pattern<'_>, is_gated: bool) {
    let (mut first, count) = (pattern.key, pattern.known);
    if first.is_prerelease() {
        all.open_lanes_within(NUMBERING.prereleases_of(&first));
    }
    if count < 3 {
        first = NUMBERING.first_prerelease(&first);
    }
    // A partial version equals only the releases that share its parts. A caret asks for no equality.
    let asks_equality = matches!(
        operator,
        Operator::Tilde | Operator::Compare(Equal | AtLeast | AtMost)
    );
    let unequal =
        (count < 3 && asks_equality && is_gated).then(|| NUMBERING.sharing(first.clone(), count));
    match operator {
        Operator::Caret => {
            let depth = NUMBERING.caret_depth(&first, count);
            all.within(NUMBERING.sharing(first, depth));
        }
        Operator::Tilde => all.within(NUMBERING.sharing(first, NUMBERING.tilde_depth(count))),
        Operator::Compare(comparison) if count == 3 => all.compare(comparison, first),
        Operator::Compare(comparison) => {
            all.compare_to_run(comparison, NUMBERING.sharing(first, count))
        }
    }
    if let Some(family) = unequal {
        all.and(Equal.region(family).in_lanes(PRERELEASES).complement());
    }
}
