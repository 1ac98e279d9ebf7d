//! CycloneDX in XML. A document type is never read, so no entity of its own is expanded or fetched.

use std::borrow::Cow;

use encoding_rs::Encoding;
use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::name::ResolveResult;
use quick_xml::{NsReader, Reader};

use super::{Listed, Listing, MAX_DEPTH, too_deep};
use crate::Error;

/// What an open element is. A `component` elsewhere, as among tools or ancestors, is not shipped.
enum Element {
    Bom,
    Metadata,
    Components,
    Component,
    Properties,
    /// A component's field or property, with its name and its text so far.
    Field(String, String),
    Property(String, String),
    Other,
}

/// The components that are read, and those that are still open.
#[derive(Default)]
struct Items {
    listing: Listing,
    /// The innermost is last. Each comes with the index at which it belongs in the listing.
    open: Vec<(usize, Listed)>,
}

fn malformed(reader: &NsReader<&[u8]>, why: impl std::fmt::Display) -> Error {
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

pub(super) fn read(text: &str) -> Result<Listing, Error> {
    let mut reader = NsReader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut items, mut open, mut has_root) = (Items::default(), Vec::new(), false);
    loop {
        let (is_ours, event) = match reader.read_resolved_event() {
            Ok((namespace, event)) => (is_cyclonedx(&namespace), event),
            Err(error) => return Err(malformed(&reader, error)),
        };
        match (event, open.last_mut()) {
            (Event::Start(start), parent) => {
                let element = match (is_ours, &parent) {
                    (true, _) => enter(parent.as_deref(), &start, &mut items)?,
                    (false, Some(_)) => Element::Other,
                    (false, None) => return Err(not_cyclonedx("its root is in another namespace")),
                };
                open.push(element);
                has_root = true;
                if open.len() > MAX_DEPTH {
                    return Err(too_deep());
                }
            }
            (Event::End(_), _) => leave(open.pop(), &mut items),
            (Event::Eof, None) if has_root => return Ok(items.listing),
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

/// An extension may have a `version` or a `component` of its own, which must not be read as ours.
/// A prefix that is never declared counts as CycloneDX's only if it is a usual one for that.
fn is_cyclonedx(namespace: &ResolveResult<'_>) -> bool {
    match namespace {
        ResolveResult::Unbound => true,
        ResolveResult::Bound(name) => name
            .0
            .to_ascii_lowercase()
            .contains("cyclonedx.org/schema/bom"),
        ResolveResult::Unknown(prefix) => matches!(&**prefix, "bom" | "cdx" | "cyclonedx"),
    }
}

fn not_cyclonedx(why: &str) -> Error {
    Error::Sbom(format!("this XML is not CycloneDX: {why}"))
}

/// The value of an attribute, or nothing. One with a prefix belongs to an extension.
fn attribute(start: &BytesStart<'_>, name: &str) -> String {
    let mut all = start.attributes().flatten();
    let found = all.find(|own| own.key.as_ref().eq_ignore_ascii_case(name));
    let value = found.map(|own| own.value).unwrap_or_default();
    unescape(&value).map_or_else(|_| value.to_string(), String::from)
}

fn enter(
    parent: Option<&Element>,
    start: &BytesStart<'_>,
    items: &mut Items,
) -> Result<Element, Error> {
    use Element::{Bom, Component, Components, Field, Metadata, Other, Properties, Property};
    let name = start.local_name().as_ref().to_ascii_lowercase();
    Ok(match (parent, &*name) {
        (None, "bom") => Bom,
        (None, _) => return Err(not_cyclonedx(&format!("its root is <{name}>, not <bom>"))),
        (Some(Bom), "metadata") => Metadata,
        (Some(Bom | Component), "components") => Components,
        (Some(Components | Metadata), "component") => {
            let mut item = Listed::default();
            item.id = Some(attribute(start, "bom-ref"));
            item.note_kind(&attribute(start, "type"));
            if matches!(parent, Some(Metadata)) {
                item.make_subject(&mut items.listing);
            }
            items.open.push((items.listing.len(), item));
            Component
        }
        (Some(Component), "group" | "name" | "version" | "versionrange" | "purl") => {
            Field(name, String::new())
        }
        (Some(Component), "properties") => Properties,
        (Some(Properties), "property") => Property(attribute(start, "name"), String::new()),
        _ => Other,
    })
}

fn leave(element: Option<Element>, items: &mut Items) {
    match (element, items.open.last_mut()) {
        (Some(Element::Field(name, text)), Some((_, item))) => match &*name {
            "group" => item.group = Some(text),
            "name" => item.name = Some(text),
            "version" => item.version = Some(text),
            "versionrange" => item.range = Some(text),
            _ => item.purls.push(text),
        },
        (Some(Element::Property(name, text)), Some((_, item))) => item.note_property(&name, &text),
        (Some(Element::Component), _) => {
            if let Some((at, item)) = items.open.pop() {
                items.listing.insert(at, item);
            }
        }
        _ => {}
    }
}
