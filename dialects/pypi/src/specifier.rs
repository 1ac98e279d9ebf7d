//! The grammar of ranges.

use polyver_engine::Dialect;
use polyver_engine::authoring::Comparison::{
    self, AtLeast, AtMost, Equal, Greater, Less, NotEqual,
};
use polyver_engine::authoring::{Fault, KeyWriter, operator, skip_spaces, trim};

use crate::PyPi;
use crate::grammar::operand;
use crate::operand::Operand;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Compare(Comparison),
    /// `==1.2.*` or `!=1.2.*`.
    Prefix(Comparison),
    /// `~=`
    Compatible,
    /// `===`
    Identical,
}

const OPERATORS: [(&str, Operator); 8] = [
    (">=", Operator::Compare(AtLeast)),
    ("<=", Operator::Compare(AtMost)),
    ("<", Operator::Compare(Less)),
    ("===", Operator::Identical),
    ("==", Operator::Compare(Equal)),
    ("~=", Operator::Compatible),
    ("!=", Operator::Compare(NotEqual)),
    (">", Operator::Compare(Greater)),
];

/// What `operator` means with the `*` or `.*` that starts `at`.
fn starred<'a>(
    operator: Operator,
    version: &Operand<'_>,
    at: &'a str,
    is_loose: bool,
) -> Result<Operator, Fault<'a>> {
    let rule = match operator {
        _ if !version.is_release() => "\".*\" can only follow a plain release",
        Operator::Identical => "\".*\" cannot follow \"===\"",
        _ if !is_loose && at.starts_with('*') => "\"*\" needs a dot before it, except with loose",
        Operator::Compare(comparison @ (Equal | NotEqual)) => {
            return Ok(Operator::Prefix(comparison));
        }
        _ if is_loose => return Ok(operator),
        _ => "\".*\" can only follow \"==\" or \"!=\", except with loose",
    };
    Err(Fault::broken(at, rule))
}

/// Parses one specifier, hands it to `lower`, and gives the rest.
#[inline(always)]
fn specifier<'a>(
    input: &'a str,
    is_loose: bool,
    lower: &mut impl FnMut(Operator, Operand<'_>),
) -> Result<&'a str, Fault<'a>> {
    let (start, mut operator) =
        operator(&OPERATORS)(input).map_err(|_| Fault::expected(input, "an operator"))?;
    let (start, mut writer) = (skip_spaces(start), KeyWriter::new());
    let (mut rest, mut version) = operand(start, &mut writer)
        .map_err(|failure| Fault::of_failure(failure, start, "a version"))?;
    let text = &start[..start.len() - rest.len()];
    Fault::limit_version(text, PyPi::MAX_VERSION_LEN)?;
    if let Some(after) = rest.strip_prefix(".*").or_else(|| rest.strip_prefix('*')) {
        (operator, rest) = (starred(operator, &version, rest, is_loose)?, after);
    }
    let takes_local = matches!(
        operator,
        Operator::Compare(Equal | NotEqual) | Operator::Identical
    );
    if !takes_local && version.has_local() {
        if !is_loose {
            let rule = "a local version can only follow \"==\" or \"!=\", except with loose";
            return Err(Fault::broken(text, rule));
        }
        version = Operand::Other(version.public());
    }
    if operator == Operator::Compatible && version.count_parts() < 2 {
        return Err(Fault::broken(text, "\"~=\" needs at least two parts"));
    }
    lower(operator, version);
    Ok(rest)
}

/// The text inside the parentheses that `Requires-Dist` may put around specifiers.
#[inline(always)]
pub(crate) fn without_parentheses(text: &str) -> Result<&str, Fault<'_>> {
    let Some(inner) = skip_spaces(text).strip_prefix('(') else {
        return Ok(text);
    };
    let inner = trim(inner);
    let unclosed = || Fault::expected(&inner[inner.len()..], "\")\"");
    inner.strip_suffix(')').ok_or_else(unclosed)
}

/// Parses specifiers joined by commas. As in `packaging`, empty ones count for nothing.
#[inline(always)]
pub(crate) fn each<'a>(
    text: &'a str,
    is_loose: bool,
    mut lower: impl FnMut(Operator, Operand<'_>),
) -> Result<(), Fault<'a>> {
    let (mut rest, mut lacks_comma) = (without_parentheses(text)?, false);
    loop {
        rest = skip_spaces(rest);
        (rest, lacks_comma) = match rest.as_bytes() {
            [] => return Ok(()),
            [b',', ..] => (&rest[1..], false),
            _ if lacks_comma => return Err(Fault::expected(rest, "\",\" between specifiers")),
            _ => (specifier(rest, is_loose, &mut lower)?, !is_loose),
        };
    }
}
