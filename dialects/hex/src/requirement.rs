//! Requirements as they are written.

use nom::Parser;
use nom::sequence::{delimited, preceded};
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::semver::Grammar;
use polyver_engine::authoring::terms::{
    Depth, Gate, Operand, Symbol, Syntax, Terms, literal, separated,
};
use polyver_engine::authoring::{Fault, Parsed, Role, blanks, whole};

use crate::{GRAMMAR, NUMBERING};

/// Only `~>` may leave off the third part.
pub(crate) const OPERAND: &Grammar = &GRAMMAR.requiring(2, 2);

pub(crate) const SYNTAX: &Syntax = &Syntax::semver(
    NUMBERING,
    &[
        Symbol::shorthand("~>", Depth::AllButLast),
        Symbol::compare(">=", AtLeast),
        Symbol::compare(">", Greater),
        Symbol::compare("<=", AtMost).ungated(),
        Symbol::compare("<", Less).ungated(),
        Symbol::compare("==", Equal).ungated(),
        Symbol::compare("", Equal).ungated(),
        Symbol::compare("!=", NotEqual).ungated(),
        Symbol::compare("!", NotEqual).ungated(),
    ],
)
.joined_by(Some(" and "), Some(" or "))
.spaced()
.gated(Gate::EachTerm)
.with_shortcut(3);

/// ```text
/// requirement = group *(" or " group)
/// group       = comparator *(" and " comparator)
/// comparator  = "~>" major "." minor | [operator] version
/// ```
#[inline]
pub(crate) fn grammar<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    let and = (literal(" "), blanks, literal("and "), blanks);
    let or = (literal(" "), blanks, literal("or "), blanks);
    let requirement = separated(terms.or(or), separated(and, terms.term(comparator)));
    whole(
        text,
        "\" and \" or \" or \"",
        delimited(blanks, requirement, blanks),
    )
}

#[inline]
fn comparator(input: &str) -> Parsed<'_, (&'static Symbol, Operand<'_>)> {
    let version = preceded(blanks, OPERAND.operand());
    let (rest, (symbol, version)) = (SYNTAX.operator(), version).parse(input)?;
    if version.known() < 3 && symbol.role() != Role::Shorthand {
        let rule = "only \"~>\" takes fewer than three parts";
        return Err(Fault::broken(version.text(), rule).into());
    }
    Ok((rest, (symbol, version)))
}
