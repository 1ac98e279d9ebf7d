//! From what was written to plain comparators, and from those to a region.

use std::collections::HashSet;
use std::fmt;

use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::{Fault, Region};
use polyver_engine::internal::Tuple;
use polyver_engine::internal::grammar::Operator;

use crate::grammar::{self, Group, Operand};
use crate::{NUMBERING, version};

/// A comparison with a whole version.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Primitive(Comparison, Tuple);

impl Primitive {
    /// `<0.0.0-0`.
    fn nothing() -> Self {
        Primitive(Less, Tuple::default().resized(3).first_prerelease())
    }
}

impl fmt::Display for Primitive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbol = if self.0 == Equal { "" } else { self.0.symbol() };
        write!(f, "{symbol}{}", self.1)
    }
}

/// The comparators of one group, as they are being collected.
struct Desugar {
    options: Options,
    primitives: Vec<Primitive>,
}

impl Desugar {
    fn push<'a>(
        &mut self,
        comparison: Comparison,
        bound: Tuple,
        operand: &Operand<'a>,
    ) -> Result<(), Fault<'a>> {
        version::check(&bound, operand.pattern.text)?;
        self.primitives.push(Primitive(comparison, bound));
        Ok(())
    }

    /// The lower bound of a partial or whole version. `>=0.0.0` counts as no bound at all.
    fn start<'a>(&mut self, first: Tuple, operand: &Operand<'a>) -> Result<(), Fault<'a>> {
        let least = if self.options.include_prerelease {
            "0"
        } else {
            ""
        };
        if first.is_zero() && first.prerelease == least {
            return Ok(());
        }
        self.push(AtLeast, first, operand)
    }

    /// The first version that the parts stand for.
    fn first_of(&self, parts: &Tuple) -> Tuple {
        match self.options.include_prerelease {
            true => parts.first_prerelease().resized(3),
            false => parts.release().resized(3),
        }
    }

    fn start_of<'a>(&mut self, operand: &Operand<'a>) -> Result<(), Fault<'a>> {
        let known = &operand.pattern.known;
        let first = if known.parts.len() == 3 {
            known.clone()
        } else {
            self.first_of(known)
        };
        self.start(first, operand)
    }

    /// The upper bound of all that share the first `depth` parts.
    fn end_of<'a>(&mut self, operand: &Operand<'a>, depth: usize) -> Result<(), Fault<'a>> {
        match next(&operand.pattern.known, depth) {
            Some(next) => self.push(Less, next.first_prerelease(), operand),
            None => Ok(()),
        }
    }

    /// A comparison with a whole version, whose text goes into the comparator as it stands.
    fn verbatim<'a>(
        &mut self,
        comparison: Comparison,
        bound: Tuple,
        operand: &Operand<'a>,
    ) -> Result<(), Fault<'a>> {
        if !self.options.loose && !matches!(operand.prefix, "" | "v") {
            return Err(Fault::expected(operand.prefix, "a version"));
        }
        let is_bare_zero = operand.prefix.is_empty() && operand.pattern.text.starts_with("0.0.0");
        match comparison {
            AtLeast if is_bare_zero => self.start(bound, operand),
            _ => self.push(comparison, bound, operand),
        }
    }

    fn comparator<'a>(
        &mut self,
        operator: Operator,
        operand: &Operand<'a>,
    ) -> Result<(), Fault<'a>> {
        let known = &operand.pattern.known;
        let count = known.parts.len();
        let depth = match operator {
            Operator::Caret => {
                // In loose mode a part may be `00`, and only `0` counts as zero here.
                let mut parts = operand.pattern.text.split('.');
                let padded = parts.position(|part| part.starts_with("00"));
                known.caret_depth().min(padded.map_or(3, |index| index + 1))
            }
            Operator::Tilde => known.tilde_depth(),
            Operator::Compare(comparison) => {
                operand.pattern.refuse_stray()?;
                return match comparison {
                    _ if count == 3 => self.verbatim(comparison, known.clone(), operand),
                    Greater | Less if count == 0 => {
                        self.push(Less, Primitive::nothing().1, operand)
                    }
                    Greater => self.start(
                        self.first_of(&next(known, count).unwrap_or_default()),
                        operand,
                    ),
                    Less => self.push(Less, known.first_prerelease().resized(3), operand),
                    AtLeast => self.start_of(operand),
                    AtMost => self.end_of(operand, count),
                    _ => self
                        .start_of(operand)
                        .and_then(|()| self.end_of(operand, count)),
                };
            }
        };
        self.start_of(operand)?;
        self.end_of(operand, depth)
    }

    fn hyphen<'a>(&mut self, first: &Operand<'a>, last: &Operand<'a>) -> Result<(), Fault<'a>> {
        let (low, high) = (&first.pattern.known, &last.pattern.known);
        match low.parts.len() {
            3 if low.is_prerelease() => self.verbatim(AtLeast, low.clone(), first)?,
            3 => self.verbatim(AtLeast, self.first_of(low), first)?,
            _ => self.start_of(first)?,
        }
        match high.parts.len() {
            3 if high.is_prerelease() => self.push(AtMost, high.clone(), last),
            3 if !self.options.include_prerelease => self.verbatim(AtMost, high.clone(), last),
            count => self.end_of(last, count),
        }
    }

    /// Without repeats; and if one comparator admits nothing, only that.
    fn finish(mut self) -> Vec<Primitive> {
        if self.primitives.contains(&Primitive::nothing()) {
            return vec![Primitive::nothing()];
        }
        if self.primitives.len() > 2 {
            let mut seen = HashSet::new();
            self.primitives
                .retain(|primitive| seen.insert(primitive.clone()));
        }
        self.primitives.dedup();
        self.primitives
    }
}

