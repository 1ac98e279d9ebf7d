//! The terms of a range with their places, as the dialect's grammar reports them.

use super::adapter;
use crate::kit::editing::Role;
use crate::kit::terms::{Form, Item};
use crate::options::Options;
use crate::types::any::AnyDialect;

/// One item of a range. Its texts are slices of the range.
#[derive(Debug, Clone, Copy)]
pub(super) enum Entry<'a> {
    Term(Term<'a>),
    Or(&'a str),
    Open(&'a str),
    Close(&'a str),
    Not(&'a str),
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Term<'a> {
    pub(super) text: &'a str,
    pub(super) symbol: &'static str,
    pub(super) operand: &'a str,
    pub(super) role: Role,
    pub(super) form: Form,
}

impl<'a> Entry<'a> {
    pub(super) fn text(&self) -> &'a str {
        match *self {
            Self::Term(term) => term.text,
            Self::Or(text) | Self::Open(text) | Self::Close(text) | Self::Not(text) => text,
        }
    }

    /// How it changes the depth of parentheses.
    pub(super) fn step(&self) -> isize {
        isize::from(matches!(self, Self::Open(_))) - isize::from(matches!(self, Self::Close(_)))
    }
}

/// The entries of a range. There are none if it is invalid.
pub(super) fn list(dialect: AnyDialect, options: Options, range: &str) -> Vec<Entry<'_>> {
    let Some(items) = dialect.0.list(range, options) else {
        return adapter::find(range, &dialect.0.editing, dialect.0.or);
    };
    let mut entries = Vec::with_capacity(4);
    for item in items.unwrap_or_default() {
        let entry = match item {
            Item::Or(text) => Entry::Or(text),
            Item::Open(text) => Entry::Open(text),
            Item::Close(text) => Entry::Close(text),
            Item::Not(text) => Entry::Not(text),
            Item::Term(term) => Entry::Term(Term {
                text: term.text(),
                symbol: term.symbol().text(),
                operand: term.operand().text(),
                role: term.role(),
                form: term.symbol().form,
            }),
        };
        if let (Some(Entry::Open(brace)), Entry::Term(term)) = (entries.last_mut(), entry) {
            *brace = with_shared_operator(range, brace, term).unwrap_or(brace);
        }
        entries.push(entry);
    }
    entries
}

/// The opening brace of `== {1.0, 1.1}` with its operator, so that they move together.
fn with_shared_operator<'a>(range: &'a str, brace: &str, term: Term<'_>) -> Option<&'a str> {
    let is_shared = term.form == Form::Comparator && !term.text.starts_with(term.symbol);
    let at = offset(range, brace).filter(|_| is_shared)?;
    let before = range[..at].trim_ascii_end().strip_suffix(term.symbol)?;
    Some(&range[before.len()..at + brace.len()])
}

/// Where `slice` starts in `text`, if it is a slice of that.
pub(super) fn offset(text: &str, slice: &str) -> Option<usize> {
    let start = slice.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
    (start <= text.len()).then_some(start)
}
