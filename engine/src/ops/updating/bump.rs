//! `bump` and `replace`: the version becomes the floor.

use super::Strategy;
use super::clause::Clause;
use super::document::Group;
use super::editor::{Editor, Standing, Whereabouts, ends, nearest_first};
use crate::ir::cut::Cut;
use crate::ir::region::Region;
use crate::kit::editing::Role;
use crate::kit::syntax::Comparison::{AtLeast, Equal, Less, NotEqual};
use crate::kit::terms::Form;

/// Other groups are held against the edited one only up to this size, so that time stays linear.
const FEW_CUTS: usize = 64;

/// How exactly a new floor names the version. Each is tried if the one before breaks a law.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Precision {
    /// A shorthand starts at the first release of the version's series.
    Series,
    /// With as many parts as it had, if that holds the version.
    AsWritten,
    /// The whole version, in a clause of its own if need be.
    Whole,
}

/// What else must give so that a group holds a prerelease. Each is tried if the one before fails.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Yield {
    Nothing,
    /// An upper bound can keep a prerelease out although it lies above it.
    Caps,
    /// So can a shorthand or a wildcard, which is then written as two bounds.
    Shorthands,
}

impl<'a> Editor<'a> {
    pub(super) fn bump(&self, text: &str, strategy: Strategy) -> Option<String> {
        let lawful = |text: String| self.is_lawful(&text, strategy).then_some(text);
        // A NOT or a deep parenthesis may be in the way, which the printer's text does not have.
        let flattened = || {
            let flat = self.print(self.old).filter(|flat| flat != text)?;
            self.on(&flat, |editor| editor.bump_in_style(strategy))
        };
        let printed = || {
            let kept = match self.held {
                true => self.old.clone(),
                false => Region::between(
                    Cut::bottom(),
                    self.next_major(1).map_or_else(Cut::top, Cut::below),
                ),
            };
            self.print(&kept.intersection(self.onwards()))
        };
        self.bump_in_style(strategy)
            .or_else(|| lawful(text.into()))
            .or_else(|| flattened().and_then(lawful))
            .or_else(|| printed().and_then(lawful))
            .or_else(|| self.lawful_pin(strategy))
    }

    /// The author's own text with the fewest changes that keep the laws.
    pub(super) fn bump_in_style(&self, strategy: Strategy) -> Option<String> {
        let lawful = |text: String| self.is_lawful(&text, strategy).then_some(text);
        let floors = [Precision::Series, Precision::AsWritten, Precision::Whole];
        let mut floors = floors
            .into_iter()
            .skip(usize::from(strategy != Strategy::Replace));
        match &self.document.groups[..] {
            [] => lawful(self.document.write(&[]))
                .or_else(|| lawful(self.comparator(AtLeast, &self.text))),
            [group] => floors
                .find_map(|floor| lawful(self.document.write(&[self.bump_group(group, floor)?]))),
            _ => {
                let standings = self.standings();
                floors.find_map(|floor| {
                    self.models(&standings, floor)
                        .into_iter()
                        .flatten()
                        .find_map(|model| {
                            let main = self.bump_group(&self.document.groups[model], floor)?;
                            let groups = self.with_other_groups(&standings, model, &main, floor)?;
                            lawful(self.document.write(&groups)).or_else(|| {
                                // In npm, a group that holds all would swallow the one that was edited.
                                let is_swallowed = !self.holds(&self.document.write(&groups));
                                is_swallowed.then(|| lawful(self.document.write(&[main])))?
                            })
                        })
                })
            }
        }
    }

    /// The groups that might be edited: the next above if it can reach down to the version, and the
    /// nearest.
    fn models(&self, standings: &[Standing], floor: Precision) -> [Option<usize>; 2] {
        let near = nearest_first(standings);
        let reaches_down = |&index: &usize| {
            let bumped = self.bump_group(&self.document.groups[index], floor);
            let region = bumped.and_then(|group| self.read(&self.document.alone(&group)));
            region.is_some_and(|region| self.is_subset(&standings[index].region, &region))
        };
        let above = near
            .iter()
            .copied()
            .find(|&index| standings[index].whereabouts == Whereabouts::Above);
        let above = above.filter(|_| standings[near[0]].whereabouts == Whereabouts::Below);
        [above.filter(reaches_down), Some(near[0])]
    }

