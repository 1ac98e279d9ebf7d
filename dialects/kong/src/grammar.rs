use nom::Parser;
use nom::bytes::complete::{tag, take_while1};
use nom::combinator::{cut, eof, not, opt};
use nom::multi::separated_list1;
use nom::sequence::delimited;
use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{
    self, AtLeast, AtMost, Equal, Greater, Less, NotEqual,
};
use polyver_engine::authoring::{Fault, Parsed, expect, whole};
use polyver_engine::internal::grammar::{Grammar, Pattern};
use polyver_engine::internal::{Tuple, is_space, operator, spaces};

use crate::NUMBERING;

const STRICT: Grammar = Grammar::strict(NUMBERING);
const TOLERANT: Grammar = Grammar {
    parts_before_suffix: 3,
    ..Grammar::lenient(NUMBERING)
};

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

pub(crate) type Term<'a> = (Comparison, Pattern<'a>);

pub(crate) fn version(text: &str, options: Options) -> Result<Tuple, Fault<'_>> {
    match options.loose {
        true => TOLERANT.v_version(text.trim_matches(is_space)),
        false => STRICT.version(text),
    }
}

pub(crate) fn range(text: &str, options: Options) -> Result<Vec<Vec<Term<'_>>>, Fault<'_>> {
    let gap = || take_while1(is_space);
    let and = (gap(), not(tag("||")), not(eof));
    let group = separated_list1(and, cut(|input| comparator(input, options)));
    let groups = separated_list1((gap(), tag("||"), gap()), group);
    whole(text, "a space", delimited(spaces, groups, spaces))
}

fn comparator(input: &str, options: Options) -> Parsed<'_, Term<'_>> {
    let grammar = Grammar {
        wildcards: "x",
        ..if options.loose { TOLERANT } else { STRICT }.partial()
    };
    let (at, (symbol, _)) = (opt(operator(&OPERATORS)), spaces).parse(input)?;
    let at = at.strip_prefix('v').filter(|_| options.loose).unwrap_or(at);
    let (rest, pattern) = expect("a version", |input| grammar.pattern(input))(at)?;
    pattern.refuse_stray()?;
    if pattern.known.parts.is_empty() {
        return Err(Fault::expected(at, "a number").into());
    }
    if pattern.has_wildcard() && pattern.text.contains(['-', '+']) {
        return Err(Fault::broken(at, "nothing can follow a wildcard").into());
    }
    if !pattern.has_wildcard() && pattern.written < 3 && !options.loose {
        return Err(Fault::expected(rest, "\".\" and another part, or \".x\"").into());
    }
    Ok((rest, (symbol.unwrap_or(Equal), pattern)))
}
