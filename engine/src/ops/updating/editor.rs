//! One edit of one text: what the strategies share.

use std::ops::Deref;

use super::Strategy;
use super::clause::Clause;
use super::document::{Document, Group};
use super::goal::Goal;
use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::{Region, Run};
use crate::kit::editing::Role;
use crate::kit::syntax::trim;
use crate::options::Options;

/// Parentheses within parentheses are edited down to this depth, as each level multiplies the work.
const MAX_DEPTH: usize = 2;

#[derive(Clone)]
pub(super) struct Editor<'a> {
    pub(super) goal: &'a Goal,
    pub(super) document: &'a Document<'a>,
    /// What the range meant before the edit.
    pub(super) old: &'a Region,
    /// Whether it held the version.
    pub(super) held: bool,
    /// Whether a text counts as holding the version only if the installer would not pass it over.
    pub(super) must_install: bool,
    /// The versions that the range prefers to others that match.
    pub(super) preferred: Vec<Key>,
    /// The range's own text, if it is the result of an edit and so is known to keep the laws.
    pub(super) checked: Option<&'a str>,
    depth: usize,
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
    pub(super) region: Region,
}

/// The cuts below and above all of a region.
pub(super) fn ends(region: &Region) -> Option<Run> {
    Some((
        region.segments().next()?.0,
        region.segments().next_back()?.1,
    ))
}

impl<'a> Editor<'a> {
    pub(super) fn new(goal: &'a Goal, document: &'a Document<'a>, old: &'a Region) -> Self {
        let mut editor = Editor {
            goal,
            document,
            old,
            held: old.contains(&goal.version),
            must_install: goal.version.is_prerelease(),
            preferred: Vec::new(),
            checked: None,
            depth: 0,
        };
        // Some installers pass over a prerelease that matches, unless the range asks for one.
        let installs_pin = || {
            let plain = goal.exact().filter(|exact| editor.holds(exact));
            plain.is_some() || goal.pin().is_some_and(|pin| editor.holds(&pin))
        };
        editor.must_install = editor.must_install && installs_pin();
        let clauses = document.groups.iter().flat_map(|group| &group.clauses);
        let preferences = clauses.filter(|clause| clause.role == Role::Preference);
        let key = |clause: &Clause<'_>| goal.dialect.0.key(&clause.operand, Options::new()).ok();
        editor.preferred = preferences.filter_map(key).collect();
        editor
    }

    /// The text that a strategy makes of `text`, which is this editor's. It keeps the laws.
    pub(super) fn edit(&self, text: &str, strategy: Strategy) -> Option<String> {
        let edited = match strategy {
            Strategy::Replace | Strategy::Widen if self.held && self.is_lawful(text, strategy) => {
                Some(text.into())
            }
            Strategy::Bump | Strategy::Replace => self.bump(text, strategy),
            Strategy::Raise => self.raise(text),
            Strategy::Widen => self.widen(text),
            Strategy::Pin => self.lawful_pin(strategy),
        }?;
        // Braces set a range off from the rest of its file, so a new text has them too.
        let lost_braces = trim(text).starts_with('{') && !trim(&edited).starts_with('{');
        let in_braces = lost_braces.then(|| format!("{{{edited}}}"));
        Some(
            in_braces
                .filter(|text| self.is_lawful(text, strategy))
                .unwrap_or(edited),
        )
    }

    /// Runs `work` on another text, with an editor of its own.
    pub(super) fn on<T>(
        &self,
        text: &str,
        work: impl FnOnce(&Editor<'_>) -> Option<T>,
    ) -> Option<T> {
        let (region, document) = (self.read(text)?, self.goal.document(text));
        work(&Editor {
            depth: self.depth + 1,
            ..Editor::new(self.goal, &document, &region)
        })
    }

    /// A parenthesis, updated as a range of its own.
    pub(super) fn nested(&self, clause: &Clause<'a>, strategy: Strategy) -> Option<Clause<'a>> {
        let text = &*clause.operand;
        let edit = |editor: &Editor<'_>| match strategy {
            Strategy::Widen => editor.edit(text, strategy),
            _ => editor.bump_in_style(strategy),
        };
        let edited = (self.depth < MAX_DEPTH)
            .then(|| self.on(text, edit))
            .flatten();
        let kept = || self.matches(text).then(|| clause.clone());
        edited.map(|text| clause.with_operand(text)).or_else(kept)
    }

    pub(super) fn holds(&self, text: &str) -> bool {
        self.matches(text) && !self.is_passed_over(text)
    }

    pub(super) fn group_holds(&self, group: &Group<'_>) -> bool {
        !group.clauses.is_empty() && self.holds(&self.document.alone(group))
    }

    /// Whether the version must install, and would not with this text even if it matched.
    pub(super) fn is_passed_over(&self, text: &str) -> bool {
        self.must_install && self.pick(text, &Region::all(), &[&self.version]).is_none()
    }

    pub(super) fn standings(&self) -> Vec<Standing> {
        self.document
            .groups
            .iter()
            .map(|group| self.standing(group))
            .collect()
    }

    fn standing(&self, group: &Group<'_>) -> Standing {
        let region = self.read(&self.document.alone(group));
        let region = region.as_deref().cloned().unwrap_or_default();
        if region.contains(&self.version) {
            return Standing {
                whereabouts: Whereabouts::Holding,
                region,
            };
        }
        let (below, above) = Cut::around(self.version.clone());
        let has_any = |low, high| {
            let space = self.dialect.0.space();
            space.has_any(&region, &Region::between(low, high), |a, b| a & b)
        };
        let is_name = |clause: &Clause<'_>| {
            !clause.is_nested && self.split(&clause.operand).release.is_empty()
        };
        let whereabouts = match (has_any(Cut::bottom(), below), has_any(above, Cut::top())) {
            (true, true) => Whereabouts::Around,
            (false, false) => Whereabouts::Nowhere,
            _ if group.clauses.iter().all(is_name) => Whereabouts::Apart,
            (true, false) => Whereabouts::Below,
            (false, true) => Whereabouts::Above,
        };
        Standing {
            whereabouts,
            region,
        }
    }
}

/// The indices of the groups, from the one that is nearest to the version.
pub(super) fn nearest_first(standings: &[Standing]) -> Vec<usize> {
    let ends: Vec<_> = standings.iter().map(|s| ends(&s.region)).collect();
    let mut indices: Vec<_> = (0..standings.len()).collect();
    indices.sort_by(|&a, &b| {
        let whereabouts = standings[a].whereabouts;
        whereabouts
            .cmp(&standings[b].whereabouts)
            .then_with(|| match (&ends[a], &ends[b]) {
                (Some(a), Some(b)) if whereabouts == Whereabouts::Above => a.0.cmp(&b.0),
                (Some(a), Some(b)) => b.1.cmp(&a.1),
                (a, b) => b.is_some().cmp(&a.is_some()),
            })
    });
    indices
}
