//! Refusing templates in which one piece could swallow the start of the next.
//!
//! Pieces read as far as they go and are never undone. So without this check, a template could have
//! versions that it cannot read.

use crate::label;
use crate::template::{Piece, Template};

const OPERATOR: &str =
    "a tag cannot start with one of =!<>~^*, as a range would take it for an operator";
const NUMBER: &str =
    "nothing says where this number ends; give it an exact width, as in {major:2}, or a separator";
const ANY: &str = "nothing says where {any} ends; put a separator such as \"-\" after it";
const LABEL_NUMBER: &str = "the number of a label in {pre} would swallow the digits after it";
const LABEL: &str = "{pre} would read the text after it as its label";

/// The index of the first such piece, and what is wrong with it.
pub(crate) fn find(template: &Template) -> Option<(usize, &'static str)> {
    if template.may_start_with(0, &|byte| b"=!<>~^*".contains(&byte)) {
        return Some((0, OPERATOR));
    }
    template
        .pieces
        .iter()
        .enumerate()
        .find_map(|(index, piece)| {
            let digit_follows =
                || template.may_start_with(index + 1, &|byte| byte.is_ascii_digit());
            let cause = match piece {
                Piece::Number(_, width) if !width.is_exact() && digit_follows() => NUMBER,
                Piece::Any
                    if template.may_start_with(index + 1, &|b| b.is_ascii_alphanumeric()) =>
                {
                    ANY
                }
                Piece::Pre if digit_follows() => LABEL_NUMBER,
                Piece::Pre if template.may_start_with_label(index + 1) => LABEL,
                _ => return None,
            };
            Some((index, cause))
        })
}

impl Template {
    /// Whether the text from this piece on can start with a wanted byte. `0` stands for a number and
    /// for `{any}`, and `a` for a label.
    fn may_start_with(&self, index: usize, is_wanted: &dyn Fn(u8) -> bool) -> bool {
        let from = |index| self.may_start_with(index, is_wanted);
        match self.pieces.get(index) {
            None => false,
            Some(&Piece::Literal(first, _)) => is_wanted(self.literal(first, first).as_bytes()[0]),
            Some(Piece::Number(..) | Piece::Any) => is_wanted(b'0'),
            Some(Piece::Pre) => is_wanted(b'a') || from(index + 1),
            Some(&Piece::Optional(len)) => from(index + 1) || from(Self::inside(index, len).end),
        }
    }

    /// Whether the text from this piece on can read as a label, with any choice of optional parts.
    fn may_start_with_label(&self, index: usize) -> bool {
        // Each entry is a piece, and a text that can lead up to it. Many choices give the same entry,
        // and it is followed only once.
        let (mut entries, mut done) = (vec![(index, String::new())], 0);
        while let Some((index, text)) = entries.get(done).cloned() {
            done += 1;
            let mut go_on = |index, more: &str| {
                let entry = (index, text.clone() + &more.to_ascii_lowercase());
                if !entries.contains(&entry) {
                    entries.push(entry);
                }
            };
            match self.pieces.get(index).filter(|_| label::may_grow(&text)) {
                None if label::parse(&text).is_some() => return true,
                None => {}
                Some(&Piece::Literal(first, last)) => go_on(index + 1, self.literal(first, last)),
                Some(&Piece::Optional(len)) => {
                    go_on(index + 1, "");
                    go_on(Self::inside(index, len).end, "");
                }
                Some(_) => go_on(index + 1, "0"),
            }
        }
        false
    }
}
