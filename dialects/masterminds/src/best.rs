//! What Helm picks from a chart repository.

use polyver_engine::Dialect;
use polyver_engine::authoring::{Offer, trim};

use crate::Masterminds;

/// Helm first looks for a chart whose version is the very text, which tells builds apart.
pub(crate) fn pick(offer: &Offer<'_>) -> Option<usize> {
    let with_build = offer.range().map(trim).filter(|range| range.contains('+'));
    let named = with_build.and_then(|text| Masterminds::version(text, offer.options()).ok());
    let spelling = named.map(|version| version.to_string());
    spelling
        .and_then(|spelling| offer.greatest(|version| version.to_string() == spelling))
        .or_else(|| offer.greatest(|_| true))
}
