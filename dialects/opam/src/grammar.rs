//! The syntax of version formulas.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, not, success};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded, terminated};
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::terms::{
    Operand, Symbol, Syntax, Terms, literal, padded, separated,
};
use polyver_engine::authoring::{Fault, Parsed, expect, skip_spaces, spaces, split_while, whole};

use crate::filter::{self, is_in_variable};
use crate::version;

pub(crate) const SYNTAX: &Syntax = &Syntax::unpadded(&[
    Symbol::compare("=", Equal),
    Symbol::compare("!=", NotEqual),
    Symbol::compare(">=", AtLeast),
    Symbol::compare("<=", AtMost),
    Symbol::compare(">", Greater),
    Symbol::compare("<", Less),
])
.joined_by(Some(" & "), Some(" | "))
.spaced()
.quoted("\"");

const FILTER: &str =
    "a filter or a variable is no part of a version formula; loose takes it for true";
const VARIABLE: &str = "the operand is a variable, such as \"version\"; put its value in quotes";

/// ```text
/// range   = "{" list "}" | list
/// list    = *formula
/// formula = group *("|" group)
/// group   = factor *("&" factor)
/// factor  = *"!" (operator '"' version '"' | "(" list ")")
/// ```
#[inline]
pub(crate) fn range<'a>(
    text: &'a str,
    is_loose: bool,
    terms: &impl Terms<'a>,
) -> Result<(), Fault<'a>> {
    let has_union = text.bytes().fold(false, |has, byte| has | (byte == b'|'));
    let grammar = Grammar {
        terms,
        is_loose,
        has_union,
    };
    let in_braces = skip_spaces(text).strip_prefix('{');
    let list = |input| grammar.list(input);
    match in_braces {
        Some(inside) => whole(inside, "the end", terminated(list, closing_brace)),
        None => whole(text, "the end", list),
    }
}

#[inline]
fn closing_brace(input: &str) -> Parsed<'_, ()> {
    let (rest, ()) = expect("\"&\", \"|\" or \"}\"", literal("}"))(input)?;
    Ok((skip_spaces(rest), ()))
}

struct Grammar<'t, T> {
    terms: &'t T,
    is_loose: bool,
    has_union: bool,
}

impl<'a, T: Terms<'a>> Grammar<'_, T> {
    #[inline]
    fn list(&self, input: &'a str) -> Parsed<'a, ()> {
        match self.has_union && has_several_formulas(input) {
            true => side_by_side(input, |input| self.in_parentheses(input)),
            false => side_by_side(input, |input| self.formula(input)),
        }
    }

    /// The AND between formulas binds looser than `|`. Where that matters, each is reported in
    /// parentheses that have no text.
    #[cold]
    fn in_parentheses(&self, input: &'a str) -> Parsed<'a, ()> {
        let (open, close) = (self.terms.open(success(())), self.terms.close(success(())));
        delimited(open, |input| self.formula(input), close).parse(input)
    }

    fn formula(&self, input: &'a str) -> Parsed<'a, ()> {
        let terms = self.terms;
        let factor = |input| match self.comparator(input) {
            Err(nom::Err::Error(_)) => self.other_factor(input),
            parsed => parsed,
        };
        separated(
            terms.or(literal("|")),
            separated(literal("&"), padded(factor)),
        )(input)
    }

    #[inline(always)]
    fn comparator(&self, input: &'a str) -> Parsed<'a, ()> {
        let (rest, symbol) = SYNTAX.operator().parse(input)?;
        let (at, quote) = (skip_spaces(rest), literal("\""));
        let mut quoted = (quote, SYNTAX.word(version::is_allowed), quote);
        let (rest, ((), version, ())) = quoted.parse(at).map_err(|_| refuse_operand(at))?;
        let written = &input[..input.len() - rest.len()];
        Ok((rest, self.terms.report(symbol, version, written)?))
    }

    #[cold]
    fn other_factor(&self, input: &'a str) -> Parsed<'a, ()> {
        let terms = self.terms;
        if let Ok((rest, text)) = filter::filter(input) {
            if !self.is_loose {
                return Err(Fault::doubtful(input, FILTER).into());
            }
            terms.report(Symbol::IGNORED, Operand::wide(text), text)?;
            return Ok((rest, ()));
        }
        let negation = terminated(
            terms.not(terminated(literal("!"), not(literal("=")))),
            spaces,
        );
        let close = expect("\"&\", \"|\" or \")\"", terms.close(literal(")")));
        let parentheses = delimited(
            terms.open(literal("(")),
            cut(|input| self.list(input)),
            cut(close),
        );
        let factor = alt((|input| self.comparator(input), parentheses));
        let factor = expect("an operator such as \">=\"", factor);
        preceded(many0_count(negation), cut(factor)).parse(input)
    }
}

/// Parses formulas up to the end of their list.
#[inline]
fn side_by_side<'a>(input: &'a str, formula: impl Fn(&'a str) -> Parsed<'a, ()>) -> Parsed<'a, ()> {
    let mut rest = skip_spaces(input);
    while !matches!(rest.as_bytes(), [] | [b')' | b'}', ..]) {
        (rest, ()) = formula(rest)?;
    }
    Ok((rest, ()))
}

#[cold]
fn refuse_operand(input: &str) -> Fault<'_> {
    let inside = input.strip_prefix('"');
    match inside.map(|inside| split_while(inside, version::is_allowed).1) {
        Some(rest) if rest.starts_with("%{") => Fault::broken(rest, VARIABLE),
        Some(rest) => Fault::expected(rest, "the closing quote of the version"),
        None if filter::variable(input).is_ok() => Fault::broken(input, VARIABLE),
        None => Fault::expected(input, "a version in double quotes"),
    }
}

/// Whether, in the list that `input` starts with, something follows a term without an operator.
/// It may be wrong about a filter, which only adds parentheses that change nothing.
#[cold]
fn has_several_formulas(input: &str) -> bool {
    let (mut depth, mut is_quoted) = (0usize, false);
    for (at, byte) in input.bytes().enumerate() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'(' => depth += 1,
            b')' if depth == 0 => return false,
            b')' => depth -= 1,
            _ => {}
        }
        if depth > 0 || is_quoted {
            continue;
        }
        let after = &input.as_bytes()[at + 1..];
        let goes_on = after.first().copied().is_some_and(is_in_variable);
        let ends_term = matches!(byte, b'"' | b')') || is_in_variable(byte) && !goes_on;
        if ends_term
            && after
                .trim_ascii_start()
                .first()
                .is_some_and(|next| !b"&|)}".contains(next))
        {
            return true;
        }
    }
    false
}
