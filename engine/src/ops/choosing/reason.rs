//! Why a version is not in a range.

use std::fmt;

use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::RELEASES;
use crate::types::handle::Handle;
use crate::types::range::Range;
use crate::types::set::Outside;
use crate::types::version::Version;

/// Why a version is not in a range. Bounds are comparators by plain order, such as `>=1.2.3`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The range has no members at all.
    Empty,
    /// The version is below every member.
    #[non_exhaustive]
    Below {
        /// The bound that it misses.
        bound: String,
    },
    /// The version is above every member.
    #[non_exhaustive]
    Above {
        /// The bound that it misses.
        bound: String,
    },
    /// There are members on both sides, but the range leaves this version out.
    Excluded,
    /// The version is within the bounds, but is a prerelease that the range does not admit.
    #[non_exhaustive]
    Prerelease {
        /// A similar range that admits it.
        suggestion: Option<String>,
    },
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("no version is in the range"),
            Self::Below { bound } => write!(f, "below the bound {bound}"),
            Self::Above { bound } => write!(f, "above the bound {bound}"),
            Self::Excluded => f.write_str("excluded"),
            Self::Prerelease { suggestion } => {
                f.write_str("a prerelease that the range does not admit")?;
                suggestion.iter().try_for_each(|s| write!(f, "; try {s}"))
            }
        }
    }
}

impl<D: Handle> Range<D> {
    /// Why `version` is not in the range, or `None` if it is.
    ///
    /// ```
    /// let range = polyver::npm::Range::parse("^1.2.3")?;
    /// let reason = range.why_not(&"2.1.0".parse()?).unwrap();
    /// assert_eq!(reason.to_string(), "above the bound <2.0.0");
    /// assert_eq!(range.why_not(&"1.4.0".parse()?), None);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// With a dialect chosen at run time, if the version is of another dialect.
    pub fn why_not(&self, version: &Version<D>) -> D::Checked<Option<Reason>> {
        self.dialect().check(version.dialect, || {
            let key = &version.key;
            (!self.set().has_key(key)).then(|| self.reason(key))
        })
    }

    fn reason(&self, key: &Key) -> Reason {
        let (dialect, set) = (self.dialect().any(), self.set());
        let admitting = self.options().include_prerelease(true);
        let by_plain_order = dialect.0.region(self.as_str(), admitting);
        if key.is_prerelease() && by_plain_order.is_ok_and(|region| region.contains(key)) {
            let suggestion = self.suggestion(key);
            return Reason::Prerelease { suggestion };
        }
        let (space, region) = (set.space(), set.region());
        let runs = space.cover(&region);
        let (Some((low, _)), Some((_, high))) = (runs.first(), runs.last()) else {
            return Reason::Empty;
        };
        // The cover ends at `2.0.0` where the range ends at `2.0.0-0`, and `2.0.0-rc` lies between.
        let mut ends = region.segments().rev().map(|(_, end, _)| end);
        let high = Some(high.clone()).filter(|high| high.is_below(key));
        let high = high.or_else(|| ends.find(|end| end.is_below(key)));
        let below = |bound| Reason::Below { bound };
        let above = |bound| Reason::Above { bound };
        let reason = set.side_of(key).and_then(|side| match side {
            Outside::Below => comparator(low, [">=", ">"]).map(below),
            Outside::Above => comparator(&high?, ["<", "<="]).map(above),
        });
        reason.unwrap_or(Reason::Excluded)
    }

    /// The dialect's first proposal that admits `key`, and if possible keeps the same releases.
    fn suggestion(&self, key: &Key) -> Option<String> {
        let dialect = self.dialect().any();
        let releases = dialect.0.space().only(RELEASES);
        let proposals = dialect.0.hooks.suggest(self.as_str(), key);
        let admitting = proposals.into_iter().filter_map(|text| {
            let region = dialect.0.region(&text, self.options()).ok()?;
            let changes_releases = !releases.is_same(&region, &self.set().region());
            region.contains(key).then_some((changes_releases, text))
        });
        let best = admitting.min_by_key(|&(changes_releases, _)| changes_releases);
        best.map(|(_, text)| text)
    }
}

/// The cut's version after the first symbol if the cut lies below it, and else after the second.
fn comparator(cut: &Cut, [below, above]: [&str; 2]) -> Option<String> {
    let version = cut.version()?;
    let symbol = if cut.is_below(version) { below } else { above };
    Some(format!("{symbol}{version}"))
}
