//! `raise`: what `bump` gives, less all releases below the version.

use super::Strategy;
use super::clause::Clause;
use super::document::Group;
use super::editor::Editor;
use super::tidy::FEW;
use crate::ir::cut::Cut;
use crate::ir::region::Region;
use crate::kit::editing::Role;
use crate::kit::syntax::Comparison::Equal;

impl<'a> Editor<'a> {
    pub(super) fn raise(&self, text: &str) -> Option<String> {
        let bumped = self.bump(text, Strategy::Bump)?;
        let is_lawful = |text: &String| self.is_lawful(text, Strategy::Raise);
        self.on(&bumped, |editor| {
            let (groups, wanted) = (
                &editor.document.groups,
                editor.old.clone().intersection(self.onwards()),
            );
            let is_preference = |group: &Group<'_>| group.clauses[0].role == Role::Preference;
            if groups.iter().any(is_preference) || editor.has_releases_of(&bumped, &wanted) {
                return Some(bumped.clone());
            }
            let fits = |text: &String| editor.has_releases_of(text, &wanted) && is_lawful(text);
            let in_style = || {
                let groups = groups.iter().map(|group| editor.cut_at_version(group));
                Some(editor.document.write(&groups.collect::<Option<Vec<_>>>()?))
            };
            in_style()
                .filter(fits)
                .or_else(|| self.print(&wanted).filter(fits))
        })
    }

    /// Whether a text holds the same releases as `wanted`.
    fn has_releases_of(&self, text: &str, wanted: &Region) -> bool {
        let differ = |a: &Region, b: &Region| self.gain(a, b, &Cut::bottom()).is_some();
        self.read(text)
            .is_some_and(|new| !differ(wanted, &new) && !differ(&new, wanted))
    }

    /// The group, less its releases below the version: with more parts in a floor or a shorthand,
    /// with one more floor, or with a shorthand written as two bounds.
    pub(super) fn cut_at_version(&self, group: &Group<'a>) -> Option<Group<'a>> {
        let text = self.document.alone(group);
        let wanted = Region::clone(&*self.read(&text)?).intersection(self.onwards());
        if self.has_releases_of(&text, &wanted) {
            return Some(group.clone());
        }
        let held = self.holds(&text);
        let fits = |group: &Group<'_>| {
            let text = self.document.alone(group);
            self.has_releases_of(&text, &wanted) && (!held || self.holds(&text))
        };
        let replaced = |index: usize, clauses: Vec<Clause<'a>>| {
            let mut edited = group.clone();
            edited.clauses.splice(index..=index, clauses);
            Some(edited).filter(fits)
        };
        let clauses = || group.clauses.iter().enumerate().take(FEW);
        let is_shorthand = |(_, clause): &(usize, &Clause<'_>)| {
            !clause.is_nested && matches!(clause.role, Role::Shorthand | Role::Compare(Equal))
        };
        let floors = clauses().filter(|(_, clause)| clause.is_floor() && !clause.is_unbounded());
        let lengthened =
            floors
                .chain(clauses().filter(is_shorthand))
                .find_map(|(index, clause)| {
                    let is_any = self.split(&clause.operand).count() == 0;
                    let fits = |longer: &Clause<'a>| {
                        !is_any && replaced(index, vec![longer.clone()]).is_some()
                    };
                    replaced(index, vec![self.restyled(clause, false, &fits)?])
                });
        let floored = || {
            let mut floored = group.clone();
            self.add_floor(&mut floored, group);
            Some(floored).filter(fits)
        };
        let spelled_out = || {
            let mut shorthands = clauses()
                .filter(is_shorthand)
                .filter(|_| self.editing.has_and);
            shorthands
                .find_map(|(index, clause)| replaced(index, self.bounds_from_version(clause)?))
        };
        let cut = lengthened.or_else(floored).or_else(spelled_out)?;
        Some(if held { self.tidy(cut) } else { cut })
    }
}
