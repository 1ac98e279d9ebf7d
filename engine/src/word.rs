//! Short texts read as machine words. A few overlapping loads are faster than a loop over the bytes
//! or a call to memcpy.

/// Up to eight bytes as a little-endian number.
#[inline(always)]
pub(crate) fn load(bytes: &[u8]) -> u64 {
    let len = bytes.len();
    debug_assert!(len <= 8);
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        return u64::from(u32::from_le_bytes(first))
            | u64::from(u32::from_le_bytes(last)) << (8 * (len - 4));
    }
    let byte = |at: usize| bytes.get(at).map_or(0, |&byte| u64::from(byte) << (8 * at));
    byte(0) | byte(len / 2) | byte(len.saturating_sub(1))
}

/// Whether all of the text is ASCII. For short ones this beats the standard library's loop.
#[inline(always)]
pub(crate) fn is_ascii(text: &str) -> bool {
    let bytes = text.as_bytes();
    let seen = match (bytes.first_chunk(), bytes.last_chunk()) {
        _ if bytes.len() > 32 => return text.is_ascii(),
        _ if bytes.len() > 16 => {
            let ends = bytes.first_chunk().zip(bytes.last_chunk());
            let seen = ends.map_or(0, |(&first, &last)| {
                u128::from_le_bytes(first) | u128::from_le_bytes(last)
            });
            seen as u64 | (seen >> 64) as u64
        }
        (Some(&first), Some(&last)) => u64::from_le_bytes(first) | u64::from_le_bytes(last),
        _ => load(bytes),
    };
    seen & 0x8080_8080_8080_8080 == 0
}

#[test]
fn finds_a_character_beyond_ascii_anywhere() {
    for len in 0..40 {
        let ascii = "1".repeat(len);
        assert!(is_ascii(&ascii));
        for at in 0..=len {
            assert!(!is_ascii(&format!("{}é{}", &ascii[..at], &ascii[at..])));
        }
    }
}
