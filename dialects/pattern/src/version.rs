//! Reading a tag by its template, and writing the tag that has given numbers.

use std::ops::Range;

use polyver_engine::authoring::{Fault, Key, KeyWriter, Number, split_while};

use crate::label::{self, Label, SEPARATORS};
use crate::template::{Piece, RANKS, Template};

/// What the fields of a template read in one tag. A field that is left out is empty.
#[derive(Default)]
struct Fields<'a> {
    /// By rank.
    digits: [&'a str; RANKS.len()],
    label: Option<Label<'a>>,
    /// One for each `{any}`.
    words: Vec<&'a str>,
}

fn is_zero(digits: &str) -> bool {
    digits.bytes().all(|digit| digit == b'0')
}

impl Fields<'_> {
    fn numbers(&self) -> impl Iterator<Item = Number> {
        self.digits.map(Number::from_digits).into_iter()
    }
}

impl Template {
    /// Reads some of the pieces from the start of `input`, and returns the rest.
    #[inline]
    fn read_pieces<'a>(
        &self,
        mut pieces: Range<usize>,
        mut input: &'a str,
        fields: &mut Fields<'a>,
    ) -> Result<&'a str, Fault<'a>> {
        while let Some(index) = pieces.next() {
            input = match self.pieces[index] {
                Piece::Literal(first, last) => {
                    let literal = self.literal(first, last).as_bytes();
                    // A loop is faster than a call to memcmp for so few bytes.
                    let pairs = input.bytes().zip(literal);
                    let same = pairs.take_while(|(byte, own)| byte == *own).count();
                    if same < literal.len() {
                        return Err(Fault::expected(&input[same..], "the pattern's own text"));
                    }
                    &input[same..]
                }
                Piece::Number(rank, width) => {
                    let start = input.bytes().take(width.most());
                    let (digits, rest) =
                        input.split_at(start.take_while(u8::is_ascii_digit).count());
                    if digits.len() < width.least.into() {
                        return Err(Fault::expected(rest, "a digit"));
                    }
                    fields.digits[usize::from(rank)] = digits;
                    rest
                }
                Piece::Pre => label::parse(input).map_or(input, |(rest, label)| {
                    fields.label = Some(label);
                    rest
                }),
                Piece::Any => match split_while(input, |byte| byte.is_ascii_alphanumeric()) {
                    ("", _) => return Err(Fault::expected(input, "a letter or a digit")),
                    (word, rest) => {
                        fields.words.push(word);
                        rest
                    }
                },
                Piece::Optional(len) => {
                    let inside = Self::inside(index, len);
                    pieces.start = inside.end;
                    self.read_optional(inside, input, fields)
                }
            };
        }
        Ok(input)
    }

    #[inline(never)]
    fn read_optional<'a>(
        &self,
        inside: Range<usize>,
        input: &'a str,
        fields: &mut Fields<'a>,
    ) -> &'a str {
        let words = fields.words.len();
        if let Ok(rest) = self.read_pieces(inside.clone(), input, fields) {
            return rest;
        }
        fields.words.truncate(words);
        for piece in &self.pieces[inside] {
            match *piece {
                Piece::Number(rank, _) => fields.digits[usize::from(rank)] = "",
                Piece::Pre => fields.label = None,
                Piece::Any => fields.words.push(""),
                _ => {}
            }
        }
        input
    }

    #[inline]
    fn read<'a>(&self, text: &'a str, fields: &mut Fields<'a>) -> Result<(), Fault<'a>> {
        match self.read_pieces(0..self.pieces.len(), text, fields)? {
            _ if text.is_empty() => Err(Fault::expected(text, "a version")),
            "" => Ok(()),
            rest => Err(Fault::expected(rest, "the end")),
        }
    }

    /// The key of a tag: its numbers, its label, and as a tie-break what each `{any}` read.
    #[inline]
    pub(crate) fn key<'a>(&self, text: &'a str) -> Result<Key, Fault<'a>> {
        let mut fields = Fields::default();
        self.read(text, &mut fields)?;
        let (mut writer, digits) = (KeyWriter::new(), &fields.digits[..self.ranks]);
        let zeros = digits.iter().rev().take_while(|digits| is_zero(digits));
        for digits in &digits[..digits.len() - zeros.count()] {
            writer.read_digits(digits.as_bytes());
        }
        writer.marker(fields.label.map_or(0, |label| label.stage));
        if let Some(label) = fields.label {
            writer.lane(1).prerelease();
            if !label.digits.is_empty() {
                writer.read_digits(label.digits.as_bytes());
            }
        }
        if !fields.words.is_empty() {
            writer.tie_break();
            fields.words.iter().for_each(|word| _ = writer.text(word));
        }
        // The key can print dotted numbers itself, and then needs no allocation for a short rest.
        let dotted = &digits[..self.dotted];
        let is_plain = |digits: &&str| !matches!(digits.as_bytes(), [b'0', _, ..]);
        if dotted.is_empty() || !dotted.iter().all(is_plain) {
            return Ok(writer.finish(text));
        }
        let len = dotted.iter().map(|digits| digits.len() + 1).sum::<usize>() - 1;
        Ok(writer.finish_after(dotted.len(), &text[len..]))
    }

    /// The numbers by rank, up to the last that the tag has.
    pub(crate) fn written_numbers(&self, version: &Key) -> Vec<Number> {
        let (text, mut fields) = (version.to_string(), Fields::default());
        _ = self.read(&text, &mut fields);
        let last = fields.digits.iter().rposition(|digits| !digits.is_empty());
        fields.numbers().take(last.unwrap_or(0) + 1).collect()
    }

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
        let reads_back = |text: &str| {
            let mut fields = Fields::default();
            let wanted = numbers.iter().chain([&Number::ZERO; RANKS.len()]);
            self.read(text, &mut fields).is_ok()
                && fields.label == label
                && fields
                    .numbers()
                    .zip(wanted)
                    .all(|(own, wanted)| own == *wanted)
        };
        let mut texts: Vec<_> = (0..self.pieces.len())
            .map(|index| self.spell_piece(index, numbers, label))
            .collect();
        let is_too_long = numbers.iter().skip(RANKS.len()).any(|more| !more.is_zero());
        if is_too_long || !reads_back(&texts.concat()) {
            return None;
        }
        for (index, piece) in self.pieces.iter().enumerate() {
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
