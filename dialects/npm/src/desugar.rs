//! From what was written to plain comparators with whole versions.

use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{self, AtLeast, AtMost, Greater, Less};
use polyver_engine::authoring::semver::Operator;
use polyver_engine::authoring::{Fault, Key, skip_spaces};

use crate::grammar::{self, Group, Operand};
use crate::version::{self, UNLIMITED};

/// What is made of a range's plain comparators.
pub(crate) trait Sink {
    /// Takes a comparator. Its bound `is_written`, or else worked out from a partial version.
    fn push(&mut self, comparison: Comparison, bound: Key, is_written: bool);

    /// Ends a group that has comparators.
    fn end_group(&mut self);
}

type Outcome<'a> = Result<(), Fault<'a>>;

struct Desugar<'s, S> {
    options: Options,
    sink: &'s mut S,
    has_pushed: bool,
}

/// Hands the range's comparators to `sink`, and tells whether some group has none. Such a group
/// swallows the others, and with them the prereleases that they name.
#[inline(always)]
pub(crate) fn range<'a>(
    text: &'a str,
    options: Options,
    sink: &mut impl Sink,
) -> Result<bool, Fault<'a>> {
    let mut desugar = Desugar {
        options,
        sink,
        has_pushed: false,
    };
    let (mut rest, mut first_fault, mut has_group, mut has_any) = (Some(text), None, false, false);
    while let Some(input) = rest {
        let group;
        (group, rest) = grammar::group(input);
        let dropped = desugar.group(&group)?;
        (has_group, first_fault) = (has_group || dropped.is_none(), first_fault.or(dropped));
        match std::mem::take(&mut desugar.has_pushed) {
            true => desugar.sink.end_group(),
            false => has_any |= dropped.is_none(),
        }
    }
    first_fault.filter(|_| !has_group).map_or(Ok(has_any), Err)
}

