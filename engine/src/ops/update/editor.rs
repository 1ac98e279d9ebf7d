//! What the strategies share: the new version, and the grammar as the judge of every text.

use super::layout::{Group, Layout};
use super::{Strategy, impossible};
use crate::error::{Error, ErrorKind};
use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::{Region, Run};
use crate::kit::editing::Editing;
use crate::kit::offer::Offer;
use crate::kit::spelling::Spelled;
use crate::kit::syntax::Comparison;
use crate::kit::vers;
use crate::ops::increment::without_build;
use crate::options::Options;
use crate::types::any::AnyDialect;

/// Joins groups of plain comparators, which have no union of their own, while they are edited.
pub(super) const PLAIN_OR: &str = " || ";

/// Each comparator may be written with the version, so this limits their product.
const MAX_WORK: usize = 16 << 20;

#[derive(Clone)]
pub(super) struct Editor<'a> {
    pub(super) dialect: AnyDialect,
    pub(super) options: Options,
    pub(super) editing: Editing,
    pub(super) or: Option<&'static str>,
    pub(super) version: &'a Key,
    /// The version's canonical text, without build metadata that makes no difference.
    pub(super) text: String,
    /// Whether a text holds the version only if the installer would also take it.
    pub(super) must_install: bool,
}

/// Where the members of a group lie, seen from the version. The nearest comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Around,
    Below,
    Above,
    /// It has only names such as a branch's, which are neither older nor newer.
    Apart,
    Nowhere,
}

pub(super) struct Standing {
    pub(super) side: Side,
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
    pub(super) fn new(dialect: AnyDialect, options: Options, version: &'a Key) -> Self {
        let mut text = version.to_string();
        let public = dialect.0.key(without_build(&text), Options::new());
        if public.is_ok_and(|public| public.cmp_precedence(version).is_eq()) {
            text.truncate(without_build(&text).len());
        }
        let (editing, or) = match options.comparators {
            true => (Editing::comparators(", ").spaced(), None),
            false => (dialect.0.editing, dialect.0.or),
        };
        Editor {
            dialect,
            options,
            editing,
            or,
            version,
            text,
            must_install: false,
        }
    }

    pub(super) fn of_plain_groups(dialect: AnyDialect, options: Options, version: &'a Key) -> Self {
        Editor {
            or: Some(PLAIN_OR),
            ..Self::new(dialect, options.comparators(true), version)
        }
    }

    pub(super) fn update(&self, range: &str, strategy: Strategy) -> Result<String, Error> {
        let layout = self.layout(range);
        let count: usize = layout.groups.iter().map(|group| group.terms.len()).sum();
        if strategy != Strategy::Pin && count * self.text.len() > MAX_WORK {
            let message = format!(
                "the range's comparators times the version's bytes are over the limit of {MAX_WORK}"
            );
            return Err(self.dialect.error(ErrorKind::Limit, message));
        }
        let updated = match strategy {
            Strategy::Bump if self.exact().is_some() => {
                self.for_installer().as_ref().unwrap_or(self).bump(layout)
            }
            Strategy::Widen => self.exact().and_then(|_| {
                let installable = self
                    .for_installer()
                    .and_then(|strict| strict.widen(&layout));
                installable.or_else(|| self.widen(&layout))
            }),
            Strategy::Bump | Strategy::Pin => self.pin(),
        };
        updated.ok_or_else(|| impossible(self.dialect, self.version, strategy))
    }

    /// Some installers pass over a prerelease that matches, unless the range asks for one.
    fn for_installer(&self) -> Option<Self> {
        if !self.version.is_prerelease() || self.options.comparators {
            return None;
        }
        let strict = Editor {
            must_install: true,
            ..self.clone()
        };
        strict.holds(&self.pin()?).then_some(strict)
    }

    /// The comparator for just the version, unless its text would be taken for syntax, as a comma is.
    fn exact(&self) -> Option<String> {
        let version = self.version.to_string();
        let exact = match self.editing.has_brackets {
            true => format!("[{version}]"),
            false => self.editing.comparator(Comparison::Equal, &version),
        };
        let first = self.layout(&exact).groups.into_iter().next()?;
        (first.terms.first()?.operand == version).then_some(exact)
    }

