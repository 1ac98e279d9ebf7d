//! Ranges as they are written, and the keys of their bounds.

use nom::Parser;
use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{AtLeast, Greater};
use polyver_engine::authoring::terms::{Brackets, Operand, Symbol, Syntax, Term, Terms, brackets};
use polyver_engine::authoring::{AllOf, Cut, Fault, Key, Role, bound, trim, whole};

use std::cmp::Ordering;

use crate::{NUMBERING, NuGet, float};

pub(crate) const SYNTAX: &Syntax = &Syntax::semver(NUMBERING, &[Symbol::compare("", AtLeast)])
    .padding_from(1)
    .in_brackets()
    .with_shortcut(1);

const FLOAT: &Symbol = &Symbol::own("", Role::Shorthand);

/// ```text
/// range = version | float | interval
/// ```
///
/// The lower bound of an interval may float too.
#[inline]
pub(crate) fn grammar<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    let text = trim(text);
    if text.starts_with(['[', '(']) {
        let interval = |input| {
            let (rest, interval) = brackets(SYNTAX).parse(input)?;
            interval.report(terms)?;
            Ok((rest, check(&interval, input)?))
        };
        whole(text, "the end of the range", interval)
    } else if text.contains('*') {
        terms.report(FLOAT, Operand::wide(text).with_wildcard(text), text)
    } else {
        whole(
            text,
            "the end",
            terms.term((SYNTAX.operator(), SYNTAX.word(|_| true))),
        )
    }
}

/// NuGet tells `(, )` from `(,)`, and `(1,1)` from `[1,1)`.
#[inline]
fn check<'a>(interval: &Brackets<'a>, text: &'a str) -> Result<(), Fault<'a>> {
    let key = |bound: &'a str| match bound.as_ptr() == interval.high.text().as_ptr() {
        true => exact(bound),
        false => lowest(bound),
    };
    let rule = match interval.order(key)? {
        None if text.len() <= "(,)".len() => "a range needs at least one bound",
        Some(Ordering::Equal) if interval.holds_low == interval.holds_high => return Ok(()),
        Some(Ordering::Equal | Ordering::Greater) => "the upper bound must be above the lower one",
        _ => return Ok(()),
    };
    Err(Fault::broken(text, rule))
}

fn exact(text: &str) -> Result<Key, Fault<'_>> {
    bound::<NuGet>(text, Options::new())
}

/// A lower bound may float, and then stands for its least version.
fn lowest(text: &str) -> Result<Key, Fault<'_>> {
    match text.contains('*') {
        true => float::parse(text).map(|(first, _)| first),
        false => exact(text),
    }
}

pub(crate) fn lower<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let text = term.operand().text();
    match term.role() {
        Role::Shorthand => {
            float::parse(text).map(|(first, end)| all.within((Cut::below(first), end)))
        }
        Role::Compare(AtLeast | Greater) if text.contains('*') => term.lower(lowest(text)?, all),
        _ => term.lower(term.version()?, all),
    }
}
