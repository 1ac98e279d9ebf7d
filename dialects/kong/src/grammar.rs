use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{
    self, AtLeast, AtMost, Equal, Greater, Less, NotEqual,
};
use polyver_engine::authoring::semver::{Grammar, Pattern};
use polyver_engine::authoring::{AnyOf, Fault, Key, Parsed, Region, operator, skip_spaces, trim};

use crate::NUMBERING;
use crate::lower::Group;

const STRICT: Grammar = Grammar::strict(NUMBERING);
const TOLERANT: Grammar = Grammar::lenient(NUMBERING).requiring(1, 3);
const PARTIAL: Grammar = STRICT.partial("x");

const OPERATORS: [(&str, Comparison); 8] = [
    (">=", AtLeast),
    ("<=", AtMost),
    ("==", Equal),
    ("!=", NotEqual),
    (">", Greater),
    ("<", Less),
    ("=", Equal),
    ("!", NotEqual),
];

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

#[inline(never)]
fn tolerant_pattern(input: &str) -> Parsed<'_, Pattern<'_>> {
    TOLERANT.partial("x").pattern(input)
}

pub(crate) fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let (mut any, mut group, mut rest) = (AnyOf::new(), Group::new(), skip_spaces(text));
    loop {
        let (end, comparison, pattern) = comparator(rest, options)?;
        group.narrow(comparison, pattern);
        rest = skip_spaces(end);
        if rest.is_empty() {
            group.add_to(&mut any);
            return Ok(any.region());
        }
        match rest.strip_prefix("||").map(skip_spaces) {
            _ if rest.len() == end.len() => return Err(Fault::expected(rest, "a space")),
            Some(next) if next.len() + 2 == rest.len() => {
                return Err(Fault::expected(rest, "a space"));
            }
            Some(next) => {
                group.add_to(&mut any);
                rest = next;
            }
            None => {}
        }
    }
}

#[inline(always)]
fn comparator(input: &str, options: Options) -> Result<(&str, Comparison, Pattern<'_>), Fault<'_>> {
    let (at, comparison) = operator(&OPERATORS)(input).unwrap_or((input, Equal));
    let at = skip_spaces(at);
    let at = at.strip_prefix('v').filter(|_| options.loose).unwrap_or(at);
    let parsed = if options.loose {
        tolerant_pattern(at)
    } else {
        PARTIAL.pattern(at)
    };
    let (rest, pattern) = parsed.map_err(|failure| Fault::of_failure(failure, at, "a version"))?;
    pattern.refuse_stray()?;
    if pattern.known == 0 {
        return Err(Fault::expected(at, "a number"));
    }
    if pattern.has_wildcard() && (pattern.key.is_prerelease() || pattern.has_build()) {
        return Err(Fault::broken(at, "nothing can follow a wildcard"));
    }
    if !pattern.has_wildcard() && pattern.written < 3 && !options.loose {
        return Err(Fault::expected(rest, "\".\" and another part, or \".x\""));
    }
    Ok((rest, comparison, pattern))
}
