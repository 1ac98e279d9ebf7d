//! What `dotnet restore` picks.

use polyver_engine::authoring::{Cut, Key, Offer, Region, trim};

use crate::{NUMBERING, float};

pub(crate) fn pick(offer: &Offer<'_>) -> Option<usize> {
    let Some(text) = offer.range().map(trim) else {
        let stable = offer.least(|version| !version.is_prerelease());
        return stable.or_else(|| offer.least(|_| true));
    };
    let has_brackets = text.starts_with(['[', '(']);
    let mut bounds = text.trim_matches(['[', '(', ')', ']']).split(',').map(trim);
    let has_label = bounds.clone().any(|bound| label(bound).is_some());
    let counts = |version: &Key| has_label || !version.is_prerelease();
    let Some(float) = bounds.next().filter(|low| low.contains('*')) else {
        return offer.least(counts);
    };
    // A float is only a wish: without brackets, restore takes anything from its minimum on.
    let (first, high) = float::parse(float).ok()?;
    let low = Cut::below(first);
    let offer = match has_brackets {
        true => offer.clone(),
        false => offer.within(Region::between(low.clone(), Cut::top())),
    };
    let pattern = Region::between(low, high);
    let start = label(float).map(|label| label.trim_end_matches('*').to_ascii_lowercase());
    let fits_label = |version: &Key| {
        let label = NUMBERING.prerelease(version).to_ascii_lowercase();
        label.is_empty() || start.as_ref().is_some_and(|start| label.starts_with(start))
    };
    offer
        .greatest(|version| pattern.contains(version) && fits_label(version))
        .or_else(|| offer.least(counts))
}

fn label(bound: &str) -> Option<&str> {
    Some(bound.split('+').next()?.split_once('-')?.1)
}
