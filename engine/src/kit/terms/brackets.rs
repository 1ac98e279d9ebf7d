//! Intervals in brackets, as terms: `[1.0,2.0)`, `(,1.0]`, `[1.5]`.

use std::cmp::Ordering;

use nom::Parser;

use super::operand::{Operand, packed_parts};
use super::pieces::Inlined;
use super::report::Terms;
use super::symbol::Symbol;
use super::syntax::Syntax;
use crate::ir::key::Key;
use crate::kit::syntax::Comparison::{AtLeast, AtMost, Greater, Less};
use crate::kit::syntax::{Fault, before, skip_spaces, split_while, trim};

/// The symbols for one end of an interval: exclusive and inclusive, and the same two for an end
/// without a bound.
const fn end(open: Symbol, held: Symbol) -> [[Symbol; 2]; 2] {
    [[open, held], [open.unbounded(), held.unbounded()]]
}

static OPENING: [[Symbol; 2]; 2] =
    end(Symbol::opening("(", Greater), Symbol::opening("[", AtLeast));
static CLOSING: [[Symbol; 2]; 2] = end(Symbol::closing(")", Less), Symbol::closing("]", AtMost));
static SINGLE: Symbol = Symbol::bracketed("[");

/// An interval that has been parsed, and that a grammar can check before it reports it.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Brackets<'a> {
    /// The lower bound. Its text is empty if there is none.
    pub low: Operand<'a>,
    /// The upper bound, likewise. `[1.5]` has its version as both.
    pub high: Operand<'a>,
    /// Whether it starts with `[`.
    pub holds_low: bool,
    /// Whether it ends with `]`.
    pub holds_high: bool,
    /// All of it, and what follows its comma if it has one.
    text: &'a str,
    after_comma: Option<&'a str>,
    /// Whether the table says that dotted numbers are releases.
    has_releases: bool,
}

/// A parser of one interval.
///
/// ```text
/// interval = "[" version "]" | ("[" | "(") [version] "," [version] ("]" | ")")
/// ```
///
/// ```
/// use polyver_engine::authoring::terms::{Syntax, brackets};
/// use polyver_engine::authoring::whole;
///
/// const SYNTAX: &Syntax = &Syntax::releases(1, &[]).in_brackets();
/// let interval = whole("[1.2, 2)", "the end", brackets(SYNTAX)).unwrap();
/// assert_eq!((interval.low.text(), interval.holds_high), ("1.2", false));
/// ```
pub fn brackets<'a>(
    syntax: &'static Syntax,
) -> impl Parser<&'a str, Output = Brackets<'a>, Error = Fault<'a>> + Copy {
    let is_in_bound = |byte| !matches!(byte, b',' | b'(' | b')' | b'[' | b']');
    let bound = Inlined(
        #[inline(always)]
        move |input: &'a str| {
            let input = skip_spaces(input);
            let release = Operand::release(input, false, syntax.least_parts, |_| false);
            let after = release.map_or(input, |(rest, _)| rest);
            let (rest, bound) = match (release, split_while(after, is_in_bound)) {
                (Some((_, release)), (more, rest)) if skip_spaces(more).is_empty() => {
                    (rest, release)
                }
                (_, (text @ "", rest)) => (rest, Operand::new(text, Some(0), 0, false)),
                (_, (_, rest)) => (rest, Operand::wide(trim(before(input, rest)))),
            };
            Ok((rest, bound))
        },
    );
    Inlined(
        #[inline(always)]
        move |input: &'a str| {
            let (rest, holds_low) = either("[", "(", input)
                .ok_or(nom::Err::Error(Fault::expected(input, "\"[\" or \"(\"")))?;
            let (rest, low) = { bound }.parse(rest)?;
            let after_comma = rest.strip_prefix(',');
            let (rest, high) = match after_comma {
                Some(rest) => { bound }.parse(rest)?,
                None => (rest, low),
            };
            let (rest, holds_high) =
                either("]", ")", rest).ok_or(Fault::expected(rest, "\"]\" or \")\""))?;
            if after_comma.is_none() && !(holds_low && holds_high) {
                return Err(
                    Fault::broken(input, "a single version goes in \"[\" and \"]\"").into(),
                );
            } else if after_comma.is_none() && low.text().is_empty() {
                return Err(Fault::expected(low.text(), "a version").into());
            }
            let brackets = Brackets {
                low,
                high,
                holds_low,
                holds_high,
                text: before(input, rest),
                after_comma: after_comma.map(|closing| before(closing, rest)),
                has_releases: syntax.least_parts <= 3,
            };
            Ok((rest, brackets))
        },
    )
}

