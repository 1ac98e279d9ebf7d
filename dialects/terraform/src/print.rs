//! Writes sets as constraints. Releases and prereleases are written apart, because a comparator
//! holds only the prereleases that share the numbers of its operand.

use polyver_engine::Options;
use polyver_engine::authoring::print::{Notation, Plain, Space, in_order};
use polyver_engine::authoring::{Cut, Key, Place, RELEASES, Region, Run};

use crate::{NUMBERING, Terraform};

pub(crate) fn ranges(region: &Region, options: Options) -> Vec<String> {
    let space = Space::of::<Terraform>();
    let printer = |space, anything| Printer { space, anything };
    if options.include_prerelease {
        return in_order(printer(space, ">= 0.0.0-0").write(&space.cover(region)));
    }
    let (mut releases, mut pieces) = (space.tight_runs(region, 0), space.tight_runs(region, 1));
    if !pieces.iter().all(|piece| release_of(piece).is_some()) {
        return all_but_single_versions(space, region);
    }
    // A lone bound such as `>= 1.2.0-rc` holds both releases and prereleases of 1.2.0, so a piece
    // can join such a run. With a second bound it could not: that one would reject the prereleases.
    pieces.retain(|piece @ (low, high)| {
        let Some(release) = release_of(piece) else {
            return true;
        };
        let (floor, below) = NUMBERING.prereleases_of(&release);
        let is_least = |cut: &Cut| space.only(RELEASES).is_void(&Cut::bottom(), cut);
        match &mut releases[..] {
            [(start, end)] if *start == below && *end == Cut::top() && *high > below => {
                *start = low.clone();
            }
            [(start, end)]
                if *end == below && is_least(start) && *low == floor && *high < below =>
            {
                *end = high.clone();
            }
            _ => return true,
        }
        false
    });
    let releases = printer(space.only(RELEASES), ">= 0.0.0").write(&releases);
    in_order([releases, Pieces(space).write(&pieces)].concat())
}

/// The release that the run's prereleases belong to, if they all belong to the same one.
fn release_of((low, high): &Run) -> Option<Key> {
    let release = NUMBERING.release(low.version().filter(|first| first.is_prerelease())?);
    (*high <= Cut::above(release.clone())).then_some(release)
}

/// Writes a set with prereleases of more than one release in a row. Only `!=` can hold those, so
/// the text excludes the single versions that the set lacks, and may hold too much.
fn all_but_single_versions(space: Space<'_>, region: &Region) -> Vec<String> {
    let holes = space.cover(&region.clone().complement());
    let excluded: Vec<_> = holes
        .iter()
        .filter_map(|(low, high)| space.only_version(low, high))
        .filter(|version| !region.contains(version))
        .map(|version| format!("!= {version}"))
        .collect();
    match excluded.is_empty() {
        true => vec!["0.0.0".into(), "!= 0.0.0".into()],
        false => vec![excluded.join(", ")],
    }
}

/// Writes runs of all versions in `space`.
struct Printer {
    space: Space<'static>,
    /// A comparator that holds every version in `space`.
    anything: &'static str,
}

impl Printer {
    /// Whether a `~>` that ends at `end` can stand for the upper bound `high`. A bound at a
    /// prerelease must be the very same cut: it admits prereleases, which `space` may not show.
    fn ends_at(&self, end: &Cut, high: &Cut) -> bool {
        let is_release = high.version().is_some_and(|next| !next.is_prerelease());
        end == high || is_release && self.space.are_alike(end, high)
    }
}

impl Notation for Printer {
    fn lower(&self, low: &Cut) -> Option<String> {
        let is_least = low.version().is_some_and(|first| !first.is_prerelease())
            && self.space.is_void(&Cut::bottom(), low);
        Plain::SPACED.lower(low).filter(|_| !is_least)
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        let first = match low.place() {
            Place::Below(first) if !first.is_prerelease() => first,
            _ => return Plain::SPACED.whole(low, high),
        };
        if *high == Cut::above(first.clone()) {
            return Some(first.to_string());
        }
        // The last part that is not 0 in the upper bound is the one that `~>` raises.
        let next: Vec<_> = high.version()?.parts().collect();
        let depth = 1 + next.iter().rposition(|part| !part.is_zero())?;
        let mut parts: Vec<_> = first.parts().map(|part| part.to_string()).collect();
        let fits = parts.iter().skip(depth + 1).all(|part| part == "0");
        parts.resize(depth + 1, "0".into());
        (fits && self.ends_at(&NUMBERING.beyond(first, depth), high))
            .then(|| format!("~> {}", parts.join(".")))
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        Some(format!("!= {}", self.space.only_version(low, high)?))
    }

    fn group(&self, mut comparators: Vec<String>) -> String {
        if comparators.iter().all(|text| text.starts_with('!')) {
            comparators.insert(0, self.anything.into());
        }
        comparators.join(", ")
    }
}

/// Writes runs of prereleases, where all of one run belong to the same release.
struct Pieces(Space<'static>);

impl Notation for Pieces {
    fn lower(&self, low: &Cut) -> Option<String> {
        Some(format!("~> {}", low.version()?))
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        let next = high.version().filter(|next| next.is_prerelease())?;
        let last = NUMBERING.previous_prerelease(next);
        Some(last.map_or_else(|| format!("< {next}"), |last| format!("<= {last}")))
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        Some(self.0.only_version(low, high)?.to_string())
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        Some(format!("!= {}", self.0.only_version(low, high)?))
    }
}
