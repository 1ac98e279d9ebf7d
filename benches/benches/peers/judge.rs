//! Decides which drawn strings a peer and we read alike, so that both do the same work.

use crate::libraries::{Ranges, Versions};
use crate::strings::Verdict;

pub fn refused_by(library: impl Versions) -> String {
    format!("refused by {}", library.title())
}

pub fn same<T: PartialEq>(peer: T, ours: T, reason: &str) -> Verdict {
    (peer == ours).then_some(()).ok_or_else(|| reason.into())
}

fn read_by_both<P, O>(
    (peer, theirs): (impl Versions, Option<P>),
    (ours, mine): (impl Versions, Option<O>),
) -> Result<(P, O), String> {
    match (theirs, mine) {
        (Some(theirs), Some(mine)) => Ok((theirs, mine)),
        (None, Some(_)) => Err(refused_by(peer)),
        (Some(_), None) => Err(refused_by(ours)),
        (None, None) => Err("refused by both".into()),
    }
}

pub fn is_version(library: impl Versions) -> impl FnMut(&'static str) -> Verdict {
    move |text| {
        library
            .version(text)
            .map(drop)
            .ok_or_else(|| refused_by(library))
    }
}

pub fn is_range(library: impl Ranges) -> impl FnMut(&'static str) -> Verdict {
    move |text| {
        library
            .range(text)
            .map(drop)
            .ok_or_else(|| refused_by(library))
    }
}

pub fn both_versions<P: Versions, O: Versions>(
    peer: P,
    ours: O,
    text: &'static str,
) -> Result<(P::Version, O::Version), String> {
    read_by_both((peer, peer.version(text)), (ours, ours.version(text)))
}

pub fn both_ranges<P: Ranges, O: Ranges>(
    peer: P,
    ours: O,
    text: &str,
) -> Result<(P::Range, O::Range), String> {
    read_by_both((peer, peer.range(text)), (ours, ours.range(text)))
}

/// Both read the version, and order it alike against the last one kept.
pub fn versions_alike<P: Versions, O: Versions>(
    peer: P,
    ours: O,
) -> impl FnMut(&'static str) -> Verdict {
    let mut last = None;
    move |text| {
        let next = both_versions(peer, ours, text)?;
        if let Some((theirs, mine)) = &last {
            let orders = (P::order(theirs, &next.0), O::order(mine, &next.1));
            same(orders.0, orders.1, "ordered differently")?;
        }
        last = Some(next);
        Ok(())
    }
}

/// Both read the range, and match the same releases around its bounds.
pub fn ranges_alike(peer: impl Ranges, ours: impl Ranges) -> impl FnMut(&'static str) -> Verdict {
    move |text| {
        let (theirs, mine) = both_ranges(peer, ours, text)?;
        let probes = probes(text);
        let matched = (
            matched(peer, &theirs, &probes),
            matched(ours, &mine, &probes),
        );
        same(matched.0, matched.1, "matched differently")
    }
}

pub fn matched<L: Ranges>(library: L, range: &L::Range, probes: &[&'static str]) -> Vec<bool> {
    // A probe made of the digits of a commit can be too large for a version.
    let matches = |probe: &&'static str| {
        let version = library.version(probe);
        version.is_some_and(|version| L::matches(range, &version))
    };
    probes.iter().map(matches).collect()
}

/// Releases at and just after each version that a range names.
pub fn probes(range: &str) -> Vec<&'static str> {
    let mut probes = vec!["0.0.1", "999.0.0"];
    let numbers = range.split(|letter: char| !letter.is_ascii_digit() && letter != '.');
    for number in numbers.filter(|number| !number.is_empty()) {
        let mut parts = number
            .split('.')
            .map(|part| part.parse::<u32>().map_or(0, u64::from));
        let [a, b, c] = [(); 3].map(|()| parts.next().unwrap_or(0));
        for (a, b, c) in [(a, b, c), (a, b, c + 1), (a, b + 1, 0), (a + 1, 0, 0)] {
            probes.push(format!("{a}.{b}.{c}").leak());
        }
    }
    probes
}
