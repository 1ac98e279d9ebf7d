//! The ecosystem names that records use, and which of them count as loaded.

use std::sync::Arc;

use foldhash::HashMap;
use polyver::AnyDialect;
use smallvec::SmallVec;

use crate::Distro;
use crate::ecosystem::Ecosystem;

pub(super) type ScopeId = u32;

#[derive(Clone)]
struct Scope {
    ecosystem: Option<Ecosystem>,
    /// Empty for every release, and none for a product that no purl names.
    release: Option<Arc<str>>,
    /// How many records name it and no other ecosystem.
    records: usize,
}

#[derive(Clone, Default)]
pub(super) struct Scopes {
    ids: HashMap<Box<str>, ScopeId>,
    all: Vec<Scope>,
    /// For each ecosystem, the scopes that have a release.
    usable: HashMap<Ecosystem, Vec<ScopeId>>,
}

impl Scopes {
    pub(super) fn named(&mut self, name: &str) -> ScopeId {
        if let Some(&id) = self.ids.get(name) {
            return id;
        }
        let (id, known) = (self.all.len() as ScopeId, Ecosystem::of_osv(name));
        let release = known.and_then(|(ecosystem, suffix)| {
            // After a registry's name, the suffix is the address of a repository.
            let release = match ecosystem.is_distribution() && !suffix.is_empty() {
                true => Distro::of_osv(ecosystem, suffix)?.release.into(),
                false => "".into(),
            };
            self.usable.entry(ecosystem).or_default().push(id);
            Some(release)
        });
        self.all.push(Scope {
            ecosystem: known.map(|(ecosystem, _)| ecosystem),
            release,
            records: 0,
        });
        self.ids.insert(name.into(), id);
        id
    }

    /// The scope's ecosystem, dialect and release, if a component can be in it.
    pub(super) fn get(&self, id: ScopeId) -> Option<(Ecosystem, AnyDialect, &Arc<str>)> {
        let scope = &self.all[id as usize];
        let ecosystem = scope.ecosystem?;
        Some((ecosystem, ecosystem.dialect()?, scope.release.as_ref()?))
    }

    /// Counts a record for the scopes that it shows to be loaded, and gives those.
    ///
    /// A record about two ecosystems is in the export of each, so it shows neither to be there.
    pub(super) fn count_record(&mut self, named: &[ScopeId]) -> SmallVec<[ScopeId; 4]> {
        let ecosystem_of = |id: &ScopeId| self.all[*id as usize].ecosystem.map(Ecosystem::vendor);
        let mut ecosystems: SmallVec<[_; 4]> = named.iter().map(ecosystem_of).collect();
        ecosystems.sort_unstable();
        ecosystems.dedup();
        let only = match ecosystems[..] {
            [only] => only,
            [Some(a), Some(b)] if a.parent() == Some(b) => Some(a),
            [Some(a), Some(b)] if b.parent() == Some(a) => Some(b),
            _ => None,
        };
        let is_shown = |id: &ScopeId| only.is_some() && ecosystem_of(id) == only;
        let mut shown: SmallVec<[_; 4]> = named.iter().copied().filter(is_shown).collect();
        shown.sort_unstable();
        shown.dedup();
        for &id in &shown {
            self.all[id as usize].records += 1;
        }
        shown
    }

    pub(super) fn forget_record(&mut self, shown: &[ScopeId]) {
        for &id in shown {
            self.all[id as usize].records -= 1;
        }
    }

    pub(super) fn is_loaded(&self, ecosystem: Ecosystem, release: &str) -> bool {
        let ids = self.usable.get(&ecosystem).into_iter().flatten();
        ids.map(|&id| &self.all[id as usize]).any(|scope| {
            let covers = |own: &str| own.is_empty() || own == release;
            scope.records > 0 && scope.release.as_deref().is_some_and(covers)
        })
    }
}
