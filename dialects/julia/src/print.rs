//! Sets as compat entries. A specifier looks only at the three numbers, so a set that tells a
//! prerelease or a build from its release is written a little wider.

use polyver_engine::authoring::print::Space;
use polyver_engine::authoring::{Cut, Key, Region};

use crate::Julia;
use crate::version::{NUMBERING, before, least_above};

/// So many carets in a row are listed, as in `0.6, 0.7`. More become a hyphen range.
const LISTED_CARETS: usize = 4;

pub(crate) fn ranges(region: &Region) -> Vec<String> {
    let space = Space::of::<Julia>();
    let whole_triples = region.segments().filter_map(|(low, high, lanes)| {
        let first = space.only(lanes).first(&low, &high).into_version()?;
        Some(Region::between(before(Some(first)), before(end(&high))))
    });
    let widened = Region::any_of(whole_triples);
    let specifiers = widened.segments().flat_map(|(low, high, _)| {
        let first = least_above(&low).map(|least| NUMBERING.release(&least));
        first.map_or(Vec::new(), |first| specifiers(first, end(&high)))
    });
    specifiers.collect()
}

/// The least release of which no prerelease or build is below the cut; none if there is none.
fn end(high: &Cut) -> Option<Key> {
    let next = least_above(high)?;
    match next.text() {
        "-" => Some(NUMBERING.release(&next)),
        _ => NUMBERING.next(&next, 3),
    }
}

/// The specifiers for the triples from `first` to before `end`.
fn specifiers(first: Key, end: Option<Key>) -> Vec<String> {
    let start = shortest(&first, 1);
    let Some(end) = end else {
        return vec![format!(">={start}")];
    };
    let ends_at = |depth| NUMBERING.next(&first, depth).as_ref() == Some(&end);
    let single = match carets(&first, &end) {
        _ if ends_at(3) => format!("={}", shortest(&first, if start == "0" { 1 } else { 3 })),
        Some(carets) => return carets,
        None if NUMBERING.is_zero(&first) => format!("<{}", shortest(&end, 1)),
        None if ends_at(2) => format!("~{}", shortest(&first, 2)),
        None => format!("{start} - {}", last_before(&end)),
    };
    vec![single]
}

/// The bare versions whose carets make up the triples from `first` to before `end`, if a few do.
fn carets(first: &Key, end: &Key) -> Option<Vec<String>> {
    let (mut texts, mut start) = (Vec::new(), first.clone());
    while start < *end && texts.len() < LISTED_CARETS {
        let text = shortest(&start, 1);
        let depth = NUMBERING.caret_depth(&start, text.split('.').count());
        start = NUMBERING.next(&start, depth)?;
        texts.push(text);
    }
    (start == *end).then_some(texts)
}

fn numbers(release: &Key, at_least: usize) -> Vec<u64> {
    let mut numbers: Vec<_> = release.parts().filter_map(|part| part.to_u64()).collect();
    while numbers.len() > at_least && numbers.ends_with(&[0]) {
        numbers.pop();
    }
    numbers
}

fn dotted(numbers: &[u64]) -> String {
    Vec::from_iter(numbers.iter().map(u64::to_string)).join(".")
}

/// The release without trailing zeros, but with so many parts.
fn shortest(release: &Key, at_least: usize) -> String {
    dotted(&numbers(release, at_least))
}

/// The upper operand of a hyphen range that ends before this release, which is not 0.
fn last_before(end: &Key) -> String {
    let mut numbers = numbers(end, 1);
    if let Some(last) = numbers.last_mut() {
        *last = last.saturating_sub(1);
    }
    dotted(&numbers)
}
