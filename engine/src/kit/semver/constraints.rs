//! A range syntax that several dialects share: `>=1.2, <2 || ~>3.1 !=3.1.4 || 4 - 5`.

use nom::Parser;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::char;
use nom::combinator::{cut, opt};
use nom::multi::separated_list1;
use nom::sequence::preceded;

use super::grammar::Operator::{self, Caret, Compare, Tilde};
use super::grammar::{Grammar, Term};
use crate::ir::region::Region;
use crate::kit::syntax::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use crate::kit::syntax::{Fault, Parsed, expect, is_space, operator, spaces, whole};

const OPERATORS: [(&str, Operator); 11] = [
    (">=", Compare(AtLeast)),
    ("=>", Compare(AtLeast)),
    ("<=", Compare(AtMost)),
    ("=<", Compare(AtMost)),
    ("!=", Compare(NotEqual)),
    (">", Compare(Greater)),
    ("<", Compare(Less)),
    ("=", Compare(Equal)),
    ("~>", Tilde),
    ("~", Tilde),
    ("^", Caret),
];

/// Advice for what this syntax refuses.
pub const HINTS: &[(&str, &str)] = &[
    (
        "=",
        "equality is a single \"=\"; PyPI and Kong write \"==\"",
    ),
    ("[", "Maven and NuGet write ranges in brackets"),
    ("(", "Maven and NuGet write ranges in brackets"),
];

/// Parses a range. `lower` gives each group of comparators its meaning.
pub fn parse<'a>(
    grammar: &Grammar,
    text: &'a str,
    lower: impl Fn(&[Term<'a>]) -> Result<Region, Fault<'a>>,
) -> Result<Region, Fault<'a>> {
    let lowered = |input| -> Parsed<'a, Region> {
        let (rest, terms) = group(grammar, input)?;
        Ok((rest, lower(&terms)?))
    };
    let groups = separated_list1(tag("||"), cut(lowered));
    whole(text, "\",\", a space or \"||\"", groups).map(Region::any_of)
}

fn group<'a>(grammar: &Grammar, input: &'a str) -> Parsed<'a, Vec<Term<'a>>> {
    let pattern = || expect("a version", |input| grammar.v_pattern(input));
    let (mut rest, mut terms) = (input, Vec::new());
    loop {
        let (symbol, first, last, gap, comma);
        (rest, (_, symbol, _, first)) =
            (spaces, opt(operator(&OPERATORS)), spaces, pattern()).parse(rest)?;
        let hyphen = (take_while1(is_space), char('-'), take_while1(is_space));
        (rest, last) = match symbol {
            None => opt(preceded(hyphen, cut(pattern()))).parse(rest)?,
            Some(_) => (rest, None),
        };
        match last {
            Some(last) => terms.extend([(Compare(AtLeast), first), (Compare(AtMost), last)]),
            None => terms.push((symbol.unwrap_or(Compare(Equal)), first)),
        }
        (rest, (gap, comma)) = (spaces, opt(char(','))).parse(rest)?;
        if comma.is_none() && (gap.is_empty() || rest.is_empty() || rest.starts_with("||")) {
            return Ok((rest, terms));
        }
    }
}
