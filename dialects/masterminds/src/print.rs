use polyver_engine::Options;
use polyver_engine::authoring::{Cut, Key, Region};
use polyver_engine::internal::notation::{Notation, in_order};
use polyver_engine::internal::print::{Holds, Printer, Style, by_plain_order};
use polyver_engine::internal::{PRERELEASES, Run, Space, Tuple};

use crate::{Masterminds, NUMBERING};

const STYLE: Style = Style {
    numbering: NUMBERING,
    and: " ",
    exactly: "",
    has_not_equal: true,
    has_shorthands: true,
};

pub(crate) fn groups(region: &Region, options: Options) -> Vec<String> {
    let space = Space::of::<Masterminds>();
    if options.include_prerelease {
        return by_plain_order(STYLE, space, region);
    }
    let releases = space.tight_runs(region, 0);
    let canonical = |run| canonical(space, region, &releases, run);
    let full: Vec<_> = space
        .cover_prereleases(region)
        .into_iter()
        .map(canonical)
        .collect();
    let releases = space.releases_beyond(region, &full);
    let write = |holds, runs| {
        Printer {
            style: STYLE,
            holds,
        }
        .write(runs)
    };
    in_order(
        [
            write(Holds::AllIfNamed, &full),
            write(Holds::Releases, &releases),
        ]
        .concat(),
    )
}

/// Decides from the meaning alone whether a run with prereleases takes in the release at each end.
fn canonical(space: Space<'_>, region: &Region, releases: &[Run], (low, high): Run) -> Run {
    let first = space.only(PRERELEASES).tighten(low);
    let previous = first
        .version()
        .map(Tuple::from_key)
        .filter(|first| first.prerelease == "0");
    let low = previous
        .and_then(|first| Some(NUMBERING.below(&first.previous_release()?)))
        .filter(|start| releases.binary_search_by(|(low, _)| low.cmp(start)).is_ok())
        .unwrap_or(first);
    let high = space.tighten(high);
    match high.version().filter(|next| region.contains(next)) {
        Some(release) => (low, space.tighten(Cut::above(release.clone()))),
        None => (low, high),
    }
}

/// The range with `-0` after one of its first few versions, which is how Helm charts opt in.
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
