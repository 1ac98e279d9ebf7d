//! One clause, moved to the new version in the style that it had.

use super::clause::{Clause, append};
use super::editor::{Editor, ends};
use crate::ir::cut::Cut;
use crate::ir::key::Number;
use crate::ir::region::Region;
use crate::kit::editing::Role;
use crate::kit::spelling::{BuildUse, dotted, raised, significant, without_build};
use crate::kit::syntax::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less};
use crate::kit::terms::Form;

/// An operand gains parts one by one up to so many more, and then is the whole version.
const FEW_PARTS: usize = 4;

/// What of an operand's suffix is its style: wildcards, and a `-0` or `-*` that admits prereleases.
fn tail(suffix: &str) -> &str {
    let mut rest = suffix;
    while let [b'.', b'x' | b'X' | b'*', after @ ..] = rest.as_bytes() {
        if after.first().is_some_and(u8::is_ascii_alphanumeric) {
            break;
        }
        rest = &rest[2..];
    }
    match matches!(rest, "-0" | "+" | ".+") || rest.ends_with('*') {
        true => suffix,
        false => &suffix[..suffix.len() - rest.len()],
    }
}

impl<'a> Editor<'a> {
    fn has_wildcard(&self, clause: &Clause<'_>) -> bool {
        !matches!(tail(self.split(&clause.operand).suffix), "" | "-0")
    }

    /// Whether the clause names one version, where `1.2` and `1.2.*` may name a series.
    fn is_pin(&self, clause: &Clause<'_>) -> bool {
        if clause.role != Role::Compare(Equal) || self.has_wildcard(clause) {
            return false;
        }
        let own = self.split(&clause.operand);
        let patch = (1..3)
            .contains(&own.count())
            .then(|| raised(&own.numbers(), 3, 3));
        let patch = patch.and_then(|numbers| self.dialect.plain_release(own.start, &numbers));
        !patch.is_some_and(|patch| {
            self.read(&clause.alone())
                .is_some_and(|own| own.contains(&patch))
        })
    }

    /// Offers `accept` the version as it might stand in place of `operand`, from the spelling most
    /// like that. With `is_whole`, none has fewer parts than the version.
    fn find_spelling<T>(
        &self,
        operand: &str,
        is_whole: bool,
        accept: &mut dyn FnMut(String) -> Option<T>,
    ) -> Option<T> {
        let (old, new) = (self.split(operand), self.split(&self.text));
        let (had, has, style) = (old.count(), new.count(), tail(old.suffix));
        let needs_build = self.spelling.build == BuildUse::OnBounds && new.suffix.contains('+');
        let may_pad = had <= has || self.is_padded();
        let longest = if may_pad { had.max(has) } else { has };
        let shortest = if is_whole || needs_build {
            longest
        } else {
            had
        };
        let shorter = (shortest..has).take(FEW_PARTS);
        let mut spelled = |count, suffix: &str| {
            let mut text = String::with_capacity(24);
            append(
                &mut text,
                [old.prefix, new.epoch, &new.resized(count), suffix],
            );
            accept(text)
        };
        let mut in_style = || {
            let with_tail = match style {
                "" => None,
                _ if needs_build => None,
                "-0" => shorter
                    .clone()
                    .chain([longest])
                    .find_map(|count| spelled(count, style)),
                // `1.2.+` needs a third part, so a version without one takes a shorter wildcard.
                _ => spelled(had, style).or_else(|| {
                    let is_too_short = has <= had && !self.is_padded();
                    (1..has)
                        .rev()
                        .filter(|_| is_too_short)
                        .find_map(|count| spelled(count, style))
                }),
            };
            with_tail
                .or_else(|| shorter.clone().find_map(|count| spelled(count, "")))
                .or_else(|| {
                    let mut whole = |suffix| {
                        spelled(longest, suffix)
                            .or_else(|| (has < longest).then(|| spelled(has, suffix))?)
                    };
                    whole(new.suffix)
                        .or_else(|| whole(without_build(new.suffix)))
                        .or_else(|| whole(""))
                })
        };
        (had > 0 && has > 0)
            .then(&mut in_style)
            .flatten()
            .or_else(|| {
                let as_printed = [
                    self.text.clone(),
                    without_build(&self.text).into(),
                    self.version.to_string(),
                ];
                as_printed.into_iter().find_map(accept)
            })
    }

