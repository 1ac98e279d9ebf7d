//! Cuts a stream into records, one in memory at a time.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use super::yaml;
use crate::text::{BadLine, Input, MAX_LINE, for_each_line};
use crate::unpack::unpack;

/// How much is read to tell the formats apart.
const SAMPLE: u64 = 16 << 10;

/// Tells each record and the line on which it starts. The stream is JSON Lines, where a broken line
/// harms no other; or JSON or YAML documents that are each a record or an array of them.
pub(super) fn for_each_record(
    reader: impl Read,
    mut tell: impl FnMut(usize, Result<&str, String>),
) -> io::Result<()> {
    let mut reader = unpack(reader)?;
    let mut sample = Vec::with_capacity(SAMPLE as usize);
    reader.by_ref().take(SAMPLE).read_to_end(&mut sample)?;
    let (is_yaml, is_document) = (yaml::is_yaml(&sample), is_document(&sample));
    let reader = Cursor::new(sample).chain(reader);
    if is_yaml {
        return yaml::for_each_document(BufReader::new(reader), |line, json| match json {
            Ok(json) => {
                let tell =
                    |_, text: Result<&str, BadLine>| tell(line, text.map_err(|e| e.to_string()));
                documents(json.as_bytes(), tell).expect("reading from memory cannot fail")
            }
            Err(fault) => tell(line, Err(fault)),
        });
    }
    let mut tell = |line, text: Result<&str, BadLine>| tell(line, text.map_err(|e| e.to_string()));
    if is_document {
        return documents(BufReader::new(reader), tell);
    }
    for_each_line(reader, |input| {
        if let Input::Line(number, line) = input {
            tell(number, line);
        }
        Ok(())
    })
}

fn is_document(sample: &[u8]) -> bool {
    let lines = sample
        .split(|byte| matches!(byte, b'\n' | b'\r'))
        .map(<[u8]>::trim_ascii);
    let mut lines = lines.filter(|line| !line.is_empty());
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
struct Nesting {
    depth: usize,
    in_string: bool,
    escaped: bool,
}

impl Nesting {
    #[inline]
    fn step(&mut self, byte: u8) {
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

fn documents(
    mut reader: impl BufRead,
    mut tell: impl FnMut(usize, Result<&str, BadLine>),
) -> io::Result<()> {
    let (mut record, mut nesting) = (Vec::new(), Nesting::default());
    let (mut line, mut first_line) = (1, 1);
    let mut finish = |record: &mut Vec<u8>, first_line| {
        let text = match record.len() > MAX_LINE {
            true => Err(BadLine::TooLong),
            false => std::str::from_utf8(record).map_err(|e| BadLine::NotUtf8(e.valid_up_to())),
        };
        if !record.is_empty() {
            tell(first_line, text);
        }
        record.clear();
    };
    loop {
        let block = reader.fill_buf()?;
        if block.is_empty() {
            finish(&mut record, first_line);
            return Ok(());
        }
        for &byte in block {
            line += usize::from(byte == b'\n');
            if nesting.depth == 0 && !nesting.in_string && b"[],{ \t\r\n".contains(&byte) {
                finish(&mut record, first_line);
                first_line = line;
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
