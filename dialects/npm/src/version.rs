use nom::Parser;
use nom::branch::alt;
use nom::character::complete::char;
use nom::combinator::{cut, opt};
use nom::sequence::preceded;
use polyver_engine::authoring::{Fault, Number, Parsed, whole};
use polyver_engine::internal::grammar::{Grammar, Pattern, Zeros, identifiers, prerelease};
use polyver_engine::internal::{Numbering, Tuple, is_space};
use polyver_engine::{Dialect, Options};

use crate::{NUMBERING, Npm};

/// Limits are checked later: in a range they apply only to the parts that end up in a comparator.
const STRICT: Grammar = Grammar {
    max_len: usize::MAX,
    ..Grammar::strict(Numbering {
        max_part: None,
        ..NUMBERING
    })
};

pub(crate) fn parse(text: &str, options: Options) -> Result<Tuple, Fault<'_>> {
    let text = text.trim_matches(is_space);
    let bare = match options.loose {
        true => text.trim_start_matches(|c| c == 'v' || c == '=' || is_space(c)),
        false => {
            let text = text.strip_prefix('=').unwrap_or(text);
            text.strip_prefix('v').unwrap_or(text)
        }
    };
    let version = |input| pattern(STRICT, input, options.loose);
    let tuple = whole(bare, "the end of the version", version)?.known;
    check(&tuple, bare).map(|()| tuple)
}

/// Refuses a version that is over a limit.
pub(crate) fn check<'a>(tuple: &Tuple, at: &'a str) -> Result<(), Fault<'a>> {
    const LONGEST_PARTS: usize = 3 * 17;
    if tuple.prerelease.len() + LONGEST_PARTS > Npm::MAX_VERSION_LEN {
        let len = tuple.clone().without_build().to_string().len();
        Fault::limit_version(&at[..len.min(at.len())], Npm::MAX_VERSION_LEN)?;
    }
    NUMBERING.check(tuple, at)
}

/// Parses a version in a range, which may be partial.
pub(crate) fn partial(input: &str, loose: bool) -> Parsed<'_, Pattern<'_>> {
    let (rest, mut pattern) = pattern(STRICT.partial(), input, loose)?;
    // Build metadata means nothing in a range, and may follow any number of parts.
    let (rest, _) = opt(build).parse(rest)?;
    pattern.known.build.clear();
    Ok((rest, pattern))
}

fn build(input: &str) -> Parsed<'_, &str> {
    preceded(char('+'), cut(identifiers)).parse(input)
}

fn pattern(grammar: Grammar, input: &str, loose: bool) -> Parsed<'_, Pattern<'_>> {
    if !loose {
        return grammar.pattern(input);
    }
    let zeros = Zeros::Ignored;
    let (mut rest, mut pattern) = Grammar { zeros, ..grammar }.parts(input)?;
    if pattern.written < 3 {
        return Ok((rest, pattern));
    }
    // The hyphen is optional, so in `1.2.34.5` the last digit of the patch starts the prerelease.
    let last = pattern.text.rsplit('.').next().unwrap_or_default();
    if rest.starts_with('.') && last.len() > 1 {
        rest = &input[pattern.text.len() - 1..];
        if let Some(patch) = pattern.known.parts.get_mut(2) {
            *patch = Number::from_digits(&last[..last.len() - 1]);
        }
    }
    let label = alt((preceded(char('-'), identifiers), identifiers));
    let (rest, (label, build)) = (opt(label), opt(build)).parse(rest)?;
    pattern.known.prerelease = prerelease(label.unwrap_or_default(), zeros)?;
    pattern.known.build = build.unwrap_or_default().into();
    pattern.text = &input[..input.len() - rest.len()];
    Ok((rest, pattern))
}
