//! Reads a whole SBOM into memory, without spending a gigabyte on one that is over the limit.

use std::io::{self, Read};

use flate2::Compression;
use flate2::read::DeflateDecoder;
use flate2::write::DeflateEncoder;

/// All of the input, or none if it is longer than `limit`.
///
/// The length of a pipe or of gzip's content is only known at its end. So what comes after the first
/// `plain` bytes is held compressed until then.
pub(super) fn read_at_most(
    mut reader: impl Read,
    plain: u64,
    limit: u64,
) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    let start = reader
        .by_ref()
        .take(plain.min(limit))
        .read_to_end(&mut bytes)? as u64;
    if start < plain.min(limit) {
        return Ok(Some(bytes));
    }
    let mut packed = DeflateEncoder::new(Vec::new(), Compression::fast());
    let rest = io::copy(&mut reader.take(limit - start + 1), &mut packed)?;
    if start + rest > limit {
        return Ok(None);
    }
    bytes.reserve_exact(rest as usize);
    DeflateDecoder::new(&packed.finish()?[..]).read_to_end(&mut bytes)?;
    Ok(Some(bytes))
}

#[test]
fn all_bytes_come_back_up_to_the_limit() {
    let input: Vec<u8> = (0..=255).collect();
    for (len, plain) in [
        (0, 10),
        (9, 10),
        (10, 10),
        (11, 10),
        (100, 10),
        (100, 100),
        (100, 500),
    ] {
        let read = read_at_most(&input[..len], plain, 100).unwrap();
        assert_eq!(read.as_deref(), Some(&input[..len]));
        assert_eq!(read_at_most(&input[..101], plain, 100).unwrap(), None);
    }
}
