//! What one range makes of many versions. Some questions cost as much as reading the range, so
//! those are asked a few times for the whole list, and not once for each version.

use super::axis::release_of;
use crate::explanation::Outcome;
use crate::{AnyRange, AnySet, AnyVersion, Interval, Reason, Set, VersionList};

pub(super) fn of(range: &AnyRange, texts: &[&str]) -> Vec<Outcome> {
    if texts.is_empty() {
        return Vec::new();
    }
    let (dialect, options) = (range.dialect(), range.options());
    let by_plain_order = dialect.range_with(range.as_str(), options.include_prerelease(true));
    let is_kept_out = |version: &AnyVersion| {
        let is_within = |range: &AnyRange| range.matches(version) == Ok(true);
        version.is_prerelease() && by_plain_order.as_ref().is_ok_and(is_within)
    };
    let rivals = Rivals::of(range);
    let mut out_of_bounds = Vec::new();
    let judge = |(index, text): (usize, &&str)| match dialect.version_with(text.trim(), options) {
        Err(error) => Outcome::Invalid(error),
        Ok(version) if range.matches(&version) == Ok(true) => install(range, &version, &rivals),
        // Its advice is a range of its own, so it shares its reason with no other version.
        Ok(version) if is_kept_out(&version) => miss(range, &version),
        Ok(version) => {
            out_of_bounds.push((version, index));
            Outcome::Misses(Reason::Excluded)
        }
    };
    let mut outcomes: Vec<_> = texts.iter().enumerate().map(judge).collect();

    // In ascending order these are below a bound, then excluded, then above a bound. So equal
    // reasons are neighbours, and a binary search finds where each ends.
    let mut list = VersionList::new(dialect);
    for (version, _) in &out_of_bounds {
        list.push(version.clone()).expect("the dialect read it");
    }
    let ascending: Vec<_> = list.order().iter().map(|&at| &out_of_bounds[at]).collect();
    let mut rest = &ascending[..];
    while let [(first, _), others @ ..] = rest {
        let outcome = miss(range, first);
        let count = 1 + others.partition_point(|(other, _)| miss(range, other) == outcome);
        for (_, index) in &rest[..count] {
            outcomes[*index] = outcome.clone();
        }
        rest = &rest[count..];
    }
    outcomes
}

fn miss(range: &AnyRange, version: &AnyVersion) -> Outcome {
    let reason = range.why_not(version).ok().flatten();
    Outcome::Misses(reason.unwrap_or(Reason::Excluded))
}

fn install(range: &AnyRange, version: &AnyVersion, rivals: &Rivals) -> Outcome {
    let older = rivals.older_than(version);
    if range.best(older.iter().chain([version])) == Ok(Some(version)) {
        Outcome::Installs
    } else if range.best([version]) == Ok(None) {
        Outcome::PassedOver("would not be installed")
    } else {
        Outcome::PassedOver("would not be installed while an older match is published")
    }
}

/// The members that an installer may prefer to a newer one.
struct Rivals {
    /// The least, an early release, and its favourite among those that the text names.
    versions: Vec<AnyVersion>,
    /// The members below that release. Where versions lie densely, more releases are among them.
    earliest: Option<AnySet>,
}

/// A release, if one is at hand.
fn some_member(set: &AnySet) -> Option<AnyVersion> {
    set.relate(set).ok()?.both
}

fn below(set: &AnySet, version: &AnyVersion) -> Option<AnySet> {
    let below = Set::between(set.dialect(), ..version).ok()?;
    set.intersection(&below).ok()
}

impl Rivals {
    fn of(range: &AnyRange) -> Self {
        let (dialect, set) = (range.dialect(), range.set());
        let is_member = |version: &AnyVersion| range.matches(version) == Ok(true);
        let least = set.min_version().unwrap_or_else(|_| some_member(set));

        let intervals = set.intervals();
        let starts = least
            .iter()
            .chain(intervals.iter().filter_map(Interval::low));
        let release = starts
            .flat_map(|start| [Some(start.clone()), release_of(start)])
            .chain([some_member(set)])
            .flatten()
            .find(|version| !version.is_prerelease() && is_member(version));

        let is_in_version = |c: char| c.is_ascii_alphanumeric() || ".-+_".contains(c);
        let words = range.as_str().split(|c| !is_in_version(c));
        let named: Vec<_> = words.filter_map(|w| dialect.version(w).ok()).collect();
        let favourite = range.best(&named).ok().flatten().cloned();

        let earliest = release.as_ref().and_then(|release| below(set, release));
        let versions = [least, release, favourite].into_iter().flatten();
        let versions = versions.filter(is_member).collect();
        Rivals { versions, earliest }
    }

    fn older_than(&self, version: &AnyVersion) -> Vec<AnyVersion> {
        let earliest = self.earliest.as_ref().filter(|_| version.is_prerelease());
        let early = earliest.and_then(|set| some_member(&below(set, version)?));
        let is_older = |rival: &&AnyVersion| rival.cmp_precedence(version).is_ok_and(|o| o.is_lt());
        let older = self.versions.iter().filter(is_older);
        older.cloned().chain(early).collect()
    }
}
