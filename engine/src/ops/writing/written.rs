//! Sets, written back as ranges.

use std::collections::HashSet;

use crate::MAX_RANGE_LEN;
use crate::error::Error;
use crate::ir::key::Number;
use crate::ir::region::Region;
use crate::kit::syntax::notation::{Notation, Plain, groups, widen};
use crate::kit::vers;
use crate::options::Options;
use crate::types::any::AnyDialect;
use crate::types::handle::Handle;
use crate::types::range::Range;
use crate::types::set::Set;

/// A set, written as ranges of its dialect.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// Ranges whose union is the set: one where the dialect can write a union, several where it
    /// cannot, and none for the empty set.
    pub ranges: Vec<String>,
    /// Whether the ranges parse back to the very same set. If not, they hold a little more.
    pub exact: bool,
}

/// Whether a text has a long number that is neither in `sources` nor next to one that is. A wildcard
/// may end at such a number, which only stands for "very large" and which nobody would write.
pub(crate) fn has_made_up_number(text: &str, sources: &[&str]) -> bool {
    fn numbers(text: &str, least_digits: usize) -> impl Iterator<Item = Number> {
        let runs = text.split(|c: char| !c.is_ascii_digit());
        runs.filter(move |run| run.len() >= least_digits)
            .map(Number::from_digits)
    }
    let given: HashSet<_> = sources.iter().flat_map(|text| numbers(text, 6)).collect();
    let is_near = |own: &Number| {
        given.contains(own) || own.previous().is_some_and(|less| given.contains(&less))
    };
    !numbers(text, 7).all(|own| is_near(&own) || is_near(&own.next()))
}

impl AnyDialect {
    /// Joins groups into as few ranges as the dialect and the limit on their length allow.
    pub(crate) fn join(self, groups: Vec<String>, options: Options) -> Vec<String> {
        let Some(or) = self.0.or.filter(|_| !options.comparators) else {
            return groups;
        };
        let mut ranges: Vec<String> = Vec::new();
        for group in groups {
            match ranges.last_mut() {
                Some(last) if last.len() + or.len() + group.len() <= MAX_RANGE_LEN => {
                    last.extend([or, &group]);
                }
                _ => ranges.push(group),
            }
        }
        ranges
    }

    /// What the dialect's own printer makes of a region.
    pub(crate) fn draft(self, region: &Region, options: Options) -> Vec<String> {
        let space = self.0.space();
        match options.comparators {
            true => groups(&Plain::SPACED, space, &space.cover_by_versions(region)),
            false => self.join(self.0.hooks.print(region, options), options),
        }
    }

    pub(crate) fn read_back(self, ranges: &[String], options: Options) -> Result<Region, Error> {
        let regions = ranges.iter().map(|range| self.0.region(range, options));
        regions.collect::<Result<Vec<_>, _>>().map(Region::any_of)
    }

    /// Accepts ranges that hold all of `region`, and finds out whether they hold more.
    fn verify(self, ranges: Vec<String>, region: &Region, options: Options) -> Option<Written> {
        let (space, meant) = (self.0.space(), self.read_back(&ranges, options).ok()?);
        let exact = space.is_same(region, &meant);
        (exact || space.is_subset(region, &meant)).then_some(Written { ranges, exact })
    }

    pub(crate) fn write(self, region: &Region, options: Options) -> Written {
        let attempt = |ranges| self.verify(ranges, region, options);
        // Where a range must name each prerelease's triple, only `vers:` can hold endless ones.
        attempt(self.draft(region, options))
            .or_else(|| attempt(vers::write(self.0, region)?))
            .or_else(|| attempt(vers::write(self.0, &Region::all())?))
            .unwrap_or_else(|| Written {
                ranges: self.draft(&Region::all(), options),
                exact: false,
            })
    }

