use serde::Deserialize;

use super::{Field, text};
use crate::sbom::Listed;

#[derive(Deserialize)]
pub(super) struct Metadata {
    component: Option<Component>,
}

#[derive(Deserialize)]
pub(super) struct Component {
    #[serde(rename = "type")]
    kind: Option<Field>,
    group: Option<Field>,
    name: Option<Field>,
    version: Option<Field>,
    versionrange: Option<Field>,
    purl: Option<Field>,
    properties: Option<Vec<Property>>,
    components: Option<Vec<Component>>,
}

#[derive(Deserialize)]
struct Property {
    name: Option<Field>,
    value: Option<Field>,
}

pub(super) fn read(metadata: Option<Metadata>, components: Option<Vec<Component>>) -> Vec<Listed> {
    let subject = metadata.and_then(|metadata| metadata.component);
    let has_subject = subject.is_some();
    let mut pending: Vec<_> = subject
        .into_iter()
        .chain(components.into_iter().flatten())
        .collect();
    pending.reverse();
    let mut all = Vec::with_capacity(pending.len());
    while let Some(component) = pending.pop() {
        let mut item = Listed::default();
        item.is_subject = has_subject && all.is_empty();
        item.group = text(component.group);
        item.name = text(component.name);
        item.version = text(component.version);
        item.range = text(component.versionrange);
        item.purls.extend(text(component.purl));
        item.note_kind(&text(component.kind).unwrap_or_default());
        for property in component.properties.into_iter().flatten() {
            if let (Some(name), Some(value)) = (property.name, property.value) {
                item.note_property(&name.0, &value.0);
            }
        }
        all.push(item);
        pending.extend(component.components.into_iter().flatten().rev());
    }
    all
}
