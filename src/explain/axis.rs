//! One axis for the ranges of several dialects. They order versions in different ways, but agree
//! on the numbers that a version starts with, so each bound is drawn at the tick for those.

use std::cmp::Ordering;

use super::meaning::{Bound, Edge, Kind, Meaning, Piece};
use crate::AnyVersion;
use crate::explanation::{End, Span};

/// More labels than these do not fit a terminal.
const MAX_TICKS: usize = 10;

/// An epoch and a release, without trailing zeros.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Tick(u64, Vec<u64>);

impl Tick {
    /// None for a name, such as that of a branch, and for numbers that may have been cut short.
    fn of(version: &AnyVersion) -> Option<Self> {
        let mut release = version.release();
        if release.is_empty() || release.contains(&u64::MAX) || version.epoch() == u64::MAX {
            return None;
        }
        let zeros = release.iter().rev().take_while(|&&part| part == 0).count();
        release.truncate(release.len() - zeros);
        Some(Tick(version.epoch(), release))
    }
}

/// The version's epoch as it is written, and its release in at least so many parts.
fn plain(version: &AnyVersion, release: &[u64], parts: usize) -> String {
    let text = version.to_string();
    let epoch = text.split_inclusive([':', '!']).next();
    let part = |at| release.get(at).unwrap_or(&0).to_string();
    let release: Vec<_> = (0..release.len().max(parts)).map(part).collect();
    let epoch = epoch.filter(|_| version.epoch() > 0).unwrap_or_default();
    format!("{epoch}{}", release.join("."))
}

/// The version that has only the numbers of this one, if the dialect has such.
pub(super) fn release_of(version: &AnyVersion) -> Option<AnyVersion> {
    let read = |release: &[u64]| version.dialect().version(&plain(version, release, 1)).ok();
    let tick = Tick::of(version)?;
    read(&version.release()).or_else(|| read(&tick.1))
}

/// The tick of a bound, unless its dialect sorts it far from there, as opam does `v1.2` and apk `1.02`.
fn tick_of(Bound { version, .. }: &Bound) -> Option<Tick> {
    let tick = Tick::of(version)?;
    let against = |mut release: Vec<u64>, step: i64| {
        let last = release.last_mut()?;
        *last = last.checked_add_signed(step)?;
        let neighbour = version.dialect().version(&plain(version, &release, 0));
        version.cmp_precedence(&neighbour.ok()?).ok()
    };
    let mut padded = version.release();
    padded.resize(padded.len().max(3), 0);
    let is_early = against(tick.1.clone(), -1).is_some_and(Ordering::is_le);
    let is_late = against(padded, 1).is_some_and(Ordering::is_ge);
    (!is_early && !is_late).then_some(tick)
}

/// Whether a bound cuts below or above the plain release on its tick, and whether other versions
/// lie in between, as they do for `1.2-rc1` and `1.2.post1`.
fn side(Bound { version, edge }: &Bound) -> (Ordering, bool) {
    let order = match release_of(version).and_then(|r| version.cmp_precedence(&r).ok()) {
        Some(order) => order,
        None if version.is_prerelease() => Ordering::Less,
        None => Ordering::Equal,
    };
    let is_apart = order.is_ne() || matches!(edge, Edge::BeforeAll | Edge::AfterAll);
    let by_edge = match edge {
        Edge::BeforeAll | Edge::Below => Ordering::Less,
        Edge::Above | Edge::AfterAll => Ordering::Greater,
    };
    (order.then(by_edge), is_apart)
}

pub(super) struct Axis {
    /// Each tick, with its label.
    ticks: Vec<(Tick, String)>,
    /// Whether one more tick stands for all that did not fit.
    has_rest: bool,
}

