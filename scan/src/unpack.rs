use std::io::{self, Cursor, Read};

use flate2::read::MultiGzDecoder;

use crate::text;

/// Reads a file as UTF-8, whether or not it is in gzip. Limits apply to what comes out.
pub(crate) fn unpack<'a>(mut reader: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let mut start = Vec::new();
    reader.by_ref().take(2).read_to_end(&mut start)?;
    let is_gzip = start == b"\x1F\x8B";
    let whole = Cursor::new(start).chain(reader);
    match is_gzip {
        true => text::decode(Gzip(MultiGzDecoder::new(whole))),
        false => text::decode(whole),
    }
}

/// Names the format in the decoder's errors.
struct Gzip<R>(MultiGzDecoder<R>);

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let named = |e: io::Error| io::Error::new(e.kind(), format!("cannot unpack gzip: {e}"));
        self.0.read(buffer).map_err(named)
    }
}
