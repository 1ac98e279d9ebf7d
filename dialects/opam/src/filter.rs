//! Filters, such as `with-test` or `os != "win32"`. A `depends:` field allows them beside versions.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till};
use nom::character::complete::one_of;
use nom::combinator::recognize;
use nom::multi::many0_count;
use nom::sequence::delimited;
use nom::{self, Parser};
use polyver_engine::authoring::terms::padded;
use polyver_engine::authoring::{Fault, Parsed, spaces, split_while};

use crate::grammar::SYNTAX;

/// Deeper parentheses are left to the grammar of formulas, which has the limit that users see.
const MAX_DEPTH: usize = 8;

/// Parses a factor that has no version in it. With its negations, all of it is one filter.
///
/// ```text
/// filter = *("!" | "?") (value operator value | variable | "(" filter *(("&" | "|") filter) ")")
/// value  = variable | string
/// ```
pub(crate) fn filter(input: &str) -> Parsed<'_, &str> {
    nested(input, 0)
}

fn nested(input: &str, depth: usize) -> Parsed<'_, &str> {
    if depth > MAX_DEPTH {
        return Err(nom::Err::Error(Fault::expected(input, "a filter")));
    }
    let value = || {
        alt((
            variable,
            delimited(tag("\""), take_till(|c| c == '"'), tag("\"")),
        ))
    };
    let relation = recognize((value(), padded(SYNTAX.operator()), value()));
    let inner = || padded(move |input| nested(input, depth + 1));
    let parentheses = recognize((
        tag("("),
        inner(),
        many0_count((one_of("&|"), inner())),
        tag(")"),
    ));
    let prefixes = many0_count((one_of("!?"), spaces));
    recognize((prefixes, alt((relation, variable, parentheses)))).parse(input)
}

/// A name, perhaps of a package's variable: `with-test`, `ocaml:native`, `_:version`.
pub(crate) fn variable(input: &str) -> Parsed<'_, &str> {
    match split_while(input, is_in_variable) {
        (name, rest)
            if name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_') =>
        {
            Ok((rest, name))
        }
        _ => Err(nom::Err::Error(Fault::expected(input, "a variable"))),
    }
}

pub(crate) fn is_in_variable(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'+' | b':')
}
