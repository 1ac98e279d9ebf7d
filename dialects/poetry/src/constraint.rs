use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{
    self, AtLeast, AtMost, Equal, Greater, Less, NotEqual,
};
use polyver_engine::authoring::{
    ALL_LANES, AllOf, AnyOf, Cut, Fault, Region, bound, is_space, operator, skip_spaces,
    split_while,
};

use crate::Poetry;
use crate::operand::Operand;

#[derive(Clone, Copy)]
enum Operator {
    Compare(Comparison),
    Caret,
    Tilde,
    /// `~=`
    Compatible,
}

const OPERATORS: [(&str, Operator); 10] = [
    (">=", Operator::Compare(AtLeast)),
    ("^", Operator::Caret),
    ("<=", Operator::Compare(AtMost)),
    ("<", Operator::Compare(Less)),
    (">", Operator::Compare(Greater)),
    ("==", Operator::Compare(Equal)),
    ("=", Operator::Compare(Equal)),
    ("!=", Operator::Compare(NotEqual)),
    ("~=", Operator::Compatible),
    ("~", Operator::Tilde),
];

pub(crate) fn region(text: &str) -> Result<Region, Fault<'_>> {
    let (mut any, mut all, mut rest) = (AnyOf::new(), AllOf::new(ALL_LANES), skip_spaces(text));
    loop {
        rest = skip_spaces(comparator(rest, &mut all)?);
        if let Some(after) = rest.strip_prefix(',') {
            // A group may end in commas.
            let end = skip_spaces(after.trim_start_matches(','));
            rest = match end.as_bytes() {
                [] | [b'|', ..] => end,
                _ => skip_spaces(after),
            };
        }
        if rest.is_empty() {
            any.or_all(&mut all);
            return Ok(any.region());
        } else if let Some(after) = rest.strip_prefix('|') {
            any.or_all(&mut all);
            rest = skip_spaces(after.strip_prefix('|').unwrap_or(after));
        }
    }
}

/// `*`, `x`, `*.*` and the like.
fn is_anything(word: &str) -> bool {
    let mut parts = word.strip_prefix(['v', 'V']).unwrap_or(word).split('.');
    parts.all(|part| matches!(part, "*" | "x" | "X"))
}

/// Applies the comparator that `input` starts with, and gives what follows it.
#[inline(always)]
fn comparator<'a>(input: &'a str, all: &mut AllOf) -> Result<&'a str, Fault<'a>> {
    let (at, symbol) = operator(&OPERATORS)(input).map_or((input, None), |(at, symbol)| {
        (skip_spaces(at), Some(symbol))
    });
    let (word, rest) = split_while(at, |byte| !is_space(byte) && byte != b',' && byte != b'|');
    if symbol.is_none() && is_anything(word) {
        return Ok(rest);
    }
    let text = word.trim_end_matches(".*");
    let operand = Operand::new(bound::<Poetry>(text, Options::new())?, text);
    let (symbol, wildcard) = (
        symbol.unwrap_or(Operator::Compare(Equal)),
        &word[text.len()..],
    );
    match symbol {
        _ if wildcard.is_empty() => narrow(all, symbol, operand),
        Operator::Compare(_) if !operand.is_release() => {
            return Err(Fault::broken(
                wildcard,
                "\".*\" can only follow a plain release",
            ));
        }
        Operator::Compare(comparison @ (Equal | NotEqual)) => {
            all.compare_to_run(comparison, (operand.start(), operand.beyond(operand.count)));
        }
        Operator::Compare(_) => narrow(all, symbol, operand),
        _ => {
            return Err(Fault::broken(
                wildcard,
                "a caret or a tilde takes no \".*\"",
            ));
        }
    }
    Ok(rest)
}

fn narrow(all: &mut AllOf, symbol: Operator, operand: Operand) {
    let depth = match symbol {
        Operator::Compare(AtLeast) => return all.above(Cut::below(operand.key)),
        Operator::Compare(Less) if operand.key.is_prerelease() => {
            return all.below(Cut::below(operand.key));
        }
        Operator::Compare(Less) => return all.below(operand.start()),
        Operator::Compare(Greater) if operand.is_local => {
            let public = operand.public();
            all.and(NotEqual.region((public.after_locals(), public.after_posts())));
            return all.above(Cut::above(operand.key));
        }
        Operator::Compare(Greater) => return all.above(operand.after_posts()),
        Operator::Compare(comparison) => return all.compare_to_run(comparison, operand.equals()),
        Operator::Caret => operand.caret_depth(),
        Operator::Tilde => operand.count.min(2),
        Operator::Compatible => operand.count.max(2) - 1,
    };
    all.below(operand.beyond(depth));
    all.above(Cut::below(operand.key));
}