    /// The version as a pin that is written like `operand`: neither padded nor cut.
    fn pin_spelling(&self, operand: &str) -> String {
        let (pin, old) = (self.pin_operand(), self.split(operand));
        let new = self.split(&pin);
        match old.count() > 0 && new.count() > 0 {
            true => [old.prefix, &pin[new.prefix.len()..]].concat(),
            false => pin,
        }
    }

    /// Other ways to write a clause that may make the installer take a prerelease: with a note such
    /// as `@beta`, or as the dialect suggests for a wildcard.
    fn asking_for_prerelease(&self, clause: &Clause<'a>) -> Vec<Clause<'a>> {
        if !self.must_install {
            return Vec::new();
        }
        let mut words = without_build(&self.text).rsplit(|c: char| !c.is_ascii_alphabetic());
        let flag = self.editing.note.zip(words.find(|word| !word.is_empty()));
        let mut clauses =
            Vec::from_iter(flag.map(|(mark, word)| clause.with_note(format!("{mark}{word}"))));
        if self.editing.has_brackets && clause.operand.ends_with('*') {
            let suggestions = self.dialect.0.hooks.suggest(&clause.operand, &self.version);
            clauses.extend(
                suggestions
                    .into_iter()
                    .map(|text| clause.with_operand(text)),
            );
        }
        clauses
    }

    /// The clause at the version, in the spelling most like its own that `fits`.
    pub(super) fn restyled(
        &self,
        clause: &Clause<'a>,
        is_whole: bool,
        fits: &dyn Fn(&Clause<'a>) -> bool,
    ) -> Option<Clause<'a>> {
        let inclusive = clause.inclusive(&self.editing);
        let mut accept = |operand: String| {
            let plain = inclusive.with_operand(operand);
            if fits(&plain) {
                return Some(plain);
            }
            let mut others = self.asking_for_prerelease(&plain);
            // A note may be allowed only after the old operand, as a branch's reference is.
            others.extend((!plain.note.is_empty()).then(|| plain.with_note("")));
            others.into_iter().find(fits)
        };
        let pin = self
            .is_pin(clause)
            .then(|| self.pin_spelling(&clause.operand));
        pin.and_then(&mut accept)
            .or_else(|| self.find_spelling(&clause.operand, is_whole, &mut accept))
    }

    /// The clause, moved to the version so that it alone holds it. A series never becomes a pin.
    pub(super) fn moved(&self, clause: &Clause<'a>, is_whole: bool) -> Option<Clause<'a>> {
        let is_series = match clause.role {
            Role::Compare(Equal) => !self.is_pin(clause),
            role => role == Role::Shorthand && self.has_wildcard(clause),
        };
        let becomes_pin = |moved: &Clause<'_>, new: &Region| {
            is_series && !self.has_wildcard(moved) && {
                let pin = self.exact().and_then(|pin| self.read(&pin));
                pin.is_some_and(|pin| self.is_subset(new, &pin))
            }
        };
        let keeps_laws = |new: &Region| {
            let old = self.held.then(|| self.read(&clause.alone())).flatten();
            old.filter(|old| old.contains(&self.version))
                .is_none_or(|old| {
                    self.gain(&old, new, &Cut::bottom()).is_none()
                        && self.later_loss(&old, new).is_none()
                })
        };
        self.restyled(clause, is_whole, &|moved| {
            let text = moved.alone();
            let is_unchanged = (&moved.operand, moved.role) == (&clause.operand, clause.role);
            self.holds(&text)
                && (is_unchanged
                    || self
                        .read(&text)
                        .is_some_and(|new| keeps_laws(&new) && !becomes_pin(moved, &new)))
        })
    }

    /// A shorthand that has been moved from `model`, taken back to the first release of its series.
    pub(super) fn at_start_of_series(&self, moved: Clause<'a>, model: &Clause<'_>) -> Clause<'a> {
        if self.is_pin(&moved) {
            return moved;
        }
        let end = |clause: &Clause<'_>| {
            let text = clause.alone();
            let region = self.read(&text).filter(|_| self.holds(&text))?;
            Some(ends(&region)?.1)
        };
        let (spelled, own_end) = (self.split(&moved.operand), end(&moved));
        let numbers = spelled.numbers();
        let counts = [self.split(&model.operand).count(), numbers.len()];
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
        let rounded = rounded.find(|clause| end(clause) == own_end);
        rounded.unwrap_or(moved)
    }

    /// An upper bound that is the version itself.
    pub(super) fn lifted_to_version(&self, cap: &Clause<'a>) -> Option<Clause<'a>> {
        let find =
            |is_fit: &dyn Fn(&str) -> bool| self.restyled(cap, false, &|cap| is_fit(&cap.alone()));
        find(&|text| self.holds(text)).or_else(|| find(&|text| self.spans(text)))
    }

    /// An upper bound above the version. An exclusive one moves at its last part that is not zero,
    /// and keeps its label unless that would let in the next major version.
    pub(super) fn lifted(&self, cap: &Clause<'a>) -> Option<Clause<'a>> {
        let (old, new) = (self.split(&cap.operand), self.split(&self.text));
        let (numbers, version) = (old.numbers(), new.numbers());
        if cap.role == Role::Compare(AtMost) || numbers.is_empty() || version.is_empty() {
            return self.lifted_to_version(cap);
        }
        let depth = significant(&numbers).len().max(1);
        let next = dotted(&raised(&version, depth, numbers.len()));
        let label = match self.spelling.build {
            BuildUse::OnBounds if new.suffix.contains('+') => old.suffix,
            _ => without_build(old.suffix),
        };
        let fits = |cap: &Clause<'_>, label: &str| {
            self.bounds(&cap.alone()).is_some_and(|new| {
                let lets_in_more = || {
                    self.gain(&Region::empty(), &new, self.later_majors())
                        .is_some()
                };
                new.contains(&self.version) && (label.is_empty() || !lets_in_more())
            })
        };
        let lifted = [label, tail(old.suffix), ""].into_iter().find_map(|label| {
            let lifted = cap.with_operand([old.prefix, new.epoch, &next, label].concat());
            fits(&lifted, label).then_some(lifted)
        });
        lifted.or_else(|| self.lifted_to_version(cap))
    }

    /// An upper bound above the version that names a prerelease, so that the installer takes those.
    pub(super) fn lifted_with_label(&self, cap: &Clause<'a>) -> Option<Clause<'a>> {
        let lifted = self.lifted(cap)?;
        if !self.is_passed_over(&lifted.alone()) {
            return Some(lifted);
        }
        Some(lifted.with_operand([&lifted.operand, self.spelling.lowest_label].concat()))
    }

    /// A new bound, spaced like the clause that it stands beside or replaces.
    pub(super) fn bound_like(
        &self,
        model: &Clause<'a>,
        comparison: Comparison,
        operand: &str,
    ) -> Clause<'a> {
        let mut bound = Clause::new(
            Form::Comparator,
            Role::Compare(comparison),
            operand.to_owned(),
        );
        bound.joint = self.editing.and;
        match comparison {
            _ if !self.editing.has_brackets => {
                bound.symbol = self.editing.symbol(comparison);
                bound.operator = bound.symbol;
                bound.spacing = if model.operator.is_empty() {
                    self.editing.after_operator
                } else {
                    model.spacing
                };
                bound.quote = self.editing.quote;
                if model.operator == model.symbol {
                    (bound.lead, bound.trail) = (model.lead, model.trail);
                }
            }
            AtLeast => (bound.form, bound.operator) = (Form::Opening, "["),
            Greater => (bound.form, bound.operator) = (Form::Opening, "("),
            AtMost => (bound.form, bound.bracket) = (Form::Closing, "]"),
            _ => (bound.form, bound.bracket) = (Form::Closing, ")"),
        }
        bound
    }

    /// A new floor that is the whole version.
    pub(super) fn floor_like(&self, model: &Clause<'a>) -> Clause<'a> {
        let (own, new) = (self.split(&model.operand), self.split(&self.text));
        let prefix = if own.count() > 0 && new.count() > 0 {
            own.prefix
        } else {
            new.prefix
        };
        let floor = self.bound_like(
            model,
            AtLeast,
            &[prefix, &self.text[new.prefix.len()..]].concat(),
        );
        let fitting = self.restyled(&floor, true, &|floor| self.holds(&floor.alone()));
        fitting.unwrap_or(floor)
    }

    /// A shorthand or an exact version as bounds: its floor as written, and its end without zeros.
    pub(super) fn spelled_out(&self, clause: &Clause<'a>) -> Option<Vec<Clause<'a>>> {
        let old = self.read(&clause.alone())?;
        let (low, high) = ends(&old)?;
        let own = self.split(&clause.operand);
        let written = &clause.operand[..clause.operand.len() - tail(own.suffix).len()];
        let lowest = low.version().map(ToString::to_string);
        let below_labels = [written, self.spelling.lowest_label].concat();
        let operands = [
            Some(written),
            Some(&*clause.operand),
            lowest.as_deref(),
            Some(&below_labels),
        ];
        let floor = (operands.into_iter().flatten())
            .flat_map(|operand| self.floors_like(clause, operand))
            .find(|floor| {
                self.read(&floor.alone())
                    .is_some_and(|new| self.is_subset(&old, &new))
            })?;
        let cap = self.cap_of(clause, &old, &high)?;
        Some([floor].into_iter().chain(cap).collect())
    }

    /// The upper bound that a clause implies, which means `region` and ends at `high`. The inner
    /// option is none if it needs none.
    pub(super) fn cap_of(
        &self,
        clause: &Clause<'a>,
        region: &Region,
        high: &Cut,
    ) -> Option<Option<Clause<'a>>> {
        let Some(end) = high.version().map(|end| self.dialect.release_of(end)) else {
            return Some(
                self.editing
                    .has_brackets
                    .then(|| self.bound_like(clause, Less, "")),
            );
        };
        let own = self.split(&clause.operand);
        let written = &clause.operand[..clause.operand.len() - tail(own.suffix).len()];
        let below = |end: &[Number]| {
            self.bound_like(
                clause,
                Less,
                &[own.prefix, own.epoch, &dotted(end)].concat(),
            )
        };
        let count = end.len().max(1);
        let cap = |attempt| match attempt {
            0 => self.bound_like(clause, AtMost, written),
            1 => below(significant(&end)),
            2 => below(&end),
            _ => below(&raised(&end, count, count)),
        };
        let keeps_all = |cap: &Clause<'_>| {
            self.bounds(&cap.alone())
                .is_some_and(|new| self.is_subset(region, &new))
        };
        let is_exact = significant(&end) == significant(&own.numbers());
        (usize::from(!is_exact)..4)
            .map(cap)
            .find(keeps_all)
            .map(Some)
    }

    /// A new floor with each of the dialect's operators for one, the usual first.
    fn floors_like(&self, model: &Clause<'a>, operand: &str) -> Vec<Clause<'a>> {
        let usual = self.bound_like(model, AtLeast, operand);
        let others = self.editing.operators().filter(|&(symbol, role)| {
            role == usual.role && symbol != usual.symbol && !self.editing.has_brackets
        });
        let others = others.map(|(symbol, _)| Clause {
            symbol,
            operator: symbol,
            ..usual.clone()
        });
        std::iter::once(usual.clone()).chain(others).collect()
    }
}
