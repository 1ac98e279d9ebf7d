use crate::error::Error;
use crate::ir::cut::Cut;
use crate::ir::region::{ALL_LANES, Region};
use crate::options::Options;
use crate::types::handle::Handle;
use crate::types::set::Set;
use crate::types::version::Version;

/// An event of an OSV range, with the text of its version.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Affected from this version on. `"0"` is below every version.
    Introduced(&'a str),
    /// No longer affected from this version on.
    Fixed(&'a str),
    /// No longer affected above this version.
    LastAffected(&'a str),
    /// Only versions below some limit are affected. `"*"` is above every version.
    Limit(&'a str),
}

impl<D: Handle> Set<D> {
    /// The versions that OSV events, in any order, call affected. Prereleases count by plain order.
    pub fn from_events<'a>(
        dialect: D,
        events: impl IntoIterator<Item = Event<'a>>,
        options: Options,
    ) -> Result<Self, Error> {
        let around = |text| Version::read(dialect, text, options).map(|v| Cut::around(v.key));
        let (mut changes, mut limit) = (Vec::new(), None);
        for event in events {
            match event {
                Event::Introduced("0") => changes.push((Cut::bottom(), true)),
                Event::Introduced(text) => changes.push((around(text)?.0, true)),
                Event::Fixed(text) => changes.push((around(text)?.0, false)),
                Event::LastAffected(text) => changes.push((around(text)?.1, false)),
                Event::Limit("*") => limit = Some(Cut::top()),
                Event::Limit(text) => limit = limit.max(Some(around(text)?.0)),
            }
        }
        changes.sort();
        let mut affected = Region::empty();
        for same_place in changes.chunk_by(|a, b| a.0 == b.0) {
            let (cut, starts) = &same_place[0];
            // A start and an end in one place are an empty run or a seam, and change nothing.
            if same_place.iter().all(|(_, other)| other == starts) {
                affected.push(cut.clone(), if *starts { ALL_LANES } else { 0 });
            }
        }
        if let Some(limit) = limit {
            affected = affected.intersection(Region::between(Cut::bottom(), limit));
        }
        Ok(Set::new(dialect, affected))
    }
}
