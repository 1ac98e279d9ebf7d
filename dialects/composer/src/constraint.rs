//! How terms are joined into groups, and groups into a constraint.

use polyver_engine::Dialect;
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::semver::Operator::{self, Caret, Compare, Tilde};
use polyver_engine::authoring::{
    ALL_LANES, AllOf, AnyOf, Fault, Region, is_space, operator, skip_spaces, split_while,
};

use crate::suffix::Suffix;
use crate::{Composer, term};

const OPERATORS: [(&str, Operator); 10] = [
    ("^", Caret),
    ("~", Tilde),
    (">=", Compare(AtLeast)),
    ("<>", Compare(NotEqual)),
    ("<=", Compare(AtMost)),
    ("<", Compare(Less)),
    (">", Compare(Greater)),
    ("==", Compare(Equal)),
    ("=", Compare(Equal)),
    ("!=", Compare(NotEqual)),
];

pub(crate) fn region(text: &str) -> Result<Region, Fault<'_>> {
    let (mut any, mut all, mut rest) = (AnyOf::new(), AllOf::new(ALL_LANES), text);
    loop {
        rest = narrow(&mut all, skip_spaces(rest))?;
        match rest.as_bytes() {
            [] => {
                any.or_all(&mut all);
                return Ok(any.region());
            }
            [b'|', after @ ..] => {
                any.or_all(&mut all);
                rest = &rest[1 + usize::from(after.first() == Some(&b'|'))..];
            }
            [b',', ..] => rest = &rest[1..],
            _ => {}
        }
    }
}

/// Splits off all up to the next space, comma or bar, and skips the spaces after it.
#[inline(always)]
fn word(input: &str) -> Result<(&str, &str), Fault<'_>> {
    let (word, rest) = split_while(input, |byte| {
        !is_space(byte) && byte != b',' && byte != b'|'
    });
    Fault::limit_version(word, Composer::MAX_VERSION_LEN)?;
    match word {
        "" => Err(Fault::expected(input, "a version")),
        _ => Ok((word, skip_spaces(rest))),
    }
}

/// Applies the term that `input` starts with, and gives what follows it and any spaces.
#[inline(always)]
fn narrow<'a>(all: &mut AllOf, input: &'a str) -> Result<&'a str, Fault<'a>> {
    let (after, symbol) =
        operator(&OPERATORS)(input).map_or((input, None), |(at, symbol)| (at, Some(symbol)));
    let at = match symbol {
        Some(Compare(_)) => skip_spaces(after),
        _ => after,
    };
    let (first, mut rest) = word(at)?;
    match rest.as_bytes() {
        [b'-', b' ', ..] if symbol.is_none() => {
            let (last, rest) = word(skip_spaces(&rest[1..]))?;
            term::hyphen(all, first, last)?;
            return Ok(rest);
        }
        [b'a', b's', b' ', ..] => (_, rest) = word(skip_spaces(&rest[2..]))?,
        _ => {}
    }
    let (operand, flag) = Suffix::split_flag(first);
    // Composer overlooks the flag of a term that has a space.
    let flag = flag.filter(|_| at.len() == after.len());
    match symbol {
        Some(Compare(comparison)) => term::compare(all, comparison, operand, flag)?,
        Some(symbol) => term::shorthand(all, symbol == Caret, operand)?,
        None => term::bare(all, operand)?,
    }
    Ok(rest)
}
