use smallvec::SmallVec;

use super::{Key, Number, Shape, token};

/// Builds a [`Key`] from tokens.
///
/// Keys compare token by token, and one that runs out first is the lesser. Markers sort below
/// numbers. A key of [`release`](Self::release) and then marker 0 is a plain release, which takes
/// the packed path if it has at most three parts of at most 1023.
///
/// ```
/// use polyver_engine::authoring::{KeyWriter, Number};
///
/// let parts = [Number::from(1), Number::from(2)];
/// let beta = KeyWriter::new().release(&parts).marker(-1).prerelease().finish("1.2b");
/// let plain = KeyWriter::new().release(&parts).marker(0).finish("1.2");
/// assert!(beta < plain);
/// ```
#[derive(Debug, Clone, Default)]
pub struct KeyWriter {
    pub(crate) bytes: SmallVec<[u8; 64]>,
    /// Where the tie-break starts.
    pub(crate) precedence: Option<usize>,
    pub(crate) lane: u8,
    pub(crate) prerelease: bool,
}

impl KeyWriter {
    /// A writer with no tokens, for a release in lane 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes an epoch, which outranks all that follows. Epoch 0 writes nothing.
    pub fn epoch(&mut self, epoch: &Number) -> &mut Self {
        if epoch.is_zero() {
            return self;
        }
        self.byte(token::EPOCH).number(epoch)
    }

    /// Writes numbers without their trailing zeros, so that `1.2` equals `1.2.0`.
    pub fn release(&mut self, parts: &[Number]) -> &mut Self {
        let zeros = parts.iter().rev().take_while(|part| part.is_zero());
        for part in &parts[..parts.len() - zeros.count()] {
            self.number(part);
        }
        self
    }

    /// Writes a number.
    pub fn number(&mut self, number: &Number) -> &mut Self {
        if let Some(number) = number.to_u64() {
            let (first, rest, len) = token::encode(number);
            self.byte(first);
            return rest.to_be_bytes()[..len - 1]
                .iter()
                .fold(self, |writer, &byte| writer.byte(byte));
        }
        let digits = number.to_string();
        let count = Number::from(digits.len() as u64);
        self.byte(token::DECIMAL)
            .number(&count)
            .raw(digits.as_bytes())
    }

    /// Writes a marker, which sorts by `order`. Marker 0 ends a plain release; lower ones are for
    /// what comes before that release, and higher ones for what comes after it.
    ///
    /// # Panics
    ///
    /// If `order` is not in `-12..=15`.
    pub fn marker(&mut self, order: i8) -> &mut Self {
        assert!((-12..=15).contains(&order), "no marker {order}");
        self.byte(token::RELEASE.wrapping_add_signed(order))
    }

    /// Writes printable text, which sorts bytewise. Put a marker before it.
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.raw(text.as_bytes()).byte(token::END_OF_TEXT)
    }

    /// Ends the precedence. Later tokens only tell apart versions that sort as equal.
    pub fn tie_break(&mut self) -> &mut Self {
        self.precedence.get_or_insert(self.bytes.len());
        self.byte(token::TIE_BREAK)
    }

    /// Puts the version in a lane: an index into [`Dialect::LANES`](crate::Dialect::LANES).
    ///
    /// # Panics
    ///
    /// If `lane` is over 7.
    pub fn lane(&mut self, lane: u8) -> &mut Self {
        assert!(lane < 8, "no lane {lane}");
        self.lane = lane;
        self
    }

    /// Marks the version as a prerelease. This changes neither its order nor its lane.
    pub fn prerelease(&mut self) -> &mut Self {
        self.prerelease = true;
        self
    }

    /// The key, which prints as `text`.
    pub fn finish(&self, text: &str) -> Key {
        let is_dotted = text.bytes().all(|b| b == b'.' || b.is_ascii_digit());
        if let Some(shape) = Shape::of_parts(text.split('.').count()).filter(|_| is_dotted) {
            let bare = Key::bare(self, shape);
            if bare.spells(text) {
                return bare;
            }
        }
        Key::with_text(self, text, 0)
    }

    pub(crate) fn byte(&mut self, byte: u8) -> &mut Self {
        self.bytes.push(byte);
        self
    }

    pub(crate) fn raw(&mut self, bytes: &[u8]) -> &mut Self {
        self.bytes.extend_from_slice(bytes);
        self
    }

    /// Writes dotted identifiers in SemVer's order. Each tag also ends the text before it.
    pub(crate) fn identifiers(&mut self, dotted: &str, leading_zeros: bool) -> &mut Self {
        for identifier in dotted.split_terminator('.') {
            if !identifier.bytes().all(|b| b.is_ascii_digit()) {
                self.byte(token::TEXT_IDENTIFIER).raw(identifier.as_bytes());
                continue;
            }
            self.byte(token::NUMERIC_IDENTIFIER)
                .number(&Number::from_digits(identifier));
            if leading_zeros {
                self.number(&Number::from(identifier.len() as u64));
            }
        }
        self
    }
}
