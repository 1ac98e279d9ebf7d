//! The text of a key that stores none: dotted numbers, and perhaps prerelease identifiers.

use std::fmt::{self, Write};

use super::{Key, token};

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
        if let Some(text) = self.text() {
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
