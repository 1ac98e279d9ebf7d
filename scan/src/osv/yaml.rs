//! Advisories in YAML, rewritten as JSON. Every scalar stays text, so that `1.10` is not 1.1.

use std::io::{self, BufRead};
use std::ops::Range;

use foldhash::HashMap;
use saphyr_parser::{Event, Parser, ScalarStyle};

use crate::text::{BadLine, MAX_LINE};

/// The YAML parser needs far more memory than its input has, so records have a lower limit.
const MAX_RECORD: usize = 4 << 20;

/// With its aliases written out, a document is at most so many times as long.
const MAX_GROWTH: usize = 100;

/// Whether a text that starts so is YAML, and not JSON Lines under a stray first line.
pub(super) fn is_yaml(sample: &[u8]) -> bool {
    let lines = || sample.split(|byte| matches!(byte, b'\n' | b'\r'));
    let mut content = lines()
        .map(<[u8]>::trim_ascii)
        .filter(|line| !matches!(line, [] | [b'#', ..]));
    let is_start = |line: &[u8]| match line {
        [b'{' | b'[', ..] => false,
        _ => line.starts_with(b"-") || line.starts_with(b"%") || line.contains(&b':'),
    };
    content.next().is_some_and(is_start) && !lines().any(|line| line.starts_with(b"{\""))
}

/// Passes on each document as JSON, with the line on which it starts. A broken one harms no other.
///
/// A list of records that is over the limit is passed on in parts.
pub(super) fn for_each_document(
    mut reader: impl BufRead,
    mut receive: impl FnMut(usize, Result<&str, String>),
) -> io::Result<()> {
    let mut pass_on = |first_line, yaml: &[u8]| match to_json(yaml) {
        Ok(json) => receive(first_line, Ok(&json)),
        Err(fault) => receive(first_line, Err(fault)),
    };
    let (mut document, mut line) = (Document::at(1), Vec::new());
    let (mut number, mut starts_line) = (1, true);
    loop {
        line.clear();
        read_piece(&mut reader, &mut line)?;
        let is_marker = line.starts_with(b"---") && line.get(3).is_none_or(u8::is_ascii_whitespace);
        if line.is_empty() || starts_line && is_marker {
            pass_on(document.first_line, &document.text);
            document = Document::at(number);
        }
        if line.is_empty() {
            return Ok(());
        }
        let is_directive = starts_line && line.starts_with(b"%YAML") && line.len() < 16;
        if starts_line && !is_marker && !is_directive {
            document.note_line(&line, number);
        }
        if document.text.len() + line.len() > MAX_RECORD
            && let Some((start, item_line)) = document.last_item.take()
        {
            pass_on(document.first_line, &document.text[..start]);
            document.text.drain(..start);
            document.first_line = item_line;
        }
        if document.text.len() <= MAX_RECORD && !is_directive {
            document.text.extend(&line);
        }
        starts_line = matches!(line[..], [.., b'\n' | b'\r']);
        number += usize::from(starts_line);
    }
}

/// The part of a document that is not yet passed on.
struct Document {
    text: Vec<u8>,
    first_line: usize,
    /// The indentation of its first line with content, and whether that line starts a list.
    top: Option<(usize, bool)>,
    /// If it is a list, the offset and the line at which the last item starts.
    last_item: Option<(usize, usize)>,
}

impl Document {
    fn at(first_line: usize) -> Self {
        Document {
            text: Vec::new(),
            first_line,
            top: None,
            last_item: None,
        }
    }

    fn note_line(&mut self, line: &[u8], number: usize) {
        let content = line.trim_ascii_start();
        if matches!(content, [] | [b'#', ..]) {
            return;
        }
        let is_item = matches!(content, [b'-', b' ' | b'\r' | b'\n', ..]);
        let shape = (line.len() - content.len(), is_item);
        if *self.top.get_or_insert(shape) == shape && is_item {
            self.last_item = Some((self.text.len(), number));
        }
    }
}

/// Reads a line that ends in LF, CRLF or CR, or the start of a long one.
fn read_piece(reader: &mut impl BufRead, piece: &mut Vec<u8>) -> io::Result<()> {
    while piece.len() < 64 << 10 || piece.ends_with(b"\r") {
        let block = reader.fill_buf()?;
        let len = match piece.last() {
            Some(b'\n') => 0,
            Some(b'\r') => usize::from(block.starts_with(b"\n")),
            _ => memchr::memchr2(b'\n', b'\r', block).map_or(block.len(), |at| at + 1),
        };
        if len == 0 {
            break;
        }
        piece.extend(&block[..len]);
        reader.consume(len);
    }
    Ok(())
}

/// An open sequence or mapping.
struct Open {
    is_mapping: bool,
    items: usize,
    anchor: usize,
    start: usize,
}

fn to_json(document: &[u8]) -> Result<String, String> {
    if document.len() > MAX_RECORD {
        return Err("over the limit of 4 MiB for YAML".into());
    }
    let text =
        str::from_utf8(document).map_err(|e| BadLine::NotUtf8(e.valid_up_to()).to_string())?;
    let limit = MAX_LINE.min(text.len() * MAX_GROWTH);
    let (mut json, mut open) = (String::new(), Vec::<Open>::new());
    let mut anchors: HashMap<usize, Range<usize>> = HashMap::default();
    for event in Parser::new_from_str(text) {
        let (event, _) = event.map_err(|error| format!("malformed YAML: {error}"))?;
        let is_key = open
            .last()
            .is_some_and(|last| last.is_mapping && last.items % 2 == 0);
        if matches!(
            event,
            Event::Scalar(..)
                | Event::Alias(_)
                | Event::SequenceStart(..)
                | Event::MappingStart(..)
        ) {
            json.push_str(open.last_mut().map_or("\n", Open::separator));
        }
        let start = json.len();
        match event {
            Event::Scalar(text, style, anchor, _) => {
                match (&*text, style) {
                    ("<<", ScalarStyle::Plain) if is_key => {
                        return Err("YAML with a merge key, \"<<\", which is not read".into());
                    }
                    ("" | "~", ScalarStyle::Plain) if open.is_empty() => {}
                    ("" | "~" | "null" | "Null" | "NULL", ScalarStyle::Plain) if !is_key => {
                        json.push_str("null")
                    }
                    _ => json.push_str(&serde_json::Value::from(text).to_string()),
                }
                anchors.insert(anchor, start..json.len());
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                let is_mapping = matches!(event, Event::MappingStart(..));
                json.push(if is_mapping { '{' } else { '[' });
                open.push(Open {
                    is_mapping,
                    items: 0,
                    anchor,
                    start,
                });
            }
            Event::SequenceEnd | Event::MappingEnd => {
                if let Some(closed) = open.pop() {
                    json.push(if closed.is_mapping { '}' } else { ']' });
                    anchors.insert(closed.anchor, closed.start..json.len());
                }
            }
            Event::Alias(anchor) => {
                let value = anchors
                    .get(&anchor)
                    .ok_or("YAML with an alias inside its own anchor")?;
                if json.len() + value.len() > limit {
                    return Err(format!(
                        "YAML whose aliases take it over the limit of 64 MiB or {MAX_GROWTH} times its size"
                    ));
                }
                json.extend_from_within(value.clone());
            }
            Event::StreamEnd => break,
            _ => {}
        }
    }
    Ok(json)
}

impl Open {
    /// What stands before its next item.
    fn separator(&mut self) -> &'static str {
        self.items += 1;
        match self.items {
            1 => "",
            items if self.is_mapping && items % 2 == 0 => ":",
            _ => ",",
        }
    }
}
