//! What an edit leaves behind: clauses and groups that say nothing, and bounds that meet.

use std::collections::HashSet;
use std::rc::Rc;

use super::clause::Clause;
use super::document::Group;
use super::editor::Editor;
use crate::ir::region::Region;
use crate::kit::editing::Role;
use crate::kit::syntax::Comparison::{AtLeast, AtMost, Equal, NotEqual};
use crate::kit::terms::Form;

/// Holding each clause or group against all others takes quadratic time, so it is done for so many.
pub(super) const FEW: usize = 16;

impl<'a> Editor<'a> {
    /// Drops repeats, and exclusions of the version or of nothing that the bounds still admit.
    pub(super) fn drop_stale_exclusions(&self, clauses: &mut Vec<Clause<'a>>) {
        let is_exclusion = |clause: &Clause<'_>| clause.role == Role::Compare(NotEqual);
        if clauses.len() <= FEW && !clauses.iter().any(is_exclusion) {
            return;
        }
        let bounds = clauses.iter().filter(|clause| !is_exclusion(clause));
        let within = Region::all_of(bounds.filter_map(|clause| self.bounds(&clause.alone())));
        let matters =
            |rest: Region| rest.contains(&self.version) && !self.is_subset(&within, &rest);
        let mut seen = HashSet::new();
        clauses.retain(|clause| {
            (clause.form != Form::Comparator || seen.insert(clause.alone()))
                && (!is_exclusion(clause) || self.bounds(&clause.alone()).is_some_and(matters))
        });
    }

    /// The group without idle clauses, and as a pin if its bounds meet.
    pub(super) fn tidy(&self, mut group: Group<'a>) -> Group<'a> {
        let is_interval =
            |clauses: &[Clause<'_>]| matches!(clauses, [a, b] if a.is_floor() && b.is_cap());
        if (2..=FEW).contains(&group.clauses.len()) && !is_interval(&group.clauses) {
            // A shorthand says the most, so it is the last to go.
            for is_shorthand in [false, true] {
                for index in (0..group.clauses.len()).rev() {
                    if (group.clauses[index].role == Role::Shorthand) == is_shorthand {
                        group = self.without_idle(&group, index).unwrap_or(group);
                    }
                }
            }
        }
        self.as_pin(&group).unwrap_or(group)
    }

    /// The group without one clause, if that changes nothing for matching or for the installer.
    fn without_idle(&self, group: &Group<'a>, index: usize) -> Option<Group<'a>> {
        let mut shorter = group.clone();
        let clause = shorter.clauses.remove(index);
        let is_plain = clause.form == Form::Comparator
            && clause.note.is_empty()
            && !matches!(clause.role, Role::Ignored | Role::Preference);
        if !is_plain || shorter.clauses.is_empty() {
            return None;
        }
        let (long, short) = (self.document.alone(group), self.document.alone(&shorter));
        let space = self.dialect.0.space();
        let (old, new) = (self.read(&long)?, self.read(&short)?);
        let is_same =
            space.is_same(&old, &new) && space.is_same(&self.bounds(&long)?, &self.bounds(&short)?);
        let picks_alike = || {
            // An installer may see an upper bound in a shorthand that has none for matching.
            let next_major = self.next_major(1);
            let offer = Vec::from_iter(next_major.iter().chain([&self.version]));
            clause.role != Role::Shorthand
                || self.pick(&long, &old, &offer) == self.pick(&short, &new, &offer)
        };
        (is_same && !self.is_passed_over(&short) && picks_alike()).then_some(shorter)
    }

    fn as_pin(&self, group: &Group<'a>) -> Option<Group<'a>> {
        let with_role = |is| group.clauses.iter().find(|c| c.role == Role::Compare(is));
        let (floor, cap) = (with_role(AtLeast)?, with_role(AtMost)?);
        let pin = self.pin().filter(|_| group.clauses.len() == 2)?;
        if !self.covers(&pin, &*self.meaning(group)?) {
            return None;
        }
        let mut clause = floor.clone();
        clause.role = Role::Compare(Equal);
        if floor.form == Form::Opening {
            (clause.form, clause.padding, clause.bracket) = (Form::Bracketed, cap.padding, "]");
            clause.note.clone_from(&cap.note);
        } else {
            let usual = self.goal.document(&pin).clauses().next()?.operator;
            let mut symbols = self.editing.operators().map(|(symbol, _)| symbol);
            clause = clause.with_symbol(symbols.find(|&own| own == usual).unwrap_or_default());
            clause.form = Form::Comparator;
            if clause.symbol.is_empty() {
                clause.spacing = "";
            }
        }
        let pinned = self.restyled(&clause, true, &|_| true)?;
        Some(group.with_clauses(vec![pinned])).filter(|group| self.group_holds(group))
    }

    /// Drops each group that adds nothing to the others and that `may_go`, given its index.
    pub(super) fn drop_idle(&self, groups: &mut Vec<Group<'a>>, may_go: impl Fn(usize) -> bool) {
        if !(2..=FEW).contains(&groups.len()) {
            return;
        }
        let read = |group| Rc::unwrap_or_clone(self.meaning(group).unwrap_or_default());
        let mut regions: Vec<_> = groups.iter().map(read).collect();
        for index in (0..groups.len()).rev().filter(|&index| may_go(index)) {
            let own = std::mem::take(&mut regions[index]);
            match self.is_subset(&own, &Region::any_of(regions.iter().cloned())) {
                true => _ = groups.remove(index),
                false => regions[index] = own,
            }
        }
    }
}
