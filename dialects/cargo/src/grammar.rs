use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::semver::Operator::{self, Caret, Compare, Tilde};
use polyver_engine::authoring::semver::{Grammar, Pattern};
use polyver_engine::authoring::{Fault, operator, split_while};

const GRAMMAR: Grammar = crate::GRAMMAR.partial("xX*");

const OPERATORS: [(&str, Operator); 7] = [
    (">=", Compare(AtLeast)),
    ("<=", Compare(AtMost)),
    (">", Compare(Greater)),
    ("<", Compare(Less)),
    ("=", Compare(Equal)),
    ("~", Tilde),
    ("^", Caret),
];

fn skip_blanks(input: &str) -> &str {
    split_while(input, |byte| byte == b' ').1
}

/// Hands each comparator of a requirement to `lower`; none for `*`.
#[inline(always)]
pub(crate) fn requirements<'a>(
    text: &'a str,
    mut lower: impl FnMut(Operator, Pattern<'a>),
) -> Result<(), Fault<'a>> {
    let mut rest = skip_blanks(text);
    if rest.starts_with(['*', 'x', 'X']) && skip_blanks(&rest[1..]).is_empty() {
        return Ok(());
    }
    loop {
        let (after, operator, pattern) = comparator(rest)?;
        lower(operator, pattern);
        match skip_blanks(after) {
            "" => return Ok(()),
            after if after.starts_with(',') => rest = skip_blanks(&after[1..]),
            after => return Err(Fault::expected(after, "\",\" between requirements")),
        }
    }
}

#[inline(always)]
fn comparator(input: &str) -> Result<(&str, Operator, Pattern<'_>), Fault<'_>> {
    let (at, symbol) = operator(&OPERATORS)(input).map_or((input, None), |(at, symbol)| {
        (skip_blanks(at), Some(symbol))
    });
    if symbol == Some(Tilde) && at.starts_with('>') {
        return Err(Fault::broken(
            at,
            "Cargo writes \"~\" where RubyGems and Masterminds write \"~>\"",
        ));
    }
    let (rest, pattern) = GRAMMAR
        .pattern(at)
        .map_err(|failure| Fault::of_failure(failure, at, "a version"))?;
    if !pattern.has_wildcard() {
        return Ok((rest, symbol.unwrap_or(Caret), pattern));
    }
    pattern.refuse_stray()?;
    if pattern.known == 0 {
        return Err(Fault::broken(
            at,
            "a wildcard for the first part must be the whole requirement",
        ));
    }
    match pattern.text.find(['-', '+']) {
        Some(suffix) => Err(Fault::broken(
            &at[suffix..],
            "nothing can follow a wildcard",
        )),
        None => Ok((rest, symbol.unwrap_or(Compare(Equal)), pattern)),
    }
}
