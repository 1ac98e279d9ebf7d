//! `widen`: the range keeps all that it held.

use std::rc::Rc;

use super::Strategy;
use super::clause::Clause;
use super::document::Group;
use super::editor::{Editor, Standing, Whereabouts, ends, nearest_first};
use crate::ir::region::{ALL_LANES, Region};
use crate::kit::editing::Role;
use crate::kit::syntax::Comparison::{AtLeast, NotEqual};

/// How an exclusive upper bound gets out of the way.
#[derive(Clone, Copy)]
enum Lift {
    PastVersion,
    /// The same, and it gains a label if the installer wants one: `< 3.a`.
    WithLabel,
    /// It becomes `<=` the version, which names a prerelease and so may admit it.
    ToVersion,
}

impl<'a> Editor<'a> {
    /// The installer need not take the version, but a text for which it does comes first.
    pub(super) fn widen(&self) -> Option<String> {
        self.widen_once().or_else(|| {
            let mut lenient = self.clone();
            std::mem::take(&mut lenient.must_install).then(|| lenient.widen_once())?
        })
    }

    fn widen_once(&self) -> Option<String> {
        let wider = |text: String| self.lawful(text).filter(|text| !self.is_passed_over(text));
        let (groups, standings) = (&self.document.groups, self.standings());
        let mut near = nearest_first(&standings);
        near.dedup_by_key(|index| standings[*index].whereabouts);

        let relaxed = |index: usize, lift| {
            let mut edited = groups.to_vec();
            edited[index] = self.relax(&groups[index], lift)?;
            // Where groups may not overlap, this one is the wrong one to stretch.
            self.read(&self.document.write(&edited))?;
            Some(self.without_swallowed(edited, index))
        };
        let in_style = near.iter().find_map(|&index| {
            let alike = || wider(self.beside(&standings, index, self.like(&groups[index])?)?);
            relaxed(index, Lift::PastVersion)
                .and_then(wider)
                .or_else(alike)
        });
        let pinned = || {
            let pin = self.pin()?;
            let clause = self.goal.document(&pin).groups.pop()?.clauses.pop()?;
            wider(self.beside(&standings, *near.first()?, clause)?)
        };
        let named = |lift| near.iter().find_map(|&index| wider(relaxed(index, lift)?));
        let suggested = |text: &str| {
            self.admitting_prereleases(text)?
                .into_iter()
                .find_map(wider)
        };
        let printed = |region| wider(self.print(&region)?);
        in_style
            .or_else(pinned)
            .or_else(|| self.must_install.then(|| named(Lift::WithLabel))?)
            .or_else(|| named(Lift::ToVersion))
            .or_else(|| suggested(self.range))
            .or_else(|| suggested(&relaxed(*near.first()?, Lift::PastVersion)?))
            .or_else(|| {
                self.wider_regions()?
                    .into_iter()
                    .flatten()
                    .find_map(printed)
            })
    }

    /// Texts like this one that may admit the version, first those that keep its releases: what the
    /// dialect suggests, and the text with a floor at the least version of all. That shuts nothing
    /// out, but it names a prerelease, which some dialects take as asking for all of them.
    fn admitting_prereleases(&self, text: &str) -> Option<Vec<String>> {
        let (mut texts, own) = (
            self.dialect.0.hooks.suggest(text, &self.version),
            self.read(text)?,
        );
        if self.or.is_none() && !text.is_empty() {
            let least = self
                .dialect
                .0
                .space()
                .start(&Region::all())
                .into_version()?;
            let floor = self.editing.comparator(AtLeast, &least.to_string());
            texts.push([text, self.editing.and, &floor].concat());
        }
        texts.sort_by_cached_key(|text| !self.has_releases_of(text, &own));
        Some(texts)
    }

    /// What a new text might mean, from the least: the range and the version, that with the hole
    /// filled that the version was in, and all between its ends.
    fn wider_regions(&self) -> Option<[Option<Region>; 3]> {
        let old = Region::clone(&self.old);
        let both = Region::clone(&*self.read(&self.pin()?)?).union(old.clone());
        let lanes = both.segments().fold(0, |all, (.., lanes)| all | lanes);
        let hull = ends(&both).map(|(low, high)| Region::between(low, high).in_lanes(lanes))?;
        let held = old.map_lanes(|lanes| if lanes == 0 { 0 } else { ALL_LANES });
        let holes = hull.clone().difference(held);
        let mut holes = holes
            .segments()
            .map(|(low, high, _)| Region::between(low, high));
        let hole = holes.find(|hole| hole.contains(&self.version));
        let filled = hole.map(|hole| hole.in_lanes(lanes).union(both.clone()));
        Some([Some(both), filled, Some(hull)])
    }

