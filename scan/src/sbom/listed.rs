//! An item as a document lists it. Every format fills this in, so a field means the same in all.

use super::Listing;
use super::component::{Component, Details, NO_DETAILS, System};
use crate::Distro;
use crate::purl::Purl;
use crate::text::trim;

#[derive(Default)]
pub(super) struct Listed {
    pub(super) id: Option<String>,
    pub(super) name: Option<String>,
    pub(super) group: Option<String>,
    pub(super) version: Option<String>,
    pub(super) range: Option<String>,
    pub(super) purls: Vec<String>,
    pub(super) is_system: bool,
    /// It is CycloneDX's `metadata.component`: what the document is about, and no part of that.
    pub(super) is_subject: bool,
    /// It is a node by which Trivy groups the packages of one lock file or executable.
    is_trivy_group: bool,
    has_id_of_trivy_group: bool,
    source: Option<String>,
    source_version: Option<String>,
    source_release: Option<String>,
    source_epoch: Option<String>,
    epoch: Option<String>,
    module: Option<String>,
    system_id: Option<String>,
    system_version: Option<String>,
}

/// Whether a field says nothing.
fn is_void(text: &str) -> bool {
    let voids = ["", "NOASSERTION", "NONE", "(none)"];
    voids
        .iter()
        .any(|void| void.eq_ignore_ascii_case(trim(text)))
}

/// Without the spaces around it, and none if it says nothing.
fn tidy(field: Option<String>) -> Option<String> {
    let text = field.filter(|text| !is_void(text))?;
    match trim(&text) {
        bare if bare.len() == text.len() => Some(text),
        bare => Some(bare.into()),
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

    /// Takes an SPDX id. In older files from Trivy, only that tells its other nodes from packages.
    pub(super) fn note_spdx_id(&mut self, id: String) {
        let lowered = id.trim().to_ascii_lowercase();
        self.is_system |= lowered.contains("spdxref-operatingsystem");
        self.has_id_of_trivy_group = (lowered.split_once("spdxref-application-"))
            .is_some_and(|(_, hash)| hash.bytes().all(|byte| byte.is_ascii_hexdigit()));
        self.id = Some(id);
    }

    /// Takes SPDX annotations or attribution texts, in which Trivy writes its properties.
    pub(super) fn note_remark(&mut self, text: &str) {
        self.is_trivy_group |= text.contains("Class: lang-pkgs");
    }

    /// If the document lists it again without a purl, that is left out.
    pub(super) fn make_subject(&mut self, listing: &mut Listing) {
        self.is_subject = true;
        if let Some(id) = &self.id {
            listing.note_subject(id);
        }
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
            (_, "class") if value.trim() == "lang-pkgs" => return self.is_trivy_group = true,
            _ => return,
        };
        *field = tidy(Some(value.into())).or(field.take());
    }

    pub(super) fn system(&self) -> System {
        let name = self.system_id.as_ref().or(self.name.as_ref());
        let version = self.system_version.as_ref().or(self.version.as_ref());
        let [name, version] = [name, version].map(|text| text.map_or("", |text| text.trim()));
        System {
            label: format!("{name} {version}").trim().into(),
            distro: Distro::of_system(name, version),
        }
    }

    /// Whether it is something to check, and not only a node that gives the document its structure.
    pub(super) fn is_package(&self) -> bool {
        let names_package = |purl: &String| {
            Purl::parse(purl).is_ok_and(|purl| match &*purl.kind {
                "oci" | "docker" => !self.is_subject,
                kind => !matches!(kind, "generic" | "swid"),
            })
        };
        let is_only_node =
            (self.is_system || self.is_subject) && !self.purls.iter().any(names_package);
        let is_group = (self.is_trivy_group
            || self.has_id_of_trivy_group && is_void(self.version.as_deref().unwrap_or_default()))
            && self.purls.iter().all(|purl| is_void(purl));
        !is_only_node && !is_group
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

    /// One component for each distinct purl, or one without any.
    pub(super) fn into_components(mut self) -> impl Iterator<Item = Component> {
        let details = Details {
            source_version: self.whole_source_version(),
            group: tidy(self.group),
            range: None,
            range_text: tidy(self.range),
            source: tidy(self.source),
            epoch: self.epoch,
            module: self.module,
            is_optional: false,
        };
        let mut component = Component {
            name: tidy(self.name),
            version: tidy(self.version),
            purl: None,
            details: (details != NO_DETAILS).then(|| Box::new(details)),
            id: tidy(self.id).map(Into::into),
            origin: None,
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
        let template = (!purls.is_empty()).then(|| component.clone());
        let copies = purls.into_iter().map(move |purl| Component {
            purl: Some(purl),
            ..template.clone().unwrap_or_default()
        });
        copies.chain([Component { purl, ..component }])
    }
}
