//! Reads text in any usual encoding and with any line ending. This is public only for polyver's
//! command, and may change.

use std::io::{self, Cursor, ErrorKind, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// The greatest length of a line, and of an advisory.
pub const MAX_LINE: usize = 64 << 20;
const BLOCK: usize = 64 << 10;
const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// Reads UTF-8 or UTF-16, with or without a byte order mark, as UTF-8 without one.
pub fn decode<'a>(mut reader: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    // No more is read than it takes to tell, as the writer may be waiting for a reply.
    let mut start = Vec::new();
    reader.by_ref().take(2).read_to_end(&mut start)?;
    if start == UTF8_MARK[..2] {
        reader.by_ref().take(1).read_to_end(&mut start)?;
    }
    let (encoding, mark) = match start[..] {
        [0xFF, 0xFE] => (Some(UTF_16LE), 2),
        [0xFE, 0xFF] => (Some(UTF_16BE), 2),
        [1..0x80, 0] => (Some(UTF_16LE), 0),
        [0, 1..0x80] => (Some(UTF_16BE), 0),
        _ => (None, if start == UTF8_MARK { 3 } else { 0 }),
    };
    let rest = Cursor::new(start.split_off(mark)).chain(reader);
    Ok(match encoding {
        Some(_) => Box::new(
            DecodeReaderBytesBuilder::new()
                .encoding(encoding)
                .bom_sniffing(false)
                .build(rest),
        ),
        None => Box::new(rest),
    })
}

/// Why a line cannot be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum BadLine {
    /// It is no text.
    #[error("not valid UTF-8 at byte {0}; save the file as UTF-8 or UTF-16")]
    NotUtf8(usize),
    /// It is over [`MAX_LINE`].
    #[error("over the limit of 64 MiB")]
    TooLong,
}

/// What [`for_each_line`] passes on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Input<'a> {
    /// A line that is not blank, with its number and without the spaces around it.
    Line(usize, Result<&'a str, BadLine>),
    /// All whole lines so far are passed on, and the next read may block.
    Waiting,
}

#[inline]
pub(crate) fn trim(line: &str) -> &str {
    match line.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => line,
        // Files that were joined end to end have their marks in the middle.
        _ => line.trim_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}'),
    }
}

/// Passes on each line, whether it ends in LF, CRLF or CR. It holds only one line in memory.
pub fn for_each_line<E: From<io::Error>>(
    mut reader: impl Read,
    mut tell: impl FnMut(Input<'_>) -> Result<(), E>,
) -> Result<(), E> {
    let (mut buffer, mut held) = (vec![0; BLOCK], 0);
    let (mut number, mut after_cr, mut is_skipping) = (1, false, false);
    loop {
        buffer.resize(buffer.len().max(held + BLOCK), 0);
        tell(Input::Waiting)?;
        let read = match reader.read(&mut buffer[held..held + BLOCK]) {
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            read => read?,
        };
        if read == 0 {
            buffer[held] = b'\n';
        }
        let end = held + read.max(1);
        let whole =
            memchr::memrchr2(b'\n', b'\r', &buffer[held..end]).map_or(0, |at| held + at + 1);
        let (block, mut start) = (&buffer[..whole], 0);
        let valid = std::str::from_utf8(block).ok();
        for stop in memchr::memchr2_iter(b'\n', b'\r', block) {
            let line = match valid {
                _ if stop - start > MAX_LINE => Err(BadLine::TooLong),
                Some(text) => Ok(&text[start..stop]),
                None => std::str::from_utf8(&block[start..stop])
                    .map_err(|e| BadLine::NotUtf8(e.valid_up_to())),
            };
            let line = line.map(trim);
            if !std::mem::take(&mut is_skipping) && !line.is_ok_and(str::is_empty) {
                tell(Input::Line(number, line))?;
            }
            number += usize::from(!(after_cr && stop == start && block[stop] == b'\n'));
            (start, after_cr) = (stop + 1, block[stop] == b'\r');
        }
        if read == 0 {
            return Ok(());
        }
        if whole > 0 {
            buffer.copy_within(whole..end, 0);
        }
        held = end - whole;
        if held > MAX_LINE && !std::mem::replace(&mut is_skipping, true) {
            tell(Input::Line(number, Err(BadLine::TooLong)))?;
        }
        if is_skipping {
            (held, after_cr) = (0, false);
        }
    }
}
