//! `bump` and `replace`: the version becomes the floor.

use std::rc::Rc;

use super::Strategy;
use super::clause::Clause;
use super::document::Group;
use super::editor::{Editor, Standing, Whereabouts, nearest_first};
use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::{RELEASES, Region};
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
    pub(super) fn bump(&self) -> Option<String> {
        let unchanged = || self.lawful(self.range.into());
        // A NOT or a parenthesis may be in the way, which the printer's text does not have.
        let flattened = || {
            let flat = self.print(&self.old).filter(|flat| flat != self.range)?;
            self.lawful(self.on(&flat, self.strategy)?.bump_in_style()?)
        };
        let printed = || match self.held {
            true => {
                self.lawful(self.print(&self.onwards().intersection(Region::clone(&self.old)))?)
            }
            false => self.up_to_next_major(),
        };
        let edited = match self.is_too_deep() {
            true => flattened().or_else(unchanged),
            false => self.bump_in_style().or_else(unchanged).or_else(flattened),
        };
        edited.or_else(printed).or_else(|| self.lawful_pin())
    }

    /// The printer's text for the rest of the version's major version. Some dialects can end a range
    /// only before the labels of the next one.
    fn up_to_next_major(&self) -> Option<String> {
        let next = self.next_major(1);
        [Cut::below, Cut::before_release]
            .into_iter()
            .find_map(|end| {
                let older = Region::between(Cut::bottom(), next.clone().map_or_else(Cut::top, end));
                let text = self.lawful(self.print(&self.onwards().intersection(older))?)?;
                let new = self.read(&text)?;
                next.iter().all(|next| !new.contains(next)).then_some(text)
            })
    }

    /// The author's own text with the fewest changes that keep the laws.
    pub(super) fn bump_in_style(&self) -> Option<String> {
        let lawful = |groups: &[Group<'_>]| self.lawful(self.document.write(groups));
        let floors = [Precision::Series, Precision::AsWritten, Precision::Whole].into_iter();
        let mut floors = floors.skip(usize::from(self.strategy != Strategy::Replace));
        let standings = match &self.document.groups[..] {
            [] => {
                return lawful(&[])
                    .or_else(|| self.lawful(self.editing.comparator(AtLeast, &self.text)));
            }
            [group] => return floors.find_map(|floor| lawful(&[self.bump_group(group, floor)?])),
            _ => self.standings(),
        };
        let edited = |model: usize, floor| {
            let main = self.bump_group(&self.document.groups[model], floor)?;
            let groups = self.with_other_groups(&standings, model, &main, floor)?;
            // In npm, a group that holds all would swallow the one that was edited.
            let is_swallowed = || !self.holds(&self.document.write(&groups));
            lawful(&groups).or_else(|| is_swallowed().then(|| lawful(&[main]))?)
        };
        floors.find_map(|floor| {
            self.models(&standings, floor)
                .find_map(|model| edited(model, floor))
        })
    }

    /// The groups that might be edited: the next above if it can reach down to the version, and the
    /// nearest.
    fn models(&self, standings: &[Standing], floor: Precision) -> impl Iterator<Item = usize> {
        let near = nearest_first(standings);
        let reaches_down = |&index: &usize| {
            let bumped = self.bump_group(&self.document.groups[index], floor);
            bumped.is_some_and(|new| {
                self.covers(&self.document.alone(&new), &standings[index].region)
            })
        };
        let lies = |index: usize, whereabouts| standings[index].whereabouts == whereabouts;
        let above = near
            .iter()
            .copied()
            .find(|&at| lies(at, Whereabouts::Above));
        let above = above.filter(|_| lies(near[0], Whereabouts::Below));
        above.filter(reaches_down).into_iter().chain([near[0]])
    }

    /// `main`, which was made from the group at `model`, among the groups that still matter.
    fn with_other_groups(
        &self,
        standings: &[Standing],
        model: usize,
        main: &Group<'a>,
        floor: Precision,
    ) -> Option<Vec<Group<'a>>> {
        let covered = self.meaning(main)?;
        let still_matters = |group: &Group<'_>| {
            let adds = |own: Rc<Region>| !self.is_subset(&own, &covered);
            covered.cuts().len() > FEW_CUTS || self.meaning(group).is_some_and(adds)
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
        self.drop_idle(&mut groups, |index| index != main_index);
        for group in groups.iter_mut().filter(|group| group.joint.is_empty()) {
            group.joint = self.document.or()?;
        }
        Some(groups)
    }

    /// The group with the version as its floor. It holds the version.
    fn bump_group(&self, group: &Group<'a>, floor: Precision) -> Option<Group<'a>> {
        let stages = [Yield::Nothing, Yield::Caps, Yield::Shorthands];
        stages.into_iter().find_map(|yields| {
            let mut clauses = Vec::with_capacity(group.clauses.len());
            for clause in &group.clauses {
                match yields == Yield::Shorthands && clause.has_two_ends() {
                    true => clauses.extend(self.bounds_from_version(&self.spanning(clause)?)?),
                    false => clauses.push(self.bump_clause(clause, floor, yields)?),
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

    fn bump_clause(&self, old: &Clause<'a>, floor: Precision, yields: Yield) -> Option<Clause<'a>> {
        let kept = || Some(old.clone());
        let is_later = |preferred: Key| preferred.cmp_precedence(&self.version).is_gt();
        let is_higher = || self.dialect.key_of(&old.operand).is_some_and(is_later);
        let is_endless = || self.covers(&old.alone(), &self.onwards().in_lanes(RELEASES));
        match old.role {
            Role::Ignored | Role::Compare(NotEqual) => kept(),
            _ if old.is_unbounded() => kept(),
            _ if old.is_nested && floor == Precision::Series => self.nested(old, Strategy::Replace),
            _ if old.is_nested => self.nested(old, Strategy::Bump),
            Role::Preference if self.strategy == Strategy::Raise && is_higher() => kept(),
            Role::Preference => Some(old.with_operand(self.version.to_string())),
            _ if old.is_cap() && yields == Yield::Nothing && !self.is_in_the_way(old) => kept(),
            _ if old.is_cap() => self.lifted(old),
            // A `*`, which may keep the version out only for being a prerelease.
            _ if self.count_of(&old.operand) == 0 && self.spans(&old.alone()) => kept(),
            role => match self.moved(old, floor == Precision::Whole) {
                Some(moved) if floor == Precision::Series && role == Role::Shorthand => {
                    Some(self.at_start_of_series(moved, old))
                }
                // One that has no end, as Helm's `~0.0.0`, is better written as a floor.
                None if role == Role::Shorthand && is_endless() => None,
                // If it cannot name the version, the group gains a floor that does.
                moved => moved.or_else(|| self.spanning(old)),
            },
        }
    }

    /// Whether an upper bound shuts out the version, or the release of a prerelease that is new to
    /// the range.
    fn is_in_the_way(&self, cap: &Clause<'_>) -> bool {
        let text = cap.alone();
        let is_new = cap.role == Role::Compare(Less) && !self.held && self.version.is_prerelease();
        !self.spans(&text) || is_new && self.release().is_some_and(|goal| !goal.spans(&text))
    }

    /// The clause if the version is within its bounds, and else moved to the version's release.
    fn spanning(&self, clause: &Clause<'a>) -> Option<Clause<'a>> {
        if self.spans(&clause.alone()) {
            return Some(clause.clone());
        }
        let release = self.release()?;
        let editor = Editor {
            goal: &release,
            held: self.old.contains(&release.version),
            must_install: false,
            ..self.clone()
        };
        Some(clause.with_operand(editor.moved(clause, false)?.operand.into_owned()))
    }

    /// A floor at the version, and the upper bound that a shorthand implies.
    pub(super) fn bounds_from_version(&self, shorthand: &Clause<'a>) -> Option<Vec<Clause<'a>>> {
        let region = self.read(&shorthand.alone())?;
        let cap = self.cap_of(shorthand, &region);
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
        let is_any =
            |all: &Clause<'_>| all.role == Role::Shorthand && self.count_of(&all.operand) == 0;
        let clauses = &mut group.clauses;
        if self.editing.has_brackets {
            match &mut clauses[..] {
                [open, ..] if open.is_unbounded() => *open = floor,
                [all] if is_any(all) && !self.holds(&all.alone()) => {
                    *clauses = vec![floor, self.bound_like(all, Less, "")];
                }
                _ => {}
            }
        } else if self.editing.has_and && clauses.iter().all(|c| c.form == Form::Comparator) {
            floor.joint = original.and().unwrap_or(floor.joint);
            if let Some(first) = clauses.first_mut() {
                first.joint = floor.joint;
            }
            let is_start = |c: &Clause<'_>| {
                c.is_floor() || matches!(c.role, Role::Shorthand | Role::Compare(Equal))
            };
            let last = clauses.iter().rposition(is_start);
            clauses.insert(last.map_or(0, |last| last + 1), floor);
        }
    }

    /// The pin, with another of the dialect's operators for one if the usual one holds too much.
    pub(super) fn lawful_pin(&self) -> Option<String> {
        self.lawful(self.pin()?).or_else(|| {
            let mut symbols = self.editing.symbols_for(Role::Compare(Equal));
            symbols.find_map(|own| self.lawful(self.editing.with_symbol(own, &self.pin_operand())))
        })
    }
}
