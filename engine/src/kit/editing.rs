//! What a dialect tells the engine so that it can edit ranges and write new ones.

use super::syntax::Comparison;
use super::terms::{Symbol, Syntax};

/// What a comparator does with its version.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// One of the six comparisons.
    Compare(Comparison),
    /// It starts at the version and implies where it ends, as `^1.2` does.
    Shorthand,
    /// It admits every version, and only says which one is preferred, in exactly that spelling.
    Preference,
    /// It has no effect on the set, like a word that loose npm drops.
    Ignored,
}

/// Where the comparators of a range are, and the role of each. `update` and `convert` follow from it.
///
/// Comparators are separated by white space, commas or the word that joins them, and groups by `|`
/// or [`Dialect::OR`](crate::Dialect::OR). `A - B` is two bounds. The engine asks the grammar what
/// each piece means and parses every result again, so a wrong `Editing` can give an ugly range, but
/// not a wrong one.
#[derive(Debug, Clone, Copy)]
pub struct Editing {
    operators: &'static [(&'static str, Role)],
    /// The table of a dialect that has a [`Syntax`].
    symbols: &'static [Symbol],
    pub(crate) bare: Role,
    pub(crate) and: &'static str,
    pub(crate) after_operator: &'static str,
    pub(crate) has_brackets: bool,
    pub(crate) note: Option<char>,
    /// Whether two comparators can be joined at all.
    pub(crate) has_and: bool,
    /// What stands on both sides of an operand.
    pub(crate) quote: &'static str,
}

impl Editing {
    /// The six comparisons, which the engine prints with `and` between them. A bare version is `=`.
    pub const fn comparators(and: &'static str) -> Self {
        Editing {
            operators: &[],
            symbols: &[],
            bare: Role::Compare(Comparison::Equal),
            and,
            after_operator: "",
            has_brackets: false,
            note: None,
            has_and: true,
            quote: "",
        }
    }

    /// What a dialect's table says.
    pub(crate) const fn of(syntax: &Syntax) -> Self {
        let (symbols, mut index) = (syntax.symbols(), 0);
        let mut editing = Editing {
            symbols,
            after_operator: syntax.after_operator,
            has_brackets: syntax.has_brackets,
            note: syntax.note,
            quote: syntax.quote,
            has_and: syntax.and.is_some(),
            ..Self::comparators(match syntax.and {
                Some(and) => and,
                None => ", ",
            })
        };
        while index < symbols.len() {
            if symbols[index].text().is_empty() {
                editing.bare = symbols[index].role();
            }
            index += 1;
        }
        editing
    }

    /// Intervals in brackets, which the engine prints with `separator` between the bounds.
    pub const fn brackets(separator: &'static str) -> Self {
        Editing {
            has_brackets: true,
            ..Self::comparators(separator)
        }
    }

    /// Adds operators. When the engine writes a comparator, it takes the first of these that fits,
    /// before the usual symbols.
    #[must_use]
    pub const fn with_operators(self, operators: &'static [(&'static str, Role)]) -> Self {
        let symbols = &[];
        Editing {
            operators,
            symbols,
            ..self
        }
    }

    /// The role of a version without an operator.
    #[must_use]
    pub const fn with_bare(self, bare: Role) -> Self {
        Editing { bare, ..self }
    }

    /// What follows `mark` in a comparator is no part of its version, and stays as it is.
    #[must_use]
    pub const fn with_notes(self, mark: char) -> Self {
        let note = Some(mark);
        Editing { note, ..self }
    }

    /// The engine prints a space after each operator.
    #[must_use]
    pub const fn spaced(self) -> Self {
        Editing {
            after_operator: " ",
            ..self
        }
    }

    pub(crate) fn operators(&self) -> impl Iterator<Item = (&'static str, Role)> {
        let usual = Comparison::SYMBOLS.map(|(symbol, is)| (symbol, Role::Compare(is)));
        let own = self.symbols.iter().map(|own| (own.text(), own.role()));
        let own = own.filter(|(text, _)| !text.is_empty());
        self.operators.iter().copied().chain(own).chain(usual)
    }

    /// The operators that have this role, the usual one first.
    pub(crate) fn symbols_for(&self, role: Role) -> impl Iterator<Item = &'static str> {
        let operators = self.operators().filter(move |&(_, own)| own == role);
        operators.map(|(symbol, _)| symbol)
    }

    pub(crate) fn symbol(&self, comparison: Comparison) -> &'static str {
        let mut symbols = self.symbols_for(Role::Compare(comparison));
        symbols.next().unwrap_or_default()
    }

    /// A range of one comparator.
    pub(crate) fn comparator(&self, comparison: Comparison, version: &str) -> String {
        match comparison {
            Comparison::Equal if self.has_brackets => format!("[{version}]"),
            Comparison::AtLeast if self.has_brackets => format!("[{version},)"),
            _ => self.with_symbol(self.symbol(comparison), version),
        }
    }

    pub(crate) fn with_symbol(&self, symbol: &str, version: &str) -> String {
        [symbol, self.after_operator, self.quote, version, self.quote].concat()
    }
}
