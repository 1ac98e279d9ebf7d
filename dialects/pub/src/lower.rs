//! Where a constraint ends. pub takes the tightest bounds first, and only then moves `<V` below the
//! prereleases of V.

use polyver_engine::authoring::Comparison::Less;
use polyver_engine::authoring::terms::Term;
use polyver_engine::authoring::{AllOf, Cut, Fault, Key, Place, Region, Role, Run};

use crate::NUMBERING;
use crate::version::is_plain;

pub(crate) fn term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let version = term.version()?;
    match term.role() {
        Role::Compare(Less) => all.compare(Less, version),
        _ => term.lower(version, all)?,
    }
    Ok(())
}

/// The region of the tightest bounds, without the prereleases that its upper bound keeps out.
pub(crate) fn stop_short(bounds: Region) -> Region {
    let run = bounds.segments().next();
    let shorter = run.and_then(|(low, high, _)| Some((short_of_prereleases(&low, &high)?, low)));
    shorter.map_or(bounds, |(high, low)| Region::between(low, high))
}

pub(crate) fn caret(first: Key) -> Run {
    let depth = NUMBERING.caret_depth(&first, 2);
    NUMBERING.sharing(first, depth)
}

/// Where a constraint with these bounds ends, if that is before the prereleases of the upper one.
pub(crate) fn short_of_prereleases(low: &Cut, high: &Cut) -> Option<Cut> {
    let Place::Below(release) = high.place() else {
        return None;
    };
    let leads_to_it = |first: &Key| first.is_prerelease() && first.parts().eq(release.parts());
    (is_plain(release) && !low.version().is_some_and(leads_to_it))
        .then(|| Cut::below(NUMBERING.first_prerelease(release)))
}
