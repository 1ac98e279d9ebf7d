//! Reads an entry with its versions rewritten; see `crate::rewrite`.

use std::borrow::Cow;

use foldhash::HashMap;
use polyver::AnyDialect;

use super::affected::Affected;
use super::affects::Affects;
use super::events::Parts;
use super::parts::{List, Text};
use super::range::{Kind, Range};
use crate::rewrite::Rewrite;

fn rewritten(rewrite: Rewrite, kind: Kind, text: &str) -> Cow<'_, str> {
    match kind {
        _ if kind.is_open(text) => text.into(),
        Kind::LastAffected => rewrite.last(text),
        _ => rewrite.first(text),
    }
}

impl Affects {
    /// Like [`read`](Self::read). None if rewriting changes nothing, or if the entry is malformed.
    pub(crate) fn read_rewritten(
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
