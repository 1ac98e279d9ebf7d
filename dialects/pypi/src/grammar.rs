use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case};
use nom::character::complete::{alphanumeric1, char, one_of};
use nom::combinator::{consumed, cut, opt};
use nom::multi::separated_list1;
use nom::sequence::{delimited, preceded, terminated};
use polyver_engine::Dialect;
use polyver_engine::authoring::Comparison::{
    self, AtLeast, AtMost, Equal, Greater, Less, NotEqual,
};
use polyver_engine::authoring::{Fault, Number, Parsed, expect, number, whole};
use polyver_engine::authoring::{operator, spaces};

use crate::PyPi;
use crate::version::{Pep440, Phase};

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

pub(crate) type Specifier = (Operator, Pep440);

const OPERATORS: [(&str, Operator); 8] = [
    ("===", Operator::Identical),
    ("~=", Operator::Compatible),
    ("==", Operator::Compare(Equal)),
    ("!=", Operator::Compare(NotEqual)),
    ("<=", Operator::Compare(AtMost)),
    (">=", Operator::Compare(AtLeast)),
    ("<", Operator::Compare(Less)),
    (">", Operator::Compare(Greater)),
];

const PHASES: [(&str, Phase); 8] = [
    ("alpha", Phase::Alpha),
    ("a", Phase::Alpha),
    ("beta", Phase::Beta),
    ("b", Phase::Beta),
    ("preview", Phase::Candidate),
    ("pre", Phase::Candidate),
    ("rc", Phase::Candidate),
    ("c", Phase::Candidate),
];

/// Parses one of `words` in any letter case, between optional separators, and its number or 0.
fn labelled<'a, T: Copy>(words: &[(&str, T)]) -> impl FnMut(&'a str) -> Parsed<'a, (T, Number)> {
    move |input| {
        let word = |input: &'a str| {
            let matching = |&(word, meaning)| {
                let (rest, _) = tag_no_case::<_, _, Fault<'a>>(word).parse(input).ok()?;
                Some((rest, meaning))
            };
            words
                .iter()
                .find_map(matching)
                .ok_or(nom::Err::Error(Fault::expected(input, "a label")))
        };
        let separator = || opt(one_of("-_."));
        let (rest, (meaning, count)) =
            (delimited(separator(), word, separator()), opt(number)).parse(input)?;
        Ok((rest, (meaning, count.unwrap_or(Number::ZERO))))
    }
}

fn local_segment(text: &str) -> String {
    match text.bytes().all(|byte| byte.is_ascii_digit()) {
        true => Number::from_digits(text).to_string(),
        false => text.to_ascii_lowercase(),
    }
}

fn pep440(input: &str) -> Parsed<'_, Pep440> {
    let counted = |words| labelled(words).map(|((), count)| count);
    let post = alt((
        preceded(char('-'), number),
        counted(&[("post", ()), ("rev", ()), ("r", ())][..]),
    ));
    let segment = cut(expect("a letter or a digit", alphanumeric1)).map(local_segment);
    let (rest, (_, epoch, release, pre, post, dev, local)) = (
        opt(one_of("vV")),
        opt(terminated(number, char('!'))),
        expect("a version", separated_list1(char('.'), number)),
        opt(labelled(&PHASES)),
        opt(post),
        opt(counted(&[("dev", ())][..])),
        opt(preceded(char('+'), separated_list1(one_of("-_."), segment))),
    )
        .parse(input)?;
    let version = Pep440 {
        epoch: epoch.unwrap_or(Number::ZERO),
        release,
        pre,
        post,
        dev,
        local: local.unwrap_or_default(),
    };
    Ok((rest, version))
}

pub(crate) fn version(text: &str) -> Result<Pep440, Fault<'_>> {
    whole(
        text,
        "the end of the version",
        delimited(spaces, pep440, spaces),
    )
}

fn specifier(input: &str) -> Parsed<'_, Specifier> {
    let (rest, (operator, _, (text, version), wildcard)) = (
        operator(&OPERATORS),
        spaces,
        cut(consumed(pep440)),
        opt(tag(".*")),
    )
        .parse(input)?;
    Fault::limit_version(text, PyPi::MAX_VERSION_LEN)?;
    let broken = |at, rule| Err(Fault::broken(at, rule).into());
    let operator = match (operator, wildcard) {
        (Operator::Compare(comparison @ (Equal | NotEqual)), Some(_))
            if version == version.base() =>
        {
            Operator::Prefix(comparison)
        }
        (_, Some(at)) => {
            return broken(
                at,
                "\".*\" can only follow \"==\" or \"!=\" and a plain release",
            );
        }
        (Operator::Compare(Equal | NotEqual) | Operator::Identical, None) => operator,
        _ if !version.local.is_empty() => {
            return broken(text, "a local version can only follow \"==\" or \"!=\"");
        }
        (Operator::Compatible, _) if version.release.len() < 2 => {
            return broken(text, "\"~=\" needs at least two parts");
        }
        _ => operator,
    };
    Ok((rest, (operator, version)))
}

/// Parses specifiers joined by commas. As in `packaging`, empty ones count for nothing.
pub(crate) fn specifiers(text: &str) -> Result<Vec<Specifier>, Fault<'_>> {
    let item = |input| -> Parsed<'_, Option<Specifier>> {
        match spaces(input)? {
            (rest, _) if rest.is_empty() || rest.starts_with(',') => Ok((rest, None)),
            (rest, _) => terminated(cut(specifier), spaces).map(Some).parse(rest),
        }
    };
    let list = whole(
        text,
        "\",\" between specifiers",
        separated_list1(char(','), item),
    )?;
    Ok(list.into_iter().flatten().collect())
}
