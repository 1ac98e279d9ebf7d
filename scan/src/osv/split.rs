//! Cuts a stream into records, with one in memory at a time.

use std::io::{self, BufRead, BufReader, Read};

use super::kind::{SAMPLE, archive_format};
use super::yaml;
use crate::text::{BadLine, Input, MAX_LINE, for_each_line};
use crate::unpack::{peek, unpack};

const FORMATS: &str = "only JSON, JSON Lines and YAML are read: plain, in gzip or in one zip";

/// Whether a text ended where it should.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Whole,
    CutOff,
}

/// Takes a record, or what is wrong with it, and the line on which it starts.
type Receiver<'a> = &'a mut dyn FnMut(usize, Result<&str, String>) -> Ending;

/// Passes on each record. The stream is JSON Lines, where a broken line harms no other; or JSON or
/// YAML documents that are each a record or an array of them.
///
/// Fails if the stream is empty, cut off or of another kind. The records before that are passed on.
pub(super) fn for_each_record(reader: impl Read, receive: Receiver<'_>) -> io::Result<()> {
    let (sample, reader) = peek(unpack(reader)?, SAMPLE)?;
    let is_yaml = yaml::is_yaml(&sample);
    if let Some(kind) = other_kind(&sample, is_yaml) {
        return Err(io::Error::other(format!("the file is {kind}; {FORMATS}")));
    }
    let (mut has_content, mut last) = (!is_yaml && is_json(&sample), Ending::Whole);
    let mut receive = |line, text: Result<&str, String>| {
        (has_content, last) = (true, receive(line, text));
    };
    let mut brackets = Ending::Whole;
    if is_yaml {
        yaml::for_each_document(BufReader::new(reader), |line, json| match json {
            Ok(json) => {
                let read = documents(json.as_bytes(), |_, text| receive(line, text));
                read.expect("reading from memory cannot fail");
            }
            Err(fault) => receive(line, Err(fault)),
        })?;
    } else if is_document(&sample) {
        brackets = documents(BufReader::new(reader), receive)?;
    } else {
        for_each_line(reader, |input| {
            if let Input::Line(number, line) = input {
                receive(number, line.map_err(|fault| fault.to_string()));
            }
            io::Result::Ok(())
        })?;
    }
    match (has_content, [last, brackets].contains(&Ending::CutOff)) {
        (false, _) => Err(io::Error::other("the file is empty")),
        (_, true) => Err(io::Error::other("the file is cut off")),
        _ => Ok(()),
    }
}

fn lines(sample: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = sample.split(|byte| matches!(byte, b'\n' | b'\r'));
    lines
        .map(<[u8]>::trim_ascii)
        .filter(|line| !line.is_empty())
}

/// Whether it starts as JSON, or has JSON Lines under a stray first line.
fn is_json(sample: &[u8]) -> bool {
    matches!(sample.trim_ascii_start(), [b'{' | b'[', ..])
        || lines(sample).any(|line| line.starts_with(b"{\""))
}

/// What the file is, if it cannot hold records. One fault says more than one for each line would.
fn other_kind(sample: &[u8], is_yaml: bool) -> Option<String> {
    if let Some(format) = archive_format(sample) {
        return Some(format!("in {format}"));
    }
    match lines(sample).next()? {
        _ if is_json(sample) => None,
        [b'<', ..] => Some("HTML or XML, perhaps an error page".into()),
        _ => (!is_yaml).then(|| "of another kind".into()),
    }
}

/// Whether the JSON has values that run over several lines, and so is not JSON Lines.
fn is_document(sample: &[u8]) -> bool {
    let mut lines = lines(sample);
    match (lines.next().unwrap_or_default(), lines.next()) {
        ([b'[', ..], _) => true,
        ([b'{', .., b'}'], _) | (_, None) => false,
        // A document in which an array's first record starts the second line, or a broken line.
        ([b'{', .., b'['], Some([b'{', ..])) => true,
        (first, Some(second)) => first.starts_with(b"{") && !second.starts_with(b"{"),
    }
}

/// Follows strings and brackets, and no more of JSON than that.
#[derive(Default)]
pub(super) struct Nesting {
    depth: usize,
    pub(super) in_string: bool,
    escaped: bool,
}

impl Nesting {
    #[inline]
    pub(super) fn step(&mut self, byte: u8) {
        match (self.in_string, byte) {
            _ if self.escaped => self.escaped = false,
            (true, b'\\') => self.escaped = true,
            (_, b'"') => self.in_string = !self.in_string,
            (false, b'{' | b'[') => self.depth += 1,
            (false, b'}' | b']') => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
    }
}

/// Passes on each value that stands alone or in an array, and tells whether the brackets matched.
fn documents(
    mut reader: impl BufRead,
    mut receive: impl FnMut(usize, Result<&str, String>),
) -> io::Result<Ending> {
    let (mut record, mut nesting, mut open_arrays) = (Vec::new(), Nesting::default(), 0_i64);
    let (mut line, mut first_line) = (1, 1);
    let mut finish = |record: &mut Vec<u8>, first_line| {
        let text = match record.len() > MAX_LINE {
            true => Err(BadLine::TooLong),
            false => std::str::from_utf8(record).map_err(|e| BadLine::NotUtf8(e.valid_up_to())),
        };
        // Files that were joined end to end have byte order marks between their values.
        if !record.is_empty() && text != Ok("\u{FEFF}") {
            receive(first_line, text.map_err(|fault| fault.to_string()));
        }
        record.clear();
    };
    loop {
        let block = reader.fill_buf()?;
        if block.is_empty() {
            finish(&mut record, first_line);
            return Ok(match (open_arrays, nesting.depth) {
                (0, 0) => Ending::Whole,
                _ => Ending::CutOff,
            });
        }
        for &byte in block {
            line += usize::from(byte == b'\n');
            if nesting.depth == 0 && !nesting.in_string && b"[],{ \t\r\n".contains(&byte) {
                finish(&mut record, first_line);
                first_line = line;
                open_arrays += i64::from(byte == b'[') - i64::from(byte == b']');
                if byte != b'{' {
                    continue;
                }
            }
            nesting.step(byte);
            if record.len() <= MAX_LINE {
                record.push(byte);
            }
        }
        let len = block.len();
        reader.consume(len);
    }
}