    /// Writes the union of `texts`, which is `region`; if need be, by giving them back.
    pub(crate) fn write_exactly(
        self,
        region: &Region,
        options: Options,
        texts: &[&str],
    ) -> Written {
        let exact = |ranges| self.verify(ranges, region, options).filter(|w| w.exact);
        let given = || texts.iter().map(|&text| text.to_owned()).collect();
        exact(self.draft(region, options))
            .or_else(|| exact(self.join(given(), options)))
            .or_else(|| exact(given()))
            .unwrap_or_else(|| self.write(region, options))
    }
}

impl<D: Handle> Set<D> {
    /// Writes the set as a person would, for reading with `options`.
    ///
    /// If the dialect's own syntax cannot even write a superset, the text is a `vers:` range.
    ///
    /// ```
    /// use polyver::{Options, npm::Range};
    ///
    /// let (caret, floor) = (Range::parse("^1.2.3")?, Range::parse(">=1.5.0")?);
    /// let written = (caret.set() & floor.set()).to_text(Options::new());
    /// assert_eq!(written.ranges, ["^1.5.0"]);
    /// assert!(written.exact);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn to_text(&self, options: Options) -> Written {
        self.dialect.any().write(&self.region(), options)
    }
}

impl<D: Handle> Range<D> {
    /// Writes the range anew from its meaning. This is always exact, if need be by giving back
    /// the text as it is. It does that too where a new text would take several ranges, or would
    /// change what [`best`](Self::best) picks.
    ///
    /// ```
    /// let range = polyver::npm::Range::parse("1.2.x || 1.3.x")?;
    /// assert_eq!(range.normalize().ranges, [">=1.2.0 <1.4.0"]);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn normalize(&self) -> Written {
        let (dialect, options, text) = (self.dialect().any(), self.options(), self.as_str());
        let region = self.set().region();
        let mut written = dialect.write_exactly(&region, options, &[text]);
        let will_do = match &written.ranges[..] {
            [_, _, ..] => vers::is_vers(text),
            [same] if same == text => true,
            [new] if has_made_up_number(new, &[text]) => false,
            one => dialect.picks_alike(&region, options, text, one.first().map(String::as_str)),
        };
        if !will_do {
            written.ranges = vec![text.into()];
        }
        written
    }

    /// Writes the union of two ranges, for reading with this one's options. If both have the same
    /// options this is exact, if need be by giving back both texts.
    ///
    /// ```
    /// let range = polyver::maven::Range::parse("[1,2)")?;
    /// assert_eq!(range.normalize_union(&"[2,3)".parse()?).ranges, ["[1,3)"]);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// With a dialect chosen at run time, if the other range is of another dialect.
    pub fn normalize_union(&self, other: &Self) -> D::Checked<Written> {
        self.set().combine(other.set(), |a, b| {
            let texts = [self.as_str(), other.as_str()];
            let dialect = self.dialect().any();
            dialect.write_exactly(&a.union(b), self.options(), &texts)
        })
    }

    /// The range's bounds as groups of plain comparators, such as `[[">=1.2.3", "<2.0.0"]]`.
    ///
    /// Each member is within the bounds of some group. The rule for prereleases is not in them.
    ///
    /// ```
    /// let range = polyver::cargo::Range::parse("^1.2.3")?;
    /// assert_eq!(range.to_comparators(), [[">=1.2.3", "<2.0.0"]]);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn to_comparators(&self) -> Vec<Vec<String>> {
        let (dialect, space) = (self.dialect().any(), self.set().space());
        let own = dialect.0.hooks.comparators(self.as_str(), self.options());
        if let Some(own) = own.filter(|_| !self.options().comparators) {
            return own;
        }
        let group = |run| {
            let (low, high) = widen(space, run);
            let bounds = match Plain::TIGHT.whole(&low, &high) {
                Some(single) => [Some(single), None],
                None => [Plain::TIGHT.lower(&low), Plain::TIGHT.upper(&high)],
            };
            bounds.into_iter().flatten().collect()
        };
        let runs = space.cover(&self.set().region());
        runs.into_iter().map(group).collect()
    }
}