    /// The text with one more group, in order beside the one at `index`.
    fn beside(&self, standings: &[Standing], index: usize, clause: Clause<'_>) -> Option<String> {
        let joint = self.document.or().or(self.or)?;
        let starts_below = |standing: &Standing| standing.whereabouts <= Whereabouts::Below;
        let last_lower = standings.iter().rposition(starts_below);
        let beside = index + usize::from(standings[index].whereabouts != Whereabouts::Above);
        let mut new = Group::default();
        (new.joint, new.clauses) = (joint, vec![clause]);
        let mut groups: Vec<Group<'_>> = self.document.groups.to_vec();
        groups[0].joint = joint;
        groups.insert(last_lower.map_or(beside, |last| beside.max(last + 1)), new);
        Some(self.document.write(&groups))
    }

    /// The text of the groups, less those that the one at `index` has come to cover.
    fn without_swallowed(&self, mut groups: Vec<Group<'a>>, index: usize) -> String {
        let is_swallowed = |at: usize, new: &Region| {
            let meaning = |at: usize| self.meaning(&self.document.groups[at]);
            let is_newly_covered = |(own, old): (Rc<_>, Rc<_>)| {
                self.is_subset(&own, new) && !self.is_subset(&own, &old)
            };
            meaning(at)
                .zip(meaning(index))
                .is_some_and(is_newly_covered)
        };
        if groups.len() > 1 {
            let new = self.meaning(&groups[index]).unwrap_or_default();
            self.drop_idle(&mut groups, |at| is_swallowed(at, &new));
        }
        self.document.write(&groups)
    }

    /// The group, with each clause that is in the way moved, dropped or spelled out.
    fn relax(&self, group: &Group<'a>, lift: Lift) -> Option<Group<'a>> {
        let mut clauses = Vec::new();
        for clause in &group.clauses {
            let is_kept =
                matches!(clause.role, Role::Ignored | Role::Preference) || clause.is_unbounded();
            match clause.role {
                _ if is_kept || self.spans(&clause.alone()) => clauses.push(clause.clone()),
                Role::Compare(NotEqual) => {}
                _ if clause.is_nested => clauses.push(self.nested(clause, Strategy::Widen)?),
                _ if clause.is_floor() || clause.is_cap() => clauses.push(self.ease(clause, lift)?),
                _ => match self.stretched(clause) {
                    Some(stretched) => clauses.push(stretched),
                    None if self.or.is_some() => return None,
                    None => {
                        for mut bound in self.spelled_out(clause)? {
                            bound.joint = group.and().unwrap_or(bound.joint);
                            clauses.push(self.ease(&bound, lift)?);
                        }
                    }
                },
            }
        }
        // `~> 1.2, >= 1.2.3` needs only its own floor once it is spelled out.
        if let ([_, _], [spelled, _, own]) = (&group.clauses[..], &clauses[..]) {
            let stronger = self.read(&own.alone())?;
            if spelled.is_floor() && own.is_floor() && self.covers(&spelled.alone(), &stronger) {
                clauses.swap_remove(0);
            }
        }
        let relaxed = group.with_clauses(clauses);
        match self.group_holds(&relaxed) {
            true => Some(self.tidy(relaxed)),
            false => Some(relaxed).filter(|relaxed| !relaxed.clauses.is_empty()),
        }
    }

    /// A bound, moved if it is in the way.
    fn ease(&self, bound: &Clause<'a>, lift: Lift) -> Option<Clause<'a>> {
        match lift {
            _ if bound.is_unbounded() => Some(bound.clone()),
            Lift::WithLabel if bound.is_cap() => self.lifted_with_label(bound),
            _ if self.spans(&bound.alone()) => Some(bound.clone()),
            _ if bound.is_floor() => self.moved(bound, false),
            Lift::PastVersion | Lift::WithLabel => self.lifted(bound),
            Lift::ToVersion => self.lifted_to_version(bound),
        }
    }

    /// A shorthand that starts at the version, if it then still holds all that it held.
    fn stretched(&self, clause: &Clause<'a>) -> Option<Clause<'a>> {
        let moved = self.moved(clause, false)?;
        let old = self.read(&clause.alone())?;
        self.covers(&moved.alone(), &old).then_some(moved)
    }

    /// A shorthand like the group's own for the version's series, from the start of that series.
    fn like(&self, group: &Group<'a>) -> Option<Clause<'a>> {
        let model = group.clauses.iter().find(|clause| clause.has_two_ends())?;
        let pinned = || self.restyled(model, false, &|pin| self.holds(&pin.alone()));
        Some(self.at_start_of_series(self.moved(model, false).or_else(pinned)?, model))
    }
}
