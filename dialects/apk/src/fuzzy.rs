//! The family of a version: all whose tokens start with its own, which is what `~` matches.
//!
//! Where one family ends the next one starts, so a cut is always made from the later. That gives
//! each place one cut, and equal sets equal segments.

use std::fmt;

use polyver_engine::authoring::{Cut, Key, KeyWriter, Number, Place, Run};

use crate::version::{self, END, FRACTION, HASH, LETTER, REVISION, SUFFIX_NUMBER, SUFFIXES};

const ALPHA: i8 = SUFFIXES[0].1;
const PATCH: i8 = SUFFIXES[SUFFIXES.len() - 1].1;

#[derive(Debug, Clone, PartialEq, Eq)]
enum Piece {
    Part(Number),
    Fraction(String),
    Letter(u8),
    /// After a letter or a suffix.
    Count(Number),
    Suffix(i8),
    Hash(String),
    Revision(Number),
}

use Piece::{Count, Fraction, Hash, Letter, Part, Revision, Suffix};

fn suffix_name(marker: i8) -> Option<&'static str> {
    let known = SUFFIXES.iter().find(|(_, known)| *known == marker);
    known.map(|(name, _)| *name)
}

#[derive(Clone)]
struct Pieces(Vec<Piece>);

impl Pieces {
    fn of(version: &Key) -> Self {
        let (mut tokens, mut pieces) = (version.tokens(), Vec::new());
        loop {
            let piece = match (tokens.marker(), pieces.last()) {
                (Some(END), _) => None,
                (None, Some(Letter(_))) | (Some(SUFFIX_NUMBER), _) => tokens.number().map(Count),
                (None, _) => tokens.number().map(Part),
                (Some(FRACTION), _) => Some(Fraction(tokens.text().into())),
                (Some(LETTER), _) => tokens.number().and_then(|code| {
                    let code = code.to_u64()?.try_into().ok()?;
                    Some(Letter(code))
                }),
                (Some(HASH), _) => Some(Hash(tokens.text().into())),
                (Some(REVISION), _) => tokens.number().map(Revision),
                (Some(marker), _) => Some(Suffix(marker)),
            };
            match piece {
                Some(piece) => pieces.push(piece),
                None => return Pieces(pieces),
            }
        }
    }

    fn with(mut self, piece: Piece) -> Self {
        self.0.push(piece);
        self
    }

    /// The key, and its tokens without the end.
    fn written(&self) -> Option<(Key, KeyWriter)> {
        let (text, mut prefix) = (self.to_string(), KeyWriter::new());
        version::write(&text, &mut prefix).ok()?;
        Some((version::parse(&text).ok()?, prefix))
    }

    fn below(&self) -> Option<Cut> {
        self.written().map(|(key, _)| Cut::below(key))
    }

    /// The cut below the family.
    fn start(mut self) -> Option<Cut> {
        // Nothing that starts with `1` is below all that start with `1_alpha`.
        while self.0.last() == Some(&Suffix(ALPHA)) {
            self.0.pop();
        }
        match &self.0[..] {
            [Part(first)] if first.is_zero() => Some(Cut::bottom()),
            [.., Hash(_) | Revision(_)] => self.below(),
            _ => (self.written()).map(|(key, prefix)| Cut::before_prefix(&prefix, key)),
        }
    }

    /// The cut above the family.
    fn end(mut self) -> Option<Cut> {
        let next = match (self.0.pop()?, self.0.last()) {
            (Part(number), _) => Part(number.next()),
            (Count(number), _) => Count(number.next()),
            (Revision(number), _) => Revision(number.next()),
            (Fraction(digits), _) => Fraction(digits + "0"),
            (Hash(digits), _) => Hash(digits + "0"),
            (Letter(b'z'), Some(Fraction(digits))) if digits.is_empty() => return self.end(),
            (Letter(b'z'), _) => {
                self.0.push(Fraction(String::new()));
                Revision(Number::ZERO)
            }
            (Letter(letter), _) => Letter(letter + 1),
            (Suffix(PATCH), Some(Part(_) | Fraction(_))) => Letter(b'a'),
            (Suffix(PATCH), Some(Letter(_))) => Count(Number::ZERO),
            (Suffix(PATCH), _) => return self.end(),
            (Suffix(marker), _) if marker + 1 == END => return self.below(),
            (Suffix(marker), _) => Suffix(marker + 1),
        };
        self.with(next).start()
    }

    /// The family whose [`end`](Self::end) is the start of this one, if any has.
    fn previous(mut self) -> Option<Self> {
        let earlier = match (self.0.pop()?, self.0.last()) {
            (Part(number), None) => Part(number.previous()?),
            (Part(number), _) => Part(number.previous().filter(|part| !part.is_zero())?),
            (Count(number), Some(Letter(_))) if number.is_zero() => Suffix(PATCH),
            (Count(number), _) => Count(number.previous()?),
            (Fraction(digits), _) if digits == "0" => {
                self.0.push(Fraction(String::new()));
                Letter(b'z')
            }
            (Fraction(digits), _) => Fraction(digits.strip_suffix('0')?.into()),
            (Letter(b'a'), _) => Suffix(PATCH),
            (Letter(letter), _) => Letter(letter - 1),
            (Suffix(marker), _) => suffix_name(marker - 1).map(|_| Suffix(marker - 1))?,
            (Hash(_) | Revision(_), _) => return None,
        };
        Some(self.with(earlier))
    }
}

impl fmt::Display for Pieces {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, piece) in self.0.iter().enumerate() {
            match piece {
                Part(number) if index > 0 => write!(f, ".{number}"),
                Part(number) | Count(number) => write!(f, "{number}"),
                Fraction(digits) => write!(f, ".{digits}"),
                Letter(letter) => write!(f, "{}", char::from(*letter)),
                Suffix(marker) => write!(f, "_{}", suffix_name(*marker).unwrap_or_default()),
                Hash(digits) => write!(f, "~{digits}"),
                Revision(number) => write!(f, "-r{number}"),
            }?;
        }
        Ok(())
    }
}

/// The cuts around the family of `version`.
pub(crate) fn family(version: &Key) -> Run {
    let pieces = Pieces::of(version);
    let cuts = pieces.clone().start().zip(pieces.end());
    cuts.expect("the pieces of a version and of its neighbours spell versions")
}

/// A version whose family ends at `cut`, which starts another.
pub(crate) fn ending_at(cut: &Cut) -> Option<Key> {
    let Place::BeforePrefix(next) = cut.place() else {
        return None;
    };
    Pieces::of(next).previous()?.written().map(|(key, _)| key)
}
