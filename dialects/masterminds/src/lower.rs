//! Where Helm departs from its table of operators.

use polyver_engine::authoring::Comparison::{AtMost, Greater, Less, NotEqual};
use polyver_engine::authoring::terms::{Depth, Term};
use polyver_engine::authoring::{AllOf, Cut, Fault, PRERELEASES, Role};

use crate::{NUMBERING, PARTIAL};

pub(crate) fn is_irregular(term: &Term<'_>) -> bool {
    let operand = term.operand();
    operand.is_zero() && (operand.known() == 0 || term.role() == Role::Shorthand)
        || operand.is_floor() && term.role() == Role::Compare(NotEqual)
}

#[inline]
pub(crate) fn term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let (first, count) = (PARTIAL.key(term.operand())?, term.operand().known());
    let is_tilde = term.symbol().depth() == Some(Depth::Tilde);
    term.pass_gate(&first, all);
    match (term.role(), count) {
        // `*` starts at 0.0.0, and so leaves out the prereleases of that.
        (Role::Compare(Greater | NotEqual), 0) => all.below(Cut::bottom()),
        (Role::Compare(Less), 0) => all.below(Cut::below(first)),
        (Role::Compare(AtMost), 0) => {}
        (_, 0) => all.above(Cut::below(first)),
        // Helm takes `~0.0.0` for any version at all.
        (_, 3) if is_tilde && NUMBERING.is_zero(&first) => all.above(Cut::below(first)),
        // Helm leaves out that one label of each patch, which no interval can. All labels go instead.
        (Role::Compare(NotEqual), 2) if first.is_prerelease() => {
            all.exclude(NUMBERING.sharing(first, count), PRERELEASES);
        }
        _ => term.lower(first, all)?,
    }
    Ok(())
}
