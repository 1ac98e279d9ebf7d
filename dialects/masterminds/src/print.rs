//! Writes sets as constraints: first the groups that hold prereleases, and then groups for the
//! releases that those left out.

use polyver_engine::Options;
use polyver_engine::authoring::print::{Notation, Space, in_order};
use polyver_engine::authoring::semver::{Holds, Style};
use polyver_engine::authoring::{Cut, Key, PRERELEASES, Region, Run};

use crate::{Masterminds, NUMBERING};

const STYLE: Style = Style::new(NUMBERING, " ", "")
    .with_not_equal()
    .with_shorthands();

pub(crate) fn groups(region: &Region, options: Options) -> Vec<String> {
    let space = Space::of::<Masterminds>();
    if options.include_prerelease {
        return STYLE.by_plain_order(space, region);
    }
    let releases = space.tight_runs(region, 0);
    let canonical = |run| canonical(space, region, &releases, run);
    let full: Vec<_> = space
        .cover_prereleases(region)
        .into_iter()
        .map(canonical)
        .collect();
    let releases = space.releases_beyond(region, &full);
    let write = |holds, runs| STYLE.notation(holds).write(runs);
    in_order(
        [
            write(Holds::AllIfNamed, &full),
            write(Holds::Releases, &releases),
        ]
        .concat(),
    )
}

/// Gives a run with prereleases the same ends however its range was written, so that equal sets
/// print alike. The choice at each end is whether to include the neighbouring release.
fn canonical(space: Space<'_>, region: &Region, releases: &[Run], (low, high): Run) -> Run {
    let first = space.only(PRERELEASES).tighten(low);
    let previous = first
        .version()
        .filter(|&first| *first == NUMBERING.first_prerelease(first));
    let low = previous
        .and_then(|first| NUMBERING.previous_release(first).map(Cut::below))
        .filter(|start| releases.binary_search_by(|(low, _)| low.cmp(start)).is_ok())
        .unwrap_or(first);
    let high = space.tighten(high);
    match high.version().filter(|next| region.contains(next)) {
        Some(release) => (low, space.tighten(Cut::above(release.clone()))),
        None => (low, high),
    }
}

/// Suggests ranges that might hold the prerelease `version`. Helm charts ask for prereleases by
/// putting `-0` after a version, so this tries that on each of the first few.
pub(crate) fn with_prereleases(range: &str, version: &Key) -> Vec<String> {
    let ends_version = |&at: &usize| {
        range[..at].ends_with(|c: char| c.is_ascii_digit() || "xX*".contains(c))
            && (at == range.len() || range[at..].starts_with([' ', ',', '|']))
    };
    let opted_in = (1..=range.len()).filter(ends_version).take(16);
    let mut ranges: Vec<_> = opted_in
        .map(|at| format!("{}-0{}", &range[..at], &range[at..]))
        .collect();
    ranges.push(format!("{range} || {version}"));
    ranges
}
