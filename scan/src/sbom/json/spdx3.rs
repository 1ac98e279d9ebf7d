//! SPDX 3, where a package may stand in the graph or inside any other element.
//!
//! It is JSON-LD, so a type or a key may be a short name or an IRI, and any value may be a list.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::purl::has_scheme;
use crate::sbom::{Listed, Listing, MAX_COMPONENTS};

/// Each package that refers to an identifier gets a copy, so a longer one is taken for no purl.
const MAX_SHARED_PURL: usize = 4096;

#[derive(Default)]
struct Graph {
    listing: Listing,
    /// The ids of the documents and SBOMs in it.
    documents: foldhash::HashSet<String>,
    /// Each `describes` relationship: from which id, and to which.
    described: Vec<(String, Vec<String>)>,
    /// The purl of each identifier that has an id.
    purls: foldhash::HashMap<String, String>,
    /// The packages that refer to identifiers, which may come later, with the ids of those.
    waiting: Vec<(Listed, Vec<String>)>,
}

pub(super) fn read(text: &str) -> Result<Listing, serde_json::Error> {
    let mut graph = Graph::default();
    let walk = Walk {
        graph: &mut graph,
        texts: None,
    };
    walk.deserialize(&mut serde_json::Deserializer::from_str(text))?;
    for (mut item, mut ids) in graph.waiting {
        ids.sort_unstable();
        ids.dedup();
        let purls = ids.iter().filter_map(|id| graph.purls.get(id));
        item.purls.extend(purls.cloned());
        graph.listing.add(item);
    }
    for (from, subjects) in graph.described {
        if graph.documents.contains(&from) {
            subjects
                .iter()
                .for_each(|id| graph.listing.note_subject(id));
        }
    }
    Ok(graph.listing)
}

/// The same word for `software_Package`, `spdx:software_Package` and `…/terms/Software/Package`.
fn term(name: &str) -> String {
    let last = name.trim().rsplit(['/', '#', ':', '_', '@']).next();
    last.unwrap_or_default().to_ascii_lowercase()
}

/// The fields of an object that matter, each with all of its values.
#[derive(Default)]
struct Element {
    types: Vec<String>,
    id: Vec<String>,
    name: Vec<String>,
    version: Vec<String>,
    purls: Vec<String>,
    external_ids: Vec<String>,
    purpose: Vec<String>,
    source_info: Vec<String>,
    identifier_type: Vec<String>,
    identifier: Vec<String>,
    roots: Vec<String>,
    relationship: Vec<String>,
    from: Vec<String>,
    to: Vec<String>,
}

impl Element {
    fn field(&mut self, key: &str) -> Option<&mut Vec<String>> {
        Some(match &*term(key) {
            "type" => &mut self.types,
            "spdxid" | "id" | "value" => &mut self.id,
            "name" => &mut self.name,
            "packageversion" => &mut self.version,
            "packageurl" => &mut self.purls,
            "externalidentifier" => &mut self.external_ids,
            "primarypurpose" => &mut self.purpose,
            "sourceinfo" => &mut self.source_info,
            "externalidentifiertype" => &mut self.identifier_type,
            "identifier" => &mut self.identifier,
            "rootelement" => &mut self.roots,
            "relationshiptype" => &mut self.relationship,
            "from" => &mut self.from,
            "to" => &mut self.to,
            _ => return None,
        })
    }

    /// Adds the element to the graph; `at` is where the packages nested in it start. Gives the texts
    /// that it stands for as a value: its id or `@value`, or the purl that it identifies.
    fn finish(mut self, graph: &mut Graph, at: usize) -> Vec<String> {
        let is_any = |values: &[String], terms: &[&str]| {
            values.iter().any(|own| terms.contains(&&*term(own)))
        };
        if is_any(&self.types, &["package", "aipackage", "datasetpackage"]) {
            let mut item = Listed::default();
            item.name = self.name.pop();
            item.version = self.version.pop();
            let (purls, ids): (Vec<_>, Vec<_>) =
                (self.external_ids.into_iter()).partition(|own| has_scheme(own.trim()));
            item.purls = [self.purls, purls].concat();
            item.note_spdx_id(self.id.last().cloned().unwrap_or_default());
            self.purpose
                .iter()
                .for_each(|own| item.note_kind(&term(own)));
            self.source_info
                .iter()
                .for_each(|own| item.note_source_info(own));
            match ids.is_empty() || graph.waiting.len() > MAX_COMPONENTS {
                true => graph.listing.insert(at, item),
                false => graph.waiting.push((item, ids)),
            }
        } else if is_any(&self.identifier_type, &["packageurl", "purl"]) {
            let purl = (self.identifier.last()).filter(|own| own.len() <= MAX_SHARED_PURL);
            graph.purls.extend(self.id.pop().zip(purl.cloned()));
            return self.identifier;
        } else if is_any(&self.types, &["spdxdocument", "sbom", "bom"]) {
            graph.documents.extend(self.id.iter().cloned());
            self.roots
                .iter()
                .for_each(|id| graph.listing.note_subject(id));
        } else if let (true, Some(from)) =
            (is_any(&self.relationship, &["describes"]), self.from.pop())
        {
            graph.described.push((from, self.to));
        }
        self.id
    }
}

/// Walks any value, and adds the packages in it to the graph.
struct Walk<'a> {
    graph: &'a mut Graph,
    /// Where its texts go, if it is the value of a field that matters.
    texts: Option<&'a mut Vec<String>>,
}

impl<'de> DeserializeSeed<'de> for Walk<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Walk<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        let (mut element, at) = (Element::default(), self.graph.listing.len());
        while let Some(key) = fields.next_key::<String>()? {
            fields.next_value_seed(Walk {
                graph: self.graph,
                texts: element.field(&key),
            })?;
        }
        let values = element.finish(self.graph, at);
        if let Some(texts) = self.texts {
            texts.extend(values);
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        while let Some(()) = items.next_element_seed(Walk {
            graph: self.graph,
            texts: self.texts.as_deref_mut(),
        })? {}
        Ok(())
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        if let Some(texts) = self.texts.filter(|_| !text.is_empty()) {
            texts.push(text.into());
        }
        Ok(())
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_bool<E>(self, _: bool) -> Result<(), E> {
        Ok(())
    }

    fn visit_u64<E>(self, _: u64) -> Result<(), E> {
        Ok(())
    }

    fn visit_i64<E>(self, _: i64) -> Result<(), E> {
        Ok(())
    }

    fn visit_f64<E>(self, _: f64) -> Result<(), E> {
        Ok(())
    }
}
