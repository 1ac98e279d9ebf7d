//! The second reading of an entry, which some components need in place of the entry as written.
//!
//! It has its versions rewritten (see `crate::rewrite`), or Go's `custom_ranges` added. The store
//! keeps both readings where they differ.

use std::borrow::Cow;

use foldhash::HashMap;
use polyver::AnyDialect;
use serde::Deserialize;

use super::affected::Affected;
use super::affects::Affects;
use super::events::Parts;
use super::parts::{List, Text, parse};
use super::range::{Kind, Range};
use crate::ecosystem::Ecosystem;
use crate::ecosystem::known::GO;
use crate::rewrite::Rewrite;

#[derive(Deserialize)]
struct GoSpecific<'a> {
    #[serde(borrow)]
    custom_ranges: List<'a, Range<'a>>,
}

fn rewritten(rewrite: Rewrite, kind: Kind, text: &str) -> Cow<'_, str> {
    match kind {
        _ if kind.is_open(text) => text.into(),
        Kind::LastAffected => rewrite.last(text),
        _ => rewrite.first(text),
    }
}

impl Affects {
    /// Like [`read`](Self::read). None if it would be the same.
    pub(crate) fn second_reading(
        affected: &Affected<'_>,
        ecosystem: Ecosystem,
        dialect: AnyDialect,
    ) -> Option<Parts> {
        match ecosystem {
            GO => Self::with_custom_ranges(affected, dialect),
            _ => Self::read_rewritten(affected, dialect, Rewrite::of(ecosystem)?),
        }
    }

    /// Go's database has in `custom_ranges` the releases that are no versions of the module. If it
    /// knows no others, its `ranges` say that all versions are affected.
    fn with_custom_ranges(affected: &Affected<'_>, dialect: AnyDialect) -> Option<Parts> {
        let raw = (affected.ecosystem_specific).filter(|raw| raw.get().contains("custom_ranges"));
        let custom = parse::<GoSpecific<'_>>(raw)?.custom_ranges;
        let ((added, fault), (ranges, None)) = (custom.items(), affected.ranges.items()) else {
            return None;
        };
        if added.is_empty() && fault.is_none() {
            return None;
        }
        let mut parts = Self::of_lists(&custom, &affected.versions, dialect);
        let tells_versions = |range: &&Range<'_>| !range.is_everything() && !range.is_of_commits();
        let kept: Vec<_> = ranges.iter().filter(tells_versions).cloned().collect();
        if !kept.is_empty() {
            parts.extend(Self::of_lists(&List::Read(kept), &List::default(), dialect));
        }
        Some(parts)
    }

    /// None if rewriting changes nothing, or if the entry is malformed.
    fn read_rewritten(
        affected: &Affected<'_>,
        dialect: AnyDialect,
        rewrite: Rewrite,
    ) -> Option<Parts> {
        let ((ranges, None), (listed, None)) = (affected.ranges.items(), affected.versions.items())
        else {
            return None;
        };
        let bounds = ranges.iter().flat_map(Range::events);
        let mut all = bounds.chain(listed.iter().map(|text| (Kind::Fixed, &**text)));
        if all.all(|(kind, text)| rewritten(rewrite, kind, text) == text) {
            return None;
        }
        let event = |(kind, text)| (kind, Text::from(rewritten(rewrite, kind, text)));
        let mut new_ranges: Vec<_> = (ranges.iter())
            .map(|range| Range::new(range.kind.clone(), range.events().map(event)))
            .collect();
        let mut new_listed = Vec::new();
        for text in listed.iter() {
            // A listed version without a revision stands for all of its revisions.
            let ends = [(Kind::Introduced, &**text), (Kind::LastAffected, text)].map(event);
            match *ends[0].1 == *ends[1].1 {
                true => new_listed.push(ends[0].1.clone()),
                false => {
                    new_ranges.push(Range::new(Cow::from("ECOSYSTEM").into(), ends.into_iter()))
                }
            }
        }
        let mut parts = Self::of_lists(&List::Read(new_ranges), &List::Read(new_listed), dialect);
        // A finding shows its fix as the advisory writes it.
        let fixes = ranges.iter().flat_map(Range::fixes);
        let originals: HashMap<_, _> = fixes.map(|text| (rewrite.first(text), text)).collect();
        for fix in parts.iter_mut().flat_map(Affects::fixes_mut) {
            if let Some(&original) = originals.get(fix.text.as_str()) {
                fix.text = original.into();
            }
        }
        Some(parts)
    }
}
