//! Ranges as they are written.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{consumed, cut, not, opt, peek};
use nom::sequence::{delimited, preceded, terminated};
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::terms::{
    Depth, Edge, Gate, Operand, Symbol, Syntax, Terms, hyphen, literal, separated,
};
use polyver_engine::authoring::{
    Fault, Parsed, Role, ends_group, expect, is_space, skip_spaces, spaces, spaces1, split_while,
    whole,
};

use crate::{NUMBERING, loose, version};

/// With `include_prerelease`, a partial version starts below its prereleases.
const fn npm(symbol: Symbol) -> Symbol {
    symbol.start(Edge::BELOW, Edge::FIRST)
}

pub(crate) const SYNTAX: &Syntax = &Syntax::semver(
    NUMBERING,
    &[
        npm(Symbol::shorthand("^", Depth::Caret)),
        npm(Symbol::shorthand("~", Depth::Tilde)),
        npm(Symbol::shorthand("~>", Depth::Tilde)),
        npm(Symbol::compare(">=", AtLeast)),
        npm(Symbol::compare("=", Equal)),
        npm(Symbol::compare("", Equal)),
        Symbol::compare("<", Less).start(Edge::BELOW, Edge::FLOOR),
        Symbol::compare(">", Greater).end(Edge::ABOVE, Edge::FIRST.of_next(Depth::Written)),
        Symbol::compare("<=", AtMost),
    ],
)
.joined_by(Some(" "), Some(" || "))
.gated(Gate::SameParts)
.short_is_partial()
.with_shortcut(1);

const HYPHEN: &[Symbol; 2] = &hyphen(Edge::FIRST);

/// ```text
/// range      = group *("||" group)
/// group      = partial " - " partial | [comparator *(space comparator)]
/// comparator = [operator] partial
/// partial    = *("v" | "=") numbers-or-wildcards [prerelease] [build]
/// ```
///
/// With `loose`, a word that is no comparator is dropped.
#[inline]
pub(crate) fn range<'a>(
    text: &'a str,
    is_loose: bool,
    terms: &impl Terms<'a>,
) -> Result<(), Fault<'a>> {
    // Tools refuse many tags and protocols, and no comparator starts as those do.
    if !is_loose && matches!(text.as_bytes(), [b'a'..=b'u' | b'w', ..]) {
        return Err(Fault::expected(text, "a version"));
    }
    let group = |start: &'a str| {
        let word = |input: &'a str| {
            let is_first = input.len() == start.len();
            match usual_word(input, is_first, is_loose, terms) {
                Err(nom::Err::Error(_)) => any_word(input, is_first, is_loose, terms),
                parsed => parsed,
            }
        };
        alt((ends_group, separated(not(ends_group), word))).parse(start)
    };
    let or = terminated(terms.or(literal("||")), spaces);
    whole(text, "\"||\"", preceded(spaces, separated(or, group)))
}

/// A comparator or a hyphen range without any of node-semver's oddities, and the spaces after it.
fn usual_word<'a>(
    input: &'a str,
    is_first: bool,
    is_loose: bool,
    terms: &impl Terms<'a>,
) -> Parsed<'a, ()> {
    let (at, symbol) = terminated(SYNTAX.operator(), spaces).parse(input)?;
    let (rest, version) = usual_operand(at, is_loose)?;
    let written = &input[..input.len() - rest.len()];
    match alt((ends_group, terminated(spaces1, not(literal("-"))))).parse(rest) {
        Err(_) if is_first && symbol.text().is_empty() => {
            let last = |input| usual_operand(input, is_loose);
            let (rest, last) = delimited(literal(" - "), last, (spaces, ends_group)).parse(rest)?;
            terms.report(&HYPHEN[0], version, version.text())?;
            Ok((rest, terms.report(&HYPHEN[1], last, last.text())?))
        }
        end => Ok((end?.0, terms.report(symbol, version, written)?)),
    }
}

/// A malformed operand is no failure yet, as `loose` may read it or drop it.
#[inline(always)]
fn usual_operand(input: &str, is_loose: bool) -> Parsed<'_, Operand<'_>> {
    match version::PARTIAL.operand().parse(input) {
        Ok((rest, version)) if version.fits() || !is_loose && !version.has_wildcard() => {
            Ok((rest, version))
        }
        _ => Err(no_comparator(input)),
    }
}

fn no_comparator(input: &str) -> nom::Err<Fault<'_>> {
    nom::Err::Error(Fault::expected(input, "a comparator"))
}

