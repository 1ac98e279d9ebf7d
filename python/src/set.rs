use polyver::{AnyRange, AnySet, AnyVersion, Options, Outside, Registry, front_end};
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyMapping};

use crate::error::{Failure, Result};
use crate::input::{Given, Items, Reader, Text, options};
use crate::range::Range;
use crate::records::{self, Object, Record};
use crate::version::{Version, hash};

/// A set of versions of one dialect: what a `Range` means, and what `& | - ~` give.
///
/// It compares as a `frozenset` does, by its members, and is false if it has none. A string is
/// read in its dialect and with its options, which are those of the left operand.
#[pyclass(frozen, subclass, module = "polyver")]
pub(crate) struct Set {
    set: AnySet,
    options: Options,
    /// The texts of two ranges write their union exactly where the dialect's printer cannot.
    union_of: Option<Box<(AnyRange, AnyRange)>>,
}

impl Set {
    pub(crate) fn new(set: AnySet, options: Options) -> Self {
        let union_of = None;
        Set {
            set,
            options,
            union_of,
        }
    }

    fn reader(&self, skip_invalid: bool) -> Reader {
        let (dialect, options) = (self.set.dialect(), self.options);
        Reader {
            dialect,
            options,
            skip_invalid,
        }
    }

    fn wrap(&self, version: Option<AnyVersion>) -> Option<Version> {
        let options = self.options;
        version.map(|version| Version { version, options })
    }
}

#[pymethods]
impl Set {
    /// The versions that the events of an OSV range call affected, prereleases included.
    ///
    /// Events are as in the record, in any order: `[{"introduced": "0"}, {"fixed": "1.4.2"}]`.
    #[staticmethod]
    #[pyo3(signature = (dialect, events, *, loose=false, include_prerelease=false, comparators=false))]
    fn from_events(
        dialect: Text<'_>,
        events: Items<'_>,
        loose: bool,
        include_prerelease: bool,
        comparators: bool,
    ) -> Result<Self> {
        let mut pairs = Vec::new();
        for event in events.iter() {
            let Ok(mapping) = event.cast::<PyMapping>() else {
                return Err(Failure::wrong_type(
                    "an event such as {'fixed': '1.2'}",
                    &event,
                ));
            };
            let fields: Vec<(Object<'_>, Object<'_>)> = mapping.items()?.extract()?;
            if fields.is_empty() {
                return Err(Failure::new("an event is empty", None));
            }
            pairs.extend(fields);
        }
        let events = pairs.iter().map(|(name, text)| {
            let (name, text) = (name.extract::<Text<'_>>()?, text.extract::<Text<'_>>()?);
            Ok(front_end::event(name.0, text.0)?)
        });
        let events = events.collect::<Result<Vec<_>>>()?;
        let options = options(loose, include_prerelease, comparators);
        let set = AnySet::from_events(dialect.dialect()?, events, options)?;
        Ok(Set::new(set, options))
    }