/// The input after a bracket, and whether the bracket was the inclusive one.
#[inline]
fn either<'a>(held: &str, open: &str, input: &'a str) -> Option<(&'a str, bool)> {
    let after = |bracket, is_held| Some((input.strip_prefix(bracket)?, is_held));
    after(held, true).or_else(|| after(open, false))
}

impl<'a> Brackets<'a> {
    /// How the lower bound compares to the upper one, if it has both.
    ///
    /// # Errors
    ///
    /// Those of `key`, which reads a bound that does not fit 32 bits.
    #[inline]
    pub fn order(
        &self,
        key: impl Fn(&'a str) -> Result<Key, Fault<'a>>,
    ) -> Result<Option<Ordering>, Fault<'a>> {
        // Three numbers that differ settle it, whatever follows them.
        let start = |bound: Operand<'_>| {
            let (packed, count, end) = packed_parts(bound.text().as_bytes(), 0)?;
            (self.has_releases && (count == 3 || end == bound.text().len())).then_some(packed)
        };
        let is_wide = !(self.low.fits() && self.high.fits());
        match is_wide
            .then(|| start(self.low).zip(start(self.high)))
            .flatten()
        {
            Some((low, high)) if low != high => Ok(Some(low.cmp(&high))),
            _ => self.low.compare(self.high, key),
        }
    }

    /// Whether it is one version, as in `[1.5]`.
    pub fn is_single(&self) -> bool {
        self.after_comma.is_none()
    }

    /// Reports each end as a term, or `[1.5]` as one.
    ///
    /// # Errors
    ///
    /// If `terms` refuses one.
    #[inline(always)]
    pub fn report(&self, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
        let Some(closing) = self.after_comma else {
            return terms.report(&SINGLE, self.low, self.text);
        };
        let opening = before(self.text, closing);
        let opening = opening.strip_suffix(',').unwrap_or(opening);
        let symbol = |symbols: &'static [[Symbol; 2]; 2], bound: Operand<'a>, is_held: bool| {
            &symbols[usize::from(bound.text().is_empty())][usize::from(is_held)]
        };
        terms.report(
            symbol(&OPENING, self.low, self.holds_low),
            self.low,
            opening.trim_ascii_end(),
        )?;
        terms.report(
            symbol(&CLOSING, self.high, self.holds_high),
            self.high,
            closing.trim_ascii_start(),
        )
    }
}

impl<'a> Operand<'a> {
    /// How the version compares to another, unless one of them is an empty text.
    ///
    /// # Errors
    ///
    /// Those of `key`, which reads a version that does not fit 32 bits.
    #[inline(always)]
    pub fn compare(
        self,
        other: Self,
        key: impl Fn(&'a str) -> Result<Key, Fault<'a>>,
    ) -> Result<Option<Ordering>, Fault<'a>> {
        Ok(match self.packed().zip(other.packed()) {
            _ if self.text().is_empty() || other.text().is_empty() => None,
            Some((a, b)) if !self.is_floor() && !other.is_floor() => Some(a.cmp(&b)),
            _ => Some(key(self.text())?.cmp(&key(other.text())?)),
        })
    }
}
