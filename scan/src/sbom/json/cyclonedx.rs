use serde::Deserialize;

use super::each::{Each, Item, total};
use super::{Field, text};
use crate::sbom::{Listed, Listing};

#[derive(Deserialize)]
pub(super) struct Metadata {
    component: Option<Component>,
}

#[derive(Deserialize)]
pub(super) struct Component {
    #[serde(rename = "type")]
    kind: Option<Field>,
    #[serde(rename = "bom-ref")]
    id: Option<Field>,
    group: Option<Field>,
    name: Option<Field>,
    version: Option<Field>,
    versionrange: Option<Field>,
    purl: Option<Field>,
    properties: Option<Each<Property>>,
    components: Option<Each<Component>>,
}

#[derive(Deserialize)]
struct Property {
    name: Option<Field>,
    value: Option<Field>,
}

impl Item for Property {
    /// Boxed, to keep a component without properties small.
    type Total = Option<Box<Listed>>;

    fn add_to(self, item: &mut Self::Total) {
        if let (Some(name), Some(value)) = (self.name, self.value) {
            item.get_or_insert_default()
                .note_property(&name.0, &value.0);
        }
    }
}

impl Item for Component {
    type Total = Listing;

    fn add_to(self, listing: &mut Listing) {
        self.list(listing, false);
    }
}

impl Component {
    fn list(self, listing: &mut Listing, is_subject: bool) {
        let mut item = total(self.properties).map_or_else(Listed::default, |item| *item);
        item.id = text(self.id);
        item.group = text(self.group);
        item.name = text(self.name);
        item.version = text(self.version);
        item.range = text(self.versionrange);
        item.purls.extend(text(self.purl));
        item.note_kind(&text(self.kind).unwrap_or_default());
        if is_subject {
            item.make_subject(listing);
        }
        listing.add(item);
        if self.components.is_some() {
            listing.append(total(self.components));
        }
    }
}

pub(super) fn read(metadata: Option<Metadata>, components: Option<Each<Component>>) -> Listing {
    let mut listing = Listing::default();
    if let Some(subject) = metadata.and_then(|metadata| metadata.component) {
        subject.list(&mut listing, true);
    }
    listing.append(total(components));
    listing
}
