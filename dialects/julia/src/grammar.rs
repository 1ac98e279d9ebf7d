//! The syntax of compat entries.

use nom::Parser;
use nom::combinator::{cond, consumed, cut, opt, peek};
use nom::sequence::preceded;
use polyver_engine::authoring::Comparison::{AtLeast, Equal, Less};
use polyver_engine::authoring::semver::Grammar;
use polyver_engine::authoring::terms::{
    Depth, Edge, Operand, Symbol, Syntax, Terms, hyphen, literal, padded, separated,
};
use polyver_engine::authoring::{Fault, Parsed, Role, expect, spaces, spaces1, whole};

use crate::version::{self, GRAMMAR, NUMBERING};

/// Every specifier starts and ends below the prereleases of some release.
const fn by_triple(symbol: Symbol) -> Symbol {
    symbol.start(Edge::FLOOR, Edge::FLOOR)
}

const NEXT_PATCH: Edge = Edge::FLOOR.of_next(Depth::Three);

pub(crate) const SYNTAX: &Syntax = &Syntax::semver(
    NUMBERING,
    &[
        by_triple(Symbol::shorthand("", Depth::Caret)),
        by_triple(Symbol::shorthand("^", Depth::Caret)),
        by_triple(Symbol::shorthand("~", Depth::Tilde)),
        by_triple(Symbol::compare("=", Equal)).end(NEXT_PATCH, NEXT_PATCH),
        by_triple(Symbol::compare(">=", AtLeast)),
        by_triple(Symbol::compare("<", Less)),
    ],
)
.padding_from(1)
.with_landmarks(|release, _| version::before(Some(release.clone())))
.joined_by(None, Some(", "));

const NEXT: Edge = Edge::FLOOR.of_next(Depth::Written);
const FROM: &Symbol = &hyphen(Edge::FLOOR)[0];
const UP_TO: &Symbol = &hyphen(Edge::FLOOR)[1].end(NEXT, NEXT);

/// ```text
/// entry      = specifier *("," specifier)
/// specifier  = operand " - " operand | ["^" | "~"] operand | comparison [blanks] ["v"] operand
/// comparison = "=" | ">=" | "<"
/// operand    = ["v"] number ["." number ["." number]]
/// ```
pub(crate) fn range<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    let specifier = |input| {
        let (rest, (written, (symbol, first))) = consumed(comparator).parse(input)?;
        let dash = cond(
            symbol.text().is_empty(),
            opt((spaces1, literal("-"), spaces1)),
        );
        match { dash }.parse(rest)? {
            (rest, Some(Some(_))) => {
                terms.report(FROM, first, written)?;
                cut(terms.term(operand.map(|last| (UP_TO, last)))).parse(rest)
            }
            _ if first.known() == 3
                && first.text().bytes().all(|byte| matches!(byte, b'0' | b'.')) =>
            {
                let rule = "Pkg refuses 0.0.0 in a specifier: write \"0\" or \"0.0\"";
                Err(Fault::broken(first.text(), rule).into())
            }
            _ => Ok((rest, terms.report(symbol, first, written)?)),
        }
    };
    whole(
        text,
        "\",\" or the end",
        separated(terms.or(literal(",")), padded(specifier)),
    )
}

#[inline]
fn comparator(input: &str) -> Parsed<'_, (&'static Symbol, Operand<'_>)> {
    let (rest, symbol) = SYNTAX.operator().parse(input)?;
    // After a comparison, Pkg takes one `v` more than elsewhere.
    let extra_v = opt((literal("v"), peek(literal("v"))));
    let blanks = cond(symbol.role() != Role::Shorthand, (spaces, extra_v));
    preceded(blanks, operand)
        .map(|operand| (symbol, operand))
        .parse(rest)
}

#[inline]
fn operand(input: &str) -> Parsed<'_, Operand<'_>> {
    const NUMBERS: &Grammar = &GRAMMAR.requiring(1, usize::MAX);
    expect("a version", preceded(opt(literal("v")), NUMBERS.operand()))(input)
}
