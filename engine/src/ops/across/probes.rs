//! A few plain releases that stand for all.
//!
//! Between two neighbouring cuts, a region treats all releases of one length alike. So two regions
//! agree on every plain release if they agree, for each length, on the least one above each cut of
//! either. A cut lies beside its version's numbers or after all that share a start of them, so that
//! least release is those numbers, or a start of them with its last part raised. Lengths over four
//! differ only by trailing zeros, so one that is longer than every bound stands for them.

use std::collections::BTreeMap;

use crate::ir::key::{Key, Number};
use crate::ir::region::Region;
use crate::kit::spelling::{dotted, raised};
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

/// The probes for these regions, in the target's order.
pub(super) fn probes(
    from: AnyDialect,
    to: AnyDialect,
    regions: &[(AnyDialect, &Region)],
) -> Vec<Probe> {
    let mut bounds = vec![(vec![Number::ZERO], false)];
    for (dialect, region) in regions {
        for key in region.cuts().iter().filter_map(|cut| cut.version()) {
            let (written, mut tokens) = (dialect.release_of(key), key.tokens());
            // A dialect may read more numbers into a text than it starts with.
            let meant: Vec<_> = std::iter::from_fn(|| tokens.number()).collect();
            bounds.extend((!written.starts_with(&meant)).then_some((meant, false)));
            bounds.push((written, true));
        }
    }
    bounds.dedup();
    let longest = bounds
        .iter()
        .map(|(numbers, _)| numbers.len())
        .max()
        .unwrap_or(0)
        + 1;

    let mut texts = BTreeMap::new();
    for (numbers, is_written) in &bounds {
        let lengths = (1..=USUAL_PARTS).chain(
            [numbers.len(), longest]
                .into_iter()
                .filter(|&n| n > USUAL_PARTS),
        );
        for length in lengths {
            let mut add = |release: &[Number], is_named: bool| {
                let is_own = is_named && length == numbers.len();
                let oddness = if is_own { 0 } else { 1 + length.abs_diff(3) };
                let known = texts.entry(dotted(release)).or_insert((is_named, oddness));
                *known = (known.0 || is_named, known.1.min(oddness));
            };
            let mut resized = numbers.clone();
            resized.resize(length, Number::ZERO);
            add(
                &resized,
                *is_written && numbers.iter().skip(length).all(Number::is_zero),
            );
            // A part at a dialect's limit carries into the one before it.
            let may_carry = |depth: usize| {
                resized[depth]
                    .to_u64()
                    .is_none_or(|part| part >= i32::MAX as u64)
            };
            for depth in 1..=length {
                if depth <= USUAL_PARTS
                    || depth == numbers.len()
                    || depth == length
                    || may_carry(depth)
                {
                    add(&raised(&resized, depth, length), false);
                }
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
    let valid = texts.into_iter().filter_map(|(text, notes)| {
        probe(text.clone(), notes).or_else(|| probe(as_date(&text)?, (false, notes.1)))
    });
    let mut probes: Vec<_> = valid.collect();
    probes.sort_by(|a, b| {
        (&a.target, !a.is_named, a.oddness).cmp(&(&b.target, !b.is_named, b.oddness))
    });
    probes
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
