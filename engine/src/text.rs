use std::sync::Arc;

const INLINE: usize = 16;

/// A string that needs no allocation while it is short.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Text {
    Inline { len: u8, bytes: [u8; INLINE] },
    Shared(Arc<str>),
}

impl Text {
    #[inline(always)]
    pub(crate) fn new(text: &str) -> Self {
        let (source, len) = (text.as_bytes(), text.len());
        let bytes = match len {
            0 => 0,
            1..4 => {
                let byte = |at: usize| u128::from(source[at]) << (8 * at);
                byte(0) | byte(len / 2) | byte(len - 1)
            }
            // Four overlapping words, as lengths vary too much for a branch or a call to memcpy.
            4..=INLINE => {
                let word = |start: usize| {
                    let at = start.min(len - 4);
                    let word = source[at..].first_chunk().copied().unwrap_or_default();
                    u64::from(u32::from_le_bytes(word)) >> (8 * (start - at).min(4))
                };
                u128::from(word(0) | word(4) << 32) | u128::from(word(8) | word(12) << 32) << 64
            }
            _ => return Text::Shared(text.into()),
        };
        Text::Inline {
            len: len as u8,
            bytes: bytes.to_le_bytes(),
        }
    }

    pub(crate) fn as_str(&self) -> &str {
        match self {
            Text::Inline { len, bytes } => {
                std::str::from_utf8(&bytes[..usize::from(*len)]).expect("copied from a str")
            }
            Text::Shared(text) => text,
        }
    }
}

#[test]
fn text_of_every_length_reads_back() {
    let text = "0123456789abcdefghijklmnop";
    for len in 0..text.len() {
        assert_eq!(Text::new(&text[..len]).as_str(), &text[..len]);
    }
}
