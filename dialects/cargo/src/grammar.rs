use nom::Parser;
use nom::bytes::complete::take_while;
use nom::character::complete::char;
use nom::combinator::{cut, opt};
use nom::multi::separated_list1;
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::{Fault, Parsed, expect, whole};
use polyver_engine::internal::grammar::Operator::{self, Caret, Compare, Tilde};
use polyver_engine::internal::grammar::{Grammar, Term};
use polyver_engine::internal::operator;

const GRAMMAR: Grammar = crate::GRAMMAR.partial();

const OPERATORS: [(&str, Operator); 7] = [
    (">=", Compare(AtLeast)),
    ("<=", Compare(AtMost)),
    (">", Compare(Greater)),
    ("<", Compare(Less)),
    ("=", Compare(Equal)),
    ("~", Tilde),
    ("^", Caret),
];

/// The comparators of a requirement; none for `*`.
pub(crate) fn requirements(text: &str) -> Result<Vec<Term<'_>>, Fault<'_>> {
    if matches!(text.trim_matches(' '), "*" | "x" | "X") {
        return Ok(Vec::new());
    }
    let list = separated_list1(char(','), cut(comparator));
    whole(text, "\",\" between requirements", list)
}

fn comparator(input: &str) -> Parsed<'_, Term<'_>> {
    let blanks = || take_while(|c| c == ' ');
    let (at, (_, symbol, _)) = (blanks(), opt(operator(&OPERATORS)), blanks()).parse(input)?;
    if symbol == Some(Tilde) && at.starts_with('>') {
        return Err(Fault::broken(
            at,
            "Cargo writes \"~\" where RubyGems and Masterminds write \"~>\"",
        )
        .into());
    }
    let version = expect("a version", |input| GRAMMAR.pattern(input));
    let (rest, (pattern, _)) = (version, blanks()).parse(at)?;
    pattern.refuse_stray()?;
    if pattern.known.parts.is_empty() {
        return Err(Fault::broken(
            at,
            "a wildcard for the first part must be the whole requirement",
        )
        .into());
    }
    if let Some(suffix) = pattern
        .text
        .find(['-', '+'])
        .filter(|_| pattern.has_wildcard())
    {
        return Err(Fault::broken(&at[suffix..], "nothing can follow a wildcard").into());
    }
    let implied = if pattern.has_wildcard() {
        Compare(Equal)
    } else {
        Caret
    };
    Ok((rest, (symbol.unwrap_or(implied), pattern)))
}