impl<S: Sink> Desugar<'_, S> {
    /// Reads a group. If loose mode drops all its words, it gives the first of their faults.
    #[inline(always)]
    fn group<'a>(&mut self, group: &Group<'a>) -> Result<Option<Fault<'a>>, Fault<'a>> {
        let loose = self.options.loose;
        if let Some(ends) = group.hyphen(loose)? {
            return self.hyphen(&ends[0], &ends[1]).map(|()| None);
        }
        let (mut rest, mut dropped, mut is_kept) = (group.text, None, false);
        while !rest.is_empty() {
            let (after, lowered) = match grammar::comparator(rest, loose) {
                Ok((after, operator, ref operand)) => {
                    let lowered = self.comparator(operator, operand);
                    // A bare wildcard between two other words leaves nothing behind.
                    let is_at_an_end = rest.len() == group.text.len() || after.is_empty();
                    is_kept |= lowered.is_ok() && (operand.pattern.known > 0 || is_at_an_end);
                    (after, lowered)
                }
                Err(fault) if loose => (grammar::skip_word(rest), Err(fault)),
                Err(fault) => return Err(fault),
            };
            match lowered {
                Err(fault) if loose && !fault.is_limit() => dropped = dropped.or(Some(fault)),
                other => other?,
            }
            rest = skip_spaces(after);
        }
        Ok(dropped.filter(|_| !is_kept && !self.has_pushed))
    }

    #[inline(always)]
    fn comparator<'a>(&mut self, operator: Operator, operand: &Operand<'a>) -> Outcome<'a> {
        let (key, count) = (&operand.pattern.key, operand.pattern.known);
        let depth = match operator {
            Operator::Caret if self.options.loose => {
                // Here a part may be `00`, and only `0` counts as zero.
                let padded = operand
                    .pattern
                    .text
                    .split('.')
                    .position(|part| part.starts_with("00"));
                UNLIMITED.caret_depth(key, count.min(padded.map_or(3, |index| index + 1)))
            }
            Operator::Caret => UNLIMITED.caret_depth(key, count),
            Operator::Tilde => UNLIMITED.tilde_depth(count),
            Operator::Compare(comparison) => {
                operand.pattern.refuse_stray()?;
                match comparison {
                    _ if count == 3 => return self.verbatim(comparison, key.clone(), operand),
                    Less => {
                        return self.push(Less, UNLIMITED.first_prerelease(key), false, operand);
                    }
                    Greater => {
                        return match UNLIMITED.next(key, count) {
                            Some(next) => self.start(self.first_of(&next), operand),
                            None => {
                                self.push(Less, UNLIMITED.first_prerelease(key), false, operand)
                            }
                        };
                    }
                    AtLeast => 0,
                    AtMost => return self.end_of(operand, count),
                    _ => count,
                }
            }
        };
        self.start_of(operand)?;
        self.end_of(operand, depth)
    }

    #[inline(never)]
    fn hyphen<'a>(&mut self, first: &Operand<'a>, last: &Operand<'a>) -> Outcome<'a> {
        let (low, high) = (&first.pattern.key, &last.pattern.key);
        match first.pattern.known {
            3 if low.is_prerelease() => self.verbatim(AtLeast, low.clone(), first)?,
            3 => self.verbatim(AtLeast, self.first_of(low), first)?,
            _ => self.start_of(first)?,
        }
        match last.pattern.known {
            3 if high.is_prerelease() => self.push(AtMost, high.clone(), true, last),
            3 if !self.options.include_prerelease => self.verbatim(AtMost, high.clone(), last),
            count => self.end_of(last, count),
        }
    }

    /// A comparison with a whole version, whose text goes into the comparator as it stands.
    #[inline(always)]
    fn verbatim<'a>(
        &mut self,
        comparison: Comparison,
        bound: Key,
        operand: &Operand<'a>,
    ) -> Outcome<'a> {
        if !self.options.loose && !matches!(operand.prefix, "" | "v") {
            return Err(Fault::expected(operand.prefix, "a version"));
        }
        let is_bare_zero = operand.prefix.is_empty() && operand.pattern.text.starts_with("0.0.0");
        match comparison {
            AtLeast if is_bare_zero => self.start(bound, operand),
            _ => self.push(comparison, bound, true, operand),
        }
    }

    /// The first version that a version's parts stand for.
    #[inline(always)]
    fn first_of(&self, version: &Key) -> Key {
        match self.options.include_prerelease {
            true => UNLIMITED.first_prerelease(version),
            false => UNLIMITED.release(version),
        }
    }

    #[inline(always)]
    fn start_of<'a>(&mut self, operand: &Operand<'a>) -> Outcome<'a> {
        let first = match operand.pattern.known {
            3 => operand.pattern.key.clone(),
            _ => self.first_of(&operand.pattern.key),
        };
        self.start(first, operand)
    }

    /// A lower bound. `>=0.0.0` counts as no bound at all.
    #[inline(always)]
    fn start<'a>(&mut self, first: Key, operand: &Operand<'a>) -> Outcome<'a> {
        match UNLIMITED.is_zero(&first) && first == self.first_of(&first) {
            true => Ok(()),
            false => self.push(AtLeast, first, true, operand),
        }
    }

    /// The upper bound of all that share the first `depth` parts.
    #[inline(always)]
    fn end_of<'a>(&mut self, operand: &Operand<'a>, depth: usize) -> Outcome<'a> {
        match UNLIMITED.next(&operand.pattern.key, depth) {
            Some(next) => self.push(Less, UNLIMITED.first_prerelease(&next), false, operand),
            None => Ok(()),
        }
    }

    #[inline(always)]
    fn push<'a>(
        &mut self,
        comparison: Comparison,
        bound: Key,
        is_written: bool,
        operand: &Operand<'a>,
    ) -> Outcome<'a> {
        version::check(&bound, operand.pattern.text)?;
        self.sink.push(comparison, bound, is_written);
        self.has_pushed = true;
        Ok(())
    }
}
