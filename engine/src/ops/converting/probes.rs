//! A few plain releases that stand for all.
//!
//! Between two neighbouring cuts, a region treats all releases of one length alike. So two regions
//! agree on every plain release if they agree, for each length, on the least one above each cut of
//! either. A cut lies beside its version's numbers or after all that share a start of them, so that
//! least release is those numbers, or a start of them with its last part raised. Lengths over four
//! differ only by trailing zeros, so one that is longer than the bounds on both sides stands for them.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use crate::ir::key::{Key, KeyWriter, Number};
use crate::ir::region::Region;
use crate::kit::spelling::{dotted, raised, significant};
use crate::options::Options;
use crate::types::any::AnyDialect;

const USUAL_PARTS: usize = 4;

/// A plain release that is valid in both dialects.
pub(super) struct Probe {
    pub(super) text: String,
    pub(super) source: Key,
    pub(super) target: Key,
    /// Whether it equals the numbers of a bound.
    pub(super) is_named: bool,
    /// Of equal probes the least is the nicest: the author's own length, then three parts.
    oddness: usize,
}

/// The numbers of a cut's version.
struct Bound {
    numbers: Vec<Number>,
    is_written: bool,
}

/// For the text of each release, whether it is named, and its oddness.
type Candidates = BTreeMap<String, (bool, usize)>;

/// The probes for these regions, in the target's order.
pub(super) fn probes(
    from: AnyDialect,
    to: AnyDialect,
    regions: &[(AnyDialect, &Region)],
) -> Vec<Probe> {
    let (bounds, mut candidates) = (bounds(regions), Candidates::new());
    let is_possible = |length: usize| {
        // Where parts are numbered, their values make no difference to how many there may be.
        let takes = |dialect: AnyDialect| {
            dialect.0.numbering.is_none()
                || dialect
                    .0
                    .key(&"1.1.1.1"[..2 * length - 1], Options::new())
                    .is_ok()
        };
        takes(from) && takes(to)
    };
    let usual: SmallVec<[usize; USUAL_PARTS]> = (1..=USUAL_PARTS)
        .filter(|&length| is_possible(length))
        .collect();
    let mut equals = bounds
        .chunk_by(|a, b| significant(&a.numbers) == significant(&b.numbers))
        .peekable();
    while let Some(own) = equals.next() {
        let next = equals.peek().map_or(0, |next| next[0].numbers.len());
        for bound in own {
            let count = bound.numbers.len();
            let long = [count, count.max(next) + 1]
                .into_iter()
                .filter(|&length| length > USUAL_PARTS);
            for length in usual.iter().copied().chain(long) {
                bound.add_releases(length, &mut candidates);
            }
        }
    }
    let probe = |text: String, (is_named, oddness)| {
        let source = from.0.key(&text, Options::new()).ok()?;
        let target = to.0.key(&text, Options::new()).ok()?;
        Some(Probe {
            text,
            source,
            target,
            is_named,
            oddness,
        })
    };
    let valid = candidates.into_iter().filter_map(|(text, notes)| {
        probe(text.clone(), notes)
            .or_else(|| probe(in_pairs_of_digits(&text), notes))
            .or_else(|| probe(as_date(&text)?, (false, notes.1)))
    });
    let mut probes: Vec<_> = valid.collect();
    probes.sort_by(|a, b| {
        (&a.target, !a.is_named, a.oddness).cmp(&(&b.target, !b.is_named, b.oddness))
    });
    probes
}

/// Whether all of the second region's bounds have numbers that the first has too. It then needs no
/// probes of its own.
pub(super) fn has_bounds_of(first: (AnyDialect, &Region), second: (AnyDialect, &Region)) -> bool {
    let (known, own) = (unsorted_bounds(&[first]), unsorted_bounds(&[second]));
    // Both ascend as their regions do, so one pass will do. A miss only costs time.
    let mut known = known.iter().filter(|bound| bound.is_written);
    let mut after_zero = own.iter().skip(1);
    after_zero.all(|bound| bound.is_written && known.any(|known| known.numbers == bound.numbers))
}

/// Zero and the bounds of all regions, ascending.
fn bounds(regions: &[(AnyDialect, &Region)]) -> Vec<Bound> {
    let mut bounds = unsorted_bounds(regions);
    bounds.sort_by_cached_key(|bound| {
        KeyWriter::new()
            .release(&bound.numbers)
            .marker(0)
            .finish("")
    });
    bounds
}

fn unsorted_bounds(regions: &[(AnyDialect, &Region)]) -> Vec<Bound> {
    let mut bounds = Vec::new();
    let mut add = |numbers, is_written| {
        bounds.push(Bound {
            numbers,
            is_written,
        })
    };
    add(vec![Number::ZERO], false);
    for (dialect, region) in regions {
        for key in region.cuts().iter().filter_map(|cut| cut.version()) {
            let (written, mut tokens) = (dialect.release_of(key), key.tokens());
            // A dialect may read more numbers into a text than it starts with.
            let meant: Vec<_> = std::iter::from_fn(|| tokens.number()).collect();
            if !written.starts_with(&meant) {
                add(meant, false);
            }
            add(written, true);
        }
    }
    bounds
}

impl Bound {
    /// Adds the releases of `length` parts that may be the least above a cut at this bound.
    fn add_releases(&self, length: usize, candidates: &mut Candidates) {
        let count = self.numbers.len();
        let mut add = |release: &[Number], is_named: bool| {
            let oddness = if is_named && length == count {
                0
            } else {
                1 + length.abs_diff(3)
            };
            let known = candidates
                .entry(dotted(release))
                .or_insert((is_named, oddness));
            *known = (known.0 || is_named, known.1.min(oddness));
        };
        let mut resized = self.numbers.clone();
        resized.resize(length, Number::ZERO);
        add(
            &resized,
            self.is_written && significant(&self.numbers).len() <= length,
        );
        // A part at a dialect's limit carries into the one before it.
        let may_carry = |next: &Number| next.to_u64().is_none_or(|part| part >= i32::MAX as u64);
        for depth in 1..=length {
            if depth <= USUAL_PARTS || depth == count || resized.get(depth).is_none_or(may_carry) {
                add(&raised(&resized, depth, length), false);
            }
        }
    }
}

/// The same release with the leading zeros that make it a date, as in `202401.05.1`.
fn in_pairs_of_digits(text: &str) -> String {
    let padded = |part: &str| ["0".repeat(part.len() % 2), part.into()].concat();
    text.split('.').map(padded).collect::<Vec<_>>().join(".")
}

/// The next release whose inner parts have two digits, for a dialect that takes it only as a date.
fn as_date(text: &str) -> Option<String> {
    let mut parts: Vec<_> = text.split('.').collect();
    let last = parts.len() - 1;
    let short = (1..last).find(|&index| parts[index].len() < 2)?;
    parts[short..last].fill("10");
    parts[last] = "0";
    Some(parts.join("."))
}
