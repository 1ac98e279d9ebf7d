//! The grammar of templates.
//!
//! ```text
//! template = *("[" 1*piece "]" | piece)
//! piece    = "{" name [":" digits ["-" digits]] "}" | "\" character | character
//! ```

use std::ops::Range;

use polyver_engine::authoring::nom::branch::alt;
use polyver_engine::authoring::nom::bytes::complete::take_while;
use polyver_engine::authoring::nom::character::complete::{anychar, char, digit1, none_of};
use polyver_engine::authoring::nom::combinator::{consumed, opt};
use polyver_engine::authoring::nom::error::{self, ParseError};
use polyver_engine::authoring::nom::multi::{fold_many0, many0};
use polyver_engine::authoring::nom::sequence::preceded;
use polyver_engine::authoring::nom::{Err, IResult, Parser};
use polyver_engine::{Error, ErrorKind};

use crate::ambiguity;

const MAX_LEN: usize = 256;
/// With this, the shortest version of any template is within the limit on a version's length.
const MAX_WIDTH: u8 = 64;

/// The field of each rank.
pub(crate) const RANKS: [&str; 8] = ["major", "minor", "patch", "revision", "5", "6", "7", "8"];

/// The form of a pattern's versions. It is kept for good, so a piece takes only four bytes.
#[derive(Debug)]
pub(crate) struct Template {
    pub(crate) pieces: Box<[Piece]>,
    /// All literal text, without its backslashes.
    literals: Box<str>,
    /// How many numbers there are.
    pub(crate) ranks: usize,
    /// How many numbers start the template in their order, with only dots between them.
    pub(crate) dotted: usize,
    /// The byte that all tags end in, if there is one.
    pub(crate) last_byte: Option<u8>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Piece {
    /// The places of its first and last byte in the template's literal text.
    Literal(u8, u8),
    /// Its rank, from 0.
    Number(u8, Width),
    Pre,
    Any,
    /// So many of the following pieces are one optional part.
    Optional(u8),
}

/// How many digits a number has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Width {
    pub(crate) least: u8,
    /// 0 for no limit.
    most: u8,
}

impl Width {
    #[inline]
    pub(crate) fn most(self) -> usize {
        match self.most {
            0 => u16::MAX.into(),
            most => most.into(),
        }
    }

    pub(crate) fn is_exact(self) -> bool {
        self.least == self.most
    }
}

/// Why a template or an example is refused, and a slice of it that starts at the cause.
#[derive(Debug)]
pub(crate) struct Flaw<'a> {
    at: &'a str,
    kind: ErrorKind,
    cause: String,
}

impl<'a> Flaw<'a> {
    pub(crate) fn new(at: &'a str, cause: impl Into<String>) -> Self {
        let (kind, cause) = (ErrorKind::Syntax, cause.into());
        Flaw { at, kind, cause }
    }

    fn limit(at: &'a str, cause: String) -> Self {
        let kind = ErrorKind::Limit;
        Flaw { at, kind, cause }
    }

    /// `name` is the text that the flaw is a slice of.
    pub(crate) fn to_error(&self, name: &str) -> Error {
        let offset = self.at.as_ptr().addr() - name.as_ptr().addr();
        let message = format!("pattern: {}, at byte {offset} of its name", self.cause);
        Error::new(self.kind, message).at(offset)
    }
}

/// nom makes one of these for each alternative that does not apply. None is ever shown.
impl<'a> ParseError<&'a str> for Flaw<'a> {
    fn from_error_kind(at: &'a str, _: error::ErrorKind) -> Self {
        Flaw::new(at, "")
    }

    fn append(_: &'a str, _: error::ErrorKind, other: Self) -> Self {
        other
    }
}

type Parsed<'a, T> = IResult<&'a str, T, Flaw<'a>>;

/// Runs `parser`, and refuses the template if that does not apply.
fn required<'a, T>(
    cause: &'static str,
    mut parser: impl Parser<&'a str, Output = T, Error = Flaw<'a>>,
) -> impl FnMut(&'a str) -> Parsed<'a, T> {
    move |input| match parser.parse(input) {
        Err(Err::Error(_)) => Err(Err::Failure(Flaw::new(input, cause))),
        other => other,
    }
}

/// What the grammar finds. Neighbouring characters are not yet one literal.
enum Token {
    Character(char),
    Field(Piece),
}

/// A token, and how it is written.
type Written<'a> = (&'a str, Token);

