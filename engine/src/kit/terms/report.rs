//! What a range grammar reports, and the trait of the readers that it reports to.

use std::cell::Cell;
use std::fmt;

use nom::Parser;

use super::operand::Operand;
use super::symbol::Symbol;
use super::syntax::{COMPARATOR_SYNTAX, Syntax};
use crate::kit::editing::Role;
use crate::kit::rules::Rules;
use crate::kit::syntax::{Fault, Parsed, before};
use crate::options::Options;

/// How deep parentheses may nest.
const MAX_NESTING: usize = 100;

/// An operator with its operand, such as `>=1.2`. A hyphen range or a bracket is two terms.
#[derive(Debug, Clone, Copy)]
pub struct Term<'a> {
    symbol: &'static Symbol,
    operand: Operand<'a>,
    text: &'a str,
    pub(crate) context: Context,
}

/// The dialect, the table and the options that a range is read with.
#[derive(Clone, Copy)]
pub struct Context {
    pub(crate) rules: &'static Rules,
    pub(crate) syntax: &'static Syntax,
    pub(crate) options: Options,
}

impl Context {
    /// The context of a range in the dialect's own syntax.
    pub(crate) fn own(rules: &'static Rules, options: Options) -> Self {
        let syntax = rules.syntax.unwrap_or(COMPARATOR_SYNTAX);
        Context {
            rules,
            syntax,
            options,
        }
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Context({}, {:?})", self.rules.name, self.options)
    }
}

impl<'a> Term<'a> {
    /// The operator.
    pub fn symbol(&self) -> &'static Symbol {
        self.symbol
    }

    /// What the operator does with the operand.
    pub fn role(&self) -> Role {
        self.symbol.role()
    }

    /// The version.
    pub fn operand(&self) -> Operand<'a> {
        self.operand
    }

    /// All of the term as written, as a slice of the range: the operator, the operand and any notes.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// The options that the range is read with.
    pub fn options(&self) -> Options {
        self.context.options
    }

    /// Whether the operand stands for all versions that start like it.
    pub fn is_partial(&self) -> bool {
        self.operand.has_wildcard()
            || self.context.syntax.short_is_partial && self.operand.known() < 3
    }
}

/// One report of a grammar. Each text is a slice of the range.
///
/// Terms with no `Or` between them are a *group*, and a version must satisfy all terms of a group.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Item<'a> {
    /// A term.
    Term(Term<'a>),
    /// The end of one group, and the start of the next.
    Or(&'a str),
    /// An opening parenthesis. All up to its `Close` counts as one term.
    Open(&'a str),
    /// A closing parenthesis.
    Close(&'a str),
    /// The next term or parenthesis means its complement.
    Not(&'a str),
}

/// Counts the parentheses that are open, so that a grammar cannot recurse without end.
#[derive(Default)]
pub(super) struct Nesting(Cell<usize>);

impl Nesting {
    pub(super) fn follow<'a>(&self, mark: &Item<'a>) -> Result<(), Fault<'a>> {
        match (*mark, self.0.get()) {
            // A grammar may group terms without parentheses, and those count for no depth.
            (Item::Open("") | Item::Close(""), _) => {}
            (Item::Open(at), MAX_NESTING) => return Err(Fault::too_deep(at, MAX_NESTING)),
            (Item::Open(_), depth) => self.0.set(depth + 1),
            (Item::Close(_), depth) => self.0.set(depth.saturating_sub(1)),
            _ => {}
        }
        Ok(())
    }
}

/// The part of [`Terms`] that only the engine's readers have, which seals it.
pub trait Reader<'a> {
    fn context(&self) -> Context;
    fn take_term(&self, term: Term<'a>) -> Result<(), Fault<'a>>;
    /// Takes any item but a term.
    fn take_mark(&self, mark: Item<'a>) -> Result<(), Fault<'a>>;
}

/// The reader to which a [grammar](crate::Dialect::grammar) reports. Only the engine implements it.
///
/// Its methods wrap a nom parser, and report what that has parsed. nom does not undo a report when
/// it backtracks, so wrap only what is certain.
pub trait Terms<'a>: Reader<'a> + Sized {
    /// Reports a term that is written as `text`, for a grammar that has parsed it already.
    ///
    /// # Errors
    ///
    /// If the reader refuses the term. The grammar must then stop, and pass the fault on.
    #[inline(always)]
    fn report(
        &self,
        symbol: &'static Symbol,
        operand: Operand<'a>,
        text: &'a str,
    ) -> Result<(), Fault<'a>> {
        self.take_term(Term {
            symbol,
            operand,
            text,
            context: self.context(),
        })
    }

    /// Reports all that `parser` reads as one term.
    fn term(
        &self,
        mut parser: impl Parser<&'a str, Output = (&'static Symbol, Operand<'a>), Error = Fault<'a>>,
    ) -> impl FnMut(&'a str) -> Parsed<'a, ()> {
        move |input| {
            let (rest, (symbol, operand)) = parser.parse(input)?;
            self.report(symbol, operand, before(input, rest))?;
            Ok((rest, ()))
        }
    }

    /// Reports what `parser` reads as [`Item::Or`].
    #[inline]
    fn or(
        &self,
        parser: impl Parser<&'a str, Error = Fault<'a>>,
    ) -> impl FnMut(&'a str) -> Parsed<'a, ()> {
        mark(self, Item::Or, parser)
    }

    /// Reports what `parser` reads as [`Item::Open`]. It fails past a depth of 100, so a grammar
    /// that recurses after it needs no limit of its own.
    fn open(
        &self,
        parser: impl Parser<&'a str, Error = Fault<'a>>,
    ) -> impl FnMut(&'a str) -> Parsed<'a, ()> {
        mark(self, Item::Open, parser)
    }

    /// Reports what `parser` reads as [`Item::Close`].
    fn close(
        &self,
        parser: impl Parser<&'a str, Error = Fault<'a>>,
    ) -> impl FnMut(&'a str) -> Parsed<'a, ()> {
        mark(self, Item::Close, parser)
    }

    /// Reports what `parser` reads as [`Item::Not`].
    fn not(
        &self,
        parser: impl Parser<&'a str, Error = Fault<'a>>,
    ) -> impl FnMut(&'a str) -> Parsed<'a, ()> {
        mark(self, Item::Not, parser)
    }
}

impl<'a, R: Reader<'a>> Terms<'a> for R {}

fn mark<'a>(
    reader: &impl Reader<'a>,
    item: impl Fn(&'a str) -> Item<'a>,
    mut parser: impl Parser<&'a str, Error = Fault<'a>>,
) -> impl FnMut(&'a str) -> Parsed<'a, ()> {
    move |input| {
        let (rest, _) = parser.parse(input)?;
        reader.take_mark(item(before(input, rest)))?;
        Ok((rest, ()))
    }
}
