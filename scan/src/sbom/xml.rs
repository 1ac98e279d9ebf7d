//! CycloneDX in XML. A document type is never read, so no entity of its own is expanded or fetched.

use std::borrow::Cow;

use encoding_rs::Encoding;
use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use super::{Listed, MAX_DEPTH, too_deep};
use crate::Error;

/// What an open element is. A `component` elsewhere, as among tools or ancestors, is not shipped.
enum Element {
    Bom,
    Metadata,
    Components,
    Component(usize),
    Properties(usize),
    /// A component's field or property, with its name and its text so far.
    Field(usize, String, String),
    Property(usize, String, String),
    Other,
}

fn malformed(reader: &Reader<&[u8]>, why: impl std::fmt::Display) -> Error {
    Error::Sbom(format!(
        "malformed XML SBOM at byte {}: {why}",
        reader.buffer_position()
    ))
}

fn resolve(reference: &BytesRef<'_>) -> Option<String> {
    let character = reference.resolve_char_ref().ok()?.map(String::from);
    character.or_else(|| resolve_xml_entity(reference).map(Into::into))
}

/// The text, if its XML declaration names an encoding in which it is valid.
pub(super) fn decode_as_declared(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let Ok(Event::Decl(declaration)) =
        Reader::from_str(bytes.utf8_chunks().next()?.valid()).read_event()
    else {
        return None;
    };
    let label = declaration.encoding()?.ok()?;
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    let encoding =
        Encoding::for_label(label.as_bytes()).filter(|known| known.is_ascii_compatible())?;
    encoding.decode_without_bom_handling_and_without_replacement(bytes)
}

pub(super) fn read(text: &str) -> Result<Vec<Listed>, Error> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut items, mut open, mut has_root) = (Vec::new(), Vec::new(), false);
    loop {
        let event = reader
            .read_event()
            .map_err(|error| malformed(&reader, error))?;
        match (event, open.last_mut()) {
            (Event::Start(start), parent) => {
                let element = enter(parent.as_deref(), &start, &mut items)?;
                open.push(element);
                has_root = true;
                if open.len() > MAX_DEPTH {
                    return Err(too_deep());
                }
            }
            (Event::End(_), _) => leave(open.pop(), &mut items),
            (Event::Eof, None) if has_root => return Ok(items),
            (Event::Eof, _) => return Err(malformed(&reader, "it ends before </bom>")),
            (event, Some(Element::Field(.., text) | Element::Property(.., text))) => match event {
                Event::Text(piece) => text.push_str(&piece.into_inner()),
                Event::CData(piece) => text.push_str(&piece.into_inner()),
                Event::GeneralRef(name) => text.push_str(&resolve(&name).ok_or_else(|| {
                    let why = format!("only built-in entities are expanded, not &{};", &*name);
                    malformed(&reader, why)
                })?),
                _ => {}
            },
            _ => {}
        }
    }
}

/// The value as it is written. Those that matter are plain words.
fn attribute(start: &BytesStart<'_>, name: &str) -> String {
    let mut all = start.attributes().flatten();
    let found = all.find(|own| own.key.local_name().as_ref().eq_ignore_ascii_case(name));
    found.map(|own| own.value.into_owned()).unwrap_or_default()
}

fn enter(
    parent: Option<&Element>,
    start: &BytesStart<'_>,
    items: &mut Vec<Listed>,
) -> Result<Element, Error> {
    use Element::{Bom, Component, Components, Field, Metadata, Other, Properties, Property};
    let name = start.local_name().as_ref().to_ascii_lowercase();
    Ok(match (parent, &*name) {
        (None, "bom") => Bom,
        (None, _) => {
            return Err(Error::Sbom(format!(
                "this XML is not CycloneDX: its root is <{name}>, not <bom>"
            )));
        }
        (Some(Bom), "metadata") => Metadata,
        (Some(Bom | Component(_)), "components") => Components,
        (Some(Components | Metadata), "component") => {
            let mut item = Listed::default();
            item.is_subject = matches!(parent, Some(Metadata));
            item.note_kind(&attribute(start, "type"));
            items.push(item);
            Component(items.len() - 1)
        }
        (Some(&Component(at)), "group" | "name" | "version" | "versionrange" | "purl") => {
            Field(at, name, String::new())
        }
        (Some(&Component(at)), "properties") => Properties(at),
        (Some(&Properties(at)), "property") => {
            Property(at, attribute(start, "name"), String::new())
        }
        _ => Other,
    })
}

fn leave(element: Option<Element>, items: &mut [Listed]) {
    match element {
        Some(Element::Field(at, name, text)) => match &*name {
            "group" => items[at].group = Some(text),
            "name" => items[at].name = Some(text),
            "version" => items[at].version = Some(text),
            "versionrange" => items[at].range = Some(text),
            _ => items[at].purls.push(text),
        },
        Some(Element::Property(at, name, text)) => items[at].note_property(&name, &text),
        _ => {}
    }
}
