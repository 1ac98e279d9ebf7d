//! A few plain releases that stand for all.
//!
//! Between two neighbouring cuts, a region treats all releases of one length alike. So two regions
//! agree on every plain release if they agree, for each length, on the least one above each cut of
//! either. A cut lies beside its version's numbers or after all that share a start of them, so that
//! least release is those numbers, or a start of them with its last part raised. Lengths over four
//! differ only by trailing zeros. A dialect that does not pad tells those apart, so a bound also gets
//! its neighbours with one part less and one more, which stand for all shorter and longer ones.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use crate::ir::key::{Key, KeyWriter, Number};
use crate::ir::region::Region;
use crate::kit::spelling::{Spelling, dotted, raised, resized, significant};
use crate::types::any::AnyDialect;

const USUAL_PARTS: usize = 4;

/// A plain release that is valid in both dialects.
pub(super) struct Probe {
    text: String,
    pub(super) source: Key,
    pub(super) target: Key,
    /// Whether it equals the numbers of a bound.
    pub(super) is_named: bool,
    /// Of equal probes the least is the nicest: the author's own length, then three parts.
    oddness: usize,
}

/// The oddness of a release that only a [made-up](Origin::MadeUp) bound leads to.
const MADE_UP: usize = usize::MAX;

/// The numbers of a cut's version.
struct Bound {
    numbers: Vec<Number>,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    /// They are the version's release.
    Named,
    /// The dialect reads more numbers into the text than it starts with.
    Implied,
    /// Some of those are not in the text at all, and only stand for "very large".
    MadeUp,
}

/// For the dotted numbers of each release, whether it is named, and its oddness.
type Candidates = BTreeMap<String, (bool, usize)>;

/// What reads dotted numbers as a release of the dialect.
fn reader(dialect: AnyDialect) -> impl Fn(&str) -> Option<Key> {
    let (like, is_from_data) = (dialect.early_version(), dialect.0.hooks.id().is_none());
    let is_dotted = like.as_ref().is_none_or(|like| dialect.is_dotted(like));
    move |numbers| match (is_dotted, is_from_data) {
        (true, false) => dialect.key_of(numbers),
        // A tag such as `24.12.2030` or `1.2-slim` is no plain release, whatever its numbers.
        (false, true) => None,
        _ => dialect.release_with(like.as_ref()?, &Spelling::DOTTED.split(numbers).numbers()),
    }
}

/// The probes for these regions, in the target's order.
pub(super) fn probes(
    from: AnyDialect,
    to: AnyDialect,
    regions: &[(AnyDialect, &Region)],
) -> Vec<Probe> {
    let (mut bounds, mut candidates) = (bounds(regions), Candidates::new());
    let order = |bound: &Bound| {
        KeyWriter::new()
            .release(&bound.numbers)
            .marker(0)
            .finish("")
    };
    bounds.sort_by_cached_key(order);
    // Where parts are numbered, their values make no difference to how many there may be.
    let takes = |dialect: AnyDialect, length: usize| {
        dialect.0.numbering.is_none() || dialect.key_of(&"1.1.1.1"[..2 * length - 1]).is_some()
    };
    let usual = (1..=USUAL_PARTS).filter(|&length| takes(from, length) && takes(to, length));
    let usual: SmallVec<[usize; USUAL_PARTS]> = usual.collect();
    let are_equal = |a: &Bound, b: &Bound| significant(&a.numbers) == significant(&b.numbers);
    let mut equals = bounds.chunk_by(are_equal).peekable();
    while let Some(own) = equals.next() {
        let next = equals.peek().map_or(0, |next| next[0].numbers.len());
        for bound in own {
            let count = bound.numbers.len();
            let near = [count.saturating_sub(1), count, count + 1, next + 1];
            let long = near.into_iter().filter(|&length| length > USUAL_PARTS);
            for length in usual.iter().copied().chain(long) {
                bound.add_releases(length, &mut candidates);
            }
        }
    }
    let (in_source, in_target) = (reader(from), reader(to));
    let probe = |text: String, (is_named, oddness)| {
        Some(Probe {
            source: in_source(&text)?,
            target: in_target(&text)?,
            text,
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
    let place = |probe: &Probe| (!probe.is_named, probe.oddness);
    probes.sort_by(|a, b| (&a.target, place(a)).cmp(&(&b.target, place(b))));
    probes
}

impl Probe {
    /// Whether it is fit only for judging, as nobody would write its numbers.
    pub(super) fn is_made_up(&self) -> bool {
        self.oddness == MADE_UP
    }

    /// The release as a text of the source, and of the target too if both are dotted.
    pub(super) fn text(&self, from: AnyDialect) -> String {
        match from.is_dotted(&self.source) {
            true => self.text.clone(),
            false => self.source.to_string(),
        }
    }
}

/// Whether all of the second region's bounds have numbers that the first has too. It then needs no
/// probes of its own.
pub(super) fn has_bounds_of(first: (AnyDialect, &Region), second: (AnyDialect, &Region)) -> bool {
    let (known, own) = (bounds(&[first]), bounds(&[second]));
    // Both ascend as their regions do, so one pass will do. A miss only costs time.
    let is_named = |bound: &Bound| bound.origin == Origin::Named;
    let mut known = known.iter().filter(|bound| is_named(bound));
    let mut after_zero = own.iter().skip(1);
    after_zero.all(|bound| is_named(bound) && known.any(|known| known.numbers == bound.numbers))
}

/// Zero, and then the bounds of all regions.
fn bounds(regions: &[(AnyDialect, &Region)]) -> Vec<Bound> {
    let mut bounds = Vec::new();
    let mut add = |numbers, origin| bounds.push(Bound { numbers, origin });
    add(vec![Number::ZERO], Origin::Implied);
    for (dialect, region) in regions {
        for key in region.cuts().iter().filter_map(|cut| cut.version()) {
            let (written, mut tokens) = (dialect.release_of(key), key.tokens());
            let meant: Vec<_> = std::iter::from_fn(|| tokens.number()).collect();
            if !written.starts_with(&meant) {
                let text = key.to_string();
                match meant
                    .iter()
                    .all(|n| n.is_zero() || text.contains(&n.to_string()))
                {
                    true => add(meant, Origin::Implied),
                    false => add(meant, Origin::MadeUp),
                }
            }
            add(written, Origin::Named);
        }
    }
    bounds
}

impl Bound {
    /// Adds the releases of `length` parts that may be the least above a cut at this bound.
    fn add_releases(&self, length: usize, candidates: &mut Candidates) {
        let count = self.numbers.len();
        let mut add = |release: &[Number], is_named: bool| {
            let oddness = match self.origin {
                Origin::MadeUp => MADE_UP,
                _ if is_named && length == count => 0,
                _ => 1 + length.abs_diff(3),
            };
            let known = candidates.entry(dotted(release));
            let known = known.or_insert((is_named, oddness));
            *known = (known.0 || is_named, known.1.min(oddness));
        };
        let resized = resized(&self.numbers, length);
        let is_whole = significant(&self.numbers).len() <= length;
        add(&resized, self.origin == Origin::Named && is_whole);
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
