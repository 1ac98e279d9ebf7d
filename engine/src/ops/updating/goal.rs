//! The version that a range is updated for, and the dialect's grammar as the judge of every text.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use smallvec::SmallVec;

use super::document::Document;
use super::listing::{self, Entry, EntryKind};
use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::Region;
use crate::kit::editing::{Editing, Role};
use crate::kit::spelling::{BuildUse, Spelled, Spelling, raised, without_build};
use crate::kit::syntax::Comparison::{self, AtLeast, Equal};
use crate::kit::syntax::skip_spaces;
use crate::kit::vers;
use crate::options::Options;
use crate::types::any::AnyDialect;
use crate::types::range::Range;
use crate::types::text::Text;

/// Joins the plain comparators that stand for a `vers:` range while it is edited.
pub(super) const PLAIN_OR: &str = " || ";

/// Where versions are not padded, `3` and `3.0` lie below a bound `3.0.0`. No bound has more zeros.
const MANY_PARTS: usize = 16;

const RECENT: usize = 6;

/// A text, and its region if it is a range.
type Meaning = (Text, Option<Rc<Region>>);

pub(super) struct Goal {
    pub(super) dialect: AnyDialect,
    pub(super) options: Options,
    pub(super) editing: Editing,
    pub(super) spelling: Spelling,
    pub(super) or: Option<&'static str>,
    pub(super) version: Key,
    /// The version as a bound writes it.
    pub(super) text: String,
    later_majors: OnceCell<Cut>,
    onwards: OnceCell<Region>,
    pin: OnceCell<Option<String>>,
    /// The last texts that were read, as an edit asks several times what one of them means.
    recent: RefCell<SmallVec<[Meaning; RECENT]>>,
}

impl Goal {
    pub(super) fn new(dialect: AnyDialect, options: Options, version: Key) -> Self {
        let (mut text, spelling) = (version.to_string(), dialect.spelling());
        let public = without_build(&text);
        let drops_build = public.len() < text.len() && {
            let twin = dialect.0.key(public, Options::new());
            twin.is_ok_and(|twin| match spelling.build {
                BuildUse::WhereItCounts => twin.cmp_precedence(&version).is_eq(),
                BuildUse::OnBounds => false,
                BuildUse::OnPinsOnly => true,
            })
        };
        if drops_build {
            text.truncate(public.len());
        }
        let (editing, or) = match options.comparators {
            true => (Editing::comparators(", ").spaced(), None),
            false => (dialect.0.editing, dialect.0.or),
        };
        Goal {
            dialect,
            options,
            editing,
            spelling,
            or,
            version,
            text,
            later_majors: OnceCell::new(),
            onwards: OnceCell::new(),
            pin: OnceCell::new(),
            recent: RefCell::default(),
        }
    }

    pub(super) fn in_plain_groups(dialect: AnyDialect, options: Options, version: Key) -> Self {
        Goal {
            or: Some(PLAIN_OR),
            ..Self::new(dialect, options.comparators(true), version)
        }
    }

    /// The goal for the release that this prerelease leads to.
    pub(super) fn release(&self) -> Option<Self> {
        let spelled = self.split(&self.text);
        let release = self
            .dialect
            .plain_release(spelled.start, &spelled.numbers())?;
        (self.version.is_prerelease() && self.version < release).then(|| Goal {
            or: self.or,
            ..Self::new(self.dialect, self.options, release)
        })
    }

    pub(super) fn has_plain_groups(&self) -> bool {
        self.options.comparators && self.or.is_some()
    }

