//! The terms of a range with their places, as the dialect's grammar reports them.

use super::adapter;
use crate::kit::editing::Role;
use crate::kit::terms::{Form, Item};
use crate::options::Options;
use crate::types::any::AnyDialect;

/// One item of a range. Its texts are slices of the range.
#[derive(Debug, Clone, Copy)]
pub(super) struct Entry<'a> {
    pub(super) text: &'a str,
    pub(super) kind: EntryKind<'a>,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum EntryKind<'a> {
    Term {
        symbol: &'static str,
        operand: &'a str,
        role: Role,
        form: Form,
    },
    Or,
    Open,
    Close,
    Not,
}

/// Appends the entries of a range. There are none if it is invalid.
pub(super) fn list<'a>(
    dialect: AnyDialect,
    options: Options,
    range: &'a str,
    entries: &mut Vec<Entry<'a>>,
) {
    let Some(items) = dialect.0.list(range, options) else {
        return adapter::find(range, &dialect.0.editing, dialect.0.or, entries);
    };
    for item in items.unwrap_or_default() {
        let (text, kind) = match item {
            Item::Or(text) => (text, EntryKind::Or),
            Item::Open(text) => (text, EntryKind::Open),
            Item::Close(text) => (text, EntryKind::Close),
            Item::Not(text) => (text, EntryKind::Not),
            Item::Term(term) => {
                let (symbol, form) = (term.symbol().text(), term.symbol().form);
                let has_operator = form == Form::Comparator && !symbol.is_empty();
                if has_operator && !term.text().starts_with(symbol) {
                    take_shared_operator(range, symbol, entries.last_mut());
                }
                let (operand, role) = (term.operand().text(), term.role());
                (
                    term.text(),
                    EntryKind::Term {
                        symbol,
                        operand,
                        role,
                        form,
                    },
                )
            }
        };
        entries.push(Entry { text, kind });
    }
}

/// Makes the operator of `== {1.0, 1.1}` a part of the opening brace, so that they move together.
fn take_shared_operator<'a>(
    range: &'a str,
    symbol: &str,
    last: Option<&mut Entry<'a>>,
) -> Option<()> {
    let open = last.filter(|last| matches!(last.kind, EntryKind::Open))?;
    let at = offset(range, open.text)?;
    let start = range[..at].trim_ascii_end().strip_suffix(symbol)?.len();
    open.text = &range[start..at + open.text.len()];
    Some(())
}

/// Where `slice` starts in `text`, if it is a slice of that.
pub(super) fn offset(text: &str, slice: &str) -> Option<usize> {
    let start = slice.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
    (start <= text.len()).then_some(start)
}
