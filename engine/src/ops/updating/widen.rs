//! `widen`: the range keeps all that it held.

use super::Strategy;
use super::clause::Clause;
use super::document::Group;
use super::editor::{Editor, Standing, Whereabouts, ends, nearest_first};
use crate::ir::cut::Cut;
use crate::ir::region::Region;
use crate::kit::editing::Role;
use crate::kit::syntax::Comparison::{AtLeast, Equal, NotEqual};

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
    pub(super) fn widen(&self, text: &str) -> Option<String> {
        self.widen_once(text).or_else(|| {
            let mut lenient = self.clone();
            std::mem::take(&mut lenient.must_install).then(|| lenient.widen_once(text))?
        })
    }

    fn widen_once(&self, text: &str) -> Option<String> {
        let is_wider =
            |text: &String| self.is_lawful(text, Strategy::Widen) && !self.is_passed_over(text);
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
            let alike = || self.beside(&standings, index, self.like(&groups[index])?);
            relaxed(index, Lift::PastVersion)
                .filter(is_wider)
                .or_else(|| alike().filter(is_wider))
        });
        let pinned = || {
            let pin = self.pin()?;
            let clause = self.goal.document(&pin).groups.pop()?.clauses.pop()?;
            self.beside(&standings, *near.first()?, clause)
                .filter(is_wider)
        };
        let named = |lift| {
            near.iter()
                .filter_map(|&index| relaxed(index, lift))
                .find(is_wider)
        };
        let suggested = || {
            let eased = near
                .first()
                .and_then(|&index| relaxed(index, Lift::PastVersion));
            let suggest = |text: String| {
                let suggestions = self.dialect.0.hooks.suggest(&text, &self.version);
                self.with_lowest_floor(&text).into_iter().chain(suggestions)
            };
            [Some(text.into()), eased]
                .into_iter()
                .flatten()
                .flat_map(suggest)
                .find(is_wider)
        };
        in_style
            .or_else(pinned)
            .or_else(|| self.must_install.then(|| named(Lift::WithLabel))?)
            .or_else(|| named(Lift::ToVersion))
            .or_else(suggested)
            .or_else(|| {
                self.wider_regions()
                    .iter()
                    .filter_map(|region| self.print(region))
                    .find(is_wider)
            })
    }

    /// The text with a floor at the least version of all. It shuts nothing out, but it names a
    /// prerelease, which some dialects take as asking for all of them.
    fn with_lowest_floor(&self, text: &str) -> Option<String> {
        let least = self.dialect.member_below(&Region::all(), &Cut::top())?;
        let floor = self.comparator(AtLeast, &least.to_string());
        (self.or.is_none() && !text.is_empty()).then(|| [text, self.editing.and, &floor].concat())
    }

    /// What a new text might mean, from the least: the range and the version, that with the hole
    /// filled that the version was in, and all between its ends.
    fn wider_regions(&self) -> Vec<Region> {
        let pin = self.pin().and_then(|pin| self.read(&pin));
        let Some(both) = pin.map(|pin| Region::clone(&pin).union(self.old.clone())) else {
            return Vec::new();
        };
        let lanes = both.segments().fold(0, |all, (.., lanes)| all | lanes);
        let hull = ends(&both).map_or_else(Region::empty, |(low, high)| Region::between(low, high));
        let holes = hull.clone().difference(
            self.old
                .clone()
                .map_lanes(|lanes| if lanes == 0 { 0 } else { u8::MAX }),
        );
        let hole = holes
            .segments()
            .find(|(low, high, _)| low.is_below(&self.version) && !high.is_below(&self.version));
        let filled = hole.map(|(low, high, _)| {
            Region::between(low, high)
                .in_lanes(lanes)
                .union(both.clone())
        });
        [Some(both), filled, Some(hull.in_lanes(lanes))]
            .into_iter()
            .flatten()
            .collect()
    }

    /// The text with one more group, in order beside the one at `index`.
    fn beside(&self, standings: &[Standing], index: usize, clause: Clause<'_>) -> Option<String> {
        let joint = self.document.or().or(self.or)?;
        let starts_below = |s: &Standing| {
            matches!(
                s.whereabouts,
                Whereabouts::Below | Whereabouts::Around | Whereabouts::Holding
            )
        };
        let after_lower = standings
            .iter()
            .rposition(starts_below)
            .map_or(0, |last| last + 1);
        let at = after_lower
            .max(index + usize::from(standings[index].whereabouts != Whereabouts::Above));
        let mut groups: Vec<Group<'_>> = self.document.groups.to_vec();
        groups[0].joint = joint;
        groups.insert(at, Group::new(joint, vec![clause]));
        Some(self.document.write(&groups))
    }

    /// The text of the groups, less those that the one at `index` has come to cover.
    fn without_swallowed(&self, mut groups: Vec<Group<'a>>, index: usize) -> String {
        if groups.len() == 1 {
            return self.document.write(&groups);
        }
        let read = |group: &Group<'_>| self.read(&self.document.alone(group));
        if let Some((old, new)) = read(&self.document.groups[index]).zip(read(&groups[index])) {
            let is_swallowed = |at: usize| {
                let own = (at != index)
                    .then(|| read(&self.document.groups[at]))
                    .flatten();
                own.is_some_and(|own| self.is_subset(&own, &new) && !self.is_subset(&own, &old))
            };
            self.drop_idle_groups(&mut groups, is_swallowed);
        }
        self.document.write(&groups)
    }

    /// The group, with each clause that is in the way moved, dropped or spelled out.
    fn relax(&self, group: &Group<'a>, lift: Lift) -> Option<Group<'a>> {
        let mut clauses = Vec::new();
        for clause in &group.clauses {
            match clause.role {
                _ if clause.is_unbounded() || self.spans(&clause.alone()) => {
                    clauses.push(clause.clone())
                }
                Role::Ignored | Role::Preference => clauses.push(clause.clone()),
                Role::Compare(NotEqual) => {}
                _ if clause.is_nested => clauses.push(self.nested(clause, Strategy::Widen)?),
                _ if clause.is_floor() || clause.is_cap() => clauses.push(self.ease(clause, lift)?),
                _ => match self.stretched(clause) {
                    Some(stretched) => clauses.push(stretched),
                    None if self.or.is_some() => return None,
                    None => {
                        for mut bound in self.spelled_out(clause)? {
                            bound.joint = group
                                .clauses
                                .get(1)
                                .map_or(bound.joint, |second| second.joint);
                            clauses.push(self.ease(&bound, lift)?);
                        }
                    }
                },
            }
        }
        // `~> 1.2, >= 1.2.3` needs only its own floor once it is spelled out.
        if let ([_, _], [spelled, _, own]) = (&group.clauses[..], &clauses[..]) {
            let (weaker, stronger) = (self.read(&spelled.alone())?, self.read(&own.alone())?);
            if spelled.is_floor() && own.is_floor() && self.is_subset(&stronger, &weaker) {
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
        let (old, new) = (self.read(&clause.alone())?, self.read(&moved.alone())?);
        self.is_subset(&old, &new).then_some(moved)
    }

    /// A shorthand like the group's own for the version's series, from the start of that series.
    fn like(&self, group: &Group<'a>) -> Option<Clause<'a>> {
        let is_model = |clause: &&Clause<'_>| {
            !clause.is_nested && matches!(clause.role, Role::Shorthand | Role::Compare(Equal))
        };
        let model = group.clauses.iter().find(is_model)?;
        let pinned = || self.restyled(model, false, &|pin| self.holds(&pin.alone()));
        Some(self.at_start_of_series(self.moved(model, false).or_else(pinned)?, model))
    }
}
