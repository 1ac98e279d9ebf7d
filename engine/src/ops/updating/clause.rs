//! One term of a range, in the pieces that an edit changes.

use std::borrow::Cow;

use crate::kit::editing::{Editing, Role};
use crate::kit::syntax::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use crate::kit::terms::Form;

/// A comparator or one end of an interval. The pieces are in the order of the text:
///
/// ```text
/// joint  lead  operator  spacing  quote  operand  quote  padding  bracket  note  trail
/// " && " "("   ">="      " "      "\""   "1.2"    "\""                           ")"
///              "["                       "1.2"                    "]"      "!!"
/// ```
#[derive(Debug, Clone)]
pub(super) struct Clause<'a> {
    /// What joins it to the clause before. The first clause's is not written.
    pub(super) joint: &'a str,
    pub(super) lead: &'a str,
    /// As written. It is empty where several operands share one, as in `== {1.0, 1.1}`.
    pub(super) operator: &'a str,
    pub(super) spacing: &'a str,
    pub(super) quote: &'a str,
    pub(super) operand: Cow<'a, str>,
    pub(super) padding: &'a str,
    pub(super) bracket: &'a str,
    pub(super) note: Cow<'a, str>,
    pub(super) trail: &'a str,
    /// The operator that it means.
    pub(super) symbol: &'a str,
    pub(super) role: Role,
    pub(super) form: Form,
    /// Whether the operand is a whole range of its own: a parenthesis, or a NOT and what follows it.
    pub(super) is_nested: bool,
}

impl<'a> Clause<'a> {
    pub(super) fn new(form: Form, role: Role, operand: impl Into<Cow<'a, str>>) -> Self {
        Clause {
            joint: "",
            lead: "",
            operator: "",
            spacing: "",
            quote: "",
            operand: operand.into(),
            padding: "",
            bracket: "",
            note: Cow::Borrowed(""),
            trail: "",
            symbol: "",
            role,
            form,
            is_nested: false,
        }
    }

    /// A range that holds what this clause admits.
    pub(super) fn alone(&self) -> String {
        let (operand, note, quote) = (&*self.operand, &*self.note, self.quote);
        let pieces = match self.form {
            Form::Comparator => [self.symbol, self.spacing, quote, operand, quote, note],
            Form::BeforeHyphen => [">=", operand, "", "", "", ""],
            Form::AfterHyphen => ["0.0.0 - ", operand, "", "", "", ""],
            Form::Opening => [self.operator, operand, ",)", "", "", ""],
            Form::Closing => ["(,", operand, self.bracket, "", "", ""],
            Form::Bracketed => ["[", operand, "]", "", "", ""],
        };
        let mut text = String::with_capacity(24);
        append(&mut text, pieces);
        text
    }

    /// Appends its text, without the joint.
    pub(super) fn write(&self, text: &mut String) {
        append(text, [self.lead, self.operator, self.spacing]);
        append(text, [self.quote, &self.operand, self.quote]);
        append(text, [self.padding, self.bracket, &self.note, self.trail]);
    }

    /// Whether it is the end of an interval that has no bound there.
    pub(super) fn is_unbounded(&self) -> bool {
        self.form != Form::Comparator && self.operand.is_empty()
    }

    pub(super) fn is_floor(&self) -> bool {
        matches!(self.role, Role::Compare(AtLeast | Greater))
    }

    pub(super) fn is_cap(&self) -> bool {
        matches!(self.role, Role::Compare(AtMost | Less))
    }

    /// Whether it is one term with two ends: a shorthand, a wildcard or a pin.
    pub(super) fn has_two_ends(&self) -> bool {
        !self.is_nested && matches!(self.role, Role::Shorthand | Role::Compare(Equal))
    }

    pub(super) fn with_operand(&self, operand: impl Into<Cow<'a, str>>) -> Self {
        let mut clause = self.clone();
        clause.operand = operand.into();
        clause
    }

    pub(super) fn with_note(&self, note: impl Into<Cow<'a, str>>) -> Self {
        let mut clause = self.clone();
        clause.note = note.into();
        clause
    }

    /// The same comparator with another operator.
    pub(super) fn with_symbol(&self, symbol: &'a str) -> Self {
        let mut clause = self.clone();
        (clause.symbol, clause.operator) = (symbol, symbol);
        clause
    }

    /// The same bound, holding its own version.
    pub(super) fn inclusive(&self, editing: &Editing) -> Self {
        let mut clause = self.clone();
        let comparison = match self.role {
            Role::Compare(Greater) => AtLeast,
            Role::Compare(Less) => AtMost,
            _ => return clause,
        };
        clause.role = Role::Compare(comparison);
        match self.form {
            Form::Opening => clause.operator = "[",
            Form::Closing => clause.bracket = "]",
            _ => return clause.with_symbol(editing.symbol(comparison)),
        }
        clause
    }
}

/// Appends the pieces. Most are empty, and passing over those saves a call each.
pub(super) fn append<const N: usize>(text: &mut String, pieces: [&str; N]) {
    for piece in pieces {
        if !piece.is_empty() {
            text.push_str(piece);
        }
    }
}
