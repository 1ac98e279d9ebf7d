use polyver_engine::authoring::Comparison::Equal;
use polyver_engine::authoring::{Cut, Fault, Region};
use polyver_engine::internal::grammar::{Operator, Term};

use crate::NUMBERING;

pub(crate) fn group<'a>(terms: &[Term<'a>]) -> Result<Region, Fault<'a>> {
    let regions: Result<Vec<_>, _> = terms.iter().map(comparator).collect();
    regions.map(Region::all_of)
}

fn comparator<'a>((operator, pattern): &Term<'a>) -> Result<Region, Fault<'a>> {
    pattern.refuse_stray()?;
    let known = &pattern.known;
    if let Some(plus) = pattern.text.find('+') {
        if *operator != Operator::Compare(Equal) || pattern.has_wildcard() {
            let rule = "build metadata can only follow \"=\" and a whole version";
            return Err(Fault::broken(&pattern.text[plus..], rule));
        }
        let key = NUMBERING.key(known);
        return Ok(Region::between(
            Cut::below(key.clone()),
            Cut::above_tie(key),
        ));
    }
    let count = known.parts.len();
    let start = if count == 0 {
        Cut::bottom()
    } else {
        NUMBERING.below(known)
    };
    let depth = match *operator {
        Operator::Compare(comparison) if pattern.has_wildcard() => {
            return Ok(comparison.region((start, NUMBERING.beyond(known, count))));
        }
        Operator::Compare(comparison) => return Ok(NUMBERING.compare(comparison, known)),
        Operator::Tilde if pattern.has_wildcard() => count,
        Operator::Tilde => known.tilde_depth(),
        Operator::Caret => known.caret_depth(),
    };
    Ok(Region::between(start, NUMBERING.beyond(known, depth)))
}
