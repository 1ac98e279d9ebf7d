use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal};
use polyver_engine::authoring::Region;
use polyver_engine::internal::PRERELEASES;
use polyver_engine::internal::grammar::{Operator, Term};

use crate::NUMBERING;

pub(crate) fn region(terms: &[Term<'_>], options: Options) -> Region {
    let within = Region::all_of(terms.iter().map(|term| bounds(term, options)));
    match options.include_prerelease {
        true => within,
        false => NUMBERING.gate(within, terms.iter().map(|(_, pattern)| &pattern.known)),
    }
}

fn bounds((operator, pattern): &Term<'_>, options: Options) -> Region {
    let known = &pattern.known;
    let count = known.parts.len();
    let start = || {
        if count == 3 {
            NUMBERING.below(known)
        } else {
            NUMBERING.before(known)
        }
    };
    let family = || (start(), NUMBERING.beyond(known, count));
    let region = match *operator {
        Operator::Caret => Region::between(start(), NUMBERING.beyond(known, known.caret_depth())),
        Operator::Tilde => Region::between(start(), NUMBERING.beyond(known, known.tilde_depth())),
        Operator::Compare(comparison) if count == 3 => NUMBERING.compare(comparison, known),
        Operator::Compare(comparison) => comparison.region(family()),
    };
    // A partial version equals only the releases that share its parts. A caret asks for no equality.
    let asks_equality = matches!(
        operator,
        Operator::Tilde | Operator::Compare(Equal | AtLeast | AtMost)
    );
    match count < 3 && asks_equality && !options.include_prerelease {
        true => region.difference(Equal.region(family()).in_lanes(PRERELEASES)),
        false => region,
    }
}
