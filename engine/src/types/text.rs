use std::sync::Arc;

const INLINE: usize = 15;

/// A string that needs no allocation while it is short.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Text {
    /// A short text, and in the last byte its length.
    inline: [u8; INLINE + 1],
    long: Option<Arc<str>>,
}

impl Text {
    /// What [`inline`](Self::inline) made of a short text, or else the long one.
    #[inline(always)]
    pub(crate) fn new(inline: u128, long: Option<Arc<str>>) -> Self {
        let inline = inline.to_le_bytes();
        Text { inline, long }
    }

    /// A short text as a number.
    #[inline(always)]
    pub(crate) fn inline(text: &str) -> Option<u128> {
        let (source, len) = (text.as_bytes(), text.len());
        let bytes = match (source.first_chunk(), source.last_chunk()) {
            _ if len > INLINE => return None,
            // Two overlapping words, which cost less than a call to memcpy.
            (Some(&first), Some(&last)) => {
                let rest = u64::from_le_bytes(last) >> 8 >> (8 * (INLINE - len));
                u128::from(u64::from_le_bytes(first)) | u128::from(rest) << 64
            }
            _ => below_eight(source).into(),
        };
        Some(bytes | (len as u128) << (8 * INLINE))
    }

    pub(crate) fn as_str(&self) -> &str {
        self.long.as_deref().unwrap_or_else(|| {
            std::str::from_utf8(&self.inline[..self.inline[INLINE].into()])
                .expect("copied from a str")
        })
    }
}

#[inline(always)]
fn below_eight(source: &[u8]) -> u64 {
    let len = source.len();
    if let (Some(&first), Some(&last)) = (source.first_chunk(), source.last_chunk()) {
        return u64::from(u32::from_le_bytes(first))
            | u64::from(u32::from_le_bytes(last)) << (8 * (len - 4));
    }
    let byte = |at: usize| {
        source
            .get(at)
            .map_or(0, |&byte| u64::from(byte) << (8 * at))
    };
    byte(0) | byte(len / 2) | byte(len.saturating_sub(1))
}

#[test]
fn short_text_of_every_length_reads_back() {
    let text = "0123456789abcdef";
    for len in 0..=INLINE {
        let inline = Text::inline(&text[..len]).unwrap();
        assert_eq!(Text::new(inline, None).as_str(), &text[..len]);
    }
    assert_eq!(Text::inline(text), None);
}
