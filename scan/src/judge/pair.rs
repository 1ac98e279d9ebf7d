//! The entries that apply to a component.

use polyver::AnyVersion;
use smallvec::SmallVec;

use crate::NotCheckedKind::NoAdvisories;
use crate::identity::{Identity, Subject, Target};
use crate::osv::{Affects, as_semver};
use crate::report::Obstacle;
use crate::store::{EVERY_PACKAGE, Entry, Store};

/// An entry, with the name and version of the component that it is checked against.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub(super) entry: &'a Entry,
    pub(super) target: &'a Target<'a>,
}

pub(super) type Pairs<'a> = SmallVec<[Pair<'a>; 8]>;

/// Splits pairs, which are sorted by slot, into those of each record.
pub(super) fn by_record<'p, 'a>(pairs: &'p [Pair<'a>]) -> impl Iterator<Item = &'p [Pair<'a>]> {
    pairs.chunk_by(|a, b| a.entry.slot == b.entry.slot)
}

/// The entries that apply to a component, sorted by slot; or why its ecosystem cannot be checked.
pub(super) fn pairs<'a>(
    store: &'a Store,
    identity: &'a Identity<'_>,
) -> Result<Pairs<'a>, Obstacle> {
    let mut pairs = Pairs::new();
    let has_wildcards = store.has_wildcards();
    for target in &identity.targets {
        let on_all = has_wildcards.then(|| store.entries(identity, EVERY_PACKAGE));
        let entries = (store.entries(identity, &target.name)).chain(on_all.into_iter().flatten());
        let fits =
            |entry: &&Entry| (entry.is_rewritten).is_none_or(|own| own == target.is_rewritten);
        pairs.extend(entries.filter(fits).map(|entry| Pair { entry, target }));
    }
    if pairs.is_empty() && !store.covers(identity) {
        let scope = match &identity.distro {
            Some(distro) => &distro.to_string(),
            None => store.ecosystems().name(identity.ecosystem),
        };
        return Err(NoAdvisories.because(format!("no advisories loaded for {scope}")));
    }
    if identity.targets.len() > 1 || has_wildcards {
        pairs.sort_by_key(|pair| pair.entry.slot);
    }
    let (first_decides, mut decided) = (identity.first_name_decides(), None);
    pairs.retain(|Pair { entry, target, .. }| {
        let is_first = target.name == identity.targets[0].name;
        if is_first && first_decides {
            decided = Some(entry.slot);
        }
        let fixes = entry.affects.fixes();
        (is_first || entry.covers_binaries && decided != Some(entry.slot))
            && (fixes.is_empty() || fixes.iter().any(|fix| target.takes(&fix.text)))
    });
    Ok(pairs)
}

impl<'a> Pair<'a> {
    /// The package's name as the advisory spells it.
    pub(super) fn package(&self) -> &'a str {
        self.entry.spelled.as_deref().unwrap_or(&self.target.name)
    }

    /// The entry and the component's version in SemVer's order, if that is the one that decides.
    pub(super) fn in_semver(&self) -> Option<(&'a Affects, AnyVersion)> {
        match (self.entry.affects.by_semver()?, &self.target.subject) {
            (affects, Subject::Version(_, text)) => Some((affects, as_semver(text)?)),
            _ => None,
        }
    }

    /// Whether the entry certainly affects the version, or some version of the range.
    pub(super) fn is_affected(&self) -> bool {
        let affects = &self.entry.affects;
        match (&self.target.subject, self.in_semver()) {
            (_, Some((affects, version))) => affects.holds(&version),
            (Subject::Version(version, _), None) => affects.holds(version),
            (Subject::Range(range) | Subject::Tag(range), None) => {
                range.intersects(&affects.set(range.set().dialect()))
            }
        }
    }

    /// What cannot be read of the entry.
    pub(super) fn doubt(&self) -> Option<&'a str> {
        let doubt = self.entry.affects.doubt()?;
        self.in_semver().is_none().then_some(&doubt.reason)
    }

    /// Like [`doubt`](Self::doubt), if the unreadable part may affect the component.
    pub(super) fn relevant_doubt(&self) -> Option<&'a str> {
        let at_most = &self.entry.affects.doubt()?.set;
        self.doubt().filter(|_| match &self.target.subject {
            Subject::Version(version, _) => at_most.matches(version) == Ok(true),
            Subject::Range(range) | Subject::Tag(range) => range.intersects(at_most),
        })
    }
}
