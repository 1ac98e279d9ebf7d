use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{Greater, NotEqual};
use polyver_engine::authoring::Region;
use polyver_engine::internal::RELEASES;
use polyver_engine::internal::grammar::{Operator, Term};

use crate::NUMBERING;

pub(crate) fn group(terms: &[Term<'_>], options: Options) -> Region {
    let within = Region::all_of(terms.iter().map(bounds));
    let names_prerelease = terms
        .iter()
        .any(|(_, pattern)| pattern.known.is_prerelease());
    match names_prerelease || options.include_prerelease {
        true => within,
        false => within.in_lanes(RELEASES),
    }
}

fn bounds((operator, pattern): &Term<'_>) -> Region {
    let known = &pattern.known;
    let count = known.parts.len();
    let within = |depth| (NUMBERING.below(known), NUMBERING.beyond(known, depth));
    let (start, end) = match *operator {
        Operator::Compare(Greater | NotEqual) if count == 0 => return Region::empty(),
        Operator::Compare(comparison) if count == 3 => return NUMBERING.compare(comparison, known),
        // A partial version starts at its first release: `>=1.2` leaves out `1.2.0-beta`.
        Operator::Compare(comparison) => return comparison.region(within(count)),
        // Helm takes `~0.0.0` for any version at all.
        Operator::Tilde if count == 3 && known.is_zero() => within(0),
        Operator::Tilde => within(known.tilde_depth()),
        Operator::Caret => within(known.caret_depth()),
    };
    Region::between(start, end)
}
