use polyver_engine::Dialect;
use polyver_engine::authoring::Offer;

use crate::PyPi;

/// pip takes a prerelease that the range does not ask for only if nothing else is within the bounds.
pub(crate) fn pick(offer: &Offer<'_>) -> Option<usize> {
    let Some(range) = offer.range() else {
        return offer.stable_first();
    };
    offer.greatest(|_| true).or_else(|| {
        let bounds = PyPi::range(range, offer.options().include_prerelease(true)).ok()?;
        offer.within(bounds).greatest(|_| true)
    })
}
