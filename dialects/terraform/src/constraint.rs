//! Constraints: comparators joined by commas, which is the kit's default grammar.

use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::terms::{Depth, Gate, Symbol, Syntax, Term};
use polyver_engine::authoring::{AllOf, Cut, Fault, PRERELEASES, Role};

use crate::NUMBERING;
use crate::version::written_parts;

pub(crate) const SYNTAX: &Syntax = &Syntax::semver(
    NUMBERING,
    &[
        Symbol::shorthand("~>", Depth::AllButLast),
        Symbol::compare(">=", AtLeast),
        Symbol::compare("<=", AtMost),
        Symbol::compare(">", Greater),
        Symbol::compare("<", Less),
        Symbol::compare("=", Equal).ungated(),
        Symbol::compare("", Equal).ungated(),
        Symbol::compare("!=", NotEqual).ungated(),
    ],
)
.padding_from(1)
.spaced()
.gated(Gate::EachTerm)
.with_shortcut(1);

pub(crate) fn lower<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let text = term.operand().text();
    let operand = term.version()?;
    let opens_gate = operand.is_prerelease() && !term.options().include_prerelease;
    match term.role() {
        Role::Compare(Equal | NotEqual) => term.lower(operand, all)?,
        // A prerelease lets in only those of its own parts.
        Role::Compare(comparison) if opens_gate => {
            let (low, high) = NUMBERING.prereleases_of(&operand);
            all.exclude((Cut::bottom(), low), PRERELEASES);
            all.exclude((high, Cut::top()), PRERELEASES);
            all.compare(comparison, operand);
        }
        Role::Compare(_) => term.lower(operand, all)?,
        _ if opens_gate => {
            all.below(Cut::below(NUMBERING.release(&operand)));
            all.above(Cut::below(operand));
        }
        _ => {
            term.pass_gate(&operand, all);
            all.within(NUMBERING.sharing(operand, written_parts(text) - 1));
        }
    }
    Ok(())
}
