//! Conversion between dialects that share SemVer's versions. Their keys are the same, so a region
//! carries over as it is, and only its lanes are renumbered.

use super::conversion::{Conversion, Fidelity};
use crate::error::{Error, ErrorKind};
use crate::ir::cut::{Cut, Place};
use crate::ir::region::{PRERELEASES, RELEASES, Region};
use crate::ir::space::{Space, mask_of};
use crate::kit::semver::{Lanes, Numbering, Style};
use crate::options::Options;
use crate::types::any::AnyDialect;

pub(super) fn convert(
    (from, source): (AnyDialect, Numbering),
    region: &Region,
    (to, target): (AnyDialect, Numbering),
) -> Result<Conversion, Error> {
    let common = common(&source, &target);
    let gap = |low: &Cut, high: &Cut, lane| common.gap(low, high, lane);
    let widths = common.min_parts..=common.max_parts;
    let space = Space {
        lanes: mask_of(2 * widths.clone().count()),
        has_triples: true,
        gaps: &gap,
    };
    let original = lift(&source, region.clone());
    let judge = |ranges: Vec<String>| -> Result<Conversion, Error> {
        let meant = to.read_back(&ranges, Options::new())?;
        if from == to {
            let difference = meant.symmetric_difference(region.clone());
            return Ok(Conversion::judge(ranges, to.0.space(), &difference));
        }
        let difference = lift(&target, meant).symmetric_difference(original.clone());
        Ok(Conversion::judge(ranges, space, &difference))
    };

    let own = (from == to).then(|| to.draft(region, Options::new()));
    let foreign = widths.flat_map(|width| drafts(to, &target, &common, width, &original));
    let mut best: Option<Conversion> = None;
    for attempt in own.into_iter().chain(foreign).flat_map(judge) {
        if attempt.fidelity == Fidelity::Exact {
            return Ok(attempt);
        }
        best = best.into_iter().chain([attempt]).min_by_key(|c| c.fidelity);
    }
    let too_long = "a bound is longer than the other dialect's limit on a version";
    best.ok_or_else(|| from.error(ErrorKind::Limit, too_long))
}

/// The versions that are valid in both dialects, with a pair of lanes for each number of parts.
fn common(a: &Numbering, b: &Numbering) -> Numbering {
    Numbering {
        max_parts: a.max_parts.min(b.max_parts).min(4),
        max_part: a.max_part.min(b.max_part),
        lanes: Lanes::ByLengthAndPrerelease,
        build_breaks_ties: a.build_breaks_ties || b.build_breaks_ties,
        ..Numbering::SEMVER
    }
}

/// Moves a dialect's region to the common lanes.
fn lift(own: &Numbering, region: Region) -> Region {
    region.map_lanes(|lanes| {
        let admits = |lane: u8| lanes >> own.lane(3 + usize::from(lane / 2), lane % 2 == 1) & 1;
        (0..4).map(|lane| admits(lane) << lane).sum()
    })
}

/// Ways to write the original's versions of `width` parts in the target, the most natural first.
fn drafts(
    to: AnyDialect,
    target: &Numbering,
    common: &Numbering,
    width: usize,
    original: &Region,
) -> impl Iterator<Item = Vec<String>> {
    let numbering = Numbering {
        min_parts: width,
        max_parts: width,
        lanes: Lanes::ByPrerelease,
        build_breaks_ties: false,
        ..*common
    };
    let pair = original
        .clone()
        .map_lanes(|lanes| lanes >> (2 * (width - 3)) & 0b11);
    let is_paired = target.lanes == Lanes::ByPrerelease;
    [true, false].into_iter().map(move |is_first| {
        let gap = |low: &Cut, high: &Cut, lane| numbering.gap(low, high, lane);
        let lanes = RELEASES | PRERELEASES;
        let space = Space {
            lanes,
            has_triples: true,
            gaps: &gap,
        };
        let rounded = round(space, &pair);
        match (is_paired, is_first) {
            (true, true) => to.draft(&rounded, Options::new()),
            (true, false) => to.draft(&rounded.in_lanes(RELEASES), Options::new()),
            (false, _) => respell(to, plain(numbering, space, &rounded, is_first)),
        }
    })
}

/// Moves each cut below a version of `space`, and takes in all builds where it admits one.
fn round(space: Space<'_>, region: &Region) -> Region {
    Region::any_of(region.segments().map(|(low, high, lanes)| {
        let tie = |cut: &Cut| match cut.place() {
            Place::AboveTie(key) => Some(Cut::around(key.clone())),
            Place::Below(key) if key.shape().has_tie_break() => Some(Cut::around(key.clone())),
            _ => None,
        };
        let low = tie(&low).map_or(low, |(below, _)| below);
        let high = tie(&high).map_or(high, |(_, above)| above);
        Region::between(space.tighten(low), space.tighten(high)).in_lanes(lanes)
    }))
}

/// Comparators by plain order. With `inclusive`, `<=1.2.3` and `=1.2.3` stand for `<1.2.4-0`,
/// which is the same only while there is no fourth part.
fn plain(numbering: Numbering, space: Space<'_>, region: &Region, inclusive: bool) -> Vec<String> {
    // A run of releases ends before the prereleases of its bound, unless those are members.
    let unwanted = space
        .tight_runs(region, 0)
        .into_iter()
        .filter_map(|(_, high)| Some((numbering.prereleases_of(high.version()?).0, high)));
    let unwanted = Region::of_runs(unwanted).difference(region.clone());
    let covered = Region::of_runs(space.cover(region)).difference(unwanted);
    if inclusive {
        let style = Style::new(numbering, " ", "=").with_not_equal();
        return style.by_plain_order(space, &covered);
    }
    let runs = space.tighten_all(space.cover(&covered));
    let group = |(low, high): &(Cut, Cut)| {
        let bounds = [(">=", low.version()), ("<", high.version())];
        let written = bounds.map(|(symbol, key)| key.map(|key| format!("{symbol}{key}")));
        written.into_iter().flatten().collect::<Vec<_>>().join(" ")
    };
    runs.iter().map(group).collect()
}

/// The groups as the dialect itself would write them, if it can do so exactly.
fn respell(dialect: AnyDialect, groups: Vec<String>) -> Vec<String> {
    let ranges = dialect.join(groups, Options::new());
    let region = dialect.read_back(&ranges, Options::new());
    match region.map(|region| dialect.write(&region, Options::new())) {
        Ok(written) if written.exact => written.ranges,
        _ => ranges,
    }
}