    pub(super) fn pin(&self) -> Option<String> {
        let exact = self.exact().filter(|exact| self.holds(exact));
        let (low, high) = Cut::around(self.version.clone());
        let region = exact.as_deref().and_then(|exact| self.read(exact));
        let region = region.unwrap_or_else(|| Region::between(low, high));
        let written =
            self.dialect
                .write_exactly(&region, self.options, exact.as_deref().as_slice());
        match &written.ranges[..] {
            [range] if written.exact && !vers::is_vers(range) => Some(range.clone()),
            _ => exact,
        }
    }

    pub(super) fn layout(&self, range: &str) -> Layout {
        Layout::of(range, &self.editing, self.or)
    }

    pub(super) fn split<'t>(&self, text: &'t str) -> Spelled<'t> {
        self.dialect.spelling().split(text)
    }

    pub(super) fn read(&self, text: &str) -> Option<Region> {
        self.read_with(text, self.options)
    }

    /// What lies within the bounds of a text, whatever the dialect's rule for prereleases.
    pub(super) fn bounds(&self, text: &str) -> Option<Region> {
        self.read_with(text, self.options.include_prerelease(true))
    }

    fn read_with(&self, text: &str, options: Options) -> Option<Region> {
        let read = |text| self.dialect.0.region(text, options).ok();
        match self.or.filter(|_| options.comparators) {
            Some(or) => text
                .split(or)
                .map(read)
                .collect::<Option<Vec<_>>>()
                .map(Region::any_of),
            None => read(text),
        }
    }

    pub(super) fn holds(&self, text: &str) -> bool {
        self.read(text).is_some_and(|r| r.contains(self.version)) && !self.is_passed_over(text)
    }

    /// Whether the version must install, and would not with this text even if it matched.
    pub(super) fn is_passed_over(&self, text: &str) -> bool {
        self.must_install && {
            let offer = Offer {
                range: Some(text),
                options: self.options,
                region: Region::all(),
                versions: &[self.version],
            };
            (self.dialect.0.best)(&offer).is_none()
        }
    }

    pub(super) fn spans(&self, text: &str) -> bool {
        self.bounds(text).is_some_and(|r| r.contains(self.version))
    }

    pub(super) fn is_subset(&self, part: &Region, whole: &Region) -> bool {
        self.dialect.0.space().is_subset(part, whole)
    }

    pub(super) fn standing(&self, group: &Group) -> Standing {
        let region = self.read(&group.to_string()).unwrap_or_default();
        let (below, above) = Cut::around(self.version.clone());
        let has_any = |low, high| {
            let space = self.dialect.0.space();
            space.has_any(&region, &Region::between(low, high), |a, b| a & b)
        };
        let mut operands = group.terms.iter().map(|term| self.split(&term.operand));
        let side = match (has_any(Cut::bottom(), below), has_any(above, Cut::top())) {
            _ if region.contains(self.version) => Side::Around,
            (true, true) => Side::Around,
            (false, false) => Side::Nowhere,
            _ if operands.all(|operand| operand.release.is_empty()) => Side::Apart,
            (true, false) => Side::Below,
            (false, true) => Side::Above,
        };
        Standing { side, region }
    }
}

/// The indices of the groups, from the one that is nearest to the version.
pub(super) fn nearest_first(standings: &[Standing]) -> Vec<usize> {
    let ends: Vec<_> = standings.iter().map(|s| ends(&s.region)).collect();
    let mut indices: Vec<_> = (0..standings.len()).collect();
    indices.sort_by(|&a, &b| {
        let side = standings[a].side;
        side.cmp(&standings[b].side)
            .then_with(|| match (&ends[a], &ends[b]) {
                (Some(a), Some(b)) if side == Side::Above => a.0.cmp(&b.0),
                (Some(a), Some(b)) => b.1.cmp(&a.1),
                (a, b) => b.is_some().cmp(&a.is_some()),
            })
    });
    indices
}
