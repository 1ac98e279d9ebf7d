//! Conversion between dialects whose prereleases are too unlike to compare.
//!
//! Only plain releases, numbers and dots, are judged. Writing and judging rest on `probes.rs`, which
//! stand for all of the plain releases that the two dialects share. A bound with a label is kept
//! where the target reads it alike (`labels.rs`), and dialects that have the same versions also keep
//! epochs (`same_scheme.rs`).

use super::conversion::{Conversion, Fidelity};
use super::labels::{Labelled, as_pin, labelled, toggle};
use super::notation::{PlainPrinter, Style};
use super::probes::{Probe, has_bounds_of, probes};
use super::same_scheme;
use crate::error::{Error, ErrorKind};
use crate::ir::cut::Cut;
use crate::ir::region::{Region, Run};
use crate::kit::syntax::Comparison::AtLeast;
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
    let own = (from == to).then(|| to.write(region, Options::new()));
    if let Some(own) = own.filter(|own| own.exact) {
        let is_exact = |ranges: &Vec<String>| {
            let meant = to.read_back(ranges, Options::new());
            ranges.len() == 1 && meant.is_ok_and(|meant| to.0.space().is_same(&meant, region))
        };
        let one = (own.ranges.len() > 1).then(|| Some(by_releases().ok()?.ranges));
        let ranges = one.flatten().filter(is_exact).unwrap_or(own.ranges);
        return Ok(verdict(ranges, Fidelity::Exact, None));
    }
    let conversion = by_releases()?;
    let better = same_scheme::better_ranges(from, region, to, &conversion.ranges);
    let faithful = |ranges| verdict(ranges, Fidelity::Releases, None);
    Ok(better.map_or(conversion, faithful))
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
    let judge = |ranges: Vec<String>| {
        let meant = to.read_back(&ranges, Options::new()).ok()?;
        let are_new = !has_bounds_of((from, region), (to, &meant));
        let both = are_new.then(|| probes(from, to, &[(from, region), (to, &meant)]));
        let differs =
            |probe: &&Probe| region.contains(&probe.source) != meant.contains(&probe.target);
        Some(match both.as_ref().unwrap_or(&own).iter().find(differs) {
            Some(probe) => verdict(ranges, Fidelity::Lossy, Some(probe.text(from))),
            None => verdict(ranges, Fidelity::Releases, None),
        })
    };
    // A pin stays one, unless that loses a release which other bounds keep.
    let mut lossy = as_pin(from, region, to).and_then(|pin| judge(vec![pin]));
    if let Some(pin) = lossy.take_if(|pin| pin.fidelity == Fidelity::Releases) {
        return Ok(pin);
    }
    let is_pin = lossy.is_some();
    shared.retain(|probe| !probe.is_made_up());
    shared.dedup_by(|later, earlier| later.target == earlier.target);
    let plain = runs(&shared, &[], region);
    let kept = runs(&shared, &labelled(from, region, to), region);
    let own_run = |(low, high): &Run| (own_cut(to, low), own_cut(to, high));
    let printed = || to.draft(&Region::of_runs(plain.iter().map(own_run)), Options::new());
    let choices = [&kept, &plain].into_iter().skip(usize::from(kept == plain));
    let drafts = choices.flat_map(|runs| in_style(to, runs));
    for (ranges, is_optional) in drafts.chain(std::iter::once_with(|| (printed(), false))) {
        match judge(ranges).filter(|other| !is_pin || !other.ranges.is_empty()) {
            Some(faithful) if faithful.fidelity == Fidelity::Releases => return Ok(faithful),
            judged => lossy = lossy.or(judged.filter(|_| !is_optional)),
        }
    }
    let unwritable = || format!("cannot convert to {to}: it cannot write these bounds");
    lossy.ok_or_else(|| from.error(ErrorKind::Unsupported, unwritable()))
}

/// Ways to write the runs as ranges, the most natural first. One that is marked is only worth
/// having if it is faithful.
fn in_style(to: AnyDialect, runs: &[Run]) -> impl Iterator<Item = (Vec<String>, bool)> {
    let needs_union = to.0.or.is_none() && runs.len() > 1;
    let styles = [Style::Exclusions, Style::Shorthands, Style::Bounds];
    let styles = styles.into_iter().skip(usize::from(!needs_union));
    styles.filter_map(move |style| {
        let groups = PlainPrinter { to, style }.groups(runs);
        let is_optional = style == Style::Exclusions || lacks_and(to);
        let is_of_use = style != Style::Exclusions || groups.len() == 1;
        is_of_use.then(|| (to.join(groups, Options::new()), is_optional))
    })
}

/// Whether two bounds side by side do not make a range, so that only the dialect can write one.
fn lacks_and(dialect: AnyDialect) -> bool {
    !dialect.0.editing.has_and && !dialect.0.editing.has_brackets
}

/// Where such a dialect's `>=` or pin makes the cut, perhaps with the release's prereleases and
/// builds. Its printer would widen a set that is cut elsewhere.
fn own_cut(to: AnyDialect, cut: &Cut) -> Cut {
    let own = cut.version().filter(|_| lacks_and(to)).and_then(|key| {
        let floor = || to.0.editing.comparator(AtLeast, &key.to_string());
        let text = cut.is_below(key).then(floor).or_else(|| to.pin(key))?;
        let region = to.0.region(&text, Options::new()).ok()?;
        region.cuts().last().cloned()
    });
    own.unwrap_or_else(|| cut.clone())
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
