//! What `go get` picks for a version query.

use polyver_engine::authoring::Comparison::{AtLeast, Greater};
use polyver_engine::authoring::terms::{self, Item, Term};
use polyver_engine::authoring::{Offer, Region, Role};

use crate::{GRAMMAR, Go, NUMBERING};

pub(crate) fn pick(offer: &Offer<'_>) -> Option<usize> {
    let Some(query) = only_term(offer) else {
        return offer.stable_first();
    };
    // `go get` stays as close to a lone lower bound as it can.
    if matches!(query.role(), Role::Compare(AtLeast | Greater)) {
        let stable = offer.least(|version| !version.is_prerelease());
        return stable.or_else(|| offer.least(|_| true));
    }
    match series(&query) {
        Some(series) => offer.within(series).stable_first(),
        None => offer.stable_first(),
    }
}

/// A query is one term. `go get` has no way to join two.
fn only_term<'a>(offer: &Offer<'a>) -> Option<Term<'a>> {
    let (mut last, mut count) = (None, 0);
    let outcome = terms::read::<Go>(offer.range()?, offer.options(), &mut |item| {
        if let Item::Term(term) = item {
            (last, count) = (Some(*term), count + 1);
        }
        Ok(())
    });
    last.filter(|_| outcome.is_ok() && count == 1)
}

/// The versions that start with a bare `v1` or `v1.2`.
fn series(query: &Term<'_>) -> Option<Region> {
    let numbers = query.operand().text().trim_start_matches('v');
    let (first, parts) = (GRAMMAR.version(numbers).ok()?, numbers.split('.').count());
    (query.symbol().text().is_empty() && parts < 3).then(|| {
        let (low, high) = NUMBERING.sharing(first, parts);
        Region::between(low, high)
    })
}
