use std::io::{self, Cursor, Read};

use flate2::read::MultiGzDecoder;

use crate::text;

/// The first `len` bytes, or fewer at the end, and a reader that still gives all the bytes.
pub(crate) fn peek<R: Read>(
    mut reader: R,
    len: usize,
) -> io::Result<(Vec<u8>, impl Read + use<R>)> {
    let mut start = Vec::with_capacity(len);
    reader.by_ref().take(len as u64).read_to_end(&mut start)?;
    Ok((start.clone(), Cursor::new(start).chain(reader)))
}

/// Reads a file as UTF-8, whether or not it is in gzip. Limits apply to what comes out.
pub(crate) fn unpack<'a>(reader: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let (start, whole) = peek(reader, 2)?;
    match start == b"\x1F\x8B" {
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
