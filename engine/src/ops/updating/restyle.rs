//! One clause, moved to the new version in the style that it had.

use std::iter::once;
use std::rc::Rc;

use super::clause::Clause;
use super::editor::{Editor, ends};
use crate::ir::cut::Cut;
use crate::ir::key::{Key, Number};
use crate::ir::region::{Region, Run};
use crate::kit::editing::Role;
use crate::kit::spelling::{BuildUse, raised, resized, significant, without_build};
use crate::kit::syntax::Comparison::{self, AtLeast, AtMost, Equal, Less};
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
    /// The wildcards or the `-0` that an operand ends in.
    fn tail_of<'t>(&self, operand: &'t str) -> &'t str {
        tail(self.split(operand).suffix)
    }

    fn has_wildcard(&self, clause: &Clause<'_>) -> bool {
        !matches!(self.tail_of(&clause.operand), "" | "-0")
    }

    /// Whether the clause names one version, where `1.2` and `1.2.*` may name a series.
    fn is_pin(&self, clause: &Clause<'_>) -> bool {
        if clause.role != Role::Compare(Equal) || self.has_wildcard(clause) {
            return false;
        }
        let numbers = self.numbers_of(&clause.operand);
        // One patch may be just the operand in other words, as `1.0.1` may be `1.0-1`.
        let has_patches = || {
            let own = self.read(&clause.alone())?;
            let like = ends(&own)?.1.version()?.clone();
            let first = raised(&numbers, 3, 3);
            let has = |patch| Some(own.contains(&self.dialect.release_with(&like, patch)?));
            Some(has(&first)? && has(&raised(&first, 3, 3))?)
        };
        !(1..3).contains(&numbers.len()) || has_patches() != Some(true)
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
        let (had, has) = (self.count_of(operand), self.numbers.len());
        let needs_build = self.spelling.build == BuildUse::OnBounds && new.suffix.contains('+');
        let longest = if had > has && self.is_padded() {
            had
        } else {
            has
        };
        let shorter = (had..has)
            .take(FEW_PARTS)
            .filter(|_| !is_whole && !needs_build);
        let mut spelled = |count, suffix: &str| {
            accept(match self.is_dotted {
                true => [old.prefix, new.epoch, &new.resized(count), suffix].concat(),
                false => self.spell(operand, "", &resized(&self.numbers, count))? + suffix,
            })
        };
        let mut in_style = || {
            let with_tail = match tail(old.suffix) {
                "" => None,
                _ if needs_build => None,
                "-0" => shorter
                    .clone()
                    .chain([longest])
                    .find_map(|n| spelled(n, "-0")),
                // `2+` also holds 20, which `2.5+` does not.
                "+" if had < has => spelled(had, "+").or_else(|| spelled(had + 1, "+")),
                // `1.2.+` needs a third part, so a version without one takes a shorter wildcard.
                wildcard => {
                    let fewer = (1..=has).rev().filter(|_| has <= had && !self.is_padded());
                    once(had).chain(fewer).find_map(|n| spelled(n, wildcard))
                }
            };
            let plain = with_tail.or_else(|| shorter.clone().find_map(|count| spelled(count, "")));
            let whole = |suffix| {
                spelled(longest, suffix)
                    .or_else(|| (has < longest).then(|| spelled(has, suffix))?)
            };
            plain.or_else(|| {
                [new.suffix, without_build(new.suffix), ""]
                    .into_iter()
                    .find_map(whole)
            })
        };
        let in_style = (had > 0 && has > 0).then(&mut in_style).flatten();
        in_style.or_else(|| {
            let (public, full) = (without_build(&self.text).into(), self.version.to_string());
            [self.text.clone(), public, full]
                .into_iter()
                .find_map(accept)
        })
    }

    /// `whole`, which is a text of the version, with the `v` of `model`. It is neither padded nor cut.
    fn whole_like(&self, model: &str, whole: String) -> String {
        let (old, new) = (self.split(model), self.split(&whole));
        match (old.count(), new.count()) {
            (1.., 1..) => [old.prefix, &whole[new.prefix.len()..]].concat(),
            // Plain numbers stay plain.
            (1.., 0) if !self.is_dotted && !self.version.is_prerelease() => {
                self.spell(model, "", &self.numbers).unwrap_or(whole)
            }
            _ => whole,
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
        let flagged = flag.map(|(mark, word)| clause.with_note(format!("{mark}{word}")));
        let mut clauses = Vec::from_iter(flagged);
        if self.editing.has_brackets && clause.operand.ends_with('*') {
            let texts = self.dialect.0.hooks.suggest(&clause.operand, &self.version);
            clauses.extend(texts.into_iter().map(|text| clause.with_operand(text)));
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
        let pin = || self.whole_like(&clause.operand, self.pin_operand());
        let pinned = self.is_pin(clause).then(pin).and_then(&mut accept);
        pinned.or_else(|| self.find_spelling(&clause.operand, is_whole, &mut accept))
    }

    /// The clause, moved to the version so that it alone holds it. A series never becomes a pin,
    /// and never reaches into a later major version.
    pub(super) fn moved(&self, clause: &Clause<'a>, is_whole: bool) -> Option<Clause<'a>> {
        let is_series = match clause.role {
            Role::Compare(Equal) => !self.is_pin(clause),
            role => role == Role::Shorthand && self.has_wildcard(clause),
        };
        let stays_series = |moved: &Clause<'_>, new: &Region| match self.has_wildcard(moved) {
            true => !self.has_later_major(new),
            false => !self.exact().is_some_and(|pin| self.covers(&pin, new)),
        };
        let keeps_laws = |new: &Region| {
            let old = self.held.then(|| self.read(&clause.alone())).flatten();
            let is_kept = |old: Rc<_>| {
                self.gain(&old, new, &Cut::bottom()).is_none()
                    && self.later_loss(&old, new).is_none()
            };
            old.filter(|old| old.contains(&self.version))
                .is_none_or(is_kept)
        };
        self.restyled(clause, is_whole, &|moved| {
            let text = moved.alone();
            let is_unchanged = (&moved.operand, moved.role) == (&clause.operand, clause.role);
            let fits = |new: Rc<_>| keeps_laws(&new) && (!is_series || stays_series(moved, &new));
            self.holds(&text) && (is_unchanged || self.read(&text).is_some_and(fits))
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
        let (own, numbers) = (self.split(&moved.operand), self.numbers_of(&moved.operand));
        let own_end = end(&moved);
        let rounded = |kept, count| {
            let start = resized(&resized(&numbers, kept), count);
            let operand = self.spell(&moved.operand, own.epoch, &start)? + tail(own.suffix);
            Some(moved.with_operand(operand)).filter(|clause| end(clause) == own_end)
        };
        let counts = [self.count_of(&model.operand), numbers.len()];
        let earliest = |count| (1..count).take(8).find_map(|kept| rounded(kept, count));
        counts.into_iter().find_map(earliest).unwrap_or(moved)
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
        let numbers = self.numbers_of(&cap.operand);
        if cap.role == Role::Compare(AtMost) || numbers.is_empty() || self.numbers.is_empty() {
            return self.lifted_to_version(cap);
        }
        let next = raised(
            &self.numbers,
            significant(&numbers).len().max(1),
            numbers.len(),
        );
        let label = match self.spelling.build {
            BuildUse::OnBounds if new.suffix.contains('+') => old.suffix,
            _ => without_build(old.suffix),
        };
        let own = self.dialect.release_with(&self.version, &next);
        let next_major = own.filter(|_| next[0] != self.numbers[0]);
        let lifted = [label, tail(old.suffix), ""].into_iter().find_map(|kept| {
            // Without padding, zeros in place of the label would still let `3` in.
            let is_cut = kept != label && !self.is_padded();
            let next = if is_cut { significant(&next) } else { &next };
            let lifted = cap.with_operand(self.spell(&cap.operand, new.epoch, next)? + kept);
            let new = self.bounds(&lifted.alone())?;
            let is_too_far =
                || self.has_later_major(&new) || next_major.iter().any(|own| new.contains(own));
            (new.contains(&self.version) && (kept.is_empty() || !is_too_far())).then_some(lifted)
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
    pub(super) fn bound_like(&self, model: &Clause<'a>, is: Comparison, to: &str) -> Clause<'a> {
        let mut bound = Clause::new(Form::Comparator, Role::Compare(is), to.to_owned());
        bound.joint = self.editing.and;
        match is {
            _ if !self.editing.has_brackets => {
                bound.symbol = self.editing.symbol(is);
                (bound.operator, bound.quote) = (bound.symbol, self.editing.quote);
                bound.spacing = match model.operator {
                    "" => self.editing.after_operator,
                    _ => model.spacing,
                };
                if model.operator == model.symbol {
                    (bound.lead, bound.trail) = (model.lead, model.trail);
                }
            }
            AtLeast => (bound.form, bound.operator) = (Form::Opening, "["),
            AtMost => (bound.form, bound.bracket) = (Form::Closing, "]"),
            _ => (bound.form, bound.bracket) = (Form::Closing, ")"),
        }
        bound
    }

    /// A new floor that is the whole version.
    pub(super) fn floor_like(&self, model: &Clause<'a>) -> Clause<'a> {
        let operand = self.whole_like(&model.operand, self.text.clone());
        let floor = self.bound_like(model, AtLeast, &operand);
        let fitting = self.restyled(&floor, true, &|floor| self.holds(&floor.alone()));
        fitting.unwrap_or(floor)
    }

    /// An operand without its [`tail`].
    fn without_tail<'t>(&self, operand: &'t str) -> &'t str {
        &operand[..operand.len() - self.tail_of(operand).len()]
    }

    /// A shorthand or an exact version as bounds: its floor as written, and its end without zeros.
    /// The floor is a lower one only if that keeps all that the clause held.
    pub(super) fn spelled_out(&self, clause: &Clause<'a>) -> Option<Vec<Clause<'a>>> {
        let (old, written) = (
            self.read(&clause.alone())?,
            self.without_tail(&clause.operand),
        );
        let lowest = ends(&old)?
            .0
            .version()
            .map_or(written.into(), Key::to_string);
        let below_labels = [written, self.spelling.lowest_label].concat();
        let keeping_all = |operand| {
            let usual = self.bound_like(clause, AtLeast, operand);
            let others = self
                .editing
                .symbols_for(usual.role)
                .skip(1)
                .filter(|_| !self.editing.has_brackets);
            let mut floors = once(usual.clone()).chain(others.map(|own| usual.with_symbol(own)));
            floors.find(|floor| self.covers(&floor.alone(), &old))
        };
        let operands = [written, &clause.operand, &lowest, &below_labels];
        let floor = operands.into_iter().find_map(keeping_all);
        let floor = floor.unwrap_or_else(|| self.bound_like(clause, AtLeast, written));
        Some(once(floor).chain(self.cap_of(clause, &old)).collect())
    }

    /// The least upper bound that keeps all of a clause that means `region`, if it needs one. Its
    /// numbers come from the operand, since the region's end may be only a very large one.
    pub(super) fn cap_of(&self, clause: &Clause<'a>, region: &Region) -> Option<Clause<'a>> {
        let keeping_all = |is, operand: &str| {
            let cap = self.bound_like(clause, is, operand);
            self.is_subset(region, &self.bounds(&cap.alone())?)
                .then_some(cap)
        };
        let (own, epoch) = (
            self.numbers_of(&clause.operand),
            self.split(&clause.operand).epoch,
        );
        let below = |end: &[Number]| keeping_all(Less, &self.spell(&clause.operand, epoch, end)?);
        let at_operand =
            || keeping_all(AtMost, self.without_tail(&clause.operand)).or_else(|| below(&own));
        let bounded = |(_, high): Run| {
            let end = self.dialect.release_of(high.version()?);
            let exact = (significant(&end) == significant(&own)).then(at_operand);
            let shared = own.iter().zip(&end).take_while(|(a, b)| a == b).count();
            let depths = (1..=end.len().min(shared + 1)).rev();
            let mut ends = depths.flat_map(|at| [at, end.len()].map(|n| raised(&own, at, n)));
            exact.flatten().or_else(|| ends.find_map(|end| below(&end)))
        };
        let cap = ends(region).and_then(bounded);
        let needs_end = self.editing.has_brackets;
        cap.or_else(|| needs_end.then(|| self.bound_like(clause, Less, "")))
    }
}
