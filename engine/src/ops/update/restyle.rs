//! One comparator, moved to the new version in the style that it had.

use super::editor::Editor;
use super::layout::{Group, Layout};
use super::term::{Form, Term};
use crate::kit::editing::Role;
use crate::kit::spelling::{dotted, raised, significant};
use crate::kit::syntax::Comparison::{self, AtLeast, AtMost, Greater};
use crate::ops::increment::without_build;

/// What of an operand's suffix is its style: wildcards, and a `-0` or `-*` that admits prereleases.
pub(super) fn tail(suffix: &str) -> &str {
    let mut rest = suffix;
    while let [b'.', b'x' | b'X' | b'*', after @ ..] = rest.as_bytes() {
        if after.first().is_some_and(u8::is_ascii_alphanumeric) {
            break;
        }
        rest = &rest[2..];
    }
    match rest == "-0" || rest.ends_with('*') {
        true => suffix,
        false => &suffix[..suffix.len() - rest.len()],
    }
}

impl Editor<'_> {
    /// The version as it might stand in place of `operand`, from the spelling most like that.
    fn spellings(&self, operand: &str) -> Vec<String> {
        let (old, new) = (self.split(operand), self.split(&self.text));
        let (had, has) = (old.numbers().len(), new.numbers().len());
        let mut spellings = Vec::new();
        if had > 0 && has > 0 {
            let mut spell = |count, suffix| {
                spellings.push([old.prefix, new.epoch, &new.resized(count), suffix].concat());
            };
            if !tail(old.suffix).is_empty() {
                spell(had, tail(old.suffix));
            }
            if self.must_install && self.editing.has_brackets && old.suffix == ".*" {
                spell(had, ".*-*");
            }
            (had..has).take(4).for_each(|count| spell(count, ""));
            for suffix in [new.suffix, without_build(new.suffix)] {
                spell(had.max(has), suffix);
                spell(has, suffix);
            }
        }
        spellings.extend([&self.text, without_build(&self.text)].map(String::from));
        spellings
    }

    /// A note that asks for prereleases like the version, as `@beta` does.
    fn flag(&self) -> Option<String> {
        let mark = self.editing.note.filter(|_| self.must_install)?;
        let mut words = without_build(&self.text).rsplit(|c: char| !c.is_ascii_alphabetic());
        Some(format!("{mark}{}", words.find(|word| !word.is_empty())?))
    }

    fn restyled(&self, term: &Term) -> impl Iterator<Item = Term> {
        let term = term.inclusive(&self.editing);
        let spellings = self.spellings(&term.operand).into_iter();
        let flag = self.flag();
        spellings.flat_map(move |operand| {
            let plain = term.with_operand(operand);
            let flagged = flag.clone().map(|note| Term {
                note,
                ..plain.clone()
            });
            [plain].into_iter().chain(flagged)
        })
    }

    /// A comparator, moved to the version so that it alone holds it.
    pub(super) fn moved(&self, term: &Term) -> Option<Term> {
        self.restyled(term).find(|term| self.holds(&term.alone()))
    }

    /// An upper bound that is the version itself.
    pub(super) fn lifted_to_version(&self, term: &Term) -> Option<Term> {
        self.moved(term).or_else(|| {
            let mut terms = self.restyled(term);
            terms.find(|term| self.spans(&term.alone()))
        })
    }

    /// An upper bound above the version. An exclusive one moves at its last part that is not zero.
    pub(super) fn lifted(&self, term: &Term) -> Option<Term> {
        let (old, new) = (self.split(&term.operand), self.split(&self.text));
        let (numbers, version) = (old.numbers(), new.numbers());
        if term.role == Role::Compare(AtMost) || numbers.is_empty() || version.is_empty() {
            return self.lifted_to_version(term);
        }
        let depth = significant(&numbers).len().max(1);
        let next = dotted(&raised(&version, depth, numbers.len()));
        let lifted = term.with_operand([old.prefix, new.epoch, &next, tail(old.suffix)].concat());
        match self.spans(&lifted.alone()) {
            true => Some(lifted),
            false => self.lifted_to_version(term),
        }
    }

    /// An upper bound above the version that names a prerelease, so that the installer takes those.
    pub(super) fn lifted_with_label(&self, term: &Term) -> Option<Term> {
        let lifted = self.lifted(term)?;
        if !self.is_passed_over(&lifted.alone()) {
            return Some(lifted);
        }
        let spelling = self.dialect.spelling();
        let lowest = if spelling.label.is_empty() { "0" } else { "a" };
        Some(lifted.with_operand([&lifted.operand, spelling.before_label, lowest].concat()))
    }

    /// A new bound, spaced like the term that it stands beside or replaces.
    pub(super) fn bound_like(&self, model: &Term, comparison: Comparison, operand: &str) -> Term {
        let mut term = Term::new(Form::Comparator, Role::Compare(comparison), operand);
        term.joint = self.editing.and.into();
        if !self.editing.has_brackets {
            term.operator = self.editing.symbol(comparison);
            term.gap = match model.operator {
                "" => self.editing.gap.into(),
                _ => model.gap.clone(),
            };
            (term.open, term.close) = (model.open.clone(), model.close.clone());
        } else if matches!(comparison, AtLeast | Greater) {
            term.form = Form::Opening;
            term.open = if comparison == AtLeast { "[" } else { "(" }.into();
        } else {
            term.form = Form::Closing;
            term.close = if comparison == AtMost { "]" } else { ")" }.into();
        }
        term
    }

    /// A new floor with each of the dialect's operators for one, the usual first.
    pub(super) fn floors_like(&self, model: &Term, operand: &str) -> Vec<Term> {
        let usual = self.bound_like(model, AtLeast, operand);
        let others = self.editing.operators().filter(|&(symbol, role)| {
            role == usual.role && symbol != usual.operator && !self.editing.has_brackets
        });
        let others = others.map(|(operator, _)| Term {
            operator,
            ..usual.clone()
        });
        std::iter::once(usual.clone()).chain(others).collect()
    }

    /// Puts a group at `index`, joined as the author joins groups.
    pub(super) fn insert(&self, layout: &mut Layout, index: usize, terms: Vec<Term>) {
        let own = layout.groups.get(1).map(|group| &*group.joint);
        let joint = String::from(own.or(self.or).unwrap_or_default());
        if let Some(first) = layout.groups.first_mut() {
            first.joint.clone_from(&joint);
        }
        layout.groups.insert(index, Group { joint, terms });
    }
}
