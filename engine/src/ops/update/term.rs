//! One comparator of a range's text.

use std::fmt;

use crate::kit::editing::{Editing, Role};
use crate::kit::syntax::Comparison::{AtLeast, AtMost, Greater, Less};

/// A comparator, or one end of an interval.
#[derive(Debug, Clone)]
pub(super) struct Term {
    /// What joins it to the term before. The first term's is not written.
    pub(super) joint: String,
    pub(super) open: String,
    pub(super) operator: &'static str,
    pub(super) gap: String,
    pub(super) operand: String,
    pub(super) note: String,
    pub(super) close: String,
    pub(super) role: Role,
    pub(super) form: Form,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Comparator,
    BeforeHyphen,
    AfterHyphen,
    /// `[1.0`
    Opening,
    /// `2.0)`
    Closing,
    /// `[1.0]`
    Bracketed,
}

impl Term {
    pub(super) fn new(form: Form, role: Role, operand: &str) -> Self {
        Term {
            joint: String::new(),
            open: String::new(),
            operator: "",
            gap: String::new(),
            operand: operand.into(),
            note: String::new(),
            close: String::new(),
            role,
            form,
        }
    }

    /// A range that holds what this term admits.
    pub(super) fn alone(&self) -> String {
        let operand = &self.operand;
        match self.form {
            Form::Comparator => [self.operator, &self.gap, operand, &self.note].concat(),
            Form::BeforeHyphen => format!(">={operand}"),
            Form::AfterHyphen => format!("0.0.0 - {operand}"),
            Form::Opening => format!("{self},)"),
            Form::Closing => format!("(,{self}"),
            Form::Bracketed => self.to_string(),
        }
    }

    /// Whether it is the end of an interval that has no bound there.
    pub(super) fn is_unbounded(&self) -> bool {
        self.form != Form::Comparator && self.operand.is_empty()
    }

    pub(super) fn with_operand(&self, operand: String) -> Self {
        Term {
            operand,
            ..self.clone()
        }
    }

    /// The same bound, holding its own version.
    pub(super) fn inclusive(&self, editing: &Editing) -> Self {
        let mut term = self.clone();
        let comparison = match self.role {
            Role::Compare(Greater) => AtLeast,
            Role::Compare(Less) => AtMost,
            _ => return term,
        };
        term.role = Role::Compare(comparison);
        match self.form {
            Form::Opening => term.open = self.open.replace('(', "["),
            Form::Closing => term.close = self.close.replace(')', "]"),
            _ => term.operator = editing.symbol(comparison),
        }
        term
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pieces = [
            &*self.open,
            self.operator,
            &self.gap,
            &self.operand,
            &self.note,
            &self.close,
        ];
        pieces.iter().try_for_each(|piece| f.write_str(piece))
    }
}
