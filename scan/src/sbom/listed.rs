//! An item as a document lists it. Every format fills this in, so a field means the same in all.

use std::sync::Arc;

use super::component::{Component, Details, NO_DETAILS, Origin, System};
use crate::Distro;
use crate::purl::Purl;

#[derive(Default)]
pub(super) struct Listed {
    pub(super) name: Option<String>,
    pub(super) group: Option<String>,
    pub(super) version: Option<String>,
    pub(super) range: Option<String>,
    pub(super) purls: Vec<String>,
    pub(super) is_system: bool,
    /// It is what the document is about, and no component of that.
    pub(super) is_subject: bool,
    source: Option<String>,
    source_version: Option<String>,
    source_release: Option<String>,
    source_epoch: Option<String>,
    epoch: Option<String>,
    module: Option<String>,
    system_id: Option<String>,
    system_version: Option<String>,
}

/// Without the spaces around it, and none if it says nothing.
fn tidy(field: Option<String>) -> Option<String> {
    let text = field?;
    let bare = crate::text::trim(&text);
    let is_void = ["", "NOASSERTION", "NONE", "(none)"]
        .iter()
        .any(|void| void.eq_ignore_ascii_case(bare));
    match bare.len() {
        _ if is_void => None,
        len if len == text.len() => Some(text),
        _ => Some(bare.into()),
    }
}

impl Listed {
    /// Takes CycloneDX's type or SPDX's purpose.
    pub(super) fn note_kind(&mut self, kind: &str) {
        let letters = kind.bytes().filter(u8::is_ascii_alphabetic);
        self.is_system |= letters
            .map(|letter| letter.to_ascii_lowercase())
            .eq(*b"operatingsystem");
    }

    /// Takes an SPDX id, which is all that marks the operating system in older files from Trivy.
    pub(super) fn note_id(&mut self, id: &str) {
        self.is_system |= id.to_ascii_lowercase().contains("spdxref-operatingsystem");
    }

    /// Takes an SPDX reference or identifier. Its type may be written as an address.
    pub(super) fn note_reference(&mut self, kind: &str, locator: &str) {
        let kind = kind.trim().rsplit(['/', '#']).next().unwrap_or_default();
        if kind.eq_ignore_ascii_case("purl") || kind.eq_ignore_ascii_case("packageUrl") {
            self.purls.push(locator.into());
        }
    }

    /// Takes SPDX's `sourceInfo`. Trivy names the source package there, and syft a file.
    pub(super) fn note_source_info(&mut self, text: &str) {
        if let Some((lead, source)) = text.split_once(':')
            && lead.trim().eq_ignore_ascii_case("built package from")
        {
            self.source = Some(source.into());
        }
    }

    /// Takes a CycloneDX property. Tools that build on Trivy keep its names under other prefixes.
    pub(super) fn note_property(&mut self, name: &str, value: &str) {
        let name = name.trim().to_ascii_lowercase();
        let field = match (&*name, name.rsplit(':').next().unwrap_or_default()) {
            ("syft:metadata:source" | "syft:metadata:originpackage", _)
            | (_, "srcname" | "sourcerpm") => &mut self.source,
            ("syft:metadata:sourceversion", _) | (_, "srcversion") => &mut self.source_version,
            (_, "srcrelease") => &mut self.source_release,
            (_, "srcepoch") => &mut self.source_epoch,
            (_, "modularitylabel") => &mut self.module,
            ("syft:metadata:epoch", _) => &mut self.epoch,
            ("syft:distro:id", _) => &mut self.system_id,
            ("syft:distro:versionid", _) => &mut self.system_version,
            _ => return,
        };
        *field = tidy(Some(value.into())).or(field.take());
    }

    fn system(&self) -> System {
        let name = self.system_id.as_ref().or(self.name.as_ref());
        let version = self.system_version.as_ref().or(self.version.as_ref());
        let [name, version] = [name, version].map(|text| text.map_or("", |text| text.trim()));
        System {
            label: format!("{name} {version}").trim().into(),
            distro: Distro::of_system(name, version),
        }
    }

    /// Whether it only names the operating system, and is no package as well.
    fn is_only_system(&self) -> bool {
        let is_package = |purl: &String| {
            Purl::parse(purl).is_ok_and(|purl| !matches!(&*purl.kind, "generic" | "swid"))
        };
        self.is_system && !self.purls.iter().any(is_package)
    }

    /// Trivy writes a source's epoch, version and release apart.
    fn whole_source_version(&mut self) -> Option<String> {
        let mut version = self.source_version.take()?;
        if let Some(release) = &self.source_release {
            version = format!("{version}-{release}");
        }
        Some(match &self.source_epoch {
            Some(epoch) if !version.contains(':') => format!("{epoch}:{version}"),
            _ => version,
        })
    }

    /// Adds one component for each distinct purl, or one without any.
    fn add_to(mut self, components: &mut Vec<Component>, origin: Option<&Arc<Origin>>) {
        let details = Details {
            source_version: self.whole_source_version(),
            group: tidy(self.group),
            range: None,
            range_text: tidy(self.range),
            source: tidy(self.source),
            epoch: self.epoch,
            module: self.module,
        };
        let mut component = Component {
            name: tidy(self.name),
            version: tidy(self.version),
            purl: None,
            details: (details != NO_DETAILS).then(|| Box::new(details)),
            origin: origin.cloned(),
        };
        let mut purls: Vec<_> = self
            .purls
            .into_iter()
            .filter_map(|purl| tidy(Some(purl)))
            .collect();
        purls.dedup();
        let purl = purls.pop();
        if !purls.is_empty() {
            component.cut_long_fields();
        }
        components.extend(purls.into_iter().map(|purl| Component {
            purl: Some(purl),
            ..component.clone()
        }));
        components.push(Component { purl, ..component });
    }
}

/// The components of one document. Each knows the document's name and operating system.
pub(super) fn components(document: Vec<Listed>, name: Option<&str>) -> Vec<Component> {
    let systems = systems(&document);
    let name = name.map(String::from);
    let origin =
        (name.is_some() || !systems.is_empty()).then(|| Arc::new(Origin { name, systems }));
    let mut components = Vec::with_capacity(document.len());
    for item in document {
        if !item.is_subject && !item.is_only_system() {
            item.add_to(&mut components, origin.as_ref());
        }
    }
    components
}

/// Each package looks through these, and two releases of a family are as unclear as any more.
fn systems(document: &[Listed]) -> Vec<System> {
    let family = |system: &System| system.distro.as_ref().map(|distro| distro.family);
    let mut kept: Vec<System> = Vec::new();
    for system in document
        .iter()
        .filter(|item| item.is_system)
        .map(Listed::system)
    {
        let is_same =
            |own: &System| *own == system || own.distro.is_some() && own.distro == system.distro;
        let mut related = kept.iter().filter(|own| family(own) == family(&system));
        if related.clone().count() < 2 && !related.any(is_same) {
            kept.push(system);
        }
    }
    kept
}
