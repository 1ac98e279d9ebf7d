//! Ranges with a bound that is no version. `2.1.0-n7` lies somewhere among the versions that
//! start with 2.1.0, so only those are undecided.

use std::cmp::Ordering;

use polyver::{AnyDialect, AnySet, AnyVersion, Set};

use super::affects::union;
use super::range::Kind;
use crate::ecosystem::read_version;
use crate::lookalike;

/// In one dialect or another, each of these makes the earliest prerelease of a release.
const EARLIEST: [&str; 7] = ["", "-0", ".dev0", "-dev", ".a", "_alpha", "~~"];

/// A place among the versions.
#[derive(Clone, PartialEq, PartialOrd)]
enum Place {
    Bottom,
    /// Just after the version if true, and else just before it.
    At(AnyVersion, bool),
    Top,
}

/// A bound, which lies somewhere from `low` to `high`.
struct Bound {
    kind: Kind,
    low: Place,
    high: Place,
}

/// The versions that the events affect wherever their bounds lie, and those that they may affect.
pub(super) fn estimate<'a>(
    dialect: AnyDialect,
    events: impl Iterator<Item = (Kind, &'a str)>,
) -> (AnySet, AnySet) {
    let bounds = events.map(|(kind, text)| Bound::read(dialect, kind, text));
    let (limits, mut bounds): (Vec<_>, Vec<_>) =
        bounds.partition(|bound| bound.kind == Kind::Limit);
    if !bounds.iter().any(Bound::opens) {
        bounds.insert(0, Bound::anywhere(Kind::Introduced));
    }
    // Bounds that alternate are paired as written, which is surer than an estimate of their order.
    if !bounds
        .iter()
        .enumerate()
        .all(|(at, bound)| bound.opens() == (at % 2 == 0))
    {
        bounds.sort_by(|a, b| a.outer().partial_cmp(b.outer()).unwrap_or(Ordering::Equal));
    }
    let (mut runs, mut start, mut inner_start) = (Vec::new(), None, None);
    for bound in &bounds {
        match (bound.opens(), start) {
            (true, None) => start = Some(bound),
            (true, Some(_)) => inner_start = Some(bound),
            (false, _) => {
                runs.extend(start.map(|start| (start, Some(bound))));
                // A start at the version where an interval ends is that of the next one.
                start = inner_start.take().filter(|next| next.touches(bound));
            }
        }
    }
    runs.extend(start.map(|start| (start, None)));
    let within = |start: fn(&Bound) -> &Place, end: fn(&Bound) -> &Place| {
        let limit = limits
            .iter()
            .map(end)
            .reduce(|a, b| if a < b { b } else { a });
        let run = |&(first, last): &(&Bound, Option<&Bound>)| {
            let end = last.map(end).into_iter().chain(limit);
            let end = end.fold(&Place::Top, |a, b| if a < b { a } else { b });
            between(dialect, start(first), end)
        };
        union(dialect, runs.iter().filter_map(run))
    };
    (
        within(|b| &b.high, |b| &b.low),
        within(|b| &b.low, |b| &b.high),
    )
}

fn between(dialect: AnyDialect, start: &Place, end: &Place) -> Option<AnySet> {
    use std::ops::Bound::{Excluded, Included, Unbounded};
    if start >= end {
        return None;
    }
    let side = |place: &Place, is_end: bool| match place {
        Place::At(version, is_after) if *is_after == is_end => Included(version.clone()),
        Place::At(version, _) => Excluded(version.clone()),
        Place::Bottom | Place::Top => Unbounded,
    };
    Set::between(dialect, (side(start, false), side(end, true))).ok()
}

impl Bound {
    fn anywhere(kind: Kind) -> Self {
        let (low, high) = (Place::Bottom, Place::Top);
        Bound { kind, low, high }
    }

    fn read(dialect: AnyDialect, kind: Kind, text: &str) -> Self {
        let exact = match (kind, text) {
            (Kind::Introduced, "0") => Some(Place::Bottom),
            (Kind::Limit, _) if kind.is_open(text) => Some(Place::Top),
            _ => (lookalike::read(dialect, text).ok())
                .map(|(version, _)| Place::At(version, kind == Kind::LastAffected)),
        };
        let with_reach = |low: Place| {
            let is_vague = kind.is_vague(dialect, text);
            match is_vague.then(|| by_numbers(dialect, &format!("{text}.x"))) {
                Some(Some((_, high))) => (low, high),
                _ => (low.clone(), low),
            }
        };
        match exact.map(with_reach).or_else(|| by_numbers(dialect, text)) {
            Some((low, high)) => Bound { kind, low, high },
            None => Self::anywhere(kind),
        }
    }

    fn opens(&self) -> bool {
        self.kind == Kind::Introduced
    }

    fn touches(&self, other: &Self) -> bool {
        matches!((&self.low, &other.low), (Place::At(a, _), Place::At(b, _)) if a == b)
    }

    /// The end of its possible places that affects the most versions.
    fn outer(&self) -> &Place {
        if self.opens() { &self.low } else { &self.high }
    }
}

/// The places before and after all versions with the text's leading numbers.
fn by_numbers(dialect: AnyDialect, text: &str) -> Option<(Place, Place)> {
    if lookalike::may_be_commit(text) {
        return None;
    }
    let text = text.trim_start_matches(['v', 'V', '=', '<', '>', ' ']);
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let has_epoch = digits > 0 && text[digits..].starts_with([':', '!']);
    let (epoch, text) = text.split_at(if has_epoch { digits + 1 } else { 0 });
    let end = text.find(|c: char| !c.is_ascii_digit() && c != '.');
    let (leading, rest) = text.split_at(end.unwrap_or(text.len()));
    // Numbers that run on into letters without a dot are more likely a commit's hash.
    if !leading.contains('.') && rest.starts_with(char::is_alphabetic) {
        return None;
    }
    let numbers = leading
        .trim_end_matches('.')
        .split('.')
        .map(|part| part.parse().ok());
    let mut numbers = numbers.collect::<Option<Vec<u64>>>()?;
    let low = earliest(dialect, epoch, &numbers);
    if !rest.starts_with(['x', 'X', '*']) {
        // A dialect that has no fourth part places `1.2.3.4` between `1.2.3` and `1.2.4`.
        numbers.resize(
            if low.is_some() {
                numbers.len().max(3)
            } else {
                3
            },
            0,
        );
    }
    let low = low.or_else(|| earliest(dialect, epoch, &numbers))?;
    let last = numbers.last_mut()?;
    *last = last.checked_add(1)?;
    Some((low, earliest(dialect, epoch, &numbers)?))
}

fn earliest(dialect: AnyDialect, epoch: &str, numbers: &[u64]) -> Option<Place> {
    let numbers: Vec<_> = numbers.iter().map(u64::to_string).collect();
    let (release, _) = read_version(dialect, &format!("{epoch}{}", numbers.join("."))).ok()?;
    let spelled = release.to_string();
    let with = |suffix| Some(read_version(dialect, &format!("{spelled}{suffix}")).ok()?.0);
    let least = EARLIEST
        .iter()
        .filter_map(with)
        .fold(release, |a, b| if b < a { b } else { a });
    Some(Place::At(least, false))
}