/// The release after all that share the first `depth` parts. A part at its limit does not carry,
/// so that the bound is refused.
fn next(tuple: &Tuple, depth: usize) -> Option<Tuple> {
    let mut next = tuple.release().resized(depth);
    let last = next.parts.last_mut()?;
    *last = last.next();
    Some(next.resized(3))
}

/// The comparators of one group; or, if loose mode drops all its words, the first of their faults.
fn group(text: &str, options: Options) -> Result<Result<Vec<Primitive>, Fault<'_>>, Fault<'_>> {
    let primitives = Vec::new();
    let mut desugar = Desugar {
        options,
        primitives,
    };
    match grammar::group(text, options.loose)? {
        Group::Hyphen(ends) => desugar.hyphen(&ends[0], &ends[1])?,
        Group::Words(words) => {
            let (count, mut dropped, mut is_kept) = (words.len(), None, false);
            for (number, word) in (1..).zip(words) {
                let lowered = word.and_then(|(operator, operand)| {
                    desugar.comparator(operator, &operand)?;
                    Ok(operand.pattern.known.parts.is_empty())
                });
                match lowered {
                    // A bare wildcard between two other words leaves nothing behind.
                    Ok(is_wildcard) => is_kept |= !is_wildcard || number == 1 || number == count,
                    Err(fault) if options.loose && !fault.is_limit() => {
                        dropped = dropped.or(Some(fault))
                    }
                    Err(fault) => return Err(fault),
                }
            }
            if let Some(fault) = dropped.filter(|_| !is_kept && desugar.primitives.is_empty()) {
                return Ok(Err(fault));
            }
        }
    }
    Ok(Ok(desugar.finish()))
}

/// The range as groups of comparators. A group with none admits any version.
pub(crate) fn groups(text: &str, options: Options) -> Result<Vec<Vec<Primitive>>, Fault<'_>> {
    let (mut groups, mut first_fault) = (Vec::new(), None);
    for text in text.split("||") {
        match group(text, options)? {
            Ok(group) => groups.push(group),
            Err(fault) => first_fault = first_fault.or(Some(fault)),
        }
    }
    if let Some(fault) = first_fault.filter(|_| groups.is_empty()) {
        return Err(fault);
    }
    // Such a group swallows the others, and with them the prereleases that they name.
    if groups.iter().any(Vec::is_empty) {
        return Ok(vec![Vec::new()]);
    }
    let nothing = vec![Primitive::nothing()];
    groups.retain(|group| *group != nothing);
    Ok(if groups.is_empty() {
        vec![nothing]
    } else {
        groups
    })
}

pub(crate) fn region(groups: &[Vec<Primitive>], options: Options) -> Region {
    Region::any_of(groups.iter().map(|group| {
        let bounds = group
            .iter()
            .map(|Primitive(comparison, bound)| NUMBERING.compare(*comparison, bound));
        let within = Region::all_of(bounds);
        match options.include_prerelease {
            true => within,
            false => NUMBERING.gate(within, group.iter().map(|Primitive(_, bound)| bound)),
        }
    }))
}