fn width(input: &str) -> Parsed<'_, Width> {
    let digits = || required("expected a width, such as 2 or 1-5", digit1);
    let (rest, (least, most)) = (digits(), opt(preceded(char('-'), digits()))).parse(input)?;
    let [least, most] = [least, most.unwrap_or(least)].map(|text| text.parse().unwrap_or(u8::MAX));
    if least.max(most) > MAX_WIDTH {
        let cause = format!("a width is over the limit of {MAX_WIDTH} digits");
        return Err(Err::Failure(Flaw::limit(input, cause)));
    } else if least == 0 || least > most {
        let cause = "a width is at least 1, and the lesser of two comes first";
        return Err(Err::Failure(Flaw::new(input, cause)));
    }
    Ok((rest, Width { least, most }))
}

fn field(input: &str) -> Parsed<'_, Piece> {
    let name = take_while(|c: char| c.is_ascii_alphanumeric());
    let close = required("expected \"}\"", char('}'));
    let mut field = (char('{'), name, opt(preceded(char(':'), width)), close);
    let (rest, (_, name, width, _)) = field.parse(input)?;
    let rank = RANKS.iter().position(|known| *known == name);
    let rank = (rank.map(|rank| rank + 1)).or_else(|| name.parse().ok());
    let flaw = match (name, rank, width) {
        (_, Some(rank @ 1..=8), _) => {
            let width = width.unwrap_or(Width { least: 1, most: 0 });
            return Ok((rest, Piece::Number(rank as u8 - 1, width)));
        }
        ("pre", _, None) => return Ok((rest, Piece::Pre)),
        ("any", _, None) => return Ok((rest, Piece::Any)),
        ("pre" | "any", ..) => Flaw::new(name, "only a number has a width"),
        (_, Some(9..), _) => Flaw::limit(name, "a rank is over the limit of 8 numbers".into()),
        _ => {
            let known = "{major}, {minor}, {patch}, {revision}, {1} to {8}, {pre} and {any}";
            Flaw::new(
                name,
                format!("unknown field {{{name}}}; the known ones are {known}"),
            )
        }
    };
    Err(Err::Failure(flaw))
}

fn token(input: &str) -> Parsed<'_, Written<'_>> {
    let escaped = required("expected a character after the backslash", anychar);
    let character = alt((none_of("{}[]\\"), preceded(char('\\'), escaped)));
    consumed(alt((
        character.map(Token::Character),
        field.map(Token::Field),
    )))
    .parse(input)
}

fn optional(input: &str) -> Parsed<'_, Vec<Written<'_>>> {
    let (rest, tokens) = preceded(char('['), many0(token)).parse(input)?;
    let cause = match rest.as_bytes() {
        [b']', ..] if tokens.is_empty() => "an optional part is empty",
        [b']', ..] => return Ok((&rest[1..], tokens)),
        [b'[', ..] => "an optional part cannot hold another",
        _ => "expected \"]\"",
    };
    Err(Err::Failure(Flaw::new(rest, cause)))
}

/// A template while it is being read.
#[derive(Default)]
struct Draft<'a> {
    pieces: Vec<Piece>,
    /// Where each piece is written.
    places: Vec<&'a str>,
    literals: String,
    /// Whether a character goes on the last literal, and does not start a new one.
    is_in_literal: bool,
}

impl<'a> Draft<'a> {
    fn push(&mut self, place: &'a str, piece: Piece) {
        self.is_in_literal = matches!(piece, Piece::Literal(..));
        self.pieces.push(piece);
        self.places.push(place);
    }

    fn push_token(&mut self, (place, token): Written<'a>) {
        let character = match token {
            Token::Field(piece) => return self.push(place, piece),
            Token::Character(character) => character,
        };
        let at = self.literals.len() as u8;
        self.literals.push(character);
        match self.pieces.last_mut() {
            Some(Piece::Literal(_, last)) if self.is_in_literal => *last = at,
            _ => self.push(place, Piece::Literal(at, at)),
        }
    }

    fn push_optional(&mut self, place: &'a str, tokens: Vec<Written<'a>>) {
        let start = self.pieces.len();
        self.push(place, Piece::Optional(0));
        tokens.into_iter().for_each(|token| self.push_token(token));
        self.pieces[start] = Piece::Optional((self.pieces.len() - start - 1) as u8);
        self.is_in_literal = false;
    }

