//! What Composer picks when the project's `minimum-stability` is the default.

use polyver_engine::authoring::Offer;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stability {
    Dev,
    Alpha,
    Beta,
    Candidate,
    Stable,
}

pub(crate) fn pick(offer: &Offer<'_>) -> Option<usize> {
    let Some(range) = offer.range() else {
        return offer.stable_first();
    };
    let allowed = allowed(range);
    offer.greatest(|version| !version.is_prerelease() || stability(&version.to_string()) >= allowed)
}

/// The least stable flag, or else the least stable suffix in a term that has no blanks.
fn allowed(range: &str) -> Stability {
    let words = range.split(|c: char| c.is_whitespace() || c == ',' || c == '|');
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let flags = words.iter().filter_map(|word| word.rsplit_once('@'));
    let is_operator = |c: char| "<>=!^~".contains(c);
    let suffixes = words.iter().enumerate().filter_map(|(index, word)| {
        let before = index.checked_sub(1).map(|before| words[before]);
        let has_blank = words.get(index + 1) == Some(&"-")
            || before.is_some_and(|before| {
                matches!(before, "-" | "as") || before.chars().all(is_operator)
            });
        (!has_blank).then(|| stability(word))
    });
    let flag = flags.map(|(_, flag)| stability(flag)).min();
    flag.or_else(|| suffixes.min()).unwrap_or(Stability::Stable)
}

/// Told by the last word of a version, a term or a flag.
fn stability(text: &str) -> Stability {
    let text = text
        .split(['#', '+'])
        .next()
        .unwrap_or(text)
        .to_ascii_lowercase();
    let mut words = text.rsplit(|c: char| !c.is_ascii_alphabetic());
    match words.find(|word| !word.is_empty()).unwrap_or_default() {
        word if word.ends_with("dev") || text.starts_with("dev-") => Stability::Dev,
        "alpha" | "a" => Stability::Alpha,
        "beta" | "b" => Stability::Beta,
        "rc" => Stability::Candidate,
        _ => Stability::Stable,
    }
}
