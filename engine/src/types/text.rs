//! The text that a [`Range`](crate::Range) keeps, with a small-string optimisation.

use std::num::NonZeroU64;

use crate::options::Options;
use crate::word;

const INLINE: usize = 24;

/// A range as it was written, and its options. It needs no allocation while it is short.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Text {
    /// The bytes, and a word that holds their count in bits 0 to 7 and the options in bits 8 to 15.
    /// Bit 16 is always set, so the word is never 0 and the enum needs no tag.
    Short([u8; INLINE], NonZeroU64),
    /// The options take a whole word, since copying padded fields is slower.
    Long(Box<str>, u64),
}

impl Text {
    /// A copy of the text, if it is too long to stay inline.
    #[inline]
    pub(crate) fn spill(text: &str) -> Option<Box<str>> {
        #[inline(never)]
        fn boxed(text: &str) -> Box<str> {
            text.into()
        }
        (text.len() > INLINE).then(|| boxed(text))
    }

    /// `long` must be the result of [`spill`](Self::spill) for the same text.
    #[inline]
    pub(crate) fn new(text: &str, long: Option<Box<str>>, options: Options) -> Self {
        if let Some(long) = long {
            return Text::Long(long, options.to_bits().into());
        }
        let (source, len) = (text.as_bytes(), text.len());
        // Up to three overlapping loads cost less than a call to memcpy.
        let word = |at: usize| {
            source[at..]
                .first_chunk()
                .map_or(0, |&word| u64::from_le_bytes(word))
        };
        let last = || word(len - 8) >> (8 * (len.wrapping_neg() % 8));
        let words = match len {
            0..=8 => [word::load(source), 0, 0],
            9..=16 => [word(0), last(), 0],
            _ => [word(0), word(8), last()],
        };
        let mut bytes = [0; INLINE];
        for (chunk, word) in bytes.chunks_exact_mut(8).zip(words) {
            chunk.copy_from_slice(&word.to_le_bytes());
        }
        let notes = 1 << 16 | u64::from(options.to_bits()) << 8 | len as u64;
        Text::Short(bytes, NonZeroU64::new(notes).unwrap_or(NonZeroU64::MIN))
    }

    pub(crate) fn as_str(&self) -> &str {
        match self {
            Text::Short(bytes, notes) => {
                std::str::from_utf8(&bytes[..usize::from(notes.get() as u8)])
                    .expect("copied from a str")
            }
            Text::Long(text, _) => text,
        }
    }

    pub(crate) fn options(&self) -> Options {
        match self {
            Text::Short(_, notes) => Options::from_bits((notes.get() >> 8) as u8),
            Text::Long(_, options) => Options::from_bits(*options as u8),
        }
    }
}

#[test]
fn text_of_every_length_reads_back() {
    let source = "0123456789abcdefghijklmnopqrstuvwxyz";
    for len in 0..source.len() {
        let options = Options::from_bits(len as u8 % 8);
        let text = Text::new(&source[..len], Text::spill(&source[..len]), options);
        assert_eq!((text.as_str(), text.options()), (&source[..len], options));
        assert_eq!(matches!(text, Text::Short(..)), len <= INLINE);
    }
}
