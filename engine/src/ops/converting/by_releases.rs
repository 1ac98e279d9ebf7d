//! Conversion between dialects whose prereleases are too unlike to compare.
//!
//! Only plain releases, numbers and dots, are judged. Writing and judging rest on `probes.rs`, which
//! stand for all of the plain releases that the two dialects share. A bound with a label is kept
//! where the target reads it alike (`labels.rs`), and dialects that have the same versions also keep
//! epochs (`same_scheme.rs`).

use super::conversion::{Conversion, Fidelity};
use super::labels::{Labelled, labelled, toggle};
use super::notation::PlainPrinter;
use super::probes::{Probe, has_bounds_of, probes};
use super::same_scheme;
use crate::error::{Error, ErrorKind};
use crate::ir::cut::Cut;
use crate::ir::region::{Region, Run};
use crate::options::Options;
use crate::types::any::AnyDialect;

pub(super) fn convert(
    from: AnyDialect,
    region: &Region,
    to: AnyDialect,
) -> Result<Conversion, Error> {
    if let Some(downstream) = [from, to].iter().find(|d| !d.spelling().is_upstream) {
        let message = format!(
            "cannot convert to {to}: {downstream} versions are not upstream's, so such ranges \
             convert only to vers"
        );
        return Err(from.error(ErrorKind::Unsupported, message));
    }
    let by_releases = || by_plain_releases(from, region, to);
    if from == to {
        let own = to.write(region, Options::new());
        let is_exact = |one: &Conversion| {
            let meant = to.read_back(&one.ranges, Options::new());
            one.ranges.len() == 1 && meant.is_ok_and(|meant| to.0.space().is_same(&meant, region))
        };
        if own.exact {
            let one = (own.ranges.len() > 1)
                .then(by_releases)
                .and_then(Result::ok)
                .filter(is_exact);
            return Ok(verdict(
                one.map_or(own.ranges, |one| one.ranges),
                Fidelity::Exact,
                None,
            ));
        }
    }
    let conversion = by_releases()?;
    Ok(
        match same_scheme::better_ranges(from, region, to, &conversion.ranges) {
            Some(ranges) => verdict(ranges, Fidelity::Releases, None),
            None => conversion,
        },
    )
}

fn by_plain_releases(
    from: AnyDialect,
    region: &Region,
    to: AnyDialect,
) -> Result<Conversion, Error> {
    let own = probes(from, to, &[(from, region)]);
    let mut shared: Vec<_> = own.iter().collect();
    if shared.is_empty() {
        let message = format!("cannot convert to {to}: no plain release is valid in both");
        return Err(from.error(ErrorKind::Unsupported, message));
    }
    shared.dedup_by(|later, earlier| later.target == earlier.target);
    let plain = runs(&shared, &[], region);
    let kept = runs(&shared, &labelled(from, region, to), region);
    let printed = || to.draft(&Region::of_runs(plain.iter().cloned()), Options::new());
    let drafts = (kept != plain)
        .then_some(&kept[..])
        .into_iter()
        .chain([&plain[..]])
        .flat_map(|runs| in_style(to, runs))
        .map(|(groups, is_optional)| (to.join(groups, Options::new()), is_optional))
        .chain(std::iter::once_with(|| (printed(), false)));
    let mut lossy = None;
    for (ranges, is_optional) in drafts {
        let Ok(meant) = to.read_back(&ranges, Options::new()) else {
            continue;
        };
        let are_new = !has_bounds_of((from, region), (to, &meant));
        let both = are_new.then(|| probes(from, to, &[(from, region), (to, &meant)]));
        let mut judges = both.as_ref().unwrap_or(&own).iter();
        match judges.find(|probe| region.contains(&probe.source) != meant.contains(&probe.target)) {
            None => return Ok(verdict(ranges, Fidelity::Releases, None)),
            Some(_) if is_optional => {}
            Some(probe) => {
                _ = lossy.get_or_insert(verdict(ranges, Fidelity::Lossy, Some(probe.text.clone())))
            }
        }
    }
    let unwritable = || format!("cannot convert to {to}: it cannot write these bounds");
    lossy.ok_or_else(|| from.error(ErrorKind::Unsupported, unwritable()))
}

/// Ways to write the runs as groups, the most natural first. One that is marked is only worth
/// having if it is faithful.
fn in_style(to: AnyDialect, runs: &[Run]) -> impl Iterator<Item = (Vec<String>, bool)> {
    let needs_union = to.0.or.is_none() && runs.len() > 1;
    let styles = [(true, true), (true, false), (false, false)].into_iter();
    styles
        .skip(usize::from(!needs_union))
        .filter_map(move |(has_shorthands, excludes_gaps)| {
            let groups = PlainPrinter {
                to,
                has_shorthands,
                excludes_gaps,
            }
            .groups(runs);
            (!excludes_gaps || groups.len() == 1).then_some((groups, excludes_gaps))
        })
}

fn verdict(ranges: Vec<String>, fidelity: Fidelity, differs_at: Option<String>) -> Conversion {
    Conversion {
        ranges,
        fidelity,
        differs_at,
    }
}

/// The stretches of the region's plain releases and `labelled` bounds, between cuts of the target.
fn runs(probes: &[&Probe], labelled: &[Labelled], region: &Region) -> Vec<Run> {
    let (mut runs, mut start, mut before) = (Vec::new(), None, None::<&Probe>);
    let mut labelled = labelled.iter().peekable();
    for &probe in probes {
        while let Some(bound) = labelled.next_if(|bound| bound.target < probe.target) {
            if bound.cut(&mut start, &mut runs) {
                before = None;
            }
        }
        if region.contains(&probe.source) != start.is_some() {
            // The cut goes beside a version that the author named: `<=1.2.3` is not `<1.2.4`.
            let cut = match before {
                Some(before) if before.is_named && !probe.is_named => {
                    Cut::above(before.target.clone())
                }
                _ => Cut::below(probe.target.clone()),
            };
            toggle(cut, &mut start, &mut runs);
        }
        before = Some(probe);
    }
    runs.extend(start.map(|low| (low, Cut::top())));
    runs.sort();
    runs
}