    pub(super) fn document<'a>(&self, text: &'a str) -> Document<'a> {
        let mut entries = Vec::with_capacity(4);
        let list = |text, entries: &mut _| listing::list(self.dialect, self.options, text, entries);
        match self.has_plain_groups() {
            false => list(text, &mut entries),
            true => text.split(PLAIN_OR).for_each(|group| {
                list(group, &mut entries);
                entries.push(Entry {
                    text: "",
                    kind: EntryKind::Or,
                });
            }),
        }
        // `(>= 1.2)` may be a term in parentheses, or a whole range in them.
        let is_one_in_parentheses = entries.len() == 1 && skip_spaces(text).starts_with('(');
        let wraps_terms =
            !is_one_in_parentheses || self.read(&[text, text].join(self.editing.and)).is_some();
        Document::new(text, &entries, wraps_terms)
    }

    pub(super) fn split<'t>(&self, text: &'t str) -> Spelled<'t> {
        self.spelling.split(text)
    }

    /// What a text means, if it is a range.
    pub(super) fn read(&self, text: &str) -> Option<Rc<Region>> {
        let recent = &mut *self.recent.borrow_mut();
        let copy = Text::new(text, Text::spill(text), self.options);
        if let Some((_, region)) = recent.iter().find(|(own, _)| *own == copy) {
            return region.clone();
        }
        let region = self.read_with(text, self.options).map(Rc::new);
        if recent.len() == RECENT {
            recent.remove(0);
        }
        recent.push((copy, region.clone()));
        region
    }

    /// What lies within the bounds of a text, whatever the dialect's rule for prereleases.
    pub(super) fn bounds(&self, text: &str) -> Option<Region> {
        self.read_with(text, self.options.include_prerelease(true))
    }

    fn read_with(&self, text: &str, options: Options) -> Option<Region> {
        let read = |text| {
            let range = Range::read(self.dialect, text, options).ok()?;
            Some(range.set().region().into_owned())
        };
        match self.has_plain_groups() {
            false => read(text),
            true if text.is_empty() => Some(Region::all()),
            true => text
                .split(PLAIN_OR)
                .map(read)
                .collect::<Option<Vec<_>>>()
                .map(Region::any_of),
        }
    }

    pub(super) fn matches(&self, text: &str) -> bool {
        match self.has_plain_groups() {
            true => (self.read(text)).is_some_and(|region| region.contains(&self.version)),
            // Most texts are only asked this, and need no region for it.
            false => Range::read(self.dialect, text, self.options)
                .is_ok_and(|range| range.set().has_key(&self.version)),
        }
    }

    /// Whether the version is within the bounds of a text.
    pub(super) fn spans(&self, text: &str) -> bool {
        match self.version.is_prerelease() {
            true => self
                .bounds(text)
                .is_some_and(|region| region.contains(&self.version)),
            false => self.matches(text),
        }
    }

    pub(super) fn is_subset(&self, part: &Region, whole: &Region) -> bool {
        self.dialect.0.space().is_subset(part, whole)
    }

    /// The region as one range, written by the dialect's printer.
    pub(super) fn print(&self, region: &Region) -> Option<String> {
        let ranges = self.dialect.draft(region, self.options);
        match self.has_plain_groups() {
            true => Some(ranges.join(PLAIN_OR)).filter(|_| !ranges.is_empty()),
            false => <[String; 1]>::try_from(ranges).ok().map(|[range]| range),
        }
    }

    /// Whether zeros at the end of a version change nothing, so that `1.0` is `1.0.0`.
    pub(super) fn is_padded(&self) -> bool {
        let key = |text| self.dialect.0.key(text, Options::new()).ok();
        self.dialect.0.numbering.is_some() || key("1.0") == key("1.0.0")
    }

    /// The next major version, with at least `count` parts.
    pub(super) fn next_major(&self, count: usize) -> Option<Key> {
        let spelled = self.split(&self.text);
        let numbers = raised(&spelled.numbers(), 1, count);
        (spelled.count() > 0).then(|| self.dialect.plain_release(spelled.start, &numbers))?
    }

    /// The cut above which the third law counts a release as one of a later major version.
    pub(super) fn later_majors(&self) -> &Cut {
        self.later_majors.get_or_init(|| {
            if let Some(numbering) = self.dialect.0.numbering {
                return numbering.beyond(&self.version, 1);
            }
            let long = (!self.is_padded())
                .then(|| self.next_major(MANY_PARTS))
                .flatten();
            long.or_else(|| self.next_major(1))
                .map_or_else(Cut::top, Cut::below)
        })
    }

    /// A range of one new comparator.
    pub(super) fn comparator(&self, comparison: Comparison, operand: &str) -> String {
        match comparison {
            Equal if self.editing.has_brackets => format!("[{operand}]"),
            AtLeast if self.editing.has_brackets => format!("[{operand},)"),
            _ => self.editing.comparator(comparison, operand),
        }
    }

    /// The version's text, and shorter ones for a dialect whose operands have no build or no label.
    fn operands<'t>(&self, text: &'t str) -> [&'t str; 3] {
        let release = &text[..text.len() - self.split(text).suffix.len()];
        [text, without_build(text), release]
    }

    /// What a floor at the version admits.
    pub(super) fn onwards(&self) -> Region {
        let onwards = self.onwards.get_or_init(|| {
            let floors = self.operands(&self.text).into_iter();
            let mut regions =
                floors.filter_map(|operand| self.bounds(&self.comparator(AtLeast, operand)));
            let by_order = || Region::between(Cut::around(self.version.clone()).0, Cut::top());
            regions
                .find(|region| region.contains(&self.version))
                .unwrap_or_else(by_order)
        });
        onwards.clone()
    }

    /// The version as a pin writes it. It has its build if matching or the installer looks at that.
    pub(super) fn pin_operand(&self) -> String {
        let full = self.version.to_string();
        let is_looked_at = |twin: Key| {
            let tells_apart = |pin: &str| {
                let offer = [&twin, &self.version];
                self.read(pin)
                    .is_some_and(|region| self.pick(pin, &region, &offer) == Some(1))
            };
            tells_apart(&full) || tells_apart(&self.comparator(Equal, &full))
        };
        match full == self.text
            || self
                .dialect
                .0
                .key(&self.text, Options::new())
                .map_or(true, is_looked_at)
        {
            true => full,
            false => self.text.clone(),
        }
    }

    /// The comparator for just the version, unless its text would be taken for syntax, as a comma is.
    pub(super) fn exact(&self) -> Option<String> {
        let full = self.version.to_string();
        self.operands(&full).into_iter().find_map(|operand| {
            let names_it = |document: Document<'_>| {
                document
                    .groups
                    .first()
                    .is_some_and(|group| group.clauses[0].operand == operand)
            };
            let bare = (self.editing.bare == Role::Compare(Equal)).then(|| operand.into());
            // A dialect may allow some version only beside a hyphen.
            let hyphen = std::iter::once_with(|| format!("{operand} - {operand}"));
            let mut texts = [self.comparator(Equal, operand)]
                .into_iter()
                .chain(bare)
                .chain(hyphen);
            texts.find(|text| self.matches(text) && names_it(self.document(text)))
        })
    }

    /// The range of just the version, with the operator that the dialect's printer prefers.
    pub(super) fn pin(&self) -> Option<String> {
        self.pin.get_or_init(|| self.find_pin()).clone()
    }

    fn find_pin(&self) -> Option<String> {
        let exact = self.exact()?;
        let region = self.read(&exact)?;
        let written = self.dialect.write_exactly(&region, self.options, &[&exact]);
        let printed = match &written.ranges[..] {
            [range] if written.exact && !vers::is_vers(range) => range,
            _ => &exact,
        };
        let is_same = |text: &String| {
            self.read(text)
                .is_some_and(|new| self.dialect.0.space().is_same(&new, &region))
        };
        let respelled = |text: &String| {
            let mut document = self.document(text);
            let [clause] = &mut document.groups.first_mut()?.clauses[..] else {
                return None;
            };
            if text == printed && clause.operand == self.version.to_string() {
                return Some(text.clone());
            }
            clause.operand = self.pin_operand().into();
            Some(document.write(&document.groups)).filter(is_same)
        };
        respelled(printed)
            .or_else(|| respelled(&exact))
            .or(Some(exact))
    }

    /// Which of `offer` the installer takes for a text that means `region`.
    pub(super) fn pick(&self, text: &str, region: &Region, offer: &[&Key]) -> Option<usize> {
        self.dialect.pick(text, self.options, region.clone(), offer)
    }
}
