//! Writing the tag that has given numbers.

use polyver_engine::authoring::{Key, Number};

use crate::label::{self, Label, SEPARATORS};
use crate::template::{Piece, Template};

impl Template {
    /// The version with these numbers and this label, and `0` for each `{any}`; if the pattern has one.
    ///
    /// It leaves out the optional parts that it needs neither for those nor to be read back.
    pub(crate) fn spell(&self, numbers: &[Number], label: Option<Label<'_>>) -> Option<Key> {
        self.spell_keeping(0, numbers, label)
    }

    /// Like [`spell`](Self::spell) for a release, but it writes each of the numbers, even a 0.
    pub(crate) fn spell_release(&self, numbers: &[Number]) -> Option<Key> {
        self.spell_keeping(numbers.len(), numbers, None)
    }

    fn spell_keeping(
        &self,
        kept: usize,
        numbers: &[Number],
        label: Option<Label<'_>>,
    ) -> Option<Key> {
        let reads_back = |text: &str| self.reads_as(text, numbers, label);
        let mut texts: Vec<_> = (0..self.pieces.len())
            .map(|index| self.spell_piece(index, numbers, label))
            .collect();
        if !reads_back(&texts.concat()) {
            return None;
        }
        // From the end, since a later part may be all that keeps an earlier one from being left out.
        for (index, piece) in self.pieces.iter().enumerate().rev() {
            let Piece::Optional(len) = *piece else {
                continue;
            };
            let inside = Self::inside(index, len);
            let is_kept =
                |piece: &Piece| matches!(piece, &Piece::Number(rank, _) if kept > rank.into());
            let without = || texts[..inside.start].concat() + &texts[inside.end..].concat();
            if !self.pieces[inside.clone()].iter().any(is_kept) && reads_back(&without()) {
                texts[inside].fill(String::new());
            }
        }
        self.key(&texts.concat()).ok()
    }

    fn spell_piece(&self, index: usize, numbers: &[Number], label: Option<Label<'_>>) -> String {
        match (self.pieces[index], label) {
            (Piece::Literal(first, last), _) => self.literal(first, last).into(),
            (Piece::Number(rank, width), _) => {
                let number = numbers.get(usize::from(rank)).unwrap_or(&Number::ZERO);
                format!("{number:0>least$}", least = width.least.into())
            }
            (Piece::Pre, Some(Label { stage, digits })) => {
                let separator = match self.pieces[..index] {
                    [.., Piece::Literal(_, last)]
                        if self.literal(last, last).ends_with(SEPARATORS) =>
                    {
                        ""
                    }
                    _ => "-",
                };
                [separator, label::word(stage), digits].concat()
            }
            (Piece::Any, _) => "0".into(),
            (Piece::Pre | Piece::Optional(_), _) => String::new(),
        }
    }
}
