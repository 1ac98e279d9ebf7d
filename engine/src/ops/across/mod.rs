//! Conversion between dialects whose prereleases are too unlike to compare.
//!
//! Only plain releases, numbers and dots, are carried over and judged. Both steps rest on
//! [`probes`], which stand for all of the plain releases that the two dialects share.

mod probes;
mod write;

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
    let shared = probes(from, to, &[(from, region)]);
    if shared.is_empty() {
        let message = format!("cannot convert to {to}: no plain release is valid in both");
        return Err(from.error(ErrorKind::Unsupported, message));
    }
    let runs = runs(shared, region);
    let in_style =
        |has_shorthands| to.join(Writer { to, has_shorthands }.groups(&runs), Options::new());
    let printed = || to.draft(&Region::of_runs(runs.iter().cloned()), Options::new());
    let drafts = [true, false]
        .into_iter()
        .map(in_style)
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

/// The stretches of the region's plain releases, between cuts of the target.
fn runs(mut probes: Vec<Probe>, region: &Region) -> Vec<Run> {
    probes.dedup_by(|later, earlier| later.target == earlier.target);
    let (mut runs, mut start) = (Vec::new(), None);
    for (index, probe) in probes.iter().enumerate() {
        if region.contains(&probe.source) == start.is_some() {
            continue;
        }
        // The cut goes beside a version that the author named: `<=1.2.3` does not become `<1.2.4`.
        let cut = match index.checked_sub(1).map(|before| &probes[before]) {
            Some(before) if before.is_named && !probe.is_named => Cut::above(before.target.clone()),
            _ => Cut::below(probe.target.clone()),
        };
        match start.take() {
            Some(low) => runs.push((low, cut)),
            None => start = Some(cut),
        }
    }
    runs.extend(start.map(|low| (low, Cut::top())));
    runs
}