    /// The main name of its dialect.
    #[getter]
    fn dialect(&self) -> &'static str {
        self.set.dialect().name()
    }

    fn __contains__(&self, version: Given<'_>) -> Result<bool> {
        let version = version.read(self.set.dialect(), self.options)?;
        Ok(self.set.matches(&version)?)
    }

    /// A list of those of `versions` that are members: the same objects, in the same order.
    ///
    /// A text that is no version raises `Error`, or with `skip_invalid` is left out.
    #[pyo3(signature = (versions, *, skip_invalid=false))]
    fn filter<'py>(&self, versions: Items<'py>, skip_invalid: bool) -> Result<Bound<'py, PyList>> {
        versions.pick(&versions.as_versions(|given| {
            let mut members = Vec::with_capacity(given.len());
            self.reader(skip_invalid).each(given, |index, version| {
                if self.set.matches(&version)? {
                    members.push(index);
                }
                Ok(())
            })?;
            Ok(members)
        })?)
    }

    /// For each of `versions`, whether it is a member; or None if the text is no version.
    fn matches(&self, versions: Items<'_>) -> Result<Vec<Option<bool>>> {
        versions.as_versions(|given| {
            let mut verdicts = vec![None; given.len()];
            self.reader(true).each(given, |index, version| {
                verdicts[index] = Some(self.set.matches(&version)?);
                Ok(())
            })?;
            Ok(verdicts)
        })
    }

    /// The least member, or None if it is empty. Raises `Error` if there is always a lesser one.
    fn min_version(&self) -> Result<Option<Version>> {
        Ok(self.wrap(self.set.min_version()?))
    }

    /// "above" or "below" if the version is so for every member, else None.
    fn outside(&self, version: Given<'_>) -> Result<Option<&'static str>> {
        let version = version.read(self.set.dialect(), self.options)?;
        Ok(self.set.outside(&version)?.map(|side| match side {
            Outside::Above => "above",
            Outside::Below => "below",
        }))
    }

    /// How this set, `a`, relates to the other, `b`, with versions that prove it.
    fn relate<'py>(&self, py: Python<'py>, other: &Self) -> Result<Object<'py>> {
        static RELATION: Record = Record::named("Relation");
        let relation = self.set.relate(&other.set)?;
        let kind = relation.kind().to_string();
        let [both, a, b] = [relation.both, relation.only_a, relation.only_b].map(|v| self.wrap(v));
        RELATION.of(py, (kind, both, a, b))
    }

    /// Whether no version is in both.
    fn isdisjoint(&self, other: &Self) -> Result<bool> {
        Ok(!self.set.intersects(&other.set)?)
    }

    /// Writes the set as ranges of its dialect, and says whether that is exact.
    fn normalize<'py>(slf: &Bound<'py, Self>) -> Result<Object<'py>> {
        let written = match (slf.cast::<Range>(), &slf.get().union_of) {
            (Ok(range), _) => range.get().range.normalize(),
            (_, Some(ranges)) => ranges.0.normalize_union(&ranges.1)?,
            _ => slf.get().set.to_text(slf.get().options),
        };
        records::written(slf.py(), written)
    }

    /// Writes the set in the dialect `to`, or as "vers", and says how well that keeps its meaning.
    fn convert<'py>(&self, py: Python<'py>, to: Text<'_>) -> Result<Object<'py>> {
        static CONVERSION: Record = Record::named("Conversion");
        let done = front_end::convert(&Registry::new(), &self.set, to.0)?;
        CONVERSION.of(
            py,
            (done.ranges, done.fidelity.to_string(), done.differs_at),
        )
    }

    /// The set as ascending rows that do not overlap, for a join with `Version.sort_key`.
    fn segments<'py>(&self, py: Python<'py>) -> Result<Vec<Object<'py>>> {
        static SEGMENT: Record = Record::named("Segment");
        let segments = self.set.segments().into_iter();
        segments
            .map(|s| SEGMENT.of(py, (s.low, s.high, s.lanes)))
            .collect()
    }

    fn __and__(&self, other: &Self) -> Result<Self> {
        Ok(Set::new(self.set.intersection(&other.set)?, self.options))
    }

    fn __or__(slf: &Bound<'_, Self>, other: &Bound<'_, Self>) -> Result<Self> {
        let range = |set: &Bound<'_, Self>| Some(set.cast::<Range>().ok()?.get().range.clone());
        Ok(Set {
            set: slf.get().set.union(&other.get().set)?,
            options: slf.get().options,
            union_of: range(slf).zip(range(other)).map(Box::new),
        })
    }

    fn __sub__(&self, other: &Self) -> Result<Self> {
        Ok(Set::new(self.set.difference(&other.set)?, self.options))
    }

    fn __invert__(&self) -> Self {
        Set::new(self.set.complement(), self.options)
    }

    fn __bool__(&self) -> bool {
        !self.set.is_empty()
    }

    fn __richcmp__(&self, other: &Self, operator: CompareOp) -> Result<bool> {
        let (a, b) = (&self.set, &other.set);
        Ok(match operator {
            CompareOp::Eq => a == b,
            CompareOp::Ne => a != b,
            CompareOp::Le => a.is_subset(b)?,
            CompareOp::Ge => b.is_subset(a)?,
            CompareOp::Lt => a.is_subset(b)? && a != b,
            CompareOp::Gt => b.is_subset(a)? && a != b,
        })
    }

    /// Equal sets have equal segments.
    fn __hash__(&self) -> u64 {
        hash(self.set.segments())
    }

    fn __repr__(&self) -> String {
        format!("<{:?}>", self.set)
    }
}
