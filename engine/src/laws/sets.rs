//! Every question about a set agrees with matching, and what is printed reads back.

use super::{Judge, Verdict};
use crate::error::ErrorKind;
use crate::kit::vers;
use crate::types::any::{AnyRange, AnySet, AnyVersion};
use crate::types::set::Outside;

const MATCHING: &str = "cuts, storage segments and reasons agree with matching";
const LEAST: &str = "the least member is a member, and no other is below it";
const OUTSIDE: &str = "a version that is outside a set lies on that side of every member";
const PRINTING: &str = "what the printer writes parses, and holds all of the range";
const NORMAL: &str = "a normalized range means the same";
const ALGEBRA: &str = "algebra agrees with matching";
const WITNESS: &str = "a set has a witness exactly if it has a member";
const WRITTEN: &str = "a written set holds the set, and is exact if it says so";

impl Judge {
    pub(super) fn matching(self, range: &AnyRange, probes: &[AnyVersion]) -> Verdict {
        let (set, text) = (range.set(), range.as_str());
        let (region, segments) = (set.region(), set.segments());
        let members: Vec<_> = probes
            .iter()
            .filter(|probe| set.has_key(&probe.key))
            .collect();
        let lowest = members.iter().map(|member| &member.key).min();
        let highest = members.iter().map(|member| &member.key).max();
        let is_least = match set.min_version() {
            Ok(Some(least)) => {
                set.has_key(&least.key) && lowest.is_none_or(|low| *low >= least.key)
            }
            Ok(None) => set.is_empty() && members.is_empty(),
            Err(_) => !set.is_empty(),
        };
        self.require(is_least, LEAST, || {
            format!("{text:?} has {:?} and {lowest:?}", set.min_version())
        })?;
        for (index, probe) in probes.iter().enumerate() {
            let (answer, stored) = (set.has_key(&probe.key), probe.sort_key());
            let mut rows = segments
                .iter()
                .filter(|row| row.lanes >> stored.lane & 1 == 1);
            let is_stored = rows.any(|row| (&row.low..&row.high).contains(&&stored.key));
            let evidence = || format!("{probe} in {text:?}");
            self.require(
                [region.contains(&probe.key), is_stored] == [answer; 2],
                MATCHING,
                evidence,
            )?;
            // These two are slow, and the first probes are the bounds, which matter most.
            if index < 4 || index % 8 == 0 {
                let has_reason = range.why_not(probe).is_ok_and(|reason| reason.is_some());
                self.require(has_reason != answer, MATCHING, evidence)?;
                let is_on_its_side = match set.side_of(&probe.key) {
                    Some(Outside::Above) => {
                        highest.is_none_or(|high| probe.key.cmp_precedence(high).is_gt())
                    }
                    Some(Outside::Below) => {
                        lowest.is_none_or(|low| probe.key.cmp_precedence(low).is_lt())
                    }
                    None => true,
                };
                self.require(is_on_its_side, OUTSIDE, evidence)?;
            }
        }
        Ok(())
    }

    pub(super) fn printing(self, range: &AnyRange) -> Verdict {
        let (set, text) = (range.set(), range.as_str());
        // The engine would hide a faulty printer, by giving the text back as it came.
        let draft = self.dialect.draft(&set.region(), self.options);
        let holds_all = match self.dialect.read_back(&draft, self.options) {
            Ok(meant) => set.space().is_subset(&set.region(), &meant),
            Err(error) => error.kind() == ErrorKind::Limit,
        };
        let is_own_syntax = !vers::is_vers(text);
        self.require(holds_all || !is_own_syntax, PRINTING, || {
            format!("{text:?} is written as {draft:?}")
        })?;
        let normal = range.normalize();
        let is_same = normal.exact && self.union_of(&normal.ranges).as_ref() == Some(set);
        self.require(is_same, NORMAL, || format!("{text:?} becomes {normal:?}"))
    }

    pub(super) fn algebra(self, a: &AnyRange, b: &AnyRange, probes: &[AnyVersion]) -> Verdict {
        let (left, right, operands) = (
            a.set(),
            b.set(),
            format!("{:?} and {:?}", a.as_str(), b.as_str()),
        );
        let (Ok(relation), Ok(both), Ok(only_left), Ok(either)) = (
            left.relate(right),
            left.intersection(right),
            left.difference(right),
            left.union(right),
        ) else {
            return Err(self.broken(ALGEBRA, operands));
        };
        let is_related = left.intersects(right) == Ok(relation.both.is_some())
            && left.is_subset(right) == Ok(relation.only_a.is_none());
        self.require(is_related, ALGEBRA, || {
            format!("{operands} have {relation:?}")
        })?;
        for (witness, set) in [(&relation.both, &both), (&relation.only_a, &only_left)] {
            let is_member = witness.as_ref().map(|witness| set.has_key(&witness.key));
            let evidence = || format!("{operands} have {relation:?}");
            self.require(
                is_member == (!set.is_empty()).then_some(true),
                WITNESS,
                evidence,
            )?;
            witness
                .iter()
                .try_for_each(|witness| self.reads_back(&witness.key))?;
        }
        // Whether each result holds a version of neither, of only `b`, of only `a`, and of both.
        for (name, result, truth) in [
            ("intersection", both, [false, false, false, true]),
            ("difference", only_left, [false, false, true, false]),
            ("union", either, [false, true, true, true]),
            (
                "complement of the first",
                left.complement(),
                [true, true, false, false],
            ),
        ] {
            let is_empty = result.is_empty();
            for probe in probes {
                let case = 2 * usize::from(left.has_key(&probe.key))
                    + usize::from(right.has_key(&probe.key));
                let agrees =
                    result.has_key(&probe.key) == truth[case] && !(is_empty && truth[case]);
                self.require(agrees, ALGEBRA, || {
                    format!("{probe} in the {name} of {operands}")
                })?;
            }
            let written = result.to_text(self.options);
            // If a range must name each prerelease's parts, only `vers:` can hold endless ones.
            let can_write_all = self.dialect.vers_scheme().is_some();
            let is_honest = self.union_of(&written.ranges).is_some_and(|meant| {
                (result.is_subset(&meant) == Ok(true) || !can_write_all)
                    && written.exact == (meant == result)
            });
            self.require(is_honest, WRITTEN, || {
                format!("the {name} of {operands} is {written:?}")
            })?;
        }
        Ok(())
    }

    fn union_of(self, texts: &[String]) -> Option<AnySet> {
        let region = self.dialect.read_back(texts, self.options).ok()?;
        Some(AnySet::new(self.dialect, region))
    }
}