    /// How many numbers there are, if each rank occurs once and none is skipped.
    fn ranks(&self, text: &'a str) -> Result<usize, Flaw<'a>> {
        let (mut ranks, mut pre) = ([None; RANKS.len()], None);
        for (piece, &place) in self.pieces.iter().zip(&self.places) {
            let (seen, name) = match *piece {
                Piece::Number(rank, _) => (&mut ranks[usize::from(rank)], RANKS[usize::from(rank)]),
                Piece::Pre => (&mut pre, "pre"),
                _ => continue,
            };
            if seen.replace(place).is_some() {
                return Err(Flaw::new(place, format!("{{{name}}} occurs twice")));
            }
        }
        let count = ranks.iter().map_while(|place| *place).count();
        match ranks[count..].iter().find_map(|place| *place) {
            Some(later) => Err(Flaw::new(later, format!("{{{}}} is missing", RANKS[count]))),
            None if count == 0 => Err(Flaw::new(
                text,
                "a template needs a number, such as {major}",
            )),
            None => Ok(count),
        }
    }
}

/// Refuses a text that is too long, or that has a character which no operand of a range can have.
pub(crate) fn check_characters(text: &str) -> Result<(), Flaw<'_>> {
    let is_foreign = |c: char| !c.is_ascii_graphic() || c == ',' || c == '|';
    if let Some((at, found)) = text.char_indices().find(|&(_, c)| is_foreign(c)) {
        let rule = "a tag is printable ASCII without blanks, \",\" and \"|\"";
        return Err(Flaw::new(
            &text[at..],
            format!("{rule}, but this has {found:?}"),
        ));
    } else if text.len() > MAX_LEN {
        let cause = format!("the template is over the limit of {MAX_LEN} bytes");
        return Err(Flaw::limit(&text[MAX_LEN..], cause));
    }
    Ok(())
}

impl Template {
    pub(crate) fn parse(text: &str) -> Result<Self, Flaw<'_>> {
        enum Part<'a> {
            Plain(Written<'a>),
            Optional((&'a str, Vec<Written<'a>>)),
        }
        check_characters(text)?;
        let part = alt((
            token.map(Part::Plain),
            consumed(optional).map(Part::Optional),
        ));
        let mut parts = fold_many0(part, Draft::default, |mut draft, part| {
            match part {
                Part::Plain(token) => draft.push_token(token),
                Part::Optional((place, tokens)) => draft.push_optional(place, tokens),
            }
            draft
        });
        let draft = match parts.parse(text) {
            Ok(("", draft)) => draft,
            Ok((rest, _)) => {
                let cause = "this closes nothing; a backslash before it makes it literal";
                return Err(Flaw::new(rest, cause));
            }
            Err(Err::Error(flaw) | Err::Failure(flaw)) => return Err(flaw),
            Err(Err::Incomplete(_)) => unreachable!("all of its parsers are complete ones"),
        };
        let mut template = Template {
            ranks: draft.ranks(text)?,
            pieces: draft.pieces.as_slice().into(),
            literals: draft.literals.as_str().into(),
            dotted: 0,
            // An optional part ends a literal, so this one is not in such a part.
            last_byte: draft
                .literals
                .bytes()
                .last()
                .filter(|_| draft.is_in_literal),
        };
        template.dotted = template.count_dotted();
        match ambiguity::find(&template) {
            Some((index, cause)) => Err(Flaw::new(draft.places[index], cause)),
            None => Ok(template),
        }
    }

    fn count_dotted(&self) -> usize {
        let is_dotted = |&rank: &usize| {
            let number = self.pieces.get(2 * rank);
            matches!(number, Some(&Piece::Number(own, _)) if usize::from(own) == rank)
                && (rank == 0
                    || matches!(self.pieces[2 * rank - 1], Piece::Literal(first, last) if self.literal(first, last) == "."))
        };
        (0..self.ranks).take_while(is_dotted).count()
    }

    #[inline]
    pub(crate) fn literal_bytes(&self, first: u8, last: u8) -> &[u8] {
        &self.literals.as_bytes()[usize::from(first)..usize::from(last) + 1]
    }

    pub(crate) fn literal(&self, first: u8, last: u8) -> &str {
        &self.literals[usize::from(first)..usize::from(last) + 1]
    }

    /// The pieces inside the optional part that is at `index`.
    #[inline]
    pub(crate) fn inside(index: usize, len: u8) -> Range<usize> {
        index + 1..index + 1 + usize::from(len)
    }
}
