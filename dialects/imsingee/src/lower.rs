//! Where ImSingee departs from its table of operators.

use polyver_engine::authoring::Comparison::Equal;
use polyver_engine::authoring::terms::{Depth, Term};
use polyver_engine::authoring::{AllOf, Cut, Fault, Role};

use crate::{GRAMMAR, NUMBERING, PARTIAL};

#[inline]
pub(crate) fn term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let operand = term.operand();
    operand.refuse_stray()?;
    let version = PARTIAL.key(operand)?;
    if operand.has_build() {
        if term.role() != Role::Compare(Equal) || operand.has_wildcard() {
            let rule = "build metadata can only follow \"=\" and a whole version";
            return Err(Fault::broken(
                operand.text().trim_start_matches(|c| c != '+'),
                rule,
            ));
        }
        let key = GRAMMAR.version(operand.text())?;
        all.within((Cut::below(key.clone()), Cut::above_tie(key)));
    } else if term.symbol().depth() == Some(Depth::Tilde)
        && term.is_partial()
        && operand.known() > 2
    {
        // `~1.2.3.x` keeps every part before its wildcard.
        all.within(NUMBERING.sharing(version, operand.known()));
    } else {
        term.lower(version, all)?;
    }
    Ok(())
}