/// A hyphen range, a comparator with any of node-semver's oddities, or a word that `loose` drops;
/// and the spaces after it.
#[inline(never)]
fn any_word<'a>(
    input: &'a str,
    is_first: bool,
    is_loose: bool,
    terms: &impl Terms<'a>,
) -> Parsed<'a, ()> {
    let mut comparator = terms.term(|input| match comparator(input, is_loose) {
        Err(_) if is_loose => Ok(dropped(input)),
        parsed => parsed,
    });
    let may_be_hyphen_range = is_first && input.contains('-');
    let (rest, ()) = match may_be_hyphen_range.then(|| hyphen_range(input, is_loose, terms)) {
        None | Some(Err(nom::Err::Error(_))) => comparator(input),
        Some(whole_group) => whole_group,
    }?;
    Ok((skip_spaces(rest), ()))
}

fn hyphen_range<'a>(input: &'a str, is_loose: bool, terms: &impl Terms<'a>) -> Parsed<'a, ()> {
    let end = |input| consumed(|input| partial(input, is_loose, true)).parse(input);
    // Until the hyphen is there, any fault is for the comparators to report.
    let no_hyphen = |_| no_comparator(input);
    let joint = (spaces1, literal("-"), spaces1, not(ends_group));
    let (rest, (written, first)) = terminated(end, joint).parse(input).map_err(no_hyphen)?;
    let is_last = not(not((spaces, ends_group)));
    let mut last = terminated(end, expect("the end of the hyphen range", is_last));
    let (rest, (last_written, last)) = match is_loose {
        true => last.parse(rest).map_err(no_hyphen)?,
        false => cut(last).parse(rest)?,
    };
    terms.report(&HYPHEN[0], first, written)?;
    Ok((rest, terms.report(&HYPHEN[1], last, last_written)?))
}

pub(crate) fn comparator(
    input: &str,
    is_loose: bool,
) -> Parsed<'_, (&'static Symbol, Operand<'_>)> {
    let (rest, symbol) = operator(input)?;
    let (rest, version) = partial(skip_spaces(rest), is_loose, false)?;
    if !rest.bytes().next().is_some_and(is_space) {
        expect("a space or \"||\"", ends_group)(rest)?;
    }
    if symbol.role() != Role::Shorthand {
        version.refuse_stray()?;
    }
    Ok((rest, (symbol, version)))
}

#[cold]
fn dropped(input: &str) -> (&str, (&'static Symbol, Operand<'_>)) {
    let version = |input| partial(input, true, false);
    let boundary = peek(alt((ends_group, spaces1)));
    let rest = match (operator, spaces, version, boundary).parse(input) {
        Ok((rest, _)) => rest,
        Err(_) => loose::skip_word(input),
    };
    (
        rest,
        (
            Symbol::IGNORED,
            Operand::wide(&input[..input.len() - rest.len()]),
        ),
    )
}

fn operator(input: &str) -> Parsed<'_, &'static Symbol> {
    let (rest, symbol) = SYNTAX.operator().parse(input)?;
    match skip_spaces(rest).as_bytes() {
        [b'=' | b'>', ..] => rest_of_operator(rest, symbol),
        _ => Ok((rest, symbol)),
    }
}

/// node-semver lets an `=` follow a caret or a tilde, and closes one gap between an operator and
/// its version. So `> =1` is `>=1`, but `> = 1` is not.
#[cold]
fn rest_of_operator<'a>(input: &'a str, symbol: &'static Symbol) -> Parsed<'a, &'static Symbol> {
    let equals = || preceded(spaces, literal("="));
    let or_equal = || alt((literal("="), terminated(equals(), not(spaces1))));
    let arrow = (spaces, literal(">"), opt(or_equal())).map(|_| ());
    let (rest, found) = match symbol.text() {
        "^" => opt(equals()).parse(input)?,
        "~" => opt(alt((arrow, equals()))).parse(input)?,
        "~>" | "<" | ">" => opt(or_equal()).parse(input)?,
        _ => (input, None),
    };
    Ok(match (symbol.text(), found) {
        ("<", Some(_)) => (rest, SYNTAX.symbol("<=")),
        (">", Some(_)) => (rest, SYNTAX.symbol(">=")),
        _ => (rest, symbol),
    })
}

/// The operand's text has the `v` and `=` before it. At an end of a hyphen range, spaces may stand
/// among those.
fn partial(input: &str, is_loose: bool, in_hyphen: bool) -> Parsed<'_, Operand<'_>> {
    let (prefix, at) = split_while(input, |byte| {
        matches!(byte, b'v' | b'=') || in_hyphen && is_space(byte)
    });
    let (rest, version) = version::operand(at, is_loose)?;
    let version = match prefix {
        "" => version,
        _ => version
            .written_as(&input[..input.len() - rest.len()])
            .wide_if(prefix != "v"),
    };
    // Build metadata means nothing in a range, and may follow any number of parts.
    Ok((version::skip_build(rest)?, version))
}