    /// `main`, which was made from the group at `model`, among the groups that still matter.
    fn with_other_groups(
        &self,
        standings: &[Standing],
        model: usize,
        main: &Group<'a>,
        floor: Precision,
    ) -> Option<Vec<Group<'a>>> {
        let covered = self.read(&self.document.alone(main))?;
        let still_matters = |group: &Group<'_>| {
            covered.cuts().len() > FEW_CUTS
                || self
                    .read(&self.document.alone(group))
                    .is_some_and(|own| !self.is_subset(&own, &covered))
        };
        let (mut groups, mut main_index) = (Vec::new(), 0);
        for (index, (group, standing)) in self.document.groups.iter().zip(standings).enumerate() {
            if index == model {
                main_index = groups.len();
                groups.push(main.clone());
            }
            let kept = match standing.whereabouts {
                // A group above that lent its style is still a choice that the author made.
                Whereabouts::Above => Some(group.clone()),
                _ if index == model => None,
                Whereabouts::Around if self.held => {
                    Some(self.cut_at_version(group).unwrap_or_else(|| group.clone()))
                }
                Whereabouts::Holding | Whereabouts::Around => self.bump_group(group, floor),
                Whereabouts::Apart => Some(group.clone()),
                Whereabouts::Below | Whereabouts::Nowhere => None,
            };
            groups.extend(kept.filter(still_matters).map(|group| self.tidy(group)));
        }
        self.drop_idle_groups(&mut groups, |index| index != main_index);
        for group in groups.iter_mut().filter(|group| group.joint.is_empty()) {
            group.joint = self.document.or()?;
        }
        Some(groups)
    }

    /// The group with the version as its floor. It holds the version.
    fn bump_group(&self, group: &Group<'a>, floor: Precision) -> Option<Group<'a>> {
        [Yield::Nothing, Yield::Caps, Yield::Shorthands]
            .into_iter()
            .find_map(|yields| {
                let mut clauses = Vec::with_capacity(group.clauses.len());
                for clause in &group.clauses {
                    match clause.role {
                        Role::Shorthand | Role::Compare(Equal)
                            if yields == Yield::Shorthands && !clause.is_nested =>
                        {
                            clauses.extend(self.as_bounds(clause)?);
                        }
                        _ => clauses.push(self.bump_clause(clause, floor, yields)?),
                    }
                }
                self.drop_stale_exclusions(&mut clauses);
                let mut bumped = group.with_clauses(clauses);
                let holds = floor != Precision::Whole && self.group_holds(&bumped) || {
                    self.add_floor(&mut bumped, group);
                    self.group_holds(&bumped)
                };
                holds.then(|| self.tidy(bumped))
            })
    }

    fn bump_clause(
        &self,
        clause: &Clause<'a>,
        floor: Precision,
        yields: Yield,
    ) -> Option<Clause<'a>> {
        let has_numbers = !self.split(&clause.operand).release.is_empty();
        let kept = || Some(clause.clone());
        match clause.role {
            Role::Ignored | Role::Compare(NotEqual) => kept(),
            _ if clause.is_unbounded() => kept(),
            _ if clause.is_nested => self.nested(
                clause,
                if floor == Precision::Series {
                    Strategy::Replace
                } else {
                    Strategy::Bump
                },
            ),
            Role::Preference => Some(clause.with_operand(self.version.to_string())),
            _ if clause.is_cap() && yields == Yield::Nothing && !self.is_in_the_way(clause) => {
                kept()
            }
            _ if clause.is_cap() => self.lifted(clause),
            // A `*`, which may keep the version out only for being a prerelease.
            _ if !has_numbers && self.spans(&clause.alone()) => kept(),
            role => match self.moved(clause, floor == Precision::Whole) {
                Some(moved) if floor == Precision::Series && role == Role::Shorthand => {
                    Some(self.at_start_of_series(moved, clause))
                }
                Some(moved) => Some(moved),
                // It stays or goes to the release, and the group gains a floor that names the version.
                None if self.spans(&clause.alone()) => kept(),
                None => self.moved_to_release(clause),
            },
        }
    }

    /// Whether an upper bound shuts out the version, or the release of a prerelease that is new to
    /// the range.
    fn is_in_the_way(&self, cap: &Clause<'_>) -> bool {
        let is_exclusive = cap.role == Role::Compare(Less);
        let release = (is_exclusive && !self.held && self.version.is_prerelease())
            .then(|| self.release())
            .flatten();
        let text = cap.alone();
        !self.spans(&text) || release.is_some_and(|release| !release.spans(&text))
    }

    fn moved_to_release(&self, clause: &Clause<'a>) -> Option<Clause<'a>> {
        let release = self.release()?;
        let moved = Editor::new(&release, self.document, self.old).moved(clause, false)?;
        Some(clause.with_operand(moved.operand.into_owned()))
    }

    /// A shorthand as a floor at the version, and the upper bound of the version's series.
    fn as_bounds(&self, clause: &Clause<'a>) -> Option<Vec<Clause<'a>>> {
        let series = match self.spans(&clause.alone()) {
            true => clause.clone(),
            false => self.moved_to_release(clause)?,
        };
        self.bounds_from_version(&series)
    }

    /// A floor at the version, and the upper bound that a shorthand implies.
    pub(super) fn bounds_from_version(&self, shorthand: &Clause<'a>) -> Option<Vec<Clause<'a>>> {
        let region = self.read(&shorthand.alone())?;
        let cap = self.cap_of(shorthand, &region, &ends(&region)?.1)?;
        let mut floor = self.floor_like(shorthand);
        if !shorthand.joint.is_empty() {
            floor.joint = shorthand.joint;
        }
        Some([floor].into_iter().chain(cap).collect())
    }

    /// Adds a floor that is the whole version: after a shorthand, or else first. That is also how
    /// most dialects admit a prerelease. [`tidy`](Self::tidy) drops it again if it is idle.
    pub(super) fn add_floor(&self, group: &mut Group<'a>, original: &Group<'a>) {
        let mut floor = self.floor_like(&original.clauses[0]);
        if self.editing.has_brackets {
            match &mut group.clauses[..] {
                [open, ..] if open.is_unbounded() => *open = floor,
                [all]
                    if all.role == Role::Shorthand
                        && self.split(&all.operand).count() == 0
                        && !self.holds(&all.alone()) =>
                {
                    group.clauses = vec![floor, self.bound_like(all, Less, "")];
                }
                _ => {}
            }
            return;
        }
        if !self.editing.has_and
            || group
                .clauses
                .iter()
                .any(|clause| clause.form != Form::Comparator)
        {
            return;
        }
        floor.joint = original
            .clauses
            .get(1)
            .map_or(floor.joint, |second| second.joint);
        if let Some(first) = group.clauses.first_mut() {
            first.joint = floor.joint;
        }
        let is_start = |clause: &Clause<'_>| {
            clause.is_floor() || matches!(clause.role, Role::Shorthand | Role::Compare(Equal))
        };
        let at = group
            .clauses
            .iter()
            .rposition(is_start)
            .map_or(0, |last| last + 1);
        group.clauses.insert(at, floor);
    }

    /// The pin, with another of the dialect's operators for one if the usual one holds too much.
    pub(super) fn lawful_pin(&self, strategy: Strategy) -> Option<String> {
        let operand = self.pin_operand();
        let equals = self
            .editing
            .operators()
            .filter(|&(_, role)| role == Role::Compare(Equal));
        let others = equals.map(|(symbol, _)| self.editing.with_symbol(symbol, &operand));
        std::iter::once(self.pin()?)
            .chain(others)
            .find(|pin| self.is_lawful(pin, strategy))
    }
}
