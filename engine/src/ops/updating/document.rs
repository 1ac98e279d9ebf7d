//! A range's text as groups of clauses, with every byte kept.

use std::ops::Range;

use super::clause::{Clause, append};
use super::listing::{Entry, offset};
use crate::kit::editing::Role;
use crate::kit::syntax::Comparison::NotEqual;
use crate::kit::syntax::{is_space, skip_spaces, split_while};
use crate::kit::terms::Form;

/// Groups joined by OR. `start` and `end` are what stands around them all, such as braces.
#[derive(Debug, Clone, Default)]
pub(super) struct Document<'a> {
    start: &'a str,
    pub(super) groups: Vec<Group<'a>>,
    end: &'a str,
    /// How deep its parentheses nest.
    pub(super) depth: isize,
}

/// Clauses joined by AND. `lead` and `trail` are parentheses around them.
#[derive(Debug, Clone, Default)]
pub(super) struct Group<'a> {
    /// What joins it to the group before. The first group's is not written.
    pub(super) joint: &'a str,
    lead: &'a str,
    pub(super) clauses: Vec<Clause<'a>>,
    trail: &'a str,
}

impl<'a> Group<'a> {
    pub(super) fn with_clauses(&self, clauses: Vec<Clause<'a>>) -> Self {
        Group { clauses, ..*self }
    }

    /// What the author writes between its clauses, if there are several.
    pub(super) fn and(&self) -> Option<&'a str> {
        self.clauses.get(1).map(|clause| clause.joint)
    }
}

impl<'a> Document<'a> {
    /// Lays out `text`, which `entries` are slices of. With `wraps_terms`, unreported parentheses
    /// around one term are that term's own.
    pub(super) fn new(text: &'a str, entries: &[Entry<'a>], wraps_terms: bool) -> Self {
        let mut splitter = Splitter {
            text,
            at: 0,
            wraps_terms,
        };
        let mut document = Document::default();
        for entries in split_groups(without_parentheses(entries)) {
            let mut group = splitter.group(entries);
            if document.groups.is_empty() {
                document.start = std::mem::take(&mut group.joint);
            }
            document.groups.push(group);
        }
        document.end = &text[splitter.at..];
        document.depth = depths(entries).max().unwrap_or(0);
        document
    }

    /// The text, with these groups in place of its own.
    pub(super) fn write(&self, groups: &[Group<'_>]) -> String {
        write(self.start, groups, self.end)
    }

    /// A range that holds what this group admits.
    pub(super) fn alone(&self, group: &Group<'_>) -> String {
        let group = std::slice::from_ref(group);
        write(skip_spaces(self.start), group, skip_spaces(self.end))
    }

    pub(super) fn clauses(&self) -> impl Iterator<Item = &Clause<'a>> {
        self.groups.iter().flat_map(|group| &group.clauses)
    }

    /// What the author writes between groups, if there are several.
    pub(super) fn or(&self) -> Option<&'a str> {
        self.groups.get(1).map(|group| group.joint)
    }
}

fn write(start: &str, groups: &[Group<'_>], end: &str) -> String {
    let mut text = String::with_capacity(32);
    for (index, group) in groups.iter().enumerate() {
        let joint = if index == 0 { start } else { group.joint };
        append(&mut text, [joint, group.lead]);
        for (index, clause) in group.clauses.iter().enumerate() {
            append(&mut text, [if index == 0 { "" } else { clause.joint }]);
            clause.write(&mut text);
        }
        append(&mut text, [group.trail]);
    }
    append(&mut text, [end]);
    text
}

/// The depth of parentheses after each entry.
fn depths(entries: &[Entry<'_>]) -> impl Iterator<Item = isize> {
    entries.iter().scan(0, |depth, entry| {
        *depth += entry.step();
        Some(*depth)
    })
}

/// How many entries the first term or parenthesis has, with any NOT before it.
fn factor_len(entries: &[Entry<'_>]) -> usize {
    let is_last = |(depth, entry)| depth <= 0 && !matches!(entry, &Entry::Not(_));
    let last = depths(entries).zip(entries).position(is_last);
    last.map_or(entries.len(), |last| last + 1)
}

fn without_parentheses<'t, 'a>(mut entries: &'t [Entry<'a>]) -> &'t [Entry<'a>] {
    while let [Entry::Open(_), inside @ .., _] = entries {
        if factor_len(entries) < entries.len() {
            break;
        }
        entries = inside;
    }
    entries
}

fn factors<'t, 'a>(mut entries: &'t [Entry<'a>]) -> impl Iterator<Item = &'t [Entry<'a>]> {
    std::iter::from_fn(move || {
        let (factor, rest) = entries.split_at(factor_len(entries));
        entries = rest;
        Some(factor).filter(|factor| !factor.is_empty())
    })
}

