//! Reading a tag by its template. This runs for every tag in a registry, so it is a loop over bytes.

use std::ops::Range;

use polyver_engine::authoring::{Fault, Key, KeyWriter, Number, split_while};

use crate::label::{self, Label};
use crate::template::{Piece, RANKS, Template};

/// Where a number is in a tag, and its value. A number that is left out is all zeros.
#[derive(Default, Clone, Copy)]
struct Digits {
    start: u16,
    len: u16,
    /// It stops growing at [`LARGE`].
    value: u32,
}

/// Ten times this and a digit still fit the value.
const LARGE: u32 = 400_000_000;

impl Digits {
    fn of(self, tag: &str) -> &str {
        &tag[self.start.into()..][..self.len.into()]
    }
}

/// What the fields of a template read in one tag.
#[derive(Default)]
struct Fields<'a> {
    by_rank: [Digits; RANKS.len()],
    label: Option<Label<'a>>,
    /// One for each `{any}`, and empty if that is left out.
    words: Vec<&'a str>,
}

/// Where reading stopped, and what should have come there.
type Miss = (usize, &'static str);

impl Template {
    /// Reads some of the pieces from `at` on, and returns where they end.
    #[inline(always)]
    fn read_pieces<'a>(
        &self,
        pieces: Range<usize>,
        tag: &'a str,
        mut at: usize,
        fields: &mut Fields<'a>,
    ) -> Result<usize, Miss> {
        let (bytes, mut index) = (tag.as_bytes(), pieces.start);
        while let Some(&piece) = self.pieces[..pieces.end].get(index) {
            match piece {
                Piece::Literal(first, last) => {
                    let is_there = match self.literal_bytes(first, last) {
                        [only] => bytes.get(at) == Some(only),
                        several => bytes[at..].starts_with(several),
                    };
                    if !is_there {
                        return Err((at, "the pattern's own text"));
                    }
                    at += usize::from(last - first) + 1;
                }
                Piece::Number(rank, width) => {
                    let (start, mut value) = (at, 0);
                    let allowed = &bytes[..bytes.len().min(at + width.most())];
                    while let Some(digit @ 0..10) = allowed.get(at).map(|byte| byte ^ b'0') {
                        value = LARGE.min(10 * value + u32::from(digit));
                        at += 1;
                    }
                    if at - start < width.least.into() {
                        return Err((at, "a digit"));
                    }
                    let (start, len) = (start as u16, (at - start) as u16);
                    fields.by_rank[usize::from(rank)] = Digits { start, len, value };
                }
                Piece::Pre => {
                    if let Some((rest, label)) = label::parse(&tag[at..]) {
                        (at, fields.label) = (tag.len() - rest.len(), Some(label));
                    }
                }
                Piece::Any => {
                    let (word, _) = split_while(&tag[at..], |byte| byte.is_ascii_alphanumeric());
                    if word.is_empty() {
                        return Err((at, "a letter or a digit"));
                    }
                    fields.words.push(word);
                    at += word.len();
                }
                Piece::Optional(len) => {
                    at = self.read_optional(Self::inside(index, len), tag, at, fields);
                    index += usize::from(len);
                }
            }
            index += 1;
        }
        Ok(at)
    }

    #[inline(never)]
    fn read_optional<'a>(
        &self,
        inside: Range<usize>,
        tag: &'a str,
        at: usize,
        fields: &mut Fields<'a>,
    ) -> usize {
        let words = fields.words.len();
        if let Ok(end) = self.read_pieces(inside.clone(), tag, at, fields) {
            return end;
        }
        fields.words.truncate(words);
        for piece in &self.pieces[inside] {
            match *piece {
                Piece::Number(rank, _) => fields.by_rank[usize::from(rank)] = Digits::default(),
                Piece::Pre => fields.label = None,
                Piece::Any => fields.words.push(""),
                _ => {}
            }
        }
        at
    }

    #[inline(always)]
    fn read<'a>(&self, tag: &'a str, fields: &mut Fields<'a>) -> Result<(), Miss> {
        match self.read_pieces(0..self.pieces.len(), tag, 0, fields)? {
            0 => Err((0, "a version")),
            end if end < tag.len() => Err((end, "the end")),
            _ => Ok(()),
        }
    }

    /// The key of a tag: its numbers, its label, and as a tie-break what each `{any}` read.
    pub(crate) fn key<'a>(&self, tag: &'a str) -> Result<Key, Fault<'a>> {
        // Most tags of an image are other variants, and their last byte tells.
        if self
            .last_byte
            .is_some_and(|own| tag.as_bytes().last() != Some(&own))
        {
            let at = &tag[tag.len().saturating_sub(1)..];
            return Err(Fault::broken(
                at,
                "the tag does not end as the pattern does",
            ));
        }
        let mut fields = Fields::default();
        (self.read(tag, &mut fields)).map_err(|(at, what)| Fault::expected(&tag[at..], what))?;

        let (mut writer, numbers) = (KeyWriter::new(), &fields.by_rank[..self.ranks]);
        let last = numbers.iter().rposition(|digits| digits.value != 0);
        for digits in &numbers[..last.map_or(0, |last| last + 1)] {
            match digits.value {
                LARGE => _ = writer.read_digits(digits.of(tag).as_bytes()),
                value => _ = writer.integer(value.into()),
            }
        }
        match fields.label {
            None => _ = writer.marker(0),
            Some(Label { stage, digits }) => {
                writer.marker(stage).lane(1).prerelease();
                if !digits.is_empty() {
                    writer.read_digits(digits.as_bytes());
                }
            }
        }
        if !fields.words.is_empty() {
            writer.tie_break();
            fields.words.iter().for_each(|word| _ = writer.text(word));
        }
        // The key can print dotted numbers itself, and then needs no allocation for a short rest.
        let dotted = &numbers[..self.dotted];
        let is_plain =
            |own: &Digits| own.len == 1 || tag.as_bytes()[usize::from(own.start)] != b'0';
        let (parts, rest) = match dotted.last() {
            Some(last) if dotted.iter().all(is_plain) => (dotted.len(), last.start + last.len),
            _ => return Ok(writer.finish(tag)),
        };
        Ok(writer.finish_after(parts, &tag[rest.into()..]))
    }

    #[inline(never)]
    fn fields<'a>(&self, tag: &'a str) -> Option<Fields<'a>> {
        let mut fields = Fields::default();
        self.read(tag, &mut fields).ok().map(|()| fields)
    }

    /// Whether `tag` is the version with these numbers and this label.
    pub(crate) fn reads_as(&self, tag: &str, numbers: &[Number], label: Option<Label<'_>>) -> bool {
        self.fields(tag).is_some_and(|fields| {
            let read = |rank| {
                fields
                    .by_rank
                    .get(rank)
                    .map_or("", |own: &Digits| own.of(tag))
            };
            let is_same = |rank| {
                Number::from_digits(read(rank)) == *numbers.get(rank).unwrap_or(&Number::ZERO)
            };
            fields.label == label && (0..self.ranks.max(numbers.len())).all(is_same)
        })
    }

    /// The numbers by rank, up to the last that the tag has.
    pub(crate) fn written_numbers(&self, version: &Key) -> Vec<Number> {
        let count = || {
            let by_rank = self.fields(&version.to_string())?.by_rank;
            Some(by_rank.iter().rposition(|digits| digits.len > 0)? + 1)
        };
        let has_optional = self
            .pieces
            .iter()
            .any(|own| matches!(own, Piece::Optional(_)));
        let count = if has_optional {
            count().unwrap_or(1)
        } else {
            self.ranks
        };
        let mut tokens = version.tokens();
        Vec::from_iter((0..count).map(|_| tokens.number().unwrap_or(Number::ZERO)))
    }
}
