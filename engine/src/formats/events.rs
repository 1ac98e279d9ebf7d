//! Sets from the `events` of an OSV advisory's range.

use smallvec::SmallVec;

use crate::error::Error;
use crate::eval::matcher::Matcher;
use crate::eval::packed::PackedCut;
use crate::ir::cut::Cut;
use crate::ir::region::{ALL_LANES, Region};
use crate::ir::width::Width;
use crate::kit::rules::Rules;
use crate::kit::terms::packed;
use crate::options::Options;
use crate::types::any::AnyDialect;
use crate::types::handle::Handle;
use crate::types::set::Set;
use crate::types::version::Version;

/// An event of an OSV range, with the text of its version. [`Set::from_events`] has an example.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Affected from this version on. `"0"` is below every version.
    Introduced(&'a str),
    /// No longer affected from this version on.
    Fixed(&'a str),
    /// No longer affected above this version.
    LastAffected(&'a str),
    /// If there are limits, only versions below one of them are affected. A text with a `*` in it is
    /// above every version.
    Limit(&'a str),
}

impl<D: Handle> Set<D> {
    /// The versions that OSV events, in any order, call affected. Prereleases count by plain order.
    ///
    /// Order matters only among events at one version. There an `introduced` starts a new interval
    /// if the one that ends was open before, or ends earlier in the list.
    ///
    /// ```
    /// use polyver::npm::{Npm, Set};
    /// use polyver::{Event, Options};
    ///
    /// let events = [Event::Introduced("1.2.0"), Event::Fixed("1.4.1")];
    /// let affected = Set::from_events(Npm, events, Options::new())?;
    /// assert!(affected.matches(&"1.4.1-rc.1".parse()?));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text of an event is not a version of the dialect, as for [`Version::parse`].
    #[inline]
    pub fn from_events<'a>(
        dialect: D,
        events: impl IntoIterator<Item = Event<'a>>,
        options: Options,
    ) -> Result<Self, Error> {
        let mut listed = SmallVec::<[Event<'a>; 8]>::new();
        events.into_iter().for_each(|event| listed.push(event));
        match on_ranks(dialect.any().0, &listed) {
            Some(matcher) => Ok(Set { matcher, dialect }),
            None => {
                on_keys(dialect.any(), &listed, options).map(|region| Set::new(dialect, region))
            }
        }
    }
}

/// The fast path, for the usual events: packed releases in ascending order, which open and close an
/// interval by turns. Returns `None` for any others.
#[inline]
fn on_ranks(rules: &'static Rules, events: &[Event<'_>]) -> Option<Matcher> {
    let landmarks = Some(&rules.landmarks).filter(|landmarks| landmarks.has_triples)?;
    let mut cuts = Region::<PackedCut>::none();
    for (index, event) in events.iter().enumerate() {
        let cut = match (*event, index % 2) {
            (Event::Introduced("0"), 0) => PackedCut::BOTTOM,
            (Event::Introduced(text), 0) | (Event::Fixed(text), 1) => {
                packed::around(rules, text)?.0
            }
            (Event::LastAffected(text), 1) => packed::around(rules, text)?.1,
            _ => return None,
        };
        if cuts.cuts().last().is_some_and(|last| !last.precedes(&cut)) {
            return None;
        }
        cuts.push(&cut, if index % 2 == 0 { landmarks.lanes } else { 0 });
    }
    Some(Matcher::of_packed(&mut cuts))
}

/// The general path, for any versions in any order.
fn on_keys(dialect: AnyDialect, events: &[Event<'_>], options: Options) -> Result<Region, Error> {
    let around = |text| Version::read(dialect, text, options).map(|v| Cut::around(v.key));
    let (mut placed, mut limit) = (SmallVec::<[_; 4]>::new(), None);
    for &event in events {
        match event {
            Event::Introduced("0") => placed.push(((Cut::bottom(), Cut::bottom()), event)),
            Event::Introduced(text) | Event::Fixed(text) | Event::LastAffected(text) => {
                placed.push((around(text)?, event))
            }
            Event::Limit(text) if text.contains('*') => limit = Some(Cut::top()),
            Event::Limit(text) => limit = limit.max(Some(around(text)?.0)),
        }
    }
    placed.sort_by(|((a, _), _), ((b, _), _)| a.cmp(b));
    let (mut affected, mut is_open) = (Region::empty(), false);
    let lanes = |is_affected| if is_affected { ALL_LANES } else { 0 };
    for together in placed.chunk_by(|((a, _), _), ((b, _), _)| a == b) {
        let (below, above) = together[0].0.clone();
        let events = together.iter().map(|(_, event)| *event);
        let (is_affected, stays_open) = at_one_version(events, is_open);
        affected.push(&below, lanes(is_affected));
        if is_affected != stays_open {
            affected.push(&above, lanes(stays_open));
        }
        is_open = stays_open;
    }
    Ok(match limit {
        Some(limit) => affected.intersection(Region::between(Cut::bottom(), limit)),
        None => affected,
    })
}

/// Whether the version at which these events stand is affected, and whether those above it are.
fn at_one_version<'a>(events: impl Iterator<Item = Event<'a>>, was_open: bool) -> (bool, bool) {
    let (mut is_old_open, mut is_new_open, mut is_last) = (was_open, false, false);
    for event in events {
        if let Event::Introduced(_) = event {
            is_new_open = true;
            continue;
        }
        is_last |= (is_old_open || is_new_open) && matches!(event, Event::LastAffected(_));
        // The first end belongs to the interval that comes from below, wherever it is listed.
        match is_old_open {
            true => is_old_open = false,
            false => is_new_open = false,
        }
    }
    let is_open = is_old_open || is_new_open;
    (is_open || is_last, is_open)
}
