//! From what was written to plain comparators with whole versions.

use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::semver::{Operator, Pattern};
use polyver_engine::authoring::{Fault, Key, is_space, skip_spaces};

use crate::grammar::{self, Operand};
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
    let (mut rest, mut first_fault, mut has_group, mut has_any) = (text, None, false, false);
    loop {
        let dropped;
        (rest, dropped) = desugar.group(skip_spaces(rest))?;
        match (std::mem::take(&mut desugar.has_pushed), dropped) {
            (true, _) => desugar.sink.end_group(),
            (false, None) => has_any = true,
            (false, Some(word)) => first_fault = first_fault.or(Some(word)),
        }
        has_group |= dropped.is_none();
        match rest.get(2..) {
            Some(next) => rest = next,
            None => break,
        }
    }
    match first_fault.filter(|_| !has_group) {
        Some(word) => Err(fault_of(word)),
        None => Ok(has_any),
    }
}

/// What follows a word that loose mode drops.
#[cold]
fn after_dropped(word: &str) -> &str {
    let after = grammar::comparator(word, true, |_, _, after| after);
    after.unwrap_or_else(|_| skip_spaces(grammar::skip_word(word)))
}

/// Why loose mode dropped a word.
#[cold]
fn fault_of(word: &str) -> Fault<'_> {
    let fault = grammar::comparator(word, true, |_, operand, _| operand.pattern.refuse_stray())
        .and_then(|checked| checked);
    fault.err().unwrap_or(Fault::expected(word, "a comparator"))
}

impl<S: Sink> Desugar<'_, S> {
    /// Reads a group up to its `||`. If loose mode drops all its words, it gives the first of them.
    #[inline(always)]
    fn group<'a>(&mut self, input: &'a str) -> Result<(&'a str, Option<&'a str>), Fault<'a>> {
        let (mut rest, mut dropped, mut is_kept) = (input, None, false);
        while !grammar::ends_group(rest) {
            let is_first = rest.len() == input.len();
            let read = grammar::comparator(
                rest,
                self.options.loose,
                #[inline(always)]
                |operator, operand, after| {
                    if is_first && after.starts_with('-') && self.hyphen(input)? {
                        return Ok(None);
                    }
                    self.comparator(operator, operand)?;
                    // A bare wildcard between two other words leaves nothing behind.
                    is_kept |= operand.pattern.known > 0 || is_first || grammar::ends_group(after);
                    Ok(Some(after))
                },
            );
            let fault: Fault<'a> = match read {
                Ok(Ok(Some(after))) => {
                    rest = after;
                    continue;
                }
                Ok(Ok(None)) => return Ok((grammar::split_group(input).1, None)),
                Err(_) if is_first && self.hyphen(input)? => {
                    return Ok((grammar::split_group(input).1, None));
                }
                Ok(Err(fault)) | Err(fault) => fault,
            };
            if !self.options.loose || fault.is_limit() {
                return Err(fault);
            }
            dropped = dropped.or(Some(rest));
            rest = after_dropped(rest);
        }
        Ok((rest, dropped.filter(|_| !is_kept && !self.has_pushed)))
    }

    #[inline(always)]
    fn comparator<'a>(&mut self, operator: Operator, operand: Operand<'_, 'a>) -> Outcome<'a> {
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

    /// Reads the first group if it is a hyphen range, and tells whether it was.
    #[inline(never)]
    fn hyphen<'a>(&mut self, input: &'a str) -> Result<bool, Fault<'a>> {
        let is_likely = input
            .bytes()
            .take_while(|&byte| byte != b'|')
            .any(|byte| byte == b'-');
        match is_likely
            .then(|| grammar::hyphen(input, self.options.loose))
            .transpose()?
            .flatten()
        {
            Some(ends) => {
                let [first, last] = ends
                    .each_ref()
                    .map(|(prefix, pattern)| Operand { prefix, pattern });
                self.between(first, last).map(|()| true)
            }
            None => Ok(false),
        }
    }

    fn between<'a>(&mut self, first: Operand<'_, 'a>, last: Operand<'_, 'a>) -> Outcome<'a> {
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
        operand: Operand<'_, 'a>,
    ) -> Outcome<'a> {
        if !self.options.loose && !matches!(operand.prefix, "" | "v") {
            return Err(Fault::expected(operand.prefix, "a version"));
        }
        let is_bare_zero = operand.prefix.is_empty() && operand.pattern.text.starts_with("0.0.0");
        match comparison {
            // In a hyphen range, a space parts the version from the operator that is put before it.
            _ if operand.prefix.bytes().any(is_space) => self.push(Equal, bound, true, operand),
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
    fn start_of<'a>(&mut self, operand: Operand<'_, 'a>) -> Outcome<'a> {
        let first = match operand.pattern.known {
            3 => operand.pattern.key.clone(),
            _ => self.first_of(&operand.pattern.key),
        };
        self.start(first, operand)
    }

    /// A lower bound. `>=0.0.0` counts as no bound at all, but loose mode's `>=00.0.0` does not.
    #[inline(always)]
    fn start<'a>(&mut self, first: Key, operand: Operand<'_, 'a>) -> Outcome<'a> {
        let Pattern { text, known, .. } = *operand.pattern;
        let is_padded = || {
            text.split(['.', '-'])
                .take(known)
                .any(|part| part.starts_with("00"))
        };
        match UNLIMITED.is_zero(&first) && first == self.first_of(&first) && !is_padded() {
            true => Ok(()),
            false => self.push(AtLeast, first, true, operand),
        }
    }

    /// The upper bound of all that share the first `depth` parts.
    #[inline(always)]
    fn end_of<'a>(&mut self, operand: Operand<'_, 'a>, depth: usize) -> Outcome<'a> {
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
        operand: Operand<'_, 'a>,
    ) -> Outcome<'a> {
        version::check(&bound, operand.pattern.text)?;
        self.sink.push(comparison, bound, is_written);
        self.has_pushed = true;
        Ok(())
    }
}
