//! Which ecosystems and releases count as loaded.
//!
//! A scope is one value of a record's `ecosystem` field, such as `npm` or `Debian:12`.

use std::sync::Arc;

use foldhash::HashMap;
use polyver::AnyDialect;
use smallvec::SmallVec;

use crate::distro;
use crate::ecosystem::{Ecosystem, Ecosystems};

pub(super) type ScopeId = u32;
pub(super) type ScopeIds = SmallVec<[ScopeId; 4]>;

#[derive(Clone)]
struct Scope {
    ecosystem: Option<Ecosystem>,
    /// The components that it applies to: their ecosystem, dialect and release. The release is
    /// empty if it applies to all. None for a product that no purl names.
    applies_to: Option<(Ecosystem, AnyDialect, Arc<str>)>,
    /// How many records name it and no other ecosystem.
    records: usize,
}

#[derive(Clone, Default)]
pub(super) struct Scopes {
    ids: HashMap<Box<str>, ScopeId>,
    all: Vec<Scope>,
    /// For each ecosystem, the scopes that apply to some component.
    usable: HashMap<Ecosystem, Vec<ScopeId>>,
}

impl Scopes {
    pub(super) fn named(&mut self, name: &str, ecosystems: &Ecosystems) -> ScopeId {
        if let Some(&id) = self.ids.get(name) {
            return id;
        }
        let (id, known) = (self.all.len() as ScopeId, ecosystems.of_osv(name));
        let applies_to = known.and_then(|(ecosystem, suffix)| {
            // After a registry's name, the suffix is the address of a repository.
            let release = match ecosystem.is_distribution() && !suffix.is_empty() {
                true => distro::covered_by(ecosystem, suffix)?.into(),
                false => "".into(),
            };
            self.usable.entry(ecosystem).or_default().push(id);
            Some((
                ecosystem.applies_to(),
                ecosystems.dialect(ecosystem)?,
                release,
            ))
        });
        self.all.push(Scope {
            ecosystem: known.map(|(ecosystem, _)| ecosystem),
            applies_to,
            records: 0,
        });
        self.ids.insert(name.into(), id);
        id
    }

    /// The scope's ecosystem, dialect and release, if a component can be in it.
    pub(super) fn get(&self, id: ScopeId) -> Option<(Ecosystem, AnyDialect, &Arc<str>)> {
        let (ecosystem, dialect, release) = self.all[id as usize].applies_to.as_ref()?;
        Some((*ecosystem, *dialect, release))
    }

    /// Counts a record for the scopes that it shows to be loaded, and gives those.
    ///
    /// A record about two ecosystems is in the export of each, so it does not show that either
    /// export is loaded.
    pub(super) fn count_record(&mut self, named: &[ScopeId]) -> ScopeIds {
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
        ids.copied().any(|id| {
            self.all[id as usize].records > 0
                && (self.get(id)).is_some_and(|(.., own)| distro::covers(own, release))
        })
    }
}
