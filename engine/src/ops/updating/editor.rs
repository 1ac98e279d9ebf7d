//! One edit of one text: what the strategies share.

use std::ops::Deref;
use std::rc::Rc;

use super::Strategy;
use super::clause::Clause;
use super::document::{Document, Group};
use super::goal::{Goal, PLAIN_OR};
use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::{Region, Run};
use crate::kit::editing::Role;
use crate::kit::syntax::trim;
use crate::ops::writing::written::has_made_up_number;

/// Each level of parentheses multiplies the work, so those of a deeper range are not edited.
const MAX_DEPTH: isize = 3;

#[derive(Clone)]
pub(super) struct Editor<'a> {
    pub(super) goal: &'a Goal,
    pub(super) strategy: Strategy,
    /// The text that is edited.
    pub(super) range: &'a str,
    pub(super) document: Rc<Document<'a>>,
    /// What the range meant before the edit.
    pub(super) old: Rc<Region>,
    /// Whether it held the version.
    pub(super) held: bool,
    /// Whether a text counts as holding the version only if the installer would not pass it over.
    pub(super) must_install: bool,
    /// The versions that the range prefers to others that match.
    pub(super) preferred: Vec<Key>,
    /// Whether the range is the result of an edit, and so is known to keep the laws.
    pub(super) is_checked: bool,
}

impl Deref for Editor<'_> {
    type Target = Goal;

    fn deref(&self) -> &Goal {
        self.goal
    }
}

/// Where the members of a group lie, seen from the version. The nearest comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Whereabouts {
    Holding,
    /// On both sides of it.
    Around,
    Below,
    Above,
    /// It has only names such as a branch's, which are neither older nor newer.
    Apart,
    Nowhere,
}

pub(super) struct Standing {
    pub(super) whereabouts: Whereabouts,
    pub(super) region: Rc<Region>,
}

/// The cuts below and above all of a region.
pub(super) fn ends(region: &Region) -> Option<Run> {
    let (low, ..) = region.segments().next()?;
    Some((low, region.segments().next_back()?.1))
}

impl<'a> Editor<'a> {
    pub(super) fn new(goal: &'a Goal, strategy: Strategy, range: &'a str, old: Rc<Region>) -> Self {
        let document = goal.document(range);
        let preferences = document.clauses().filter(|c| c.role == Role::Preference);
        let preferred = preferences.filter_map(|clause| goal.dialect.key_of(&clause.operand));
        // Some installers pass over a prerelease that matches, unless the range asks for one.
        let installs = |pin: String| goal.matches(&pin) && goal.is_taken(&pin);
        let installs_pin =
            || goal.exact().is_some_and(installs) || goal.pin().is_some_and(installs);
        Editor {
            goal,
            strategy,
            range,
            held: old.contains(&goal.version),
            old,
            must_install: goal.version.is_prerelease() && installs_pin(),
            preferred: preferred.collect(),
            document: Rc::new(document),
            is_checked: false,
        }
    }

    /// An editor of another text.
    pub(super) fn on<'t>(&'t self, range: &'t str, strategy: Strategy) -> Option<Editor<'t>> {
        Some(Editor::new(self.goal, strategy, range, self.read(range)?))
    }

    /// The text that the strategy makes of the range. It keeps the laws.
    pub(super) fn edit(&self) -> Option<String> {
        let edited = match self.strategy {
            Strategy::Raise if self.takes_only_later() => return Some(self.range.into()),
            Strategy::Replace | Strategy::Widen if self.held && self.is_lawful(self.range) => {
                return Some(self.range.into());
            }
            Strategy::Bump | Strategy::Replace => self.bump(),
            Strategy::Raise => self.raise(),
            Strategy::Widen => self.widen(),
            Strategy::Pin => self.lawful_pin(),
        }?;
        // Braces set a range off from the rest of its file, so a new text has them too.
        let lost_braces = trim(self.range).starts_with('{') && !trim(&edited).starts_with('{');
        let in_braces = lost_braces.then(|| format!("{{{edited}}}"));
        in_braces
            .and_then(|text| self.lawful(text))
            .or(Some(edited))
    }

