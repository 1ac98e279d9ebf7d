//! The syntax of version specs, and what each term means.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::cut;
use nom::sequence::{delimited, preceded, terminated};
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::terms::{
    Depth, Edge, Operand, Symbol, Syntax, Term, Terms, literal, padded, separated,
};
use polyver_engine::authoring::{AllOf, Cut, Fault, Parsed, Role, bound, expect, spaces, whole};

use crate::Conda;
use crate::prefix::family;

const NEXT_SERIES: Edge = Edge::FLOOR.of_next(Depth::AllButLast).short();

pub(crate) const SYNTAX: &Syntax = &Syntax::releases(
    1,
    &[
        Symbol::compare("==", Equal).start(Edge::BELOW, Edge::FLOOR),
        Symbol::compare("", Equal).start(Edge::BELOW, Edge::FLOOR),
        Symbol::compare("!=", NotEqual).start(Edge::BELOW, Edge::FLOOR),
        Symbol::compare(">=", AtLeast),
        Symbol::compare("<=", AtMost),
        Symbol::compare(">", Greater),
        Symbol::compare("<", Less),
        Symbol::shorthand("~=", Depth::AllButLast).end(NEXT_SERIES, NEXT_SERIES),
        Symbol::shorthand("=", Depth::Written).start(Edge::FLOOR, Edge::FLOOR),
    ],
)
.joined_by(Some(","), Some("|"));

/// ```text
/// spec     = group *("|" group)
/// group    = factor *("," factor)
/// factor   = "(" spec ")" | "*" | version "*" | [operator] version [".*"]
/// operator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "~=" | "="
/// ```
pub(crate) fn range<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    whole(
        text,
        "\",\" or \"|\"",
        terminated(|input| spec(input, terms), no_build),
    )
}

/// Refuses the word that follows a spec in a dependency, as in `numpy 1.26.* py311*`.
fn no_build(input: &str) -> Parsed<'_, ()> {
    match input.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '*') {
        true => Err(Fault::broken(
            input,
            "a build string is no part of a version spec, and terms are joined by \",\" or \"|\"",
        )
        .into()),
        false => Ok((input, ())),
    }
}

fn spec<'a>(input: &'a str, terms: &impl Terms<'a>) -> Parsed<'a, ()> {
    let parentheses = delimited(
        terms.open(literal("(")),
        cut(|input| spec(input, terms)),
        cut(expect("\",\", \"|\" or \")\"", terms.close(literal(")")))),
    );
    let factor = alt((
        parentheses,
        terms.term((SYNTAX.operator(), preceded(spaces, operand))),
    ));
    separated(
        terms.or(literal("|")),
        separated(literal(","), padded(factor)),
    )(input)
}

#[inline]
fn operand(input: &str) -> Parsed<'_, Operand<'_>> {
    let mut word = SYNTAX.word(|byte| {
        byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'*' | b'_' | b'-' | b'+' | b'!')
    });
    let (rest, operand) = word.parse(input)?;
    let operand = match (operand.text(), without_wildcard(operand.text())) {
        (text @ "*", _) => Operand::any(text),
        (text, Some(prefix)) => word.parse(prefix)?.1.with_wildcard(text),
        (_, None) => operand,
    };
    Ok((rest, operand))
}

fn without_wildcard(operand: &str) -> Option<&str> {
    let prefix = operand.strip_suffix('*')?;
    Some(prefix.strip_suffix('.').unwrap_or(prefix))
}

/// Whether the term is refused, or its cuts are not where the table has them.
#[inline]
pub(crate) fn is_irregular(term: &Term<'_>) -> bool {
    let (operand, text) = (term.operand(), term.operand().text());
    // `1.0.*` lacks `1a1`, which is among the prereleases of 1.0.0.
    let ends_in_zero = |prefix: &str| prefix == "0" || prefix.ends_with(".0");
    match (term.symbol().text(), operand.has_wildcard()) {
        (_, false) if term.role() != Role::Shorthand => false,
        ("~=", has_wildcard) => has_wildcard || operand.known() == 1,
        (_, false) => ends_in_zero(text),
        ("", true) => without_wildcard(text).is_some_and(ends_in_zero),
        ("=" | "==" | "!=", true) => text.strip_suffix(".*").is_none_or(ends_in_zero),
        (_, true) => true,
    }
}

pub(crate) fn lower<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let (symbol, written) = (term.symbol().text(), term.operand().text());
    let prefix = without_wildcard(written);
    let text = prefix.unwrap_or(written);
    if (symbol, written) == ("", "*") {
        return Ok(());
    } else if let Some(at) = text.find('*') {
        let rule = "a glob is read only at the end of a version, as in \"2.5.*\"";
        return Err(Fault::broken(&text[at..], rule));
    } else if prefix.is_some() && !symbol.is_empty() && !written.ends_with(".*") {
        return Err(Fault::broken(
            written,
            "after an operator, a wildcard is a version and \".*\"",
        ));
    }
    let version = bound::<Conda>(text, term.options())?;
    match (term.role(), symbol) {
        (Role::Compare(is @ (Equal | NotEqual)), _) if prefix.is_some() => {
            all.compare_to_run(is, family(text)?);
        }
        (Role::Compare(comparison), _) => all.compare(comparison, version),
        (_, "=") => all.within(family(text)?),
        _ => {
            let rule = "\"~=\" needs a version with a dot, and no wildcard";
            let series = text.rsplit_once('.').filter(|_| prefix.is_none());
            all.within(family(series.ok_or(Fault::broken(term.text(), rule))?.0)?);
            all.above(Cut::below(version));
        }
    }
    Ok(())
}
