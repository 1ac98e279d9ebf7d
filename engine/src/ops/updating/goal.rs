//! The version that a range is updated for, and the dialect's grammar as the judge of every text.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use smallvec::SmallVec;

use super::document::Document;
use super::listing::{Entry, list};
use crate::ir::cut::Cut;
use crate::ir::key::{Key, Number};
use crate::ir::region::Region;
use crate::kit::editing::{Editing, Role};
use crate::kit::spelling::{BuildUse, Spelled, Spelling, dotted, raised, without_build};
use crate::kit::syntax::Comparison::{AtLeast, Equal};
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
    pub(super) numbers: Vec<Number>,
    /// Whether the dialect writes a release as its numbers, joined by dots.
    pub(super) is_dotted: bool,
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
        let drops_build = |twin: Key| match spelling.build {
            BuildUse::WhereItCounts => twin.cmp_precedence(&version).is_eq(),
            BuildUse::OnBounds => false,
            BuildUse::OnPinsOnly => true,
        };
        if public.len() < text.len() && dialect.key_of(public).is_some_and(drops_build) {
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
            numbers: dialect.release_of(&version),
            is_dotted: dialect.is_dotted(&version),
            version,
            text,
            later_majors: OnceCell::new(),
            onwards: OnceCell::new(),
            pin: OnceCell::new(),
            recent: RefCell::default(),
        }
    }

    /// The goal for the release that this prerelease leads to.
    pub(super) fn release(&self) -> Option<Self> {
        let release = self.dialect.own_release(&self.version)?;
        (self.version.is_prerelease() && self.version < release).then(|| Goal {
            or: self.or,
            ..Self::new(self.dialect, self.options, release)
        })
    }

    /// Whether its texts are groups of plain comparators, which stand for a `vers:` range.
    pub(super) fn has_plain_groups(&self) -> bool {
        self.options.comparators && self.or.is_some()
    }

    pub(super) fn document<'a>(&self, text: &'a str) -> Document<'a> {
        let list = |text| list(self.dialect, self.options, text);
        let with_or = |group| list(group).into_iter().chain([Entry::Or("")]);
        let entries = match self.has_plain_groups() {
            false => list(text),
            true => text.split(PLAIN_OR).flat_map(with_or).collect(),
        };
        // `(>= 1.2)` may be a term in parentheses, or a whole range in them.
        let is_one_in_parentheses = entries.len() == 1 && skip_spaces(text).starts_with('(');
        let wraps_terms =
            !is_one_in_parentheses || self.read(&[text, text].join(self.editing.and)).is_some();
        Document::new(text, &entries, wraps_terms)
    }

    /// The version that an operand is, where its text does not show its numbers.
    fn undotted(&self, operand: &str) -> Option<Key> {
        (!self.is_dotted).then(|| self.dialect.key_of(operand))?
    }

    /// The pieces of an operand's text, for its style. An [undotted](Self::undotted) one has none.
    pub(super) fn split<'t>(&self, operand: &'t str) -> Spelled<'t> {
        match self.undotted(operand) {
            Some(_) => Spelled::default(),
            None => self.spelling.split(operand),
        }
    }

    /// The numbers that an operand stands for, before any wildcard.
    pub(super) fn numbers_of(&self, operand: &str) -> Vec<Number> {
        match self.undotted(operand) {
            Some(version) => self.dialect.release_of(&version),
            None => self.spelling.split(operand).numbers(),
        }
    }

    /// How many [numbers](Self::numbers_of) an operand stands for.
    pub(super) fn count_of(&self, operand: &str) -> usize {
        let undotted = self
            .undotted(operand)
            .map(|own| self.dialect.release_of(&own));
        undotted.map_or_else(|| self.spelling.split(operand).count(), |own| own.len())
    }

    /// An operand for these numbers, written like `model`. The dialect spells it if the model is an
    /// undotted version, or if dotted numbers would be taken for one.
    pub(super) fn spell(&self, model: &str, epoch: &str, numbers: &[Number]) -> Option<String> {
        let text = [self.split(model).prefix, epoch, &dotted(numbers)].concat();
        if self.undotted(model).is_none() && self.undotted(&text).is_none() {
            return Some(text);
        }
        let release = self.dialect.release_with(&self.version, numbers)?;
        match release.cmp_precedence(&self.version).is_eq() {
            true => Some(self.text.clone()),
            false => Some(release.to_string()),
        }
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
            true => {
                let groups: Option<Vec<_>> = text.split(PLAIN_OR).map(read).collect();
                groups.map(Region::any_of)
            }
        }
    }

    pub(super) fn matches(&self, text: &str) -> bool {
        match self.has_plain_groups() {
            true => self
                .read(text)
                .is_some_and(|region| region.contains(&self.version)),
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
                .is_some_and(|all| all.contains(&self.version)),
            false => self.matches(text),
        }
    }

    /// Whether a text is a range that holds all of `region`.
    pub(super) fn covers(&self, text: &str, region: &Region) -> bool {
        self.read(text)
            .is_some_and(|own| self.is_subset(region, &own))
    }

    pub(super) fn is_subset(&self, part: &Region, whole: &Region) -> bool {
        self.dialect.0.space().is_subset(part, whole)
    }

    /// Whether zeros at the end of a version change nothing, so that `1.0` is `1.0.0`.
    pub(super) fn is_padded(&self) -> bool {
        self.dialect.0.numbering.is_some() || self.dialect.pads(&self.version)
    }

    /// The next major version, with at least `count` parts.
    pub(super) fn next_major(&self, count: usize) -> Option<Key> {
        let next = raised(self.numbers.get(..1)?, 1, count);
        self.dialect.release_with(&self.version, &next)
    }

    /// The cut above which the third law counts a release as one of a later major version.
    pub(super) fn later_majors(&self) -> &Cut {
        self.later_majors.get_or_init(|| {
            if let Some(numbering) = self.dialect.0.numbering {
                return numbering.beyond(&self.version, 1);
            }
            let count = if self.is_padded() { 1 } else { MANY_PARTS };
            let next = self.next_major(count).or_else(|| self.next_major(1));
            next.map_or_else(Cut::top, Cut::below)
        })
    }

    /// The version's text, and shorter ones for a dialect whose operands have no build or no label.
    fn operands<'t>(&self, text: &'t str) -> [&'t str; 3] {
        let release = &text[..text.len() - self.split(text).suffix.len()];
        [text, without_build(text), release]
    }

    /// The cut below the version and all that are equal to it.
    pub(super) fn below(&self) -> Cut {
        Cut::below_equals(self.version.clone())
    }

    /// What a floor at the version admits.
    pub(super) fn onwards(&self) -> Region {
        let onwards = self.onwards.get_or_init(|| {
            let floor = |operand| {
                let region = self.bounds(&self.editing.comparator(AtLeast, operand));
                region.filter(|region| region.contains(&self.version))
            };
            let by_order = || Region::between(self.below(), Cut::top());
            let mut operands = self.operands(&self.text).into_iter();
            operands.find_map(floor).unwrap_or_else(by_order)
        });
        onwards.clone()
    }

    /// The version as a pin writes it. It has its build if matching or the installer looks at that.
    pub(super) fn pin_operand(&self) -> String {
        let full = self.version.to_string();
        let is_looked_at = |twin: Key| {
            let tells_apart = |pin: &str| {
                let pick = |region: Rc<_>| self.pick(pin, &region, &[&twin, &self.version]);
                self.read(pin).and_then(pick) == Some(1)
            };
            tells_apart(&full) || tells_apart(&self.editing.comparator(Equal, &full))
        };
        match full == self.text || self.dialect.key_of(&self.text).is_none_or(is_looked_at) {
            true => full,
            false => self.text.clone(),
        }
    }

    /// The comparator for just the version, unless its text would be taken for syntax, as a comma is.
    pub(super) fn exact(&self) -> Option<String> {
        let full = self.version.to_string();
        self.operands(&full).into_iter().find_map(|operand| {
            let names_it = |text: &String| {
                let document = self.document(text);
                document
                    .clauses()
                    .next()
                    .is_some_and(|first| first.operand == operand)
            };
            let equal = self.editing.comparator(Equal, operand);
            let bare = (self.editing.bare == Role::Compare(Equal)).then(|| operand.into());
            // A dialect may allow some version only beside a hyphen.
            let hyphen = std::iter::once_with(|| format!("{operand} - {operand}"));
            let mut texts = [equal].into_iter().chain(bare).chain(hyphen);
            texts.find(|text| self.matches(text) && names_it(text))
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
        let space = self.dialect.0.space();
        let is_same = |text: &String| {
            self.read(text)
                .is_some_and(|new| space.is_same(&new, &region))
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
        let respelled = respelled(printed).or_else(|| respelled(&exact));
        respelled.or(Some(exact))
    }

    /// Whether the installer would take the version for a text, if that matched it.
    pub(super) fn is_taken(&self, text: &str) -> bool {
        self.pick(text, &Region::all(), &[&self.version]).is_some()
    }

    /// Which of `offer` the installer takes for a text that means `region`.
    pub(super) fn pick(&self, text: &str, region: &Region, offer: &[&Key]) -> Option<usize> {
        self.dialect.pick(text, self.options, region.clone(), offer)
    }
}
