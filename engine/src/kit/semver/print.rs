//! Sets of three-part versions, written so that equal sets give the same text.

use super::{Numbering, Tuple};
use crate::ir::cut::Cut;
use crate::ir::region::{Region, Run};
use crate::ir::space::Space;
use crate::kit::syntax::notation::{Notation, in_order};

/// How a dialect of three-part versions spells a group of comparators.
#[derive(Debug, Clone, Copy)]
pub struct Style {
    numbering: Numbering,
    and: &'static str,
    exactly: &'static str,
    has_not_equal: bool,
    has_shorthands: bool,
}

/// Which versions between its bounds a group admits, by the prerelease rule of the dialect that
/// will read it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Holds {
    /// Releases, and only those prereleases that have the same numbers as a prerelease bound, as in
    /// npm.
    Releases,
    /// All of them.
    All,
    /// All of them if some bound is a prerelease, and otherwise only releases, as in Masterminds.
    AllIfNamed,
}

/// Writes tight runs, whose cuts all lie directly below a version.
#[derive(Debug, Clone, Copy)]
struct Printer {
    style: Style,
    holds: Holds,
}

/// The cut below a version.
fn below(numbering: &Numbering, tuple: &Tuple) -> Cut {
    Cut::below(numbering.key_of(tuple))
}

fn tuple(cut: &Cut) -> Option<Tuple> {
    cut.version()
        .map(|key| Tuple::from_key(key).without_build())
}

impl Printer {
    /// The cut at which a group ends if it stops short of the release `next`.
    fn end(&self, next: Option<Tuple>) -> Cut {
        match (next, self.holds) {
            (None, _) => Cut::top(),
            (Some(next), Holds::Releases) => below(&self.style.numbering, &next),
            (Some(next), _) => below(&self.style.numbering, &next.first_prerelease()),
        }
    }

    /// The version of a run that holds only one.
    fn single(&self, low: &Cut, high: &Cut) -> Option<Tuple> {
        let first = tuple(low)?;
        let is_single = match first.is_prerelease() {
            true => tuple(high)?.previous_prerelease()? == first,
            false => self.end(self.style.numbering.next_tuple(&first, first.parts.len())) == *high,
        };
        is_single.then_some(first)
    }

    /// Whether the run ends where the first `depth` parts change, and no part has to carry there.
    fn ends_at_depth(&self, first: &Tuple, depth: usize, high: &Cut) -> bool {
        let next = self.style.numbering.next_tuple(first, depth);
        next.filter(|next| !next.parts[depth - 1].is_zero())
            .is_some_and(|next| self.end(Some(next)) == *high)
    }
}

impl Notation for Printer {
    fn lower(&self, low: &Cut) -> Option<String> {
        let first = tuple(low)?;
        let least = if self.holds == Holds::Releases {
            ""
        } else {
            "0"
        };
        if first.is_zero() && first.prerelease == least {
            return None;
        }
        // People write `>1.0.0-rc.1`, not `>=1.0.0-rc.1.0`. And adding `.0` to a long prerelease
        // could exceed the limit on a version's length.
        let is_plainer = |before: &Tuple| {
            before.prerelease.ends_with(|c: char| c.is_ascii_digit())
                || before.prerelease.len() > 64
        };
        Some(match first.previous_prerelease().filter(is_plainer) {
            Some(before) => format!(">{before}"),
            None => format!(">={first}"),
        })
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        let next = tuple(high)?;
        let follows_release = self.holds == Holds::All && next.prerelease == "0";
        let last = match follows_release {
            true => next.previous_release(),
            false => next.previous_prerelease(),
        };
        Some(last.map_or_else(|| format!("<{next}"), |last| format!("<={last}")))
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        if let Some(only) = self.single(low, high) {
            return Some(format!("{}{only}", self.style.exactly));
        }
        let first = tuple(low).filter(|first| self.style.has_shorthands && !first.is_zero())?;
        let (numbering, count) = (self.style.numbering, first.parts.len());
        [
            ('^', numbering.caret_depth(low.version()?, count)),
            ('~', numbering.tilde_depth(count)),
        ]
        .into_iter()
        .find(|&(_, depth)| self.ends_at_depth(&first, depth, high))
        .map(|(symbol, _)| format!("{symbol}{first}"))
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        let only = self.single(low, high).filter(|_| self.style.has_not_equal);
        only.map(|only| format!("!={only}"))
    }

