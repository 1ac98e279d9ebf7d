//! Printing: the intervals of a region, written as groups of comparators such as `>=1.2, <2`.

use super::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use crate::ir::cut::{Cut, Place};
use crate::ir::gap::Gap;
use crate::ir::key::Key;
use crate::ir::region::{Region, Run};
use crate::ir::space::Space;

/// The most bytes of `!=` comparators in one group, which keeps it well below the limit on a range.
pub(crate) const EXCLUDED_BYTES: usize = crate::MAX_RANGE_LEN / 4;

/// How a dialect writes the comparators of a group. Where its syntax cannot be exact, a comparator
/// should admit too much rather than too little.
///
/// Every method has a default, and together they write what [`Plain::SPACED`] does:
/// `>= 1.2, < 2, != 1.5`. Override those that differ in your dialect.
///
/// ```
/// use polyver_engine::authoring::print::Notation;
/// use polyver_engine::authoring::{Cut, KeyWriter};
///
/// struct WithAnd;
///
/// impl Notation for WithAnd {
///     fn group(&self, comparators: Vec<String>) -> String {
///         comparators.join(" and ")
///     }
/// }
///
/// let below = |number| Cut::below(KeyWriter::new().integer(number).marker(0).finish_after(1, ""));
/// let groups = WithAnd.write(&[(below(2), below(5))]);
/// assert_eq!(groups[0].1, ">= 2 and < 5");
/// ```
pub trait Notation {
    /// The lower bound that admits everything above `low`, or `None` if the group needs none.
    fn lower(&self, low: &Cut) -> Option<String> {
        Plain::SPACED.lower(low)
    }

    /// The upper bound that admits everything below `high`, or `None` if the group needs none.
    fn upper(&self, high: &Cut) -> Option<String> {
        Plain::SPACED.upper(high)
    }

    /// A single comparator that admits just the interval, if there is one: `=1.2.3`, `^1.2.3`.
    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        Plain::SPACED.whole(low, high)
    }

    /// A single comparator that excludes just the interval, if there is one: `!=1.2.3`.
    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        Plain::SPACED.exclusion(low, high)
    }

    /// Joins the comparators of a group. The list may be empty, if the group has no bounds.
    fn group(&self, comparators: Vec<String>) -> String {
        comparators.join(", ")
    }

    /// Writes ascending runs as groups, each with the cut at which it starts. Neighbouring runs
    /// share a group if an [`exclusion`](Self::exclusion) can name the hole between them.
    fn write(&self, runs: &[Run]) -> Vec<(Cut, String)> {
        let mut groups = Vec::new();
        let mut runs = runs.iter().peekable();
        while let Some((low, first_high)) = runs.next() {
            let (mut high, mut excluded, mut bytes) = (first_high, Vec::new(), 0);
            while let Some((next_low, next_high)) = runs.peek().filter(|_| bytes < EXCLUDED_BYTES) {
                let Some(exclusion) = self.exclusion(high, next_low) else {
                    break;
                };
                bytes += exclusion.len();
                excluded.push(exclusion);
                high = next_high;
                runs.next();
            }
            let mut comparators = match self.whole(low, high) {
                Some(whole) => vec![whole],
                None => [self.lower(low), self.upper(high)]
                    .into_iter()
                    .flatten()
                    .collect(),
            };
            comparators.append(&mut excluded);
            groups.push((low.clone(), self.group(comparators)));
        }
        groups
    }
}

/// Sorts groups by the cut at which each starts, and returns their texts.
pub fn in_order(groups: impl IntoIterator<Item = (Cut, String)>) -> Vec<String> {
    let mut groups: Vec<_> = groups.into_iter().collect();
    groups.sort_by(|(a, _), (b, _)| a.cmp(b));
    groups.into_iter().map(|(_, text)| text).collect()
}

/// The [`Notation`] of the six comparisons, joined by commas.
#[derive(Debug, Clone, Copy)]
pub struct Plain {
    spell: fn(Comparison, &Key) -> String,
    around: fn(Key) -> Run,
    join: fn(Vec<String>) -> String,
}

impl Plain {
    /// `>=1.2, <2`.
    pub const TIGHT: Plain = Plain {
        spell: |comparison, version| format!("{}{version}", comparison.symbol()),
        around: Cut::around,
        join: |comparators| comparators.join(", "),
    };

    /// `>= 1.2, < 2`.
    pub const SPACED: Plain = Plain {
        spell: |comparison, version| format!("{} {version}", comparison.symbol()),
        ..Self::TIGHT
    };

    /// The same, with another way to write one comparator.
    #[must_use]
    pub const fn spelling(self, spell: fn(Comparison, &Key) -> String) -> Self {
        Plain { spell, ..self }
    }

