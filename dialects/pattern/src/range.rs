//! Ranges: Helm's syntax with ImSingee's meanings, on operands that are tags or plain numbers.
//!
//! ```text
//! operand = tag | ["v"] (number *("." number) *("." wildcard) | wildcard *("." wildcard))
//! ```

use polyver_engine::authoring::Comparison::Equal;
use polyver_engine::authoring::nom::Parser;
use polyver_engine::authoring::nom::branch::alt;
use polyver_engine::authoring::nom::character::complete::one_of;
use polyver_engine::authoring::nom::combinator::opt;
use polyver_engine::authoring::nom::multi::separated_list1;
use polyver_engine::authoring::nom::sequence::preceded;
use polyver_engine::authoring::terms::{self, Depth, Gate, Operand, Syntax, Term, Terms, literal};
use polyver_engine::authoring::{
    AllOf, Cut, Fault, Key, Number, Parsed, Role, Run, is_space, number, split_while, whole,
};

use crate::template::Template;

pub(crate) const SYNTAX: &Syntax = &Syntax::new(Syntax::CONSTRAINTS)
    .gated(Gate::AnyOperand)
    .joined_by(Some(" "), Some(" || "));

const MAX_OPERAND_LEN: usize = 1024;

pub(crate) fn grammar<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    let word = move |input: &'a str| -> Parsed<'a, Operand<'a>> {
        // The shared grammar passes over a `v`, but here that may be a part of the tag.
        let before = &text[..text.len() - input.len()];
        let start = &text[before.strip_suffix('v').unwrap_or(before).len()..];
        let (word, rest) = split_while(start, |byte| !is_space(byte) && !b",|".contains(&byte));
        Ok((rest, Operand::wide(word)))
    };
    terms::constraints(text, terms, word)
}

/// What an operand names.
pub(crate) struct Bound {
    /// As many as are written before any wildcard.
    pub(crate) numbers: Vec<Number>,
    has_wildcard: bool,
    /// None if no version has those numbers, as `100` in `{major:2}`.
    pub(crate) version: Option<Key>,
}

impl Template {
    pub(crate) fn bound<'a>(&self, text: &'a str) -> Result<Bound, Fault<'a>> {
        Fault::limit_version(text, MAX_OPERAND_LEN)?;
        if let Ok(version) = self.key(text) {
            return Ok(Bound {
                numbers: self.written_numbers(&version),
                has_wildcard: false,
                version: Some(version),
            });
        }
        let part = alt((number.map(Some), one_of("xX*").map(|_| None)));
        let parts = preceded(opt(literal("v")), separated_list1(literal("."), part));
        let parts = whole(text, "the end", parts)
            .map_err(|_| Fault::expected(text, "a version of the pattern or plain numbers"))?;
        let numbers: Vec<_> = parts.iter().map_while(Clone::clone).collect();
        if parts[numbers.len()..].iter().any(Option::is_some) {
            return Err(Fault::broken(text, "a number cannot follow a wildcard"));
        }
        Ok(Bound {
            has_wildcard: numbers.len() < parts.len(),
            version: self.spell_release(&numbers),
            numbers,
        })
    }

    /// The versions that a shorthand admits, or without one those that equal the bound.
    pub(crate) fn run(&self, bound: &Bound, shorthand: Option<Depth>) -> Run {
        let (numbers, count) = (&bound.numbers, bound.numbers.len());
        let (start, end) = match &bound.version {
            _ if count == 0 => return (Cut::bottom(), Cut::top()),
            Some(version) => Cut::around(version.clone()),
            None => (self.floor(numbers.clone()), self.floor(numbers.clone())),
        };
        let depth = match shorthand {
            None if !bound.has_wildcard => return (start, end),
            None => count,
            Some(Depth::Tilde) if bound.has_wildcard => count,
            Some(Depth::Tilde) if count > 3 => count - 1,
            Some(depth) => depth.of(count, numbers.iter().take_while(|n| n.is_zero()).count()),
        };
        (start, self.beyond(numbers, depth))
    }

    pub(crate) fn lower<'a>(&self, term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        let bound = self.bound(term.operand().text())?;
        if let Some(version) = &bound.version {
            term.pass_gate(version, all);
        }
        match term.role() {
            Role::Compare(comparison) => all.compare_to_run(comparison, self.run(&bound, None)),
            _ => all.compare_to_run(Equal, self.run(&bound, term.symbol().depth())),
        }
        Ok(())
    }
}
