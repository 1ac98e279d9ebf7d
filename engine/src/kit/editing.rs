//! What a dialect tells the engine so that it can edit ranges and write new ones.

use super::syntax::Comparison;

/// What a comparator does with its version.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// One of the six comparisons.
    Compare(Comparison),
    /// It starts at the version and implies where it ends, as `^1.2` does.
    Shorthand,
    /// It admits all, but asks for the version in exactly that spelling.
    Preference,
}

/// Where the comparators of a range are, and the role of each. `update` and `convert` follow from it.
///
/// Comparators are parted by white space, commas or the word that joins them, and groups by `|` or
/// [`Dialect::OR`](crate::Dialect::OR). `A - B` is two bounds. The engine asks the grammar what each
/// piece holds and reads every result back, so a table that does not fit costs style, not truth.
#[derive(Debug, Clone, Copy)]
pub struct Editing {
    operators: &'static [(&'static str, Role)],
    pub(crate) bare: Role,
    pub(crate) and: &'static str,
    pub(crate) gap: &'static str,
    pub(crate) has_brackets: bool,
    pub(crate) note: Option<char>,
}

impl Editing {
    /// The six comparisons, with `and` between them in a new text. A bare version is `=`.
    pub const fn comparators(and: &'static str) -> Self {
        Editing {
            operators: &[],
            bare: Role::Compare(Comparison::Equal),
            and,
            gap: "",
            has_brackets: false,
            note: None,
        }
    }

    /// Intervals in brackets, with `separator` between the bounds in a new text.
    pub const fn brackets(separator: &'static str) -> Self {
        Editing {
            has_brackets: true,
            ..Self::comparators(separator)
        }
    }

    /// More operators. A new text takes the first that will do, before the usual symbols.
    #[must_use]
    pub const fn with_operators(self, operators: &'static [(&'static str, Role)]) -> Self {
        Editing { operators, ..self }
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

    /// A new text has a space after each operator.
    #[must_use]
    pub const fn spaced(self) -> Self {
        Editing { gap: " ", ..self }
    }

    pub(crate) fn operators(&self) -> impl Iterator<Item = (&'static str, Role)> {
        let usual = Comparison::SYMBOLS.map(|(symbol, is)| (symbol, Role::Compare(is)));
        self.operators.iter().copied().chain(usual)
    }

    pub(crate) fn symbol(&self, comparison: Comparison) -> &'static str {
        let found = self
            .operators()
            .find(|(_, role)| *role == Role::Compare(comparison));
        found.map_or("", |(symbol, _)| symbol)
    }

    pub(crate) fn comparator(&self, comparison: Comparison, version: &str) -> String {
        format!("{}{}{version}", self.symbol(comparison), self.gap)
    }
}
