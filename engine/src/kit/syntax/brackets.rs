//! Intervals in brackets: `[1.0,2.0)`, `(,1.0]`, `[1.5]`.

use nom::Parser;
use nom::character::complete::{char, one_of};
use nom::combinator::{cut, opt};
use nom::sequence::preceded;

use super::{Fault, Parsed, expect, split_while, trim};
use crate::ir::cut::{Cut, Place};
use crate::ir::key::Key;
use crate::ir::region::Run;

/// An interval as it was written: the result of [`bracket`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Bracket {
    /// The lower bound, if there is one.
    pub low: Option<Key>,
    /// The upper bound, if there is one.
    pub high: Option<Key>,
    /// Whether it starts with `[`.
    pub holds_low: bool,
    /// Whether it ends with `]`.
    pub holds_high: bool,
}

impl Bracket {
    /// The cuts at both ends.
    pub fn run(self) -> Run {
        let side = |is_below: bool| if is_below { Cut::below } else { Cut::above };
        (
            self.low.map_or_else(Cut::bottom, side(self.holds_low)),
            self.high.map_or_else(Cut::top, side(!self.holds_high)),
        )
    }
}

/// Parses one interval, with a reader for each bound, and refuses one whose bounds descend.
///
/// This serves a dialect without a table; with one, use [`terms`](crate::authoring::terms).
pub fn bracket<'a>(
    input: &'a str,
    read_low: impl Fn(&'a str) -> Result<Key, Fault<'a>>,
    read_high: impl Fn(&'a str) -> Result<Key, Fault<'a>>,
) -> Parsed<'a, Bracket> {
    fn bound(input: &str) -> Parsed<'_, &str> {
        let (text, rest) = split_while(input, |byte| {
            !matches!(byte, b',' | b'(' | b')' | b'[' | b']')
        });
        Ok((rest, trim(text)))
    }
    let (rest, (open, low, high, close)) = (
        expect("\"[\" or \"(\"", one_of("[(")),
        bound,
        opt(preceded(char(','), bound)),
        cut(expect("\"]\" or \")\"", one_of("])"))),
    )
        .parse(input)?;
    let (holds_low, holds_high) = (open == '[', close == ']');
    let (low, high) = match high {
        Some(high) => (
            (!low.is_empty()).then(|| read_low(low)).transpose()?,
            (!high.is_empty()).then(|| read_high(high)).transpose()?,
        ),
        None if holds_low && holds_high => {
            let only = read_high(low)?;
            (Some(only.clone()), Some(only))
        }
        None => {
            return Err(Fault::broken(input, "a single version goes in \"[\" and \"]\"").into());
        }
    };
    let bracket = Bracket {
        low,
        high,
        holds_low,
        holds_high,
    };
    if matches!((&bracket.low, &bracket.high), (Some(low), Some(high)) if low > high) {
        return Err(Fault::broken(input, "the upper bound must be above the lower one").into());
    }
    Ok((rest, bracket))
}

/// Writes one interval whose cuts lie directly beside versions.
pub fn print_bracket((low, high): &Run, separator: &str) -> String {
    let start = match low.place() {
        Place::Below(v) if Cut::above(v.clone()) == *high => return format!("[{v}]"),
        Place::Below(v) => format!("[{v}"),
        Place::Above(v) => format!("({v}"),
        _ => "(".into(),
    };
    let end = match high.place() {
        Place::Below(v) => format!("{v})"),
        Place::Above(v) => format!("{v}]"),
        _ => ")".into(),
    };
    format!("{start}{separator}{end}")
}
