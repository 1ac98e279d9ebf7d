//! The strategy that keeps all that the range held.

use super::editor::{Editor, Side, Standing, ends, nearest_first};
use super::layout::{Group, Layout};
use super::restyle::tail;
use super::term::Term;
use crate::ir::key::Number;
use crate::ir::region::Region;
use crate::kit::editing::Role;
use crate::kit::spelling::{dotted, raised, significant};
use crate::kit::syntax::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};

/// How an exclusive upper bound gets out of the way.
#[derive(Clone, Copy)]
enum Lift {
    PastVersion,
    /// The same, and it gains a label if the installer wants one: `< 3.a`.
    WithLabel,
    /// It becomes `<=` the version, which names a prerelease and so may admit it.
    ToVersion,
}

impl Editor<'_> {
    pub(super) fn widen(&self, layout: &Layout) -> Option<String> {
        let text = layout.to_string();
        let old = self.read(&text)?;
        let is_wider = |text: &String| {
            let is_wider = |new: Region| new.contains(self.version) && self.is_subset(&old, &new);
            self.read(text).is_some_and(is_wider) && !self.is_passed_over(text)
        };
        let standings: Vec<_> = layout.groups.iter().map(|g| self.standing(g)).collect();
        let mut near = nearest_first(&standings);
        near.dedup_by_key(|index| standings[*index].side);

        let relaxed = |index: usize, lift| {
            let mut edited = layout.clone();
            edited.groups[index].terms = self.relax(&layout.groups[index], lift)?;
            Some(edited.to_string())
        };
        let beside = |index: usize, terms| {
            let (mut edited, is_before) = (layout.clone(), standings[index].side == Side::Above);
            self.or?;
            let starts_below = |s: &Standing| matches!(s.side, Side::Below | Side::Around);
            let after_lower = standings
                .iter()
                .rposition(starts_below)
                .map_or(0, |last| last + 1);
            let at = after_lower.max(index + usize::from(!is_before));
            self.insert(&mut edited, at, terms);
            Some(edited.to_string())
        };
        let in_style = near.iter().find_map(|&index| {
            let alike = || beside(index, vec![self.like(&layout.groups[index])?]);
            let relaxed = relaxed(index, Lift::PastVersion).filter(is_wider);
            relaxed.or_else(|| alike().filter(is_wider))
        });
        let pinned = || {
            let pin = self.layout(&self.pin()?).groups.pop()?;
            beside(*near.first()?, pin.terms).filter(is_wider)
        };
        let named = |lift| {
            near.iter()
                .filter_map(|&index| relaxed(index, lift))
                .find(is_wider)
        };
        let suggested = || {
            let eased = near
                .first()
                .and_then(|&index| relaxed(index, Lift::PastVersion));
            let suggest = |text: String| (self.dialect.0.suggest)(&text, self.version);
            [Some(text), eased]
                .into_iter()
                .flatten()
                .flat_map(suggest)
                .find(is_wider)
        };
        let rewritten = || {
            let both = self.read(&self.pin()?)?.union(old.clone());
            self.dialect
                .draft(&both, self.options)
                .into_iter()
                .find(is_wider)
        };
        in_style
            .or_else(pinned)
            .or_else(|| self.must_install.then(|| named(Lift::WithLabel))?)
            .or_else(|| named(Lift::ToVersion))
            .or_else(suggested)
            .or_else(rewritten)
    }

    /// The group's terms, with each that is in the way moved, dropped or spelled out.
    fn relax(&self, group: &Group, lift: Lift) -> Option<Vec<Term>> {
        let mut terms = Vec::new();
        for term in &group.terms {
            match term.role {
                _ if term.is_unbounded() || self.spans(&term.alone()) => terms.push(term.clone()),
                Role::Compare(NotEqual) => {}
                Role::Compare(AtLeast | Greater | AtMost | Less) => {
                    terms.push(self.ease(term, lift)?)
                }
                _ => match self.stretched(term) {
                    Some(stretched) => terms.push(stretched),
                    None if self.or.is_some() => return None,
                    None => {
                        for mut bound in self.spelled_out(term)? {
                            if let Some(second) = group.terms.get(1) {
                                bound.joint.clone_from(&second.joint);
                            }
                            terms.push(self.ease(&bound, lift)?);
                        }
                    }
                },
            }
        }
        if terms.is_empty() {
            let both = self
                .read(&group.to_string())?
                .union(self.read(&self.pin()?)?);
            let all = self.dialect.draft(&both, self.options);
            return Some(self.layout(all.first()?).groups.pop()?.terms);
        }
        // `~> 1.2, >= 1.2.3` needs only its own floor once it is spelled out.
        if let ([_, _], [spelled, _, own]) = (&group.terms[..], &terms[..]) {
            let is_floor = |term: &Term| matches!(term.role, Role::Compare(AtLeast | Greater));
            let (weaker, stronger) = (self.read(&spelled.alone())?, self.read(&own.alone())?);
            if is_floor(spelled) && is_floor(own) && self.is_subset(&stronger, &weaker) {
                terms.swap_remove(0);
            }
        }
        Some(terms)
    }

    /// A bound, moved if it is in the way.
    fn ease(&self, bound: &Term, lift: Lift) -> Option<Term> {
        match (bound.role, lift) {
            (Role::Compare(AtMost | Less), Lift::WithLabel) => self.lifted_with_label(bound),
            _ if self.spans(&bound.alone()) => Some(bound.clone()),
            (Role::Compare(AtLeast | Greater), _) => self.moved(bound),
            (_, Lift::PastVersion | Lift::WithLabel) => self.lifted(bound),
            (_, Lift::ToVersion) => self.lifted_to_version(bound),
        }
    }

    /// A shorthand that starts at the version, if it then still holds all that it held.
    fn stretched(&self, term: &Term) -> Option<Term> {
        let moved = self.moved(term)?;
        let (old, new) = (self.read(&term.alone())?, self.read(&moved.alone())?);
        self.is_subset(&old, &new).then_some(moved)
    }

    /// A shorthand or an exact version as bounds: its floor as written, and its end without zeros.
    fn spelled_out(&self, term: &Term) -> Option<Vec<Term>> {
        let old = self.read(&term.alone())?;
        let (low, high) = ends(&old)?;
        let own = self.split(&term.operand);
        let written = &term.operand[..term.operand.len() - tail(own.suffix).len()];
        let floors = [
            Some(written.into()),
            Some(term.operand.clone()),
            low.version().map(ToString::to_string),
        ];
        let floor = floors
            .iter()
            .flatten()
            .flat_map(|operand| self.floors_like(term, operand))
            .find(|floor| {
                self.read(&floor.alone())
                    .is_some_and(|new| self.is_subset(&old, &new))
            })?;
        let Some(end) = high.version().map(|end| self.dialect.release_of(end)) else {
            return Some(vec![floor]);
        };
        let below = |end: &[Number]| {
            let operand = [own.prefix, own.epoch, &dotted(end)].concat();
            self.bound_like(term, Less, &operand)
        };
        let count = end.len().max(1);
        let ceilings = [
            self.bound_like(term, AtMost, written),
            below(significant(&end)),
            below(&end),
            below(&raised(&end, count, count)),
        ];
        let keeps_all = |ceiling: &Term| {
            let bounds = self.bounds(&ceiling.alone());
            bounds.is_some_and(|new| self.is_subset(&old, &new))
        };
        let is_exact = significant(&end) == significant(&own.numbers());
        let ceiling = ceilings
            .into_iter()
            .skip(usize::from(!is_exact))
            .find(keeps_all)?;
        Some(vec![floor, ceiling])
    }

    /// A shorthand like the group's own for the version's series, from the start of that series.
    fn like(&self, group: &Group) -> Option<Term> {
        let is_model = |term: &&Term| matches!(term.role, Role::Shorthand | Role::Compare(Equal));
        let model = group.terms.iter().find(is_model)?;
        let moved = self.moved(model)?;
        let end = |term: &Term| {
            let text = term.alone();
            let holds = |r: &Region| r.contains(self.version) && !self.is_passed_over(&text);
            let region = self.read(&text).filter(holds)?;
            Some(ends(&region)?.1)
        };
        let (spelled, own_end) = (self.split(&moved.operand), end(&moved));
        let numbers = spelled.numbers();
        let counts = [self.split(&model.operand).numbers().len(), numbers.len()];
        let shapes = counts
            .into_iter()
            .flat_map(|count| (1..count).take(8).map(move |kept| (kept, count)));
        let mut rounded = shapes.map(|(kept, count)| {
            let mut numbers: Vec<_> = numbers.iter().take(kept).cloned().collect();
            numbers.resize(count, Number::ZERO);
            let release = dotted(&numbers);
            moved.with_operand(
                [
                    spelled.prefix,
                    spelled.epoch,
                    &release,
                    tail(spelled.suffix),
                ]
                .concat(),
            )
        });
        let rounded = rounded.find(|term| end(term) == own_end);
        Some(rounded.unwrap_or(moved))
    }
}
