//! [`KeyReader`]: how a dialect takes its own keys apart again.

use super::{Bytes, Key, Number, token};

/// Reads back the tokens that a [`KeyWriter`](super::KeyWriter) wrote, from the left.
///
/// Each method takes the next token if it is of that kind, and otherwise takes nothing.
///
/// ```
/// use polyver_engine::authoring::KeyWriter;
///
/// let key = KeyWriter::new().integer(7).marker(-1).text("rc").finish("7rc");
/// let mut tokens = key.tokens();
/// assert_eq!(tokens.marker(), None);
/// assert_eq!(tokens.number(), Some(7.into()));
/// assert_eq!((tokens.marker(), tokens.text()), (Some(-1), "rc"));
/// ```
#[derive(Debug, Clone)]
pub struct KeyReader<'a> {
    bytes: Bytes<'a>,
    at: usize,
}

impl Key {
    /// The key's tokens.
    #[inline]
    pub fn tokens(&self) -> KeyReader<'_> {
        let bytes = self.bytes();
        KeyReader { bytes, at: 0 }
    }

    /// The numbers that the version prints before its [`text`](Self::text).
    pub fn parts(&self) -> impl Iterator<Item = Number> {
        let mut tokens = self.tokens();
        (0..self.spelled_parts()).map(move |_| tokens.number().unwrap_or(Number::ZERO))
    }
}

impl KeyReader<'_> {
    fn take_if(&mut self, is_wanted: impl Fn(u8) -> bool) -> Option<u8> {
        let byte = self.bytes.get(self.at).copied().filter(|&b| is_wanted(b))?;
        self.at += 1;
        Some(byte)
    }

    /// The epoch, or 0.
    pub fn epoch(&mut self) -> Number {
        let epoch = self.take_if(|byte| byte == token::EPOCH);
        epoch.and_then(|_| self.number()).unwrap_or(Number::ZERO)
    }

    /// The next token, if it is a number. The trailing zeros of a release were never written.
    #[inline]
    pub fn number(&mut self) -> Option<Number> {
        let (number, rest) = match self.bytes.get(self.at..)? {
            [token::DECIMAL, counted @ ..] => {
                let (count, rest) = token::decode(counted)?;
                let (digits, rest) = rest.split_at_checked(count.try_into().ok()?)?;
                (Number::from_digits(std::str::from_utf8(digits).ok()?), rest)
            }
            bytes => token::decode(bytes).map(|(number, rest)| (number.into(), rest))?,
        };
        self.at = self.bytes.len() - rest.len();
        Some(number)
    }

    /// The next token, if it is a marker: the `order` that it was written with.
    #[inline]
    pub fn marker(&mut self) -> Option<i8> {
        let byte = self.take_if(|byte| (token::END_OF_TEXT + 1..token::ZERO).contains(&byte))?;
        Some(byte as i8 - token::RELEASE as i8)
    }

    /// The next token, as text. A text has no tag, so the caller must know from the marker before
    /// it that one follows.
    pub fn text(&mut self) -> &str {
        let start = self.at;
        while self.take_if(|byte| byte >= b' ').is_some() {}
        let end = self.at;
        self.take_if(|byte| byte == token::END_OF_TEXT);
        std::str::from_utf8(&self.bytes[start..end]).unwrap_or_default()
    }

    /// Writes the SemVer identifiers that come next, with `first` before them if there are any.
    pub(crate) fn spell_identifiers(
        &mut self,
        first: &str,
        out: &mut impl std::fmt::Write,
    ) -> std::fmt::Result {
        let is_tag = |byte| matches!(byte, token::NUMERIC_IDENTIFIER | token::TEXT_IDENTIFIER);
        let mut separator = first;
        while let Some(tag) = self.take_if(is_tag) {
            out.write_str(std::mem::replace(&mut separator, "."))?;
            match tag {
                token::TEXT_IDENTIFIER => out.write_str(self.text())?,
                _ => write!(out, "{}", self.number().unwrap_or(Number::ZERO))?,
            }
        }
        Ok(())
    }
}
