//! [`KeyWriter`]: how a dialect turns a version into a key.

use super::number::{self, U64_DIGITS};
use super::{Buffer, Key, Number, Shape, Stored, rank, token};

/// Builds a [`Key`] from tokens, on the stack.
///
/// Keys compare token by token, and a key that ends first is the lesser. Markers sort below
/// numbers. A [`release`](Self::release) followed by marker 0 is a plain release. If that has at
/// most three parts of at most 1023, the engine handles it as one integer.
///
/// ```
/// use polyver_engine::authoring::{KeyWriter, Number};
///
/// let parts = [Number::from(1), Number::from(2)];
/// let beta = KeyWriter::new().release(&parts).marker(-1).prerelease().finish("1.2b");
/// let plain = KeyWriter::new().release(&parts).marker(0).finish("1.2");
/// assert!(beta < plain);
/// ```
#[derive(Debug, Clone)]
pub struct KeyWriter {
    pub(crate) bytes: Buffer,
    /// Where the tie-break starts.
    pub(super) precedence: Option<usize>,
    pub(super) lane: u8,
    pub(super) is_prerelease: bool,
}

impl Default for KeyWriter {
    fn default() -> Self {
        Self::new()
    }
}

impl KeyWriter {
    /// A writer with no tokens, for a release in lane 0.
    pub fn new() -> Self {
        KeyWriter {
            bytes: Buffer::new(),
            precedence: None,
            lane: 0,
            is_prerelease: false,
        }
    }

    /// Writes an epoch, which outranks all that follows. Epoch 0 writes nothing.
    #[inline]
    pub fn epoch(&mut self, epoch: &Number) -> &mut Self {
        if epoch.is_zero() {
            return self;
        }
        self.byte(token::EPOCH).number(epoch)
    }

