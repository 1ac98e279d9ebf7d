//! A range's text as groups of comparators, with every byte kept.

use std::fmt;

use super::term::{Form, Term};
use crate::kit::editing::{Editing, Role};
use crate::kit::syntax::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less};
use crate::kit::syntax::{is_space, skip_spaces, split_while, trim};

#[derive(Debug, Clone, Default)]
pub(super) struct Layout {
    start: String,
    pub(super) groups: Vec<Group>,
    end: String,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Group {
    /// What joins it to the group before. The first group's is not written.
    pub(super) joint: String,
    pub(super) terms: Vec<Term>,
}

impl Layout {
    pub(super) fn of(text: &str, editing: &Editing, or: Option<&str>) -> Self {
        let mut layout = Layout::default();
        let end = match editing.has_brackets {
            true => layout.read_brackets(text, editing),
            false => layout.read_comparators(text, editing, or.map(trim)),
        };
        layout.end = end.into();
        layout
    }

    fn start_group(&mut self, joint: &str, terms: Vec<Term>) {
        let mut joint = String::from(joint);
        if self.groups.is_empty() {
            self.start = std::mem::take(&mut joint);
        }
        self.groups.push(Group { joint, terms });
    }

    fn read_brackets<'a>(&mut self, mut text: &'a str, editing: &Editing) -> &'a str {
        if !skip_spaces(text).starts_with(['[', '(']) {
            let (before, operand, after) = padded(text);
            let role = if operand.contains('*') {
                Role::Shorthand
            } else {
                editing.bare
            };
            self.start_group(before, vec![Term::new(Form::Comparator, role, operand)]);
            return after;
        }
        while let Some((start, end)) = text.find(['[', '(']).zip(text.find([']', ')'])) {
            let Some(inside) = text.get(start + 1..end) else {
                break;
            };
            let (open, close) = (&text[start..=start], &text[end..=end]);
            let bound = |form, is: Comparison, text| Term::new(form, Role::Compare(is), trim(text));
            let (low, high) = inside.split_once(',').unwrap_or((inside, inside));
            let mut terms = match inside.contains(',') {
                false => vec![bound(Form::Bracketed, Equal, inside)],
                true => vec![
                    bound(
                        Form::Opening,
                        if open == "[" { AtLeast } else { Greater },
                        low,
                    ),
                    Term {
                        joint: format!("{},{}", padded(low).2, padded(high).0),
                        ..bound(
                            Form::Closing,
                            if close == "]" { AtMost } else { Less },
                            high,
                        )
                    },
                ],
            };
            let last = terms.len() - 1;
            terms[0].open = [open, padded(low).0].concat();
            terms[last].close = [padded(high).2, close].concat();
            self.start_group(&text[..start], terms);
            text = &text[end + 1..];
        }
        text
    }

    fn read_comparators<'a>(
        &mut self,
        mut text: &'a str,
        editing: &Editing,
        or: Option<&str>,
    ) -> &'a str {
        loop {
            let (joint, rest) = joint(text, [Some(trim(editing.and)), or, Some("-")]);
            let (mut term, after) = comparator(rest, editing);
            if after.len() == rest.len() {
                return text;
            }
            let is_or = |or: &str| joint.contains('|') || trim(joint) == or;
            match self.groups.last_mut() {
                Some(group) if !or.is_some_and(is_or) => {
                    if let Some(first) = group.terms.last_mut().filter(|_| trim(joint) == "-") {
                        (first.form, first.role) = (Form::BeforeHyphen, Role::Compare(AtLeast));
                        (term.form, term.role) = (Form::AfterHyphen, Role::Compare(AtMost));
                    }
                    term.joint = joint.into();
                    group.terms.push(term);
                }
                _ => self.start_group(joint, vec![term]),
            }
            text = after;
        }
    }
}

/// The white space before a text, the text, and the white space after it.
fn padded(text: &str) -> (&str, &str, &str) {
    let (before, rest) = split_while(text, is_space);
    let (inner, after) = rest.split_at(trim(rest).len());
    (before, inner, after)
}

/// Splits off what lies between two comparators: spaces, commas, bars, and any one of `words`.
fn joint<'a>(text: &'a str, words: [Option<&str>; 3]) -> (&'a str, &'a str) {
    let skip = |text| split_while(text, |byte| is_space(byte) || b",|".contains(&byte)).1;
    let rest = skip(text);
    let mut afters = words
        .iter()
        .flatten()
        .filter_map(|word| rest.strip_prefix(word));
    let rest = afters
        .find(|after| after.bytes().next().is_some_and(is_space))
        .map_or(rest, skip);
    text.split_at(text.len() - rest.len())
}

fn comparator<'a>(text: &'a str, editing: &Editing) -> (Term, &'a str) {
    let (open, rest) = split_while(text, |byte| byte == b'(' || is_space(byte));
    let known = editing.operators().filter(|(s, _)| rest.starts_with(s));
    let longest = known.min_by_key(|(symbol, _)| std::cmp::Reverse(symbol.len()));
    let (operator, role) = longest.unwrap_or(("", editing.bare));
    let (gap, rest) = split_while(&rest[operator.len()..], is_space);
    let (word, rest) = split_while(rest, |byte| !is_space(byte) && !b",|)<>".contains(&byte));
    let note = editing.note.and_then(|mark| word.find(mark));
    let (operand, note) = word.split_at(note.unwrap_or(word.len()));
    let after = skip_spaces(rest).strip_prefix(')').unwrap_or(rest);
    let term = Term {
        open: open.into(),
        operator,
        gap: gap.into(),
        note: note.into(),
        close: rest[..rest.len() - after.len()].into(),
        ..Term::new(Form::Comparator, role, operand)
    };
    (term, after)
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, term) in self.terms.iter().enumerate() {
            write!(f, "{}{term}", if index == 0 { "" } else { &term.joint })?;
        }
        Ok(())
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.start)?;
        for (index, group) in self.groups.iter().enumerate() {
            write!(f, "{}{group}", if index == 0 { "" } else { &group.joint })?;
        }
        f.write_str(&self.end)
    }
}
