use serde::Deserialize;

use super::{Field, text};
use crate::sbom::Listed;

#[derive(Deserialize)]
pub(super) struct Package {
    spdxid: Option<Field>,
    name: Option<Field>,
    versioninfo: Option<Field>,
    sourceinfo: Option<Field>,
    primarypackagepurpose: Option<Field>,
    externalrefs: Option<Vec<Reference>>,
}

#[derive(Deserialize)]
struct Reference {
    referencetype: Option<Field>,
    referencelocator: Option<Field>,
}

impl From<Package> for Listed {
    fn from(package: Package) -> Self {
        let mut item = Listed::default();
        item.name = text(package.name);
        item.version = text(package.versioninfo);
        item.note_id(&text(package.spdxid).unwrap_or_default());
        item.note_kind(&text(package.primarypackagepurpose).unwrap_or_default());
        item.note_source_info(&text(package.sourceinfo).unwrap_or_default());
        for reference in package.externalrefs.into_iter().flatten() {
            if let (Some(kind), Some(locator)) =
                (reference.referencetype, reference.referencelocator)
            {
                item.note_reference(&kind.0, &locator.0);
            }
        }
        item
    }
}