    /// The same, for a dialect in which a bound equals more than one version, as rpm's `1.2` equals
    /// every `1.2-N`. `around` returns the cuts on both sides of those.
    #[must_use]
    pub const fn around(self, around: fn(Key) -> Run) -> Self {
        Plain { around, ..self }
    }

    /// The same, with another way to join a group's comparators.
    pub(crate) const fn joining(self, join: fn(Vec<String>) -> String) -> Self {
        Plain { join, ..self }
    }

    fn write_first(&self, choices: &[Comparison], cuts: [&Cut; 2]) -> Option<String> {
        let (comparison, version) = fitting(choices, cuts, self.around).next()?;
        Some((self.spell)(comparison, version))
    }
}

/// Those of `choices` that can be written with the version of `low`, each with that version. A bound
/// must admit all on its side of `low`. `=` and `!=` must name just what lies from `low` to `high`.
pub(crate) fn fitting<'a>(
    choices: &'a [Comparison],
    [low, high]: [&'a Cut; 2],
    around: fn(Key) -> Run,
) -> impl Iterator<Item = (Comparison, &'a Key)> {
    choices.iter().filter_map(move |&comparison| {
        let (start, end) = around(low.version()?.clone());
        let fits = match comparison {
            Greater => end <= *low,
            AtLeast => start <= *low,
            Less => *low <= start,
            AtMost => *low <= end,
            Equal | NotEqual => start == *low && end == *high,
        };
        fits.then_some((comparison, low.version()?))
    })
}

/// Writes runs as ranges, for a notation that has no `*`. The set of all versions then becomes
/// `>=least`, or `<v` and `>=v` if the dialect has no least version.
pub fn groups(notation: &impl Notation, space: Space<'_>, runs: &[Run]) -> Vec<String> {
    let groups = in_order(notation.write(runs));
    if !groups.iter().any(String::is_empty) {
        return groups;
    }
    let (split, needs_both) = match space.first(&Cut::bottom(), &Cut::top()) {
        Gap::Empty => return Vec::new(),
        Gap::Least(least) => (Cut::below(least), false),
        Gap::NoLeast(any) => (Cut::below(any), true),
    };
    let below = notation.upper(&split).filter(|_| needs_both);
    below.into_iter().chain(notation.lower(&split)).collect()
}

/// Writes one interval whose cuts lie directly beside versions.
pub fn bracket((low, high): &Run, separator: &str) -> String {
    let start = match low.place() {
        Place::Below(v) if Cut::above(v.clone()) == *high => return format!("[{v}]"),
        Place::Below(v) => format!("[{v}"),
        Place::Above(v) => format!("({v}"),
        _ => "(".into(),
    };
    let end = match high.place() {
        Place::Below(v) => format!("{v})"),
        Place::Above(v) => format!("{v}]"),
        _ => ")".into(),
    };
    format!("{start}{separator}{end}")
}

impl Notation for Plain {
    fn lower(&self, low: &Cut) -> Option<String> {
        self.write_first(&[Greater, AtLeast], [low; 2])
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        self.write_first(&[Less, AtMost], [high; 2])
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        self.write_first(&[Equal], [low, high])
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        self.write_first(&[NotEqual], [low, high])
    }

    fn group(&self, comparators: Vec<String>) -> String {
        (self.join)(comparators)
    }
}

impl Space<'_> {
    /// Like [`cover`](Self::cover), with ends that plain comparators can name.
    pub(crate) fn cover_by_versions(self, region: &Region) -> Vec<Run> {
        let widened = self.cover(region).into_iter().map(|run| widen(self, run));
        self.cover(&Region::of_runs(widened))
    }
}

/// Moves the ends of a run outwards, until each lies directly beside a version.
pub(crate) fn widen(space: Space<'_>, (low, high): Run) -> Run {
    let low = match low.place() {
        Place::Below(_) | Place::Above(_) | Place::Bottom | Place::Top => low,
        Place::AboveTie(version) => Cut::around(version.clone()).0,
        Place::AfterPrefix(version) => Cut::above(version.clone()),
        Place::BeforePrefix(_) => Cut::bottom(),
    };
    let high = match high.place() {
        Place::Below(_) | Place::Above(_) | Place::Bottom | Place::Top => high,
        Place::AboveTie(version) => Cut::above(version.clone()),
        Place::BeforePrefix(version) => Cut::below(version.clone()),
        Place::AfterPrefix(_) => {
            let next = space.first(&high, &Cut::top()).into_version();
            next.map_or_else(Cut::top, Cut::below)
        }
    };
    (low, high)
}
