use polyver_engine::authoring::Offer;

/// Prereleases count only if a requirement names one, which only a letter or a hyphen can do.
pub(crate) fn pick(offer: &Offer<'_>) -> Option<usize> {
    let Some(range) = offer.range() else {
        return offer.stable_first();
    };
    let names_prerelease = range.contains(|c: char| c.is_ascii_alphabetic() || c == '-');
    offer.greatest(|version| names_prerelease || !version.is_prerelease())
}
