use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::semver::Grammar;
use polyver_engine::authoring::semver::Operator::{self, Compare, Tilde};
use polyver_engine::authoring::{
    ALL_LANES, AllOf, AnyOf, Fault, PRERELEASES, Region, operator, split_while,
};

use crate::{GRAMMAR, NUMBERING};

/// Only `~>` may leave off the third part.
const OPERAND: Grammar = GRAMMAR.requiring(2, 2);

const OPERATORS: [(&str, Operator); 8] = [
    ("~>", Tilde),
    (">=", Compare(AtLeast)),
    ("<=", Compare(AtMost)),
    (">", Compare(Greater)),
    ("<", Compare(Less)),
    ("==", Compare(Equal)),
    ("!=", Compare(NotEqual)),
    ("!", Compare(NotEqual)),
];

#[inline(always)]
fn skip_blanks(input: &str) -> &str {
    split_while(input, |byte| byte == b' ').1
}

pub(crate) fn region(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let (mut any, mut all, mut rest) = (AnyOf::new(), AllOf::new(ALL_LANES), text);
    loop {
        let end = comparator(skip_blanks(rest), &mut all, options)?;
        rest = skip_blanks(end);
        let is_spaced = rest.len() < end.len();
        rest = match rest.as_bytes() {
            [] => {
                any.or_all(&mut all);
                return Ok(any.region());
            }
            [b'o', b'r', b' ', ..] if is_spaced => {
                any.or_all(&mut all);
                &rest[3..]
            }
            [b'a', b'n', b'd', b' ', ..] if is_spaced => &rest[4..],
            _ => return Err(Fault::expected(rest, "\" and \" or \" or \"")),
        };
    }
}

/// Applies the comparator that `input` starts with, and gives what follows it.
#[inline(always)]
fn comparator<'a>(input: &'a str, all: &mut AllOf, options: Options) -> Result<&'a str, Fault<'a>> {
    let (at, symbol) = operator(&OPERATORS)(input).unwrap_or((input, Compare(Equal)));
    let at = skip_blanks(at);
    let (rest, operand) = OPERAND
        .pattern(at)
        .map_err(|failure| Fault::of_failure(failure, at, "a version"))?;
    let has_gate = matches!(symbol, Tilde | Compare(Greater | AtLeast));
    if has_gate && !operand.key.is_prerelease() && !options.include_prerelease {
        all.close_lanes(PRERELEASES);
    }
    match symbol {
        Compare(_) if operand.known < 3 => {
            return Err(Fault::broken(
                at,
                "only \"~>\" takes fewer than three parts",
            ));
        }
        Compare(comparison) => all.compare(comparison, operand.key),
        _ => all.within(NUMBERING.sharing(operand.key, operand.known - 1)),
    }
    Ok(rest)
}
