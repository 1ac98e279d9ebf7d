use serde::Deserialize;
use serde_json::value::RawValue;

use super::each::{Each, Item, total};
use super::{Field, text};
use crate::sbom::{Listed, Listing};

#[derive(Deserialize)]
pub(super) struct Package<'a> {
    spdxid: Option<Field>,
    name: Option<Field>,
    versioninfo: Option<Field>,
    sourceinfo: Option<Field>,
    primarypackagepurpose: Option<Field>,
    externalrefs: Option<Each<Reference>>,
    #[serde(borrow)]
    annotations: Option<&'a RawValue>,
    attributiontexts: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct Reference {
    referencetype: Option<Field>,
    referencelocator: Option<Field>,
}

#[derive(Deserialize)]
struct Relationship {
    spdxelementid: Option<Field>,
    relationshiptype: Option<Field>,
    relatedspdxelement: Option<Field>,
}

/// An item of `documentDescribes`.
#[derive(Deserialize)]
struct Described(Field);

impl Item for Reference {
    type Total = Listed;

    fn add_to(self, item: &mut Listed) {
        if let (Some(kind), Some(locator)) = (self.referencetype, self.referencelocator) {
            item.note_reference(&kind.0, &locator.0);
        }
    }
}

impl Item for Package<'_> {
    type Total = Listing;

    fn add_to(self, listing: &mut Listing) {
        let mut item = total(self.externalrefs);
        item.name = text(self.name);
        item.version = text(self.versioninfo);
        item.note_spdx_id(text(self.spdxid).unwrap_or_default());
        item.note_kind(&text(self.primarypackagepurpose).unwrap_or_default());
        item.note_source_info(&text(self.sourceinfo).unwrap_or_default());
        for remarks in [self.annotations, self.attributiontexts]
            .into_iter()
            .flatten()
        {
            item.note_remark(remarks.get());
        }
        listing.add(item);
    }
}

impl Item for Relationship {
    type Total = Listing;

    fn add_to(self, listing: &mut Listing) {
        if let (Some(from), Some(kind), Some(to)) = (
            self.spdxelementid,
            self.relationshiptype,
            self.relatedspdxelement,
        ) {
            listing.note_relationship(&from.0, &kind.0, &to.0);
        }
    }
}

impl Item for Described {
    type Total = Listing;

    fn add_to(self, listing: &mut Listing) {
        listing.note_subject(&self.0.0);
    }
}

pub(super) fn read(
    packages: Option<Each<Package<'_>>>,
    relationships: Option<&RawValue>,
    described: Option<&RawValue>,
) -> Listing {
    // These two only tell which package is the subject, so a malformed one is no error.
    fn subjects<'a, T: Item<Total = Listing> + Deserialize<'a>>(
        raw: Option<&'a RawValue>,
    ) -> Listing {
        total::<T>(raw.and_then(|raw| serde_json::from_str(raw.get()).ok()))
    }
    let mut listing = total(packages);
    listing.append(subjects::<Relationship>(relationships));
    listing.append(subjects::<Described>(described));
    listing
}
