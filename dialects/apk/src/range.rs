//! Ranges: comparators joined by commas, which is the kit's default grammar.

use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::terms::{Symbol, Syntax, Term};
use polyver_engine::authoring::{AllOf, Fault, Role};

use crate::fuzzy;

/// An operator with a tilde takes the whole family of its version as equal to it.
pub(crate) const SYNTAX: &Syntax = &Syntax::new(&[
    Symbol::compare(">=", AtLeast),
    Symbol::compare("<=", AtMost),
    Symbol::compare("!=", NotEqual),
    Symbol::compare(">", Greater),
    Symbol::compare("<", Less),
    Symbol::compare("=", Equal),
    Symbol::compare("", Equal),
    Symbol::own("~", Role::Shorthand),
    Symbol::own("~=", Role::Shorthand),
    Symbol::own("=~", Role::Shorthand),
    Symbol::own(">~", Role::Compare(AtLeast)),
    Symbol::own("<~", Role::Compare(AtMost)),
]);

pub(crate) fn lower<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let version = term.version()?;
    match term.role() {
        _ if !term.symbol().text().contains('~') => term.lower(version, all)?,
        Role::Compare(comparison) => all.compare_to_run(comparison, fuzzy::family(&version)),
        _ => all.within(fuzzy::family(&version)),
    }
    Ok(())
}
