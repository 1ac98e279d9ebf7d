use std::sync::Arc;

use crate::options::Options;
use crate::word;

const INLINE: usize = 15;

/// A range as it was written, and its options. It needs no allocation while it is short.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Text {
    /// A short text; in the last byte its length, and above that the options.
    inline: [u8; INLINE + 1],
    long: Option<Arc<str>>,
}

impl Text {
    /// What [`inline`](Self::inline) made of a short text, or else the long one.
    #[inline(always)]
    pub(crate) fn new(inline: u128, long: Option<Arc<str>>, options: Options) -> Self {
        let inline = (inline | u128::from(options.to_bits()) << (8 * INLINE + 4)).to_le_bytes();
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
            _ => word::load(source).into(),
        };
        Some(bytes | (len as u128) << (8 * INLINE))
    }

    pub(crate) fn as_str(&self) -> &str {
        self.long.as_deref().unwrap_or_else(|| {
            let len = usize::from(self.inline[INLINE]) & INLINE;
            std::str::from_utf8(&self.inline[..len]).expect("copied from a str")
        })
    }

    pub(crate) fn options(&self) -> Options {
        Options::from_bits(self.inline[INLINE] >> 4)
    }
}

#[test]
fn short_text_of_every_length_reads_back() {
    let text = "0123456789abcdef";
    for len in 0..=INLINE {
        let options = Options::from_bits(len as u8 % 8);
        let short = Text::new(Text::inline(&text[..len]).unwrap(), None, options);
        assert_eq!((short.as_str(), short.options()), (&text[..len], options));
    }
    assert_eq!(Text::inline(text), None);
}
