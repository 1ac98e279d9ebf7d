//! CycloneDX in XML. A document type is never read, so no entity of its own is expanded or fetched.

use std::borrow::Cow;

use encoding_rs::Encoding;
use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, Event};

use super::{Component, MAX_DEPTH, too_deep};
use crate::Error;

/// What an open element is. A `component` elsewhere, as among tools or ancestors, is not shipped.
#[derive(Clone, Copy)]
enum Element {
    Bom,
    Metadata,
    Subject,
    Components,
    Component(usize),
    Field(usize, fn(&mut Component) -> &mut Option<String>),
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

pub(super) fn read(text: &str) -> Result<Vec<Component>, Error> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut components, mut open, mut has_root) = (Vec::new(), Vec::new(), false);
    loop {
        let event = reader
            .read_event()
            .map_err(|error| malformed(&reader, error))?;
        let parent = open.last().copied();
        let piece = match event {
            Event::Start(start) => {
                open.push(enter(parent, start.local_name().as_ref(), &mut components)?);
                has_root = true;
                if open.len() > MAX_DEPTH {
                    return Err(too_deep());
                }
                continue;
            }
            Event::End(_) => {
                open.pop();
                continue;
            }
            Event::Eof if has_root && open.is_empty() => return Ok(components),
            Event::Eof => return Err(malformed(&reader, "it ends before </bom>")),
            _ if !matches!(parent, Some(Element::Field(..))) => continue,
            Event::Text(text) => text.into_inner().into_owned(),
            Event::CData(text) => text.into_inner().into_owned(),
            Event::GeneralRef(reference) => resolve(&reference).ok_or_else(|| {
                malformed(
                    &reader,
                    format_args!("only built-in entities are expanded, not &{};", &*reference),
                )
            })?,
            _ => continue,
        };
        if let Some(Element::Field(index, field)) = parent {
            field(&mut components[index])
                .get_or_insert_default()
                .push_str(&piece);
        }
    }
}

fn enter(
    parent: Option<Element>,
    name: &str,
    components: &mut Vec<Component>,
) -> Result<Element, Error> {
    use Element::{Bom, Components, Field, Metadata, Other, Subject};
    Ok(match (parent, name) {
        (None, "bom") => Bom,
        (None, _) => {
            return Err(Error::Sbom(format!(
                "this XML is not CycloneDX: its root is <{name}>, not <bom>"
            )));
        }
        (Some(Bom), "metadata") => Metadata,
        (Some(Metadata), "component") => Subject,
        (Some(Bom | Subject | Element::Component(_)), "components") => Components,
        (Some(Components), "component") => {
            components.push(Component::default());
            Element::Component(components.len() - 1)
        }
        (Some(Element::Component(index)), "name") => Field(index, |c| &mut c.name),
        (Some(Element::Component(index)), "version") => Field(index, |c| &mut c.version),
        (Some(Element::Component(index)), "purl") => Field(index, |c| &mut c.purl),
        _ => Other,
    })
}