    pub(super) fn is_too_deep(&self) -> bool {
        self.document.depth > MAX_DEPTH
    }

    /// A parenthesis, updated as a range of its own.
    pub(super) fn nested(&self, clause: &Clause<'a>, strategy: Strategy) -> Option<Clause<'a>> {
        let edit = || match strategy {
            _ if self.is_too_deep() => None,
            Strategy::Widen => self.on(&clause.operand, strategy)?.edit(),
            _ => self.on(&clause.operand, strategy)?.bump_in_style(),
        };
        let kept = || self.matches(&clause.operand).then(|| clause.clone());
        edit().map(|text| clause.with_operand(text)).or_else(kept)
    }

    /// The region as one range, written by the dialect's printer.
    pub(super) fn print(&self, region: &Region) -> Option<String> {
        let text = match &self.dialect.draft(region, self.options)[..] {
            [range] => range.clone(),
            groups @ [_, ..] if self.has_plain_groups() => groups.join(PLAIN_OR),
            _ => return None,
        };
        Some(text).filter(|text| !has_made_up_number(text, &[self.range, &self.text]))
    }

    /// What a group admits.
    pub(super) fn meaning(&self, group: &Group<'_>) -> Option<Rc<Region>> {
        self.read(&self.document.alone(group))
    }

    pub(super) fn holds(&self, text: &str) -> bool {
        self.matches(text) && !self.is_passed_over(text)
    }

    pub(super) fn group_holds(&self, group: &Group<'_>) -> bool {
        !group.clauses.is_empty() && self.holds(&self.document.alone(group))
    }

    /// Whether the version must install, and would not with this text even if it matched.
    pub(super) fn is_passed_over(&self, text: &str) -> bool {
        self.must_install && !self.is_taken(text)
    }

    pub(super) fn standings(&self) -> Vec<Standing> {
        let standing = |group| {
            let region = self.meaning(group).unwrap_or_default();
            let whereabouts = self.whereabouts(group, &region);
            Standing {
                whereabouts,
                region,
            }
        };
        self.document.groups.iter().map(standing).collect()
    }

    fn whereabouts(&self, group: &Group<'_>, region: &Region) -> Whereabouts {
        if region.contains(&self.version) {
            return Whereabouts::Holding;
        }
        let (below, above) = Cut::around(self.version.clone());
        let has_any = |low, high| self.dialect.member_between(region, low, high).is_some();
        let is_name = |c: &Clause<'_>| !c.is_nested && self.count_of(&c.operand) == 0;
        let (bottom, top) = (Cut::bottom(), Cut::top());
        match (has_any(&bottom, &below), has_any(&above, &top)) {
            (true, true) => Whereabouts::Around,
            (false, false) => Whereabouts::Nowhere,
            _ if group.clauses.iter().all(is_name) => Whereabouts::Apart,
            (true, false) => Whereabouts::Below,
            (false, true) => Whereabouts::Above,
        }
    }
}

/// The indices of the groups, from the one that is nearest to the version.
pub(super) fn nearest_first(standings: &[Standing]) -> Vec<usize> {
    let ends: Vec<_> = standings.iter().map(|s| ends(&s.region)).collect();
    let mut indices: Vec<_> = (0..standings.len()).collect();
    indices.sort_by(|&a, &b| {
        let whereabouts = standings[a].whereabouts;
        let distance = match (&ends[a], &ends[b]) {
            (Some(a), Some(b)) if whereabouts == Whereabouts::Above => a.0.cmp(&b.0),
            (Some(a), Some(b)) => b.1.cmp(&a.1),
            (a, b) => b.is_some().cmp(&a.is_some()),
        };
        whereabouts.cmp(&standings[b].whereabouts).then(distance)
    });
    indices
}
