//! Printing a key: first what its bytes tell, and then the text that it stores.

use std::fmt::{self, Write};

use super::{Key, Number, Shape, Stored, rank};

impl Key {
    fn spell(&self, out: &mut impl Write) -> fmt::Result {
        let (shape, mut tokens) = (self.shape(), self.tokens());
        if shape.has(Shape::V) {
            out.write_char('v')?;
        }
        for index in 0..shape.parts() {
            if index > 0 {
                out.write_char('.')?;
            }
            write!(out, "{}", tokens.number().unwrap_or(Number::ZERO))?;
        }
        if shape.has(Shape::IDENTIFIERS) {
            tokens.spell_identifiers("-", out)?;
        }
        if shape.stored() == Stored::Build {
            out.write_char('+')?;
        }
        out.write_str(self.text())
    }

    /// The fast path: prints a packed key of three parts from its rank, at the end of `buffer`.
    fn spell_packed<'a>(&self, buffer: &'a mut [u8; 16]) -> Option<&'a str> {
        let shape = self.shape();
        if !shape.is_packed() || shape.parts() != 3 || shape.has_text() {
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
        std::str::from_utf8(&buffer[start + usize::from(!shape.has(Shape::V))..]).ok()
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(text) = self.spell_packed(&mut [0; 16]) {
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
