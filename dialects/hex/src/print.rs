//! Writes sets as requirements: first the groups that hold prereleases, and then groups for the
//! releases that those left out.

use polyver_engine::Options;
use polyver_engine::authoring::print::{Notation, Plain, Space, in_order};
use polyver_engine::authoring::{Cut, PRERELEASES, Place, RELEASES, Region, Run};

use crate::{Hex, NUMBERING};

pub(crate) fn groups(region: &Region, options: Options) -> Vec<String> {
    let space = Space::of::<Hex>();
    let printer = |space, holds_prereleases| Printer {
        space,
        holds_prereleases,
    };
    if options.include_prerelease {
        return in_order(printer(space, true).write(&space.cover(region)));
    }
    let runs = space.cover_prereleases(region).into_iter();
    let full: Vec<_> = runs.map(|run| opted_in(space, run)).collect();
    let releases = space.releases_beyond(region, &full);
    let releases = printer(space.only(RELEASES), false).write(&releases);
    in_order([printer(space, true).write(&full), releases].concat())
}

/// Moves the start of a run up to its first prerelease. With a release as its lower bound, the
/// group would hold no prereleases.
fn opted_in(space: Space<'_>, (low, high): Run) -> Run {
    match low.version() {
        Some(first) if !first.is_prerelease() => (space.only(PRERELEASES).tighten(low), high),
        _ => (low, high),
    }
}

struct Printer {
    /// The versions that a group can hold at all.
    space: Space<'static>,
    holds_prereleases: bool,
}

impl Notation for Printer {
    fn lower(&self, low: &Cut) -> Option<String> {
        let is_needless = self.holds_prereleases && self.space.is_void(&Cut::bottom(), low);
        Plain::SPACED.lower(low).filter(|_| !is_needless)
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        if let Some(only) = self.space.only_version(low, high) {
            return Some(format!("== {only}"));
        }
        let Place::Below(first) = low.place() else {
            return None;
        };
        let ends_at = |depth| self.space.are_alike(&NUMBERING.beyond(first, depth), high);
        let parts: Vec<_> = first.parts().collect();
        if parts[2].is_zero() && ends_at(1) {
            let label = NUMBERING.prerelease(first);
            let hyphen = if label.is_empty() { "" } else { "-" };
            return Some(format!("~> {}.{}{hyphen}{label}", parts[0], parts[1]));
        }
        ends_at(2).then(|| format!("~> {first}"))
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        Some(format!("!= {}", self.space.only_version(low, high)?))
    }

    fn group(&self, comparators: Vec<String>) -> String {
        match comparators.is_empty() {
            true => ">= 0.0.0-0".into(),
            false => comparators.join(" and "),
        }
    }
}
