//! Versions and ranges as they are written.

use nom::Parser;
use nom::combinator::{not, opt, peek};
use nom::sequence::{preceded, terminated};
use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{
    self, AtLeast, AtMost, Equal, Greater, Less, NotEqual,
};
use polyver_engine::authoring::semver::Grammar;
use polyver_engine::authoring::terms::{
    Depth, Edge, Operand, Symbol, Syntax, Term, Terms, literal, padded, separated,
};
use polyver_engine::authoring::{Fault, Key, Parsed, ends_group, spaces, spaces1, trim, whole};

use crate::NUMBERING;
use crate::lower::{FOUR_PART_PRERELEASES, FOUR_PARTS};

const STRICT: Grammar = Grammar::strict(NUMBERING);
const TOLERANT: Grammar = Grammar::lenient(NUMBERING).requiring(1, 3);
const PARTIAL: &Grammar = &STRICT.partial("x");
const TOLERANT_PARTIAL: &Grammar = &TOLERANT.partial("x");

/// `1.2.x` is `>=1.2.0 <1.3.0`, so it holds the prereleases of 1.3.0.
const fn kong(text: &'static str, comparison: Comparison) -> Symbol {
    Symbol::compare(text, comparison).end(Edge::ABOVE, Edge::BELOW.of_next(Depth::Written))
}

/// Every revision of a three-part release equals it, so every prerelease of a revision is below it.
pub(crate) const SYNTAX: &Syntax = &Syntax::semver(
    NUMBERING,
    &[
        kong(">=", AtLeast),
        kong("<=", AtMost),
        kong(">", Greater),
        kong("<", Less),
        kong("==", Equal),
        kong("=", Equal),
        kong("", Equal),
        kong("!=", NotEqual),
        kong("!", NotEqual),
    ],
)
.with_late_lanes(FOUR_PART_PRERELEASES, FOUR_PARTS)
.joined_by(Some(" "), Some(" || "));

#[inline(always)]
pub(crate) fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
    match options.loose {
        true => tolerant_version(trim(text)),
        false => STRICT.version(text),
    }
}

#[inline(never)]
fn tolerant_version(text: &str) -> Result<Key, Fault<'_>> {
    TOLERANT.version(text.strip_prefix('v').unwrap_or(text))
}

/// The key of an operand.
pub(crate) fn bound<'a>(term: &Term<'a>) -> Result<Key, Fault<'a>> {
    match term.options().loose {
        true => TOLERANT_PARTIAL.key(term.operand()),
        false => PARTIAL.key(term.operand()),
    }
}

/// ```text
/// range      = group *(space "||" space group)
/// group      = comparator *(space comparator)
/// comparator = [operator] (version | numbers ".x")
/// ```
pub(crate) fn range<'a>(
    text: &'a str,
    options: Options,
    terms: &impl Terms<'a>,
) -> Result<(), Fault<'a>> {
    let operand = |input| operand(input, options.loose);
    let comparator = terms.term((SYNTAX.operator(), preceded(spaces, operand)));
    let group = separated((spaces1, not(ends_group)), comparator);
    let or = (
        spaces1,
        terms.or(terminated(literal("||"), peek(spaces1))),
        spaces,
    );
    whole(text, "a space", padded(separated(or, group)))
}

#[inline(always)]
fn operand(input: &str, is_loose: bool) -> Parsed<'_, Operand<'_>> {
    let (rest, operand) = match is_loose {
        true => preceded(opt(literal("v")), TOLERANT_PARTIAL.operand()).parse(input)?,
        false => PARTIAL.operand().parse(input)?,
    };
    operand.refuse_stray()?;
    let fault = match operand.has_wildcard() {
        true if operand.known() == 0 => Fault::expected(operand.text(), "a number"),
        true if operand.text().contains(['-', '+']) => {
            Fault::broken(operand.text(), "nothing can follow a wildcard")
        }
        false if operand.known() < 3 && !is_loose => {
            Fault::expected(rest, "\".\" and another part, or \".x\"")
        }
        _ => return Ok((rest, operand)),
    };
    Err(fault.into())
}
