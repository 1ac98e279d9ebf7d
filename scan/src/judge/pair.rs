//! The entries that apply to a component.

use polyver::AnyVersion;
use smallvec::SmallVec;

use crate::NotCheckedKind::NoAdvisories;
use crate::ecosystem::known::KUBERNETES;
use crate::flavour::{Fit, Flavour};
use crate::identity::{Identity, Role, Subject, Target};
use crate::osv::{Affects, Fix, as_semver, precedes};
use crate::place::Place;
use crate::report::Obstacle;
use crate::store::{EVERY_PACKAGE, Entry, Kept, Serial, Store};

/// An entry, with the name and version of the component that it is checked against.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub(super) entry: &'a Entry,
    pub(super) record: &'a Kept,
    pub(super) place: &'a Place,
    pub(super) target: &'a Target<'a>,
    /// If set, the entry gives no finding, and can only leave the component undecided.
    pub(super) caveat: Option<Caveat>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Caveat {
    /// The entry may or may not be for this release, build or numbering.
    Unplaced,
    /// The component is a binary whose versions are not those of the entry.
    OwnVersions,
}

pub(super) type Pairs<'a> = SmallVec<[Pair<'a>; 8]>;

/// Splits pairs, which are sorted by record, into those of each.
pub(super) fn by_record<'p, 'a>(pairs: &'p [Pair<'a>]) -> impl Iterator<Item = &'p [Pair<'a>]> {
    pairs.chunk_by(|a, b| std::ptr::eq(a.record, b.record))
}

/// The entries on one package, for one target.
struct List<'a> {
    entries: &'a [Entry],
    target: &'a Target<'a>,
    /// Whether they count only if they list the target among their other names.
    is_by_other_name: bool,
}

/// The entries under all names of a component, of which some apply to it.
pub(super) struct Candidates<'a, 'i> {
    store: &'a Store,
    pub(super) identity: &'a Identity<'i>,
    lists: SmallVec<[List<'a>; 2]>,
}

impl<'a, 'i> Candidates<'a, 'i> {
    pub(super) fn new(store: &'a Store, identity: &'a Identity<'i>) -> Self {
        let mut lists = SmallVec::new();
        for target in &identity.targets {
            let mut add = |name: &str, is_by_other_name| {
                let entries = store.entries(identity, name);
                lists.push(List {
                    entries,
                    target,
                    is_by_other_name,
                });
            };
            add(&target.name, false);
            if store.has_wildcards() {
                add(EVERY_PACKAGE, false);
            }
            if target.rules.role == Role::PackageOrPart {
                let packages = store.packages_that_list(identity, &target.name);
                packages.iter().for_each(|name| add(name, true));
            }
        }
        Candidates {
            store,
            identity,
            lists,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.lists.iter().map(|list| list.entries.len()).sum()
    }

    /// The entries that apply, sorted by record; or why the ecosystem cannot be checked.
    pub(super) fn all(&self) -> Result<Pairs<'a>, Obstacle> {
        let (store, identity, mut pairs) = (self.store, self.identity, Pairs::new());
        for list in &self.lists {
            pairs.extend(list.entries.iter().filter_map(|own| self.pair(list, own)));
        }
        if pairs
            .iter()
            .all(|pair| pair.caveat == Some(Caveat::Unplaced))
            && !store.covers(identity)
        {
            let scope = match &identity.distro {
                Some(distro) => &distro.to_string(),
                None => store.ecosystems().name(identity.ecosystem),
            };
            return Err(NoAdvisories.because(format!("no advisories loaded for {scope}")));
        }
        self.sift(&mut pairs);
        Ok(pairs)
    }

    /// Like [`all`](Self::all), for only some records.
    pub(super) fn of_records(&self, serials: &[Serial]) -> Pairs<'a> {
        let serial_of = |entry: &Entry| self.store.record(entry).serial;
        let mut pairs = Pairs::new();
        for list in &self.lists {
            for &serial in serials {
                let start = list.entries.partition_point(|own| serial_of(own) < serial);
                let run = (list.entries[start..].iter()).take_while(|own| serial_of(own) == serial);
                pairs.extend(run.filter_map(|own| self.pair(list, own)));
            }
        }
        self.sift(&mut pairs);
        pairs
    }

