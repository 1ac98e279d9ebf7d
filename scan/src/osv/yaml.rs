//! Advisories in YAML, rewritten as JSON. Every scalar stays text, so that `1.10` is not 1.1.

use std::io::{self, BufRead};
use std::ops::Range;

use foldhash::HashMap;
use saphyr_parser::{Event, Parser, ScalarStyle};

use crate::text::{BadLine, MAX_LINE};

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

/// Tells each document as JSON, with the line on which it starts. A broken one harms no other.
pub(super) fn for_each_document(
    mut reader: impl BufRead,
    mut tell: impl FnMut(usize, Result<&str, String>),
) -> io::Result<()> {
    let (mut document, mut line) = (Vec::new(), Vec::new());
    let (mut number, mut first_line, mut starts_line) = (1, 1, true);
    loop {
        line.clear();
        read_piece(&mut reader, &mut line)?;
        let is_marker = line.starts_with(b"---") && line.get(3).is_none_or(u8::is_ascii_whitespace);
        if line.is_empty() || starts_line && is_marker {
            match to_json(&document) {
                Ok(json) => tell(first_line, Ok(&json)),
                Err(fault) => tell(first_line, Err(fault)),
            }
            document.clear();
            first_line = number;
        }
        if line.is_empty() {
            return Ok(());
        }
        let is_directive = starts_line && line.starts_with(b"%YAML") && line.len() < 16;
        if document.len() <= MAX_LINE && !is_directive {
            document.extend(&line);
        }
        starts_line = matches!(line[..], [.., b'\n' | b'\r']);
        number += usize::from(starts_line);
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
    if document.len() > MAX_LINE {
        return Err(BadLine::TooLong.to_string());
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
