//! Conversion between dialects whose prereleases are too unlike to compare.
//!
//! Only plain releases, numbers and dots, are judged. Writing and judging rest on [`probes`], which
//! stand for all of the plain releases that the two dialects share. A bound with a label is kept
//! where the target reads it alike ([`labels`]).

mod labels;
mod probes;
mod write;

use self::labels::{Labelled, labelled, toggle};
use self::probes::{Probe, probes};
use self::write::Writer;
use super::conversion::{Conversion, Fidelity};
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
    if let Some(own) = (from == to).then(|| to.write(region, Options::new())) {
        if own.exact {
            return Ok(verdict(own.ranges, Fidelity::Exact, None));
        }
    }
    let mut shared = probes(from, to, &[(from, region)]);
    if shared.is_empty() {
        let message = format!("cannot convert to {to}: no plain release is valid in both");
        return Err(from.error(ErrorKind::Unsupported, message));
    }
    shared.dedup_by(|later, earlier| later.target == earlier.target);
    let plain = runs(&shared, &[], region);
    let kept = runs(&shared, &labelled(from, region, to), region);
    let in_style = |runs| {
        let groups = move |has_shorthands| Writer { to, has_shorthands }.groups(runs);
        [true, false].into_iter().map(groups)
    };
    let printed = || to.draft(&Region::of_runs(plain.iter().cloned()), Options::new());
    let drafts = (kept != plain)
        .then_some(&kept[..])
        .into_iter()
        .chain([&plain[..]])
        .flat_map(in_style)
        .map(|groups| to.join(groups, Options::new()))
        .chain(std::iter::once_with(printed));
    let mut lossy = None;
    for ranges in drafts {
        let Ok(meant) = to.read_back(&ranges, Options::new()) else {
            continue;
        };
        let mut shared = probes(from, to, &[(from, region), (to, &meant)]).into_iter();
        match shared.find(|probe| region.contains(&probe.source) != meant.contains(&probe.target)) {
            None => return Ok(verdict(ranges, Fidelity::Releases, None)),
            Some(probe) => {
                _ = lossy.get_or_insert(verdict(ranges, Fidelity::Lossy, Some(probe.text)))
            }
        }
    }
    let unwritable = || format!("cannot convert to {to}: it cannot write these bounds");
    lossy.ok_or_else(|| from.error(ErrorKind::Unsupported, unwritable()))
}

fn verdict(ranges: Vec<String>, fidelity: Fidelity, differs_at: Option<String>) -> Conversion {
    Conversion {
        ranges,
        fidelity,
        differs_at,
    }
}

/// The stretches of the region's plain releases and `labelled` bounds, between cuts of the target.
fn runs(probes: &[Probe], labelled: &[Labelled], region: &Region) -> Vec<Run> {
    let (mut runs, mut start, mut before) = (Vec::new(), None, None::<&Probe>);
    let mut labelled = labelled.iter().peekable();
    for probe in probes {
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