    /// None if the entry is for another release, build, reading or binary.
    fn pair(&self, list: &List<'a>, entry: &'a Entry) -> Option<Pair<'a>> {
        let (target, place) = (list.target, self.store.place(entry));
        let mut caveat = match place.fit(self.identity.release(), self.identity.build) {
            Fit::No => return None,
            Fit::Maybe => Some(Caveat::Unplaced),
            Fit::Yes => None,
        };
        if target.rules.role == Role::KubernetesRelease {
            caveat = Some((place.ecosystem == KUBERNETES).then_some(Caveat::Unplaced)?);
        }
        if list.is_by_other_name && entry.names.as_ref()?.other(&target.name)?.has_own_versions {
            caveat = Some(Caveat::OwnVersions);
        }
        let is_own_reading = |is_second| is_second == target.rules.takes_second_reading;
        let record = self.store.record(entry);
        (self.store.counts(entry) && entry.is_second_reading.is_none_or(is_own_reading)).then_some(
            Pair {
                entry,
                record,
                place,
                target,
                caveat,
            },
        )
    }

    /// Sorts by record, and drops the entries that are for other binaries or other modules.
    fn sift(&self, pairs: &mut Pairs<'a>) {
        match &self.lists[..] {
            [only] if only.target.takes_all() => return,
            _ => pairs.sort_by_key(|pair| pair.record.serial),
        }
        let (first_decides, mut decided) = (self.identity.first_name_decides(), None);
        pairs.retain(|pair| {
            let Pair {
                entry,
                record,
                target,
                ..
            } = *pair;
            let is_first = target.name == self.identity.targets[0].name;
            if is_first && first_decides && pair.caveat.is_none() {
                decided = Some(record.serial);
            }
            let fixes = entry.affects.fixes();
            (is_first || entry.covers_binaries && decided != Some(record.serial))
                && match fixes {
                    [] => target.is_stream_of(&record.advisory) != Some(false),
                    _ => fixes
                        .iter()
                        .any(|fix| target.takes(&fix.text, &record.advisory)),
                }
        });
    }
}

impl<'a> Pair<'a> {
    /// The package's name as the advisory spells it.
    pub(super) fn package(&self) -> &'a str {
        (self.entry.names.as_ref()).map_or(&self.target.name, |names| &names.package)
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
        self.caveat.is_none() && self.would_affect()
    }

    fn would_affect(&self) -> bool {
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

    /// Whether it is about a vendor's builds of a library, such as `1.2.3+echo.1`, which the
    /// dialect's order may not tell apart.
    pub(super) fn is_for_special_builds(&self) -> bool {
        matches!(self.place.flavour, Flavour::Special(_)) && !self.place.ecosystem.is_distribution()
    }

    /// Why the entry may affect the component, though it does not for certain.
    pub(super) fn relevant_doubt(&self) -> Option<String> {
        let (place, package, subject) = (&self.place.name, self.package(), &self.target.subject);
        let is_later_build = |fix: &Fix| {
            matches!(subject, Subject::Version(own, _)
                if *own < fix.version && !precedes(own, &fix.version))
        };
        match self.caveat {
            Some(Caveat::OwnVersions) => {
                return Some(format!(
                    "it is numbered otherwise than its source, {package}"
                ));
            }
            Some(Caveat::Unplaced) if self.would_affect() => {
                return Some(format!("it is for {place}, which may or may not apply"));
            }
            _ if self.is_for_special_builds() => {
                if let Some(fix) = self
                    .entry
                    .affects
                    .fixes()
                    .iter()
                    .find(|own| is_later_build(own))
                {
                    return Some(format!("its fix, {}, differs only in the build", fix.text));
                }
            }
            _ => {}
        }
        let at_most = &self.entry.affects.doubt()?.set;
        let doubt = self.doubt().filter(|_| match subject {
            Subject::Version(version, _) => at_most.matches(version) == Ok(true),
            Subject::Range(range) | Subject::Tag(range) => range.intersects(at_most),
        });
        doubt.map(String::from)
    }
}
