//! Ranges of several dialects, drawn on one scale. It is not to scale: each bound gets a tick.

use polyver::{AnyRange, AnyVersion, Set};

const MAX_TICKS: usize = 10;
const MARGIN: usize = 3;

/// A plain release, without trailing zeros.
type Tick = Vec<u64>;

pub(crate) struct NumberLine {
    ticks: Vec<Tick>,
}

fn label(tick: &Tick) -> String {
    let parts = (0..tick.len().max(3)).map(|at| tick.get(at).unwrap_or(&0).to_string());
    parts.collect::<Vec<_>>().join(".")
}

/// The numbers that a version starts with, after any epoch.
fn tick(version: &AnyVersion) -> Option<Tick> {
    let text = version.to_string();
    let text = text.rsplit([':', '!']).next()?.trim_start_matches('v');
    let numbers = text
        .split(|c: char| !c.is_ascii_digit() && c != '.')
        .next()?;
    let mut parts: Tick = numbers
        .split('.')
        .map_while(|part| part.parse().ok())
        .collect();
    let is_numbered = !parts.is_empty();
    parts.truncate(
        parts
            .iter()
            .rposition(|&part| part != 0)
            .map_or(0, |last| last + 1),
    );
    is_numbered.then_some(parts)
}

/// The tick as a version: as the range itself writes it, since `1.2` is not `1.2.0` everywhere.
fn version_at(range: &AnyRange, own: &[AnyVersion], at: &Tick) -> Option<AnyVersion> {
    let is_plain = |version: &&AnyVersion| {
        version
            .to_string()
            .bytes()
            .all(|b| b == b'.' || b.is_ascii_digit())
    };
    let written = own
        .iter()
        .filter(is_plain)
        .find(|version| tick(version).as_ref() == Some(at));
    written
        .cloned()
        .or_else(|| range.dialect().version(&label(at)).ok())
}

fn bounds(range: &AnyRange) -> Vec<AnyVersion> {
    let intervals = range.set().intervals();
    let in_first_lane = intervals
        .iter()
        .filter(|i| i.lane() == range.dialect().lanes()[0]);
    in_first_lane
        .flat_map(|i| [i.low(), i.high()])
        .flatten()
        .cloned()
        .collect()
}

impl NumberLine {
    pub(crate) fn new<'a>(ranges: impl Iterator<Item = &'a AnyRange>) -> Self {
        let mut ticks: Vec<_> = ranges
            .flat_map(bounds)
            .filter_map(|version| tick(&version))
            .collect();
        ticks.sort();
        ticks.dedup();
        ticks.truncate(MAX_TICKS);
        NumberLine { ticks }
    }

    /// The labels, each starting above its tick.
    pub(crate) fn scale(&self) -> Option<String> {
        let labels: Vec<_> = self.ticks.iter().map(label).collect();
        (!labels.is_empty()).then(|| format!("{:MARGIN$}{}", "", labels.join("  ")))
    }

    pub(crate) fn width(&self) -> usize {
        MARGIN
            + self
                .ticks
                .iter()
                .map(|tick| label(tick).len() + 2)
                .sum::<usize>()
    }

    /// `●` is a member and `○` a bound that is none. Between ticks, `━` is all releases, `╌` some
    /// versions and `·` none.
    pub(crate) fn draw(&self, range: &AnyRange) -> String {
        let own = bounds(range);
        let versions: Vec<_> = self
            .ticks
            .iter()
            .map(|at| version_at(range, &own, at))
            .collect();
        let stretches: Vec<_> = (0..=versions.len())
            .map(|index| {
                let low = versions[..index].iter().flatten().next_back();
                // What is still drawn on a tick, such as `1.5.post0`, is no part of the stretch.
                let on_tick = |bound: &&AnyVersion| {
                    low.is_some_and(|low| *bound > low && tick(bound) == tick(low))
                };
                let low = own.iter().rfind(on_tick).or(low);
                stretch(range, low, versions[index..].iter().flatten().next())
            })
            .collect();
        let mut drawn = stretches[0].to_string().repeat(MARGIN);
        for ((at, version), sides) in self.ticks.iter().zip(&versions).zip(stretches.windows(2)) {
            let is_member = version
                .as_ref()
                .map(|version| range.matches(version) == Ok(true));
            drawn.push(match (is_member, sides) {
                (Some(true), ['━', '━']) | (Some(false), ['·', '·']) | (None, _) => sides[1],
                (Some(true), _) => '●',
                (Some(false), _) => '○',
            });
            drawn.extend(std::iter::repeat_n(sides[1], label(at).len() + 1));
        }
        drawn
    }
}

fn stretch(range: &AnyRange, low: Option<&AnyVersion>, high: Option<&AnyVersion>) -> char {
    use std::ops::Bound::{Excluded, Unbounded};
    let ends = (
        low.map_or(Unbounded, Excluded),
        high.map_or(Unbounded, Excluded),
    );
    let between =
        Set::between(range.dialect(), ends).and_then(|between| between.relate(range.set()));
    // A witness is a release wherever one is at hand.
    let release = |witness: Option<AnyVersion>| witness.filter(|version| !version.is_prerelease());
    // Such as the releases of rpm's `1.2`, which are all drawn on its tick.
    let is_on_tick = |version| low.is_some_and(|low| tick(low) == tick(version));
    match &between.map(|relation| (release(relation.both), release(relation.only_a))) {
        Ok((Some(_), None)) => '━',
        Ok((Some(member), Some(other))) => match (is_on_tick(member), is_on_tick(other)) {
            (true, false) => '·',
            (false, true) => '━',
            _ => '╌',
        },
        _ => '·',
    }
}