impl Axis {
    pub(super) fn new<'a>(meanings: impl Iterator<Item = &'a Meaning>) -> Self {
        let pieces = meanings.flat_map(|m| &m.kinds).flat_map(|k| &k.pieces);
        let bounds = pieces.flat_map(|piece| piece.low.iter().chain(&piece.high));
        let mut ticks: Vec<(Tick, String)> = Vec::new();
        for (tick, bound) in bounds.filter_map(|bound| Some((tick_of(bound)?, bound))) {
            if let Err(at @ ..=MAX_TICKS) = ticks.binary_search_by(|(known, _)| known.cmp(&tick)) {
                let label = plain(&bound.version, &tick.1, 3);
                ticks.insert(at, (tick, label));
                ticks.truncate(MAX_TICKS + 1);
            }
        }
        let has_rest = ticks.len() > MAX_TICKS;
        ticks.truncate(MAX_TICKS - usize::from(has_rest));
        Axis { ticks, has_rest }
    }

    pub(super) fn labels(&self) -> Vec<String> {
        let labels = self.ticks.iter().map(|(_, label)| label.clone());
        labels.chain(self.has_rest.then(|| "…".into())).collect()
    }

    pub(super) fn spans(&self, kind: &Kind) -> Vec<Span> {
        let is_rest = |end: &End| end.tick == self.ticks.len();
        let rest = Some(End {
            tick: self.ticks.len(),
            is_before: false,
            is_member: false,
        });
        let (mut spans, mut reaches_rest) = (Vec::new(), false);
        for span in kind.pieces.iter().filter_map(|each| self.span(kind, each)) {
            match (span.low.filter(is_rest), span.high.filter(is_rest)) {
                (None, None) => spans.push(span),
                (low, _) => {
                    reaches_rest = true;
                    spans.extend(low.is_none().then_some(Span { high: rest, ..span }));
                }
            }
        }
        spans.extend(reaches_rest.then_some(Span {
            low: rest,
            high: None,
            is_partial: true,
        }));
        spans.dedup();
        spans
    }

    fn span(&self, kind: &Kind, piece: &Piece) -> Option<Span> {
        let end = |bound: &Option<Bound>, outward| self.end(kind, bound.as_ref()?, outward);
        let low = end(&piece.low, Ordering::Less);
        let high = end(&piece.high, Ordering::Greater);
        let is_placed = |end: Option<End>, bound: &Option<_>| end.is_some() == bound.is_some();
        let is_placed = is_placed(low, &piece.low) && is_placed(high, &piece.high);
        let is_partial = piece.is_partial || !is_placed;
        let (Some(from), Some(to)) = (low, high) else {
            let span = Span {
                low,
                high,
                is_partial,
            };
            let is_name = |version: &AnyVersion| version.release().is_empty();
            return (!piece.only_version().is_some_and(is_name)).then_some(span);
        };
        let is_on_tick = from.tick == to.tick;
        // Such as `1.2-rc1` alone, which is no release and has none above it.
        let ends_before_tick = piece.high.as_ref().map(side) == Some((Ordering::Less, true));
        let (low, high, is_partial) = match kind.is_prereleases() {
            // The dialect does not order these two by their numbers.
            _ if from.tick > to.tick => (None, None, true),
            _ if !is_on_tick => (low, high, is_partial),
            true if kind.is_by_plain_order && !from.is_before => return None,
            true => (low, high, is_partial),
            false if ends_before_tick => return None,
            false => {
                let is_one_build = piece.only_version().is_some_and(|v| v.build().is_some());
                let is_member = from.is_member && to.is_member;
                let point = Some(End { is_member, ..from });
                (point, point, is_partial || !is_member || is_one_build)
            }
        };
        Some(Span {
            low,
            high,
            is_partial,
        })
    }

    /// `outward` is the side of its version on which the bound cuts if that version is a member.
    fn end(&self, kind: &Kind, bound: &Bound, outward: Ordering) -> Option<End> {
        let tick = tick_of(bound)?;
        let tick = self.ticks.partition_point(|(known, _)| *known < tick);
        let (side, is_apart) = side(bound);
        let is_before = kind.is_prereleases() && side.is_lt() && is_apart;
        let is_member = match (kind.is_prereleases(), bound.edge) {
            (false, _) => side == outward,
            (true, _) if !is_before && !bound.version.is_prerelease() => false,
            (true, Edge::BeforeAll | Edge::Below) => outward.is_lt(),
            (true, Edge::Above | Edge::AfterAll) => outward.is_gt(),
        };
        Some(End {
            tick,
            is_before,
            is_member,
        })
    }
}
