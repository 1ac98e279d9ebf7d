//! Fills in the fields of a component's findings.

use std::borrow::Cow;

use compact_str::CompactString;
use smallvec::SmallVec;

use super::fixes::{Fixes, least_above};
use super::index::Index;
use super::pair::{Pair, Pairs, by_record};
use super::verdict::Hit;
use crate::identity::{Identity, Target};
use crate::osv::{Affects, Rating, precedes};
use crate::{Component, Finding};

/// Each finding repeats the component's range and purl. If the copies of one text would take more
/// bytes than this, they are cut to `SHORTENED` bytes; else n terms and m findings would cost n·m.
const MAX_REPEATED: usize = 16 << 20;
const SHORTENED: usize = 1024;

/// What all findings on one component share.
pub(super) struct FindingWriter<'a> {
    version: Cow<'a, str>,
    purl: Cow<'a, str>,
    id: Option<Cow<'a, str>>,
    name: Option<Cow<'a, str>>,
    sbom: Option<&'a str>,
    is_erratum: bool,
    targets: &'a [Target<'a>],
    /// The entries of all records on the component, unless an index has picked some.
    pairs: &'a [Pair<'a>],
    index: Option<&'a Index>,
    /// For each target that has had a finding, the fixes that no record affects.
    safe_fixes: SmallVec<[(&'a Target<'a>, Fixes<'a>); 1]>,
}

impl<'a> FindingWriter<'a> {
    pub(super) fn new(
        component: &'a Component,
        identity: &'a Identity<'_>,
        pairs: &'a [Pair<'a>],
        index: Option<&'a Index>,
    ) -> Self {
        let repeatable = |text: Cow<'a, str>| {
            let mut matching = by_record(pairs).filter(|own| own.iter().any(Pair::is_affected));
            match text.len() > SHORTENED && matching.nth(MAX_REPEATED / text.len()).is_some() {
                true => format!("{}…", &text[..text.floor_char_boundary(SHORTENED)]).into(),
                false => text,
            }
        };
        FindingWriter {
            version: repeatable(Cow::from(&*identity.shown)),
            purl: repeatable(component.label()),
            id: component.id().map(|id| repeatable(id.into())),
            name: component.name.as_ref().map(|name| repeatable(name.into())),
            sbom: component.sbom().map(|name| &**name),
            is_erratum: identity.ecosystem.has_errata(),
            targets: &identity.targets,
            pairs,
            index,
            safe_fixes: SmallVec::new(),
        }
    }

    /// `record` has the pairs of the advisory that made the hit.
    pub(super) fn write(&mut self, hit: &Hit<'a>, record: &[Pair<'_>]) -> Finding {
        let advisory = &hit.pair.record.advisory;
        let (package, rating) = (hit.pair.package(), worst_rating(hit, record));
        Finding {
            package: package.into(),
            version: String::from(&*self.version),
            purl: String::from(&*self.purl),
            advisory: String::from(&*advisory.id),
            aliases: strings(&advisory.aliases),
            fixed: fixed(hit, record),
            sbom: self.sbom.map(String::from),
            summary: advisory.summary.as_deref().map(String::from),
            upstream: strings(&advisory.upstream),
            severity: rating.and_then(|own| own.severity),
            safe: self.safe(hit),
            extent: hit.extent,
            witness: hit.extent.map(|_| hit.version.to_string()),
            score: rating.and_then(|own| own.score),
            priority: rating.and_then(|own| own.priority.as_deref().map(String::from)),
            informational: rating.and_then(|own| own.informational.as_deref().map(String::from)),
            related: strings(&advisory.related),
            component_id: self.id.as_deref().map(String::from),
            record: advisory.json.clone(),
            component_name: (self.name.as_deref())
                .filter(|name| *name != package)
                .map(Box::from),
            is_erratum: self.is_erratum,
        }
    }

    fn safe(&mut self, hit: &Hit<'a>) -> Option<String> {
        let target = hit.pair.target;
        if let Some(index) = self.index {
            let at = (self.targets.iter()).position(|own| std::ptr::eq(own, target))?;
            return least_above(index.safe(at), &hit.version);
        }
        let known = (self.safe_fixes.iter()).position(|(own, _)| std::ptr::eq(*own, target));
        let at = known.unwrap_or_else(|| {
            self.safe_fixes
                .push((target, Fixes::among(self.pairs, target)));
            self.safe_fixes.len() - 1
        });
        self.safe_fixes[at].1.least_above(&hit.version)
    }
}

/// The rating of the entry that matched. Several may, as in Ubuntu and Ubuntu Pro.
fn worst_rating<'a>(hit: &Hit<'a>, record: &[Pair<'a>]) -> Option<&'a Rating> {
    let first = hit.pair.entry.rating.as_deref();
    let others =
        (record.iter()).filter(|pair| pair.entry.rating.as_deref() != first && pair.is_affected());
    let ratings = others.filter_map(|pair| pair.entry.rating.as_deref());
    ratings.chain(first).max_by_key(|rating| rating.rank())
}

/// The least fix above the version that the record does not affect.
fn fixed(hit: &Hit<'_>, record: &[Pair<'_>]) -> Option<String> {
    let by_dialect = || {
        let certain: Pairs<'_> = record
            .iter()
            .copied()
            .filter(|own| own.caveat.is_none())
            .collect();
        Fixes::among(&certain, hit.pair.target).least_above(&hit.version)
    };
    // The dialect may be unable to read a SemVer fix, or may put it below the version.
    let by_semver = || {
        let (affects, version) = hit.pair.in_semver()?;
        let fixes = affects.fixes().iter();
        let clear =
            fixes.filter(|fix| precedes(&version, &fix.version) && !affects.holds(&fix.version));
        let least = clear.reduce(|a, b| if b.version < a.version { b } else { a })?;
        Some(least.text.as_str().into())
    };
    match (record, &hit.pair.entry.affects) {
        // A record with one interval, which holds the version, is fixed where that ends.
        ([_], Affects::Run { fix, .. }) => fix.as_ref().map(|fix| fix.text.as_str().into()),
        ([_], _) => by_semver().or_else(by_dialect),
        _ => by_dialect().or_else(by_semver),
    }
}

fn strings(ids: &[CompactString]) -> Vec<String> {
    ids.iter().map(|id| id.as_str().into()).collect()
}
