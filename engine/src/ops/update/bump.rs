//! The strategy that makes the version the floor.

use std::collections::HashSet;

use super::editor::{Editor, Side, Standing, nearest_first};
use super::layout::{Group, Layout};
use super::term::{Form, Term};
use crate::ir::region::Region;
use crate::kit::editing::Role;
use crate::kit::syntax::Comparison::{AtLeast, AtMost, Equal, Less, NotEqual};

/// An edit can make a comparator needless that the next one then drops, but not for long.
const ROUNDS: usize = 4;

/// Other groups are held against the edited one only up to this size, so that time stays linear.
const FEW_CUTS: usize = 64;

impl Editor<'_> {
    /// Edits until nothing changes, so that updating the result again gives the same text.
    pub(super) fn bump(&self, mut layout: Layout) -> Option<String> {
        for _ in 0..ROUNDS {
            let text = self.bump_once(&layout).or_else(|| self.pin())?;
            if text == layout.to_string() {
                return Some(text);
            }
            layout = self.layout(&text);
        }
        None
    }

    fn bump_once(&self, layout: &Layout) -> Option<String> {
        let standings: Vec<_> = layout.groups.iter().map(|g| self.standing(g)).collect();
        let Some(nearest) = self.model(layout, &standings) else {
            let floor = self.editing.comparator(AtLeast, &self.text);
            return [layout.to_string(), floor]
                .into_iter()
                .find(|text| self.holds(text));
        };
        let main = self.bump_group(&layout.groups[nearest])?;
        let covered = self.read(&main.to_string())?;
        let still_matters = |group: &Group| {
            if covered.cuts().len() > FEW_CUTS {
                return true;
            }
            let region = self.read(&group.to_string());
            region.is_some_and(|region| !self.is_subset(&region, &covered))
        };
        let mut groups = Vec::new();
        for (index, (group, standing)) in layout.groups.iter().zip(&standings).enumerate() {
            groups.extend((index == nearest).then(|| main.clone()));
            let kept = match standing.side {
                // Among several, the group above that lent its style is still a choice that was made.
                Side::Above if layout.groups.len() > 1 => Some(group.clone()),
                _ if index == nearest => None,
                Side::Around => self.bump_group(group),
                Side::Apart => Some(group.clone()),
                _ => None,
            };
            groups.extend(kept.filter(still_matters));
        }
        let mut edited = layout.clone();
        for group in groups.iter_mut().filter(|group| group.joint.is_empty()) {
            let second = layout.groups.get(1);
            group.joint = second
                .map(|second| second.joint.clone())
                .unwrap_or_default();
        }
        [groups, vec![main]].into_iter().find_map(|groups| {
            edited.groups = groups;
            Some(edited.to_string()).filter(|text| self.holds(text))
        })
    }

    /// The group to edit: the next above if it can reach down to the version, or else the nearest.
    fn model(&self, layout: &Layout, standings: &[Standing]) -> Option<usize> {
        let near = nearest_first(standings);
        let reaches_down = |&index: &usize| {
            let bumped = self.bump_group(&layout.groups[index]);
            let region = bumped.and_then(|group| self.read(&group.to_string()));
            region.is_some_and(|region| self.is_subset(&standings[index].region, &region))
        };
        let nearest = *near.first()?;
        let above = near
            .into_iter()
            .find(|&index| standings[index].side == Side::Above);
        let above = above.filter(|_| standings[nearest].side == Side::Below);
        Some(above.filter(reaches_down).unwrap_or(nearest))
    }

    /// The group with the version as its floor. It holds the version.
    fn bump_group(&self, group: &Group) -> Option<Group> {
        // An upper bound can keep a prerelease out although it lies above it.
        [false, true].into_iter().find_map(|lifts_all| {
            let terms = group
                .terms
                .iter()
                .map(|term| self.bump_term(term, lifts_all));
            let terms = self.without_needless(terms.collect::<Option<_>>()?);
            let joint = group.joint.clone();
            let mut bumped = Group { joint, terms };
            if bumped.terms.is_empty() || !self.holds(&bumped.to_string()) {
                self.add_floor(&mut bumped, group);
            }
            self.holds(&bumped.to_string()).then_some(bumped)
        })
    }

    fn bump_term(&self, term: &Term, lifts_all: bool) -> Option<Term> {
        let has_numbers = !self.split(&term.operand).release.is_empty();
        match term.role {
            _ if term.is_unbounded() => Some(term.clone()),
            Role::Preference => Some(term.with_operand(self.version.to_string())),
            Role::Compare(NotEqual) => Some(term.clone()),
            Role::Compare(Less | AtMost) if !lifts_all && self.spans(&term.alone()) => {
                Some(term.clone())
            }
            Role::Compare(Less | AtMost) => self.lifted(term),
            _ if !has_numbers && self.holds(&term.alone()) => Some(term.clone()),
            // A `*` that keeps the version out only for being a prerelease.
            _ if !has_numbers && self.spans(&term.alone()) => Some(Term {
                joint: term.joint.clone(),
                ..self.bound_like(term, AtLeast, &self.text)
            }),
            _ => self.moved(term),
        }
    }

    /// Drops repeats, and exclusions of the version or of nothing that the bounds still admit.
    fn without_needless(&self, mut terms: Vec<Term>) -> Vec<Term> {
        let is_exclusion = |term: &Term| term.role == Role::Compare(NotEqual);
        let bounds = terms.iter().filter(|term| !is_exclusion(term));
        let within = Region::all_of(bounds.filter_map(|term| self.bounds(&term.alone())));
        let mut seen = HashSet::new();
        terms.retain(|term| {
            let matters =
                |rest: Region| rest.contains(self.version) && !self.is_subset(&within, &rest);
            (term.form != Form::Comparator || seen.insert(term.alone()))
                && (!is_exclusion(term) || self.bounds(&term.alone()).is_some_and(matters))
        });
        terms
    }

    /// Names the version in a group that has no floor, which is how most dialects admit a prerelease.
    fn add_floor(&self, group: &mut Group, original: &Group) {
        let is_floor =
            |term: &Term| matches!(term.role, Role::Shorthand | Role::Compare(AtLeast | Equal));
        let floor = self.bound_like(&original.terms[0], AtLeast, &self.text);
        if self.editing.has_brackets {
            if let Some(open) = group.terms.first_mut().filter(|term| term.is_unbounded()) {
                *open = floor;
            }
            return;
        }
        if group.terms.iter().any(is_floor) {
            return;
        }
        if let Some(first) = group.terms.first_mut() {
            let own = original.terms.get(1).unwrap_or(&floor);
            first.joint.clone_from(&own.joint);
        }
        group.terms.insert(0, floor);
    }
}
