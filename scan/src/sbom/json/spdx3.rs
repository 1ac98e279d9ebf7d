//! SPDX 3, where a package may stand in the graph or inside any other element.

use serde_json::Value;

use crate::sbom::Listed;

const PACKAGES: [&str; 3] = ["software_Package", "ai_AIPackage", "dataset_DatasetPackage"];

pub(super) fn read(elements: &[&str]) -> Result<Vec<Listed>, serde_json::Error> {
    let mut all = Vec::new();
    for element in elements {
        let element: Value = serde_json::from_str(element)?;
        let mut pending = vec![&element];
        while let Some(value) = pending.pop() {
            match value {
                Value::Array(items) => pending.extend(items.iter().rev()),
                Value::Object(fields) => {
                    all.extend(package(value));
                    pending.extend(fields.values().rev());
                }
                _ => {}
            }
        }
    }
    Ok(all)
}

fn package(element: &Value) -> Option<Listed> {
    let field = |key| element[key].as_str();
    let kind = field("type").or(field("@type"))?;
    PACKAGES
        .iter()
        .find(|known| known.eq_ignore_ascii_case(kind))?;
    let mut item = Listed::default();
    item.name = field("name").map(Into::into);
    item.version = field("software_packageversion").map(Into::into);
    item.purls
        .extend(field("software_packageurl").map(Into::into));
    item.note_kind(field("software_primarypurpose").unwrap_or_default());
    item.note_source_info(field("software_sourceinfo").unwrap_or_default());
    // JSON-LD may write a list of one as its item.
    let identifiers = &element["externalidentifier"];
    for id in identifiers
        .as_array()
        .map_or(std::slice::from_ref(identifiers), Vec::as_slice)
    {
        if let (Some(kind), Some(text)) = (
            id["externalidentifiertype"].as_str(),
            id["identifier"].as_str(),
        ) {
            item.note_reference(kind, text);
        }
    }
    Some(item)
}
