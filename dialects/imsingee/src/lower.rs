use polyver_engine::authoring::Comparison::Equal;
use polyver_engine::authoring::semver::{Operator, Pattern};
use polyver_engine::authoring::{AllOf, Cut, Fault};

use crate::{GRAMMAR, NUMBERING};

#[inline(always)]
pub(crate) fn narrow<'a>(
    all: &mut AllOf,
    operator: Operator,
    pattern: Pattern<'a>,
) -> Result<(), Fault<'a>> {
    pattern.refuse_stray()?;
    let (has_wildcard, has_build) = (pattern.has_wildcard(), pattern.has_build());
    let (count, first) = (pattern.known, pattern.key);
    if has_build {
        return narrow_to_build(all, operator == Equal.into() && !has_wildcard, pattern.text);
    }
    let (comparison, depth) = match operator {
        Operator::Compare(comparison) if has_wildcard => (comparison, count),
        Operator::Compare(comparison) => {
            all.compare(comparison, first);
            return Ok(());
        }
        Operator::Tilde if has_wildcard => (Equal, count),
        Operator::Tilde => (Equal, NUMBERING.tilde_depth(count)),
        Operator::Caret => (Equal, NUMBERING.caret_depth(&first, count)),
    };
    let (start, end) = NUMBERING.sharing(first, depth);
    all.compare_to_run(
        comparison,
        (if count == 0 { Cut::bottom() } else { start }, end),
    );
    Ok(())
}

#[inline(never)]
fn narrow_to_build<'a>(all: &mut AllOf, is_exact: bool, text: &'a str) -> Result<(), Fault<'a>> {
    if !is_exact {
        let rule = "build metadata can only follow \"=\" and a whole version";
        return Err(Fault::broken(text.trim_start_matches(|c| c != '+'), rule));
    }
    let key = GRAMMAR.version(text)?;
    all.within((Cut::below(key.clone()), Cut::above_tie(key)));
    Ok(())
}
