//! The text of a key that stores none: dotted numbers, and perhaps prerelease identifiers.

use std::fmt::{self, Write};

use super::{Key, rank, token};

impl Key {
    fn spell(&self, out: &mut impl Write) -> fmt::Result {
        if self.shape().has_v() {
            out.write_char('v')?;
        }
        let bytes = self.bytes();
        let mut rest = &bytes[..];
        for index in 0..self.shape().parts() {
            let part;
            (part, rest) = token::decode(rest).unwrap_or((0, rest));
            if index > 0 {
                out.write_char('.')?;
            }
            write!(out, "{part}")?;
        }
        let mut separator = '-';
        while let [
            tag @ (token::NUMERIC_IDENTIFIER | token::TEXT_IDENTIFIER),
            body @ ..,
        ] = rest
        {
            out.write_char(std::mem::replace(&mut separator, '.'))?;
            match token::decode(body).filter(|_| *tag == token::NUMERIC_IDENTIFIER) {
                Some((number, after)) => {
                    write!(out, "{number}")?;
                    rest = after;
                }
                None => {
                    let text;
                    (text, rest) = body.split_at(body.iter().take_while(|&&b| b >= b' ').count());
                    out.write_str(&String::from_utf8_lossy(text))?;
                }
            }
        }
        Ok(())
    }

    /// Spells a packed key of three parts at the end of `buffer`, without decoding any bytes.
    #[inline]
    fn spell_packed<'a>(&self, buffer: &'a mut [u8; 16]) -> Option<&'a str> {
        if !self.shape().is_packed() || self.shape().parts() != 3 {
            return None;
        }
        let mut start = buffer.len();
        for part in rank::unpack(rank::ceiling(self.rank())).into_iter().rev() {
            let digits = [part / 1000, part / 100 % 10, part / 10 % 10, part % 10];
            buffer[start - 4..start].copy_from_slice(&digits.map(|digit| b'0' + digit as u8));
            start -= 2 + usize::from(part > 9) + usize::from(part > 99) + usize::from(part > 999);
            buffer[start] = b'.';
        }
        buffer[start] = b'v';
        std::str::from_utf8(&buffer[start + usize::from(!self.shape().has_v())..]).ok()
    }

    pub(super) fn spells(&self, text: &str) -> bool {
        struct Unmatched<'a>(&'a str);
        impl Write for Unmatched<'_> {
            fn write_str(&mut self, piece: &str) -> fmt::Result {
                self.0 = self.0.strip_prefix(piece).ok_or(fmt::Error)?;
                Ok(())
            }
        }
        let mut rest = Unmatched(text);
        self.spell(&mut rest).is_ok() && rest.0.is_empty()
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut buffer = [0; 16];
        if let Some(text) = self.text().or_else(|| self.spell_packed(&mut buffer)) {
            return f.pad(text);
        }
        if f.width().is_none() && f.precision().is_none() {
            return self.spell(f);
        }
        let mut text = String::new();
        self.spell(&mut text)?;
        f.pad(&text)
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Key({self})")
    }
}