    /// Writes the epoch, if `input` starts with digits and a colon. Returns the rest of the input.
    #[inline]
    pub fn read_epoch<'a>(&mut self, input: &'a str) -> &'a str {
        let digits = input.bytes().take_while(u8::is_ascii_digit).count();
        if digits == 0 || input.as_bytes().get(digits) != Some(&b':') {
            return input;
        }
        if !input.starts_with("0:") {
            self.epoch(&Number::from_digits(input));
        }
        &input[digits + 1..]
    }

    /// Writes numbers without their trailing zeros, so that `1.2` equals `1.2.0`.
    #[inline]
    pub fn release(&mut self, parts: &[Number]) -> &mut Self {
        let zeros = parts.iter().rev().take_while(|part| part.is_zero());
        for part in &parts[..parts.len() - zeros.count()] {
            self.number(part);
        }
        self
    }

    /// Writes a number.
    #[inline]
    pub fn number(&mut self, number: &Number) -> &mut Self {
        match number.to_u64() {
            Some(number) => self.integer(number),
            None => self.long_digits(&number.to_string()),
        }
    }

    /// Writes a number that fits 64 bits.
    #[inline]
    pub fn integer(&mut self, number: u64) -> &mut Self {
        if number < token::ONE_BYTE_END {
            return self.byte(token::ZERO + number as u8);
        }
        let (token, len) = token::encode(number);
        self.bytes
            .push_first((token << (128 - 8 * len)).to_be_bytes(), len);
        self
    }

    /// Writes the number that `input` starts with, or 0 if it starts with no digit. Returns the
    /// rest of the input.
    #[inline(always)]
    pub fn read_number<'a>(&mut self, input: &'a str) -> &'a str {
        let (number, len) = number::leading(input.as_bytes());
        match len <= U64_DIGITS {
            true => self.integer(number),
            false => self.long_digits(&input[..len]),
        };
        &input[len..]
    }

    /// Like [`read_number`](Self::read_number), for a grammar that works on bytes. It is quickest
    /// where most numbers have one or two digits.
    #[inline]
    pub fn read_digits<'a>(&mut self, input: &'a [u8]) -> &'a [u8] {
        let (number, rest) = match *input {
            [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..] => return self.read_many_digits(input),
            [tens @ b'0'..=b'9', ones @ b'0'..=b'9', ref rest @ ..] => {
                (10 * (tens - b'0') + (ones - b'0'), rest)
            }
            [ones @ b'0'..=b'9', ref rest @ ..] => (ones - b'0', rest),
            _ => (0, input),
        };
        self.byte(token::ZERO + number);
        rest
    }

    #[inline(never)]
    fn read_many_digits<'a>(&mut self, input: &'a [u8]) -> &'a [u8] {
        let (number, len) = number::leading(input);
        match len <= U64_DIGITS {
            true => self.integer(number),
            false => self.long_digits(&String::from_utf8_lossy(&input[..len])),
        };
        &input[len..]
    }

    /// Writes the dotted numbers that `input` starts with as a [`release`](Self::release).
    ///
    /// Returns the rest of the input, how many numbers there were, and that count again for
    /// [`finish_after`](Self::finish_after). The last is `None` if a number has a leading zero,
    /// since the key could then not print it as it was written.
    #[inline(always)]
    pub fn read_release<'a>(&mut self, input: &'a str) -> (&'a str, usize, Option<usize>) {
        let (bytes, mut significant) = (input.as_bytes(), self.bytes.len());
        let (mut start, mut end, mut count, mut is_plain) = (0, 0, 0, true);
        while let (number, len @ 1..) = number::leading(&bytes[start..]) {
            (end, count) = (start + len, count + 1);
            is_plain &= len == 1 || bytes[start] != b'0';
            let before = self.bytes.len();
            match len <= U64_DIGITS {
                true => self.integer(number),
                false => self.long_digits(&input[start..end]),
            };
            if number != 0 || self.bytes.len() > before + 1 {
                significant = self.bytes.len();
            }
            if bytes.get(end) != Some(&b'.') {
                break;
            }
            start = end + 1;
        }
        self.bytes.truncate(significant);
        (&input[end..], count, is_plain.then_some(count))
    }

    /// Writes digits that may be too many for 64 bits.
    #[cold]
    pub(crate) fn long_digits(&mut self, digits: &str) -> &mut Self {
        let digits = digits.trim_start_matches('0');
        match Number::from_digits(digits).to_u64() {
            Some(number) => self.integer(number),
            None => {
                self.byte(token::DECIMAL).integer(digits.len() as u64);
                self.bytes.extend(digits.as_bytes());
                self
            }
        }
    }

    /// Writes a marker, which sorts by `order`. Marker 0 ends a plain release; lower ones are for
    /// what comes before that release, and higher ones for what comes after it.
    ///
    /// # Panics
    ///
    /// If `order` is not in `-12..=15`.
    #[inline]
    pub fn marker(&mut self, order: i8) -> &mut Self {
        assert!(matches!(order, -12..=15), "a marker is -12 to 15");
        self.byte(token::RELEASE.wrapping_add_signed(order))
    }

    /// Writes printable text, which sorts bytewise. Put a marker before it.
    #[inline]
    pub fn text(&mut self, text: &str) -> &mut Self {
        text.bytes().for_each(|byte| self.bytes.push(byte));
        self.byte(token::END_OF_TEXT)
    }

    /// Like [`text`](Self::text), in lower case.
    #[inline]
    pub fn lowercase_text(&mut self, text: &str) -> &mut Self {
        for byte in text.bytes() {
            self.byte(byte.to_ascii_lowercase());
        }
        self.byte(token::END_OF_TEXT)
    }

    /// Writes identifiers joined by dots, in SemVer's order, where `01` is `1`. They sort below
    /// every marker from -10 on, and above an empty [`text`](Self::text).
    pub fn semver_identifiers(&mut self, dotted: &str) -> &mut Self {
        self.identifiers(dotted, false)
    }

    /// Ends the precedence. Later tokens only tell apart versions that sort as equal.
    #[inline]
    pub fn tie_break(&mut self) -> &mut Self {
        self.precedence.get_or_insert(self.bytes.len());
        self.byte(token::TIE_BREAK)
    }

    /// Puts the version in a lane: an index into [`Dialect::LANES`](crate::Dialect::LANES).
    ///
    /// # Panics
    ///
    /// If `lane` is over 7.
    #[inline]
    pub fn lane(&mut self, lane: u8) -> &mut Self {
        assert!(lane < 8, "a lane is 0 to 7");
        self.lane = lane;
        self
    }

    /// Marks the version as a prerelease. This changes neither its order nor its lane.
    pub fn prerelease(&mut self) -> &mut Self {
        self.is_prerelease = true;
        self
    }

    /// The key, which prints as `text`.
    #[inline]
    pub fn finish(&self, text: &str) -> Key {
        let rank = rank::of_bytes(&self.bytes);
        match rank::is_packed(rank) {
            true => self.finish_packed(rank, text),
            false => self.key(rank, Shape::default(), Stored::Suffix, text),
        }
    }

    /// Finishes a packed key, and stores `text` only if printing the numbers would not reproduce
    /// it.
    #[inline(never)]
    fn finish_packed(&self, rank: u32, text: &str) -> Key {
        if text.bytes().all(|b| b == b'.' || b.is_ascii_digit()) {
            let shape = Shape::of_parts(text.split('.').count());
            let bare = self.key(rank, shape, Stored::Nothing, "");
            if bare.to_string() == text {
                return bare;
            }
        }
        self.key(rank, Shape::default(), Stored::Suffix, text)
    }

    /// The key, which prints as the first `parts` numbers of its release, joined by dots, and then
    /// `suffix`. Unlike [`finish`](Self::finish) it stores only the suffix, so that the usual
    /// version needs no allocation. The key must start with its release, not with an epoch.
    #[inline(always)]
    pub fn finish_after(&self, parts: usize, suffix: &str) -> Key {
        let rank = rank::of_bytes(&self.bytes);
        self.key(rank, Shape::of_parts(parts), Stored::Suffix, suffix)
    }

    /// The key, for a caller that has worked out its rank.
    #[inline]
    pub(crate) fn key(&self, rank: u32, shape: Shape, stored: Stored, text: &str) -> Key {
        let stored = if text.is_empty() {
            Stored::Nothing
        } else {
            stored
        };
        Key::written(self, rank, shape.storing(stored), text)
    }

    #[inline]
    pub(crate) fn byte(&mut self, byte: u8) -> &mut Self {
        self.bytes.push(byte);
        self
    }

    /// Writes dotted identifiers in SemVer's order. A text needs no terminator, as the next
    /// identifier's tag sorts below every letter. With `leading_zeros`, `01` sorts above `1`.
    pub(crate) fn identifiers(&mut self, dotted: &str, leading_zeros: bool) -> &mut Self {
        for identifier in dotted.split_terminator('.') {
            if !identifier.bytes().all(|b| b.is_ascii_digit()) {
                self.byte(token::TEXT_IDENTIFIER);
                self.bytes.extend(identifier.as_bytes());
                continue;
            }
            self.byte(token::NUMERIC_IDENTIFIER).read_number(identifier);
            if leading_zeros {
                self.integer(identifier.len() as u64);
            }
        }
        self
    }
}