    fn group(&self, mut comparators: Vec<String>) -> String {
        let names_prerelease = comparators.iter().any(|text| text.contains('-'));
        if self.holds == Holds::AllIfNamed && !names_prerelease
            || self.holds == Holds::All && comparators.is_empty()
        {
            comparators.push(">=0.0.0-0".into());
        }
        match comparators.is_empty() {
            true => "*".into(),
            false => comparators.join(self.style.and),
        }
    }
}

impl Style {
    /// Comparators joined by `and`, with `exactly` before a single version.
    pub const fn new(numbering: Numbering, and: &'static str, exactly: &'static str) -> Self {
        Style {
            numbering,
            and,
            exactly,
            has_not_equal: false,
            has_shorthands: false,
        }
    }

    /// The same, with `!=`.
    #[must_use]
    pub const fn with_not_equal(self) -> Self {
        Style {
            has_not_equal: true,
            ..self
        }
    }

    /// The same, with `^` and `~`.
    #[must_use]
    pub const fn with_shorthands(self) -> Self {
        Style {
            has_shorthands: true,
            ..self
        }
    }

    /// The notation for [tight](Space::tighten) runs, for a dialect with the prerelease rule
    /// `holds`.
    pub fn notation(self, holds: Holds) -> impl Notation {
        Printer { style: self, holds }
    }

    /// Writes a region for a dialect that matches prereleases by plain order.
    pub fn by_plain_order(self, space: Space<'_>, region: &Region) -> Vec<String> {
        in_order(
            self.notation(Holds::All)
                .write(&space.tighten_all(space.cover(region))),
        )
    }

    /// Writes a region for a dialect with npm's rule, which admits a prerelease only if a bound is
    /// a prerelease of the same numbers.
    ///
    /// Such a range must name each release whose prereleases it admits. If an interval has the
    /// prereleases of too many releases, only those at its ends are written.
    pub fn by_named_parts(self, space: Space<'_>, region: &Region) -> Vec<String> {
        let numbering = self.numbering;
        let mut runs = space.tight_runs(region, 0);
        let mut apart = Vec::new();
        for (low, high) in pieces(numbering, space, region) {
            let Some(first) = tuple(&low) else { continue };
            let release = below(&numbering, &first.release());
            // Prereleases are written as part of the run of releases that starts with their
            // release, or that ends just before it, if there is one.
            let after = runs.partition_point(|(_, end)| *end < low);
            let is_last = high == release;
            let joined = runs
                .iter_mut()
                .skip(after)
                .take(2)
                .find_map(|(start, end)| {
                    if is_last && *start == release {
                        Some((start, low.clone()))
                    } else if !is_last && *end == release && first.prerelease == "0" {
                        Some((end, high.clone()))
                    } else {
                        None
                    }
                });
            match joined {
                Some((bound, piece_bound)) => *bound = piece_bound,
                None => apart.push((low, high)),
            }
        }
        let printer = self.notation(Holds::Releases);
        in_order([printer.write(&runs), printer.write(&apart)].concat())
    }
}

/// The region's prereleases, split into runs that each hold prereleases of just one release.
fn pieces(numbering: Numbering, space: Space<'_>, region: &Region) -> Vec<Run> {
    let mut pieces = Vec::new();
    for (low, high) in space.tight_runs(region, 1) {
        // A parsed range has a cut for each release whose prereleases it names. So if there are
        // more pieces than cuts, no text can be exact, and listing can stop.
        let cuts_below = |cut: &Cut| region.cuts().partition_point(|other| other < cut);
        let enough = cuts_below(&high) - cuts_below(&low) + 4;
        let starts = std::iter::successors(tuple(&low), |first| {
            Some(numbering.next_tuple(first, 3)?.first_prerelease())
        });
        let mut starts: Vec<_> = starts
            .take_while(|first| below(&numbering, first) < high)
            .take(enough)
            .collect();
        if starts.len() == enough {
            starts.retain(|first| first.prerelease != "0");
            let last = tuple(&high).filter(|end| end.prerelease != "0");
            starts.extend(last.map(|end| end.first_prerelease()));
        }
        pieces.extend(starts.iter().map(|first| {
            let release = below(&numbering, &first.release());
            (below(&numbering, first), release.min(high.clone()))
        }));
    }
    pieces
}
