//! Ranges as they are written, and the keys of their bounds.

use nom::combinator::{eof, not, opt};
use nom::sequence::terminated;
use polyver_engine::Options;
use polyver_engine::authoring::Comparison::Equal;
use polyver_engine::authoring::terms::{
    Brackets, Symbol, Syntax, Term, Terms, brackets, literal, padded, separated,
};
use polyver_engine::authoring::{AllOf, Cut, Fault, Key, Role, bound, expect, trim, whole};

use std::cmp::Ordering;

use crate::{Maven, wildcard};

pub(crate) const SYNTAX: &Syntax = &Syntax::releases(1, &[Symbol::all("", Role::Preference)])
    .joined_by(Some(","), Some(","))
    .in_brackets();

/// ```text
/// range = version | interval *([","] interval) [","]
/// ```
///
/// The intervals must ascend.
#[inline]
pub(crate) fn grammar<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    let text = trim(text);
    if !text.starts_with(['[', '(']) {
        return whole(
            text,
            "the end",
            terms.term((SYNTAX.operator(), SYNTAX.word(|_| true))),
        );
    }
    let mut earlier = None;
    let interval = |input| {
        let what = "\"[\" or \"(\": a bare version cannot join a range";
        let (rest, interval) = expect(what, brackets(SYNTAX))(input)?;
        interval.report(terms)?;
        Ok((rest, check(&interval, earlier.replace(interval), input)?))
    };
    let comma = || padded(opt(literal(",")));
    let or = terms.or(terminated(comma(), not(eof)));
    whole(text, "the end", (separated(or, interval), comma())).map(|_| ())
}

#[inline]
fn check<'a>(
    interval: &Brackets<'a>,
    earlier: Option<Brackets<'a>>,
    at: &'a str,
) -> Result<(), Fault<'a>> {
    let is_backwards = match interval.order(version)? {
        Some(Ordering::Equal) => !(interval.holds_low && interval.holds_high),
        order => order == Some(Ordering::Greater),
    };
    if is_backwards {
        return Err(Fault::broken(
            at,
            "the upper bound must be above the lower one",
        ));
    }
    let overlaps = match earlier {
        None => false,
        Some(earlier)
            if earlier.high.fits() && interval.low.fits() && !interval.low.text().is_empty() =>
        {
            earlier.high.compare(interval.low, version)? == Some(Ordering::Greater)
        }
        Some(earlier) => bounds(&earlier)?
            .1
            .is_some_and(|high| bounds(interval).is_ok_and(|(low, _)| low < Some(high))),
    };
    match overlaps {
        true => Err(Fault::broken(at, "ranges must ascend without overlapping")),
        false => Ok(()),
    }
}

pub(crate) fn version(text: &str) -> Result<Key, Fault<'_>> {
    bound::<Maven>(text, Options::new())
}

fn bounds<'a>(interval: &Brackets<'a>) -> Result<(Option<Key>, Option<Key>), Fault<'a>> {
    let key = |text: &'a str| (!text.is_empty()).then(|| version(text)).transpose();
    match interval.low.text().strip_suffix(".*") {
        Some(prefix) if interval.is_single() => Ok(wildcard::bounds(prefix)),
        _ => Ok((key(interval.low.text())?, key(interval.high.text())?)),
    }
}

pub(crate) fn lower<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let text = term.operand().text();
    match (term.role(), text.strip_suffix(".*")) {
        (Role::Compare(Equal), Some(prefix)) => {
            let (low, high) = wildcard::bounds(prefix);
            all.within((
                low.map_or_else(Cut::bottom, Cut::below),
                high.map_or_else(Cut::top, Cut::below),
            ));
        }
        _ => term.lower(term.version()?, all)?,
    }
    Ok(())
}
