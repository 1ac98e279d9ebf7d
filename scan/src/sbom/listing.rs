//! The components of one document, while it is being read.

use std::sync::Arc;

use foldhash::HashSet;

use super::component::{Component, Origin, System};
use super::{Listed, MAX_COMPONENTS, too_many};
use crate::Error;

/// Each item becomes a `Component` as soon as it is read, because that takes far less memory.
#[derive(Default)]
pub(super) struct Listing {
    components: Vec<Component>,
    /// CycloneDX's `metadata.component`, if it is a package.
    described: Option<Component>,
    systems: Vec<System>,
    /// The ids of what the document is about.
    subjects: HashSet<String>,
    /// Set once components had to be dropped.
    is_over_limit: bool,
}

impl Listing {
    pub(super) fn len(&self) -> usize {
        self.components.len()
    }

    pub(super) fn add(&mut self, item: Listed) {
        if item.is_system {
            self.note_system(item.system());
        }
        match (item.is_package(), item.is_subject) {
            (true, true) => self.described = item.into_components().last(),
            (true, false) => item.into_components().for_each(|own| self.push(own)),
            (false, _) => {}
        }
    }

    /// Adds an item in front of the components from index `at` on, which are nested in it.
    pub(super) fn insert(&mut self, at: usize, item: Listed) {
        let before = self.len();
        self.add(item);
        let added = self.len() - before;
        self.components[at..].rotate_right(added);
    }

    pub(super) fn append(&mut self, mut other: Listing) {
        // The shorter list is moved into the longer, so that two long ones never exist at once.
        if other.len() > self.len() {
            other.components.splice(..0, self.components.drain(..));
            self.components = other.components;
        } else {
            self.components.append(&mut other.components);
        }
        self.is_over_limit |= self.len() > MAX_COMPONENTS;
        self.components.truncate(MAX_COMPONENTS);
        (other.systems.into_iter()).for_each(|system| self.note_system(system));
        self.subjects.extend(other.subjects);
        self.is_over_limit |= other.is_over_limit;
    }

    fn push(&mut self, component: Component) {
        match self.len() < MAX_COMPONENTS {
            true => self.components.push(component),
            false => self.is_over_limit = true,
        }
    }

    pub(super) fn note_subject(&mut self, id: &str) {
        self.subjects.insert(id.trim().into());
    }

    /// Takes a relationship of SPDX 2. Older versions of Trivy write `DESCRIBE`.
    pub(super) fn note_relationship(&mut self, from: &str, kind: &str, to: &str) {
        let (document, subject) = match &*kind.trim().to_ascii_uppercase() {
            "DESCRIBES" | "DESCRIBE" => (from, to),
            "DESCRIBED_BY" => (to, from),
            _ => return,
        };
        if document.trim().eq_ignore_ascii_case("SPDXRef-DOCUMENT") {
            self.note_subject(subject);
        }
    }

    /// Every package looks through this list, so it is kept short: two releases of one distribution
    /// already leave the release unknown, and more would add nothing.
    fn note_system(&mut self, system: System) {
        let family = |system: &System| system.distro.as_ref().map(|distro| distro.family);
        let is_same =
            |own: &System| *own == system || own.distro.is_some() && own.distro == system.distro;
        let mut related = (self.systems.iter()).filter(|own| family(own) == family(&system));
        if related.clone().count() < 2 && !related.any(is_same) {
            self.systems.push(system);
        }
    }

    /// The components, each of which now knows the document's name and operating system.
    pub(super) fn finish(self, name: Option<&str>) -> Result<Vec<Component>, Error> {
        if self.is_over_limit {
            return Err(too_many());
        }
        let (mut components, systems) = (self.components, self.systems);
        let is_subject = |own: &Component| own.id().is_some_and(|id| self.subjects.contains(id));
        // Some generators say that the document describes every package. Those are no subjects.
        if components.len() == 1 || !components.iter().all(is_subject) {
            components.retain(|own| own.purl.is_some() || !is_subject(own));
        }
        if let Some(mut described) = self.described
            && components.iter().all(|own| own.purl != described.purl)
        {
            // If it is all there is, leaving it out would make a scan of nothing look clean.
            described.details.get_or_insert_default().is_optional = !components.is_empty();
            components.reserve_exact(1);
            components.insert(0, described);
        }
        let name = name.map(Arc::from);
        if name.is_some() || !systems.is_empty() {
            let origin = Arc::new(Origin { name, systems });
            for component in &mut components {
                component.origin = Some(origin.clone());
            }
        }
        components.shrink_to_fit();
        Ok(components)
    }
}