/// Splits at each OR that is outside all parentheses.
fn split_groups<'t, 'a>(entries: &'t [Entry<'a>]) -> impl Iterator<Item = &'t [Entry<'a>]> {
    let mut depth = 0;
    let groups = entries.split(move |entry| {
        depth += entry.step();
        depth == 0 && matches!(entry, Entry::Or(_))
    });
    groups.filter(|group| !group.is_empty())
}

/// Hands out the text from left to right.
struct Splitter<'a> {
    text: &'a str,
    at: usize,
    wraps_terms: bool,
}

impl<'a> Splitter<'a> {
    /// Where a slice of the text is. An empty operand may point anywhere, and so counts as here.
    fn place(&self, slice: &str) -> Range<usize> {
        offset(self.text, slice).map_or(self.at..self.at, |start| start..start + slice.len())
    }

    fn span(&self, entries: &[Entry<'a>]) -> Range<usize> {
        self.place(entries[0].text()).start..self.place(entries[entries.len() - 1].text()).end
    }

    fn take_until(&mut self, end: usize) -> &'a str {
        let start = self.at;
        self.at = end.max(start);
        &self.text[start..self.at]
    }

    fn group(&mut self, entries: &[Entry<'a>]) -> Group<'a> {
        let inside = without_parentheses(entries);
        let is_wrapped =
            inside.len() < entries.len() && inside.len() > 1 && split_groups(inside).count() == 1;
        let mut group = Group::default();
        if is_wrapped {
            group.joint = self.take_until(self.span(entries).start);
            group.lead = self.take_until(self.span(inside).start);
        }
        let parts = factors(if is_wrapped { inside } else { entries });
        group.clauses = parts.map(|factor| self.clause(factor)).collect();
        match is_wrapped {
            true => group.trail = self.take_until(self.span(entries).end),
            false => group.joint = std::mem::take(&mut group.clauses[0].joint),
        }
        group
    }

    fn clause(&mut self, factor: &[Entry<'a>]) -> Clause<'a> {
        let mut outer = self.span(factor);
        let &[Entry::Term(term)] = without_parentheses(factor) else {
            let role = match factor[0] {
                Entry::Not(_) => Role::Compare(NotEqual),
                _ => Role::Shorthand,
            };
            let joint = self.take_until(outer.start);
            let mut clause = Clause::new(Form::Comparator, role, self.take_until(outer.end));
            (clause.joint, clause.is_nested) = (joint, true);
            return clause;
        };
        if self.wraps_terms && factor.len() == 1 && term.form == Form::Comparator {
            let before = self.text[..outer.start].trim_ascii_end().strip_suffix('(');
            let after = skip_spaces(&self.text[outer.end..]).strip_prefix(')');
            if let Some((before, after)) = before.zip(after) {
                outer = before.len()..self.text.len() - after.len();
            }
        }
        let inner = self.place(term.text);
        let mut clause = Clause::new(term.form, term.role, "");
        clause.symbol = term.symbol;
        clause.joint = self.take_until(outer.start);
        clause.lead = self.take_until(inner.start);
        let place = match (term.form, term.operand) {
            (Form::Opening, "") => inner.end..inner.end,
            (Form::Closing, "") => inner.start..inner.start,
            (_, operand) => self.place(operand),
        };
        // The grammar may have skipped a `v`, which belongs to the version as it is spelled.
        let has_v = self.text[self.at..place.start.max(self.at)].ends_with(['v', 'V']);
        let before = self.take_until(place.start - usize::from(has_v));
        clause.operand = self.take_until(place.end).into();
        let after = self.take_until(inner.end);
        clause.trail = self.take_until(outer.end);
        split_around_operand(&mut clause, before, after);
        clause
    }
}

fn split_around_operand<'a>(clause: &mut Clause<'a>, mut before: &'a str, mut after: &'a str) {
    if before.ends_with(['"', '\'']) && !after.is_empty() {
        (before, clause.quote) = before.split_at(before.len() - 1);
        after = &after[1..];
    }
    (clause.operator, clause.spacing) = split_while(before, |byte| !is_space(byte));
    if matches!(clause.form, Form::Closing | Form::Bracketed) {
        (clause.padding, after) = split_while(after, is_space);
        (clause.bracket, after) = after.split_at(after.len().min(1));
    } else if skip_spaces(after).is_empty() {
        clause.padding = std::mem::take(&mut after);
    }
    clause.note = after.into();
}
