//! The syntax of selectors, and what each term means.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, eof, opt, peek, value};
use nom::sequence::{delimited, preceded, terminated};
use polyver_engine::Dialect;
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::terms::{
    Edge, Operand, Symbol, Syntax, Term, Terms, literal, padded,
};
use polyver_engine::authoring::{AllOf, Fault, Parsed, Role, bound, expect, spaces, whole};

use crate::Gradle;
use crate::prefix::{self, lanes_from};
use crate::version::{self, MAX_DOTS, before_family, lane};

pub(crate) const SYNTAX: &Syntax = &Syntax::unpadded(&[Symbol::compare("", Equal)])
    .with_other_lanes([lane(0, false), lane(1, false), lane(3, false)])
    .joined_by(Some(","), None)
    .in_brackets();

const EXACT: &Symbol = SYNTAX.symbol("");
const SINGLE: &Symbol = &Symbol::bracketed("[");
const RELEASES: &Symbol = &Symbol::ANY.in_lanes(lanes_from(0, false));
const PREFERRED: &Symbol = &Symbol::all("!!", Role::Preference);

/// `1.+`, `1.2.+` and `1.2.3.+`.
static WILDCARDS: [Symbol; MAX_DOTS] = [wildcard(1), wildcard(2), wildcard(3)];

const fn wildcard(dots: usize) -> Symbol {
    EXACT
        .start(Edge::BELOW, Edge::FLOOR)
        .in_lanes(lanes_from(dots, true))
}

const STARTS: &Syntax = &Syntax::new(&[
    Symbol::opening("[", AtLeast),
    Symbol::opening("(", Greater),
    Symbol::opening("]", Greater),
]);
const ENDS: &Syntax = &Syntax::new(&[
    Symbol::closing("]", AtMost),
    Symbol::closing(")", Less).start(Edge::FLOOR, Edge::FLOOR),
    Symbol::closing("[", Less).start(Edge::FLOOR, Edge::FLOOR),
]);
const NO_START: &Symbol = &STARTS.symbol("(").unbounded();
const NO_END: &Symbol = &ENDS.symbol(")").unbounded();

type Found<'a> = (&'static Symbol, Operand<'a>);

/// ```text
/// range    = selector ["!!" [version]]
/// selector = interval | "[" version "]" | version | [numbers ["."]] "+" | "latest." status
/// interval = start "," end | "(," end | start ",)"
/// start    = ("[" | "(" | "]") version
/// end      = version ("]" | ")" | "[")
/// ```
#[inline]
pub(crate) fn range<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    let selector = alt((terms.term(word), |input| brackets(input, terms)));
    let preferred = preceded(literal("!!"), version).map(|version| (PREFERRED, version));
    let strictly = alt((terms.term(preferred), value((), literal("!!"))));
    let range = terminated(expect("a version or a bracket", selector), opt(strictly));
    whole(text, "the end of the selector", range)
}

#[inline]
fn version(input: &str) -> Parsed<'_, Operand<'_>> {
    match SYNTAX.word(version::is_allowed).parse(input)? {
        (_, word) if word.text().is_empty() => {
            Err(nom::Err::Error(Fault::expected(input, "a version")))
        }
        found => Ok(found),
    }
}

/// A selector without brackets.
#[inline]
fn word(input: &str) -> Parsed<'_, Found<'_>> {
    match (SYNTAX.release(), literal(".+"), peek(end_of_selector)).parse(input) {
        Ok((rest, (numbers, (), ()))) => {
            let text = &input[..input.len() - rest.len()];
            Ok((
                rest,
                (&WILDCARDS[numbers.known() - 1], numbers.with_wildcard(text)),
            ))
        }
        Err(_) => other_word(input),
    }
}

fn other_word(input: &str) -> Parsed<'_, Found<'_>> {
    const STATUS: &str = "\"release\", \"milestone\" or \"integration\"";
    // The commonest selectors need no scan for their end.
    let (rest, word) = match input {
        "+" | "latest.release" => (&input[input.len()..], Operand::wide(input)),
        _ => version(input)?,
    };
    let found = match word.text() {
        text @ ("+" | "latest.integration") => (Symbol::ANY, Operand::any(text)),
        text @ ("latest.release" | "latest.milestone") => (RELEASES, Operand::any(text)),
        text if text.ends_with('+') => (EXACT, word.with_wildcard(text)),
        text => match text.strip_prefix("latest.") {
            Some(status) => return Err(Fault::expected(status, STATUS).into()),
            None => (EXACT, word),
        },
    };
    Ok((rest, found))
}

fn end_of_selector(input: &str) -> Parsed<'_, ()> {
    alt((value((), eof), literal("!!"))).parse(input)
}

#[inline(never)]
fn brackets<'a>(input: &'a str, terms: &impl Terms<'a>) -> Parsed<'a, ()> {
    let comma = || padded(expect("\",\"", literal(",")));
    let only_end = preceded(comma(), terms.term(end));
    let any_end = preceded(comma(), terms.term(alt((no_end, end))));
    let without_start = preceded(terms.term(no_start), cut(only_end));
    let with_start = preceded(terms.term(start), cut(any_end));
    alt((terms.term(single), without_start, with_start)).parse(input)
}

fn single(input: &str) -> Parsed<'_, Found<'_>> {
    let close = (literal("]"), peek(end_of_selector));
    let (rest, version) = delimited((literal("["), spaces), version, close).parse(input)?;
    Ok((rest, (SINGLE, version)))
}

fn start(input: &str) -> Parsed<'_, Found<'_>> {
    (terminated(STARTS.operator(), spaces), version).parse(input)
}

fn end(input: &str) -> Parsed<'_, Found<'_>> {
    let bracket = cut(expect("\"]\", \")\" or \"[\"", ENDS.operator()));
    let (rest, (version, symbol)) = (terminated(version, spaces), bracket).parse(input)?;
    Ok((rest, (symbol, version)))
}

fn no_start(input: &str) -> Parsed<'_, Found<'_>> {
    let (rest, _) = (literal("("), peek(padded(literal(",")))).parse(input)?;
    Ok((rest, (NO_START, Operand::any(&rest[..0]))))
}

fn no_end(input: &str) -> Parsed<'_, Found<'_>> {
    let (rest, _) = literal(")").parse(input)?;
    Ok((rest, (NO_END, Operand::any(&input[..0]))))
}

pub(crate) fn lower<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let (operand, text) = (term.operand(), term.operand().text());
    if operand.has_wildcard() {
        Fault::limit_version(text, Gradle::MAX_VERSION_LEN)?;
        match text {
            "" | "+" | "latest.integration" => {}
            "latest.release" | "latest.milestone" => all.and(prefix::all_but_snapshots()),
            _ => all.and(prefix::starting_with(&text[..text.len() - 1])?),
        }
        return Ok(());
    }
    let version = bound::<Gradle>(text, term.options())?;
    match term.role() {
        Role::Compare(Less) => all.below(before_family(text)),
        _ => term.lower(version, all)?,
    }
    Ok(())
}
