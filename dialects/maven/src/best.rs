use polyver_engine::authoring::{Offer, trim};

/// A soft requirement names a folder of the repository, so only its own spelling will do.
pub(crate) fn pick(offer: &Offer<'_>) -> Option<usize> {
    let range = offer.range().map(trim);
    let soft = range.filter(|range| !range.starts_with(['[', '(']));
    offer.greatest(|version| soft.is_none_or(|soft| version.to_string() == soft))
}
