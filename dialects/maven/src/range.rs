use nom::Parser;
use nom::character::complete::char;
use nom::combinator::opt;
use nom::sequence::terminated;
use polyver_engine::Options;
use polyver_engine::authoring::{AnyOf, Bracket, Fault, Key, Region, bound, bracket, spaces, trim};

use crate::{Maven, foreign, wildcard};

fn version(text: &str) -> Result<Key, Fault<'_>> {
    bound::<Maven>(text, Options::new())
}

/// Parses one interval, and any comma after it.
fn interval(input: &str) -> Result<(&str, Bracket), Fault<'_>> {
    let separator = (spaces, opt(char(',')), spaces);
    let (rest, mut bracket) = terminated(|input| bracket(input, version, version), separator)
        .parse(input)
        .map_err(|failure| {
            let what = "\"[\" or \"(\": a bare version cannot join a range";
            Fault::of_failure(failure, input, what)
        })?;
    if bracket.low.is_none() || bracket.low != bracket.high {
        return Ok((rest, bracket));
    }
    if !(bracket.holds_low && bracket.holds_high) {
        let rule = "the upper bound must be above the lower one";
        return Err(Fault::broken(input, rule));
    }
    let inside = input[1..].split(']').next().unwrap_or_default();
    if let Some(prefix) = trim(inside).strip_suffix(".*").filter(|p| !p.contains(',')) {
        (bracket.low, bracket.high) = wildcard::bounds(prefix);
        bracket.holds_high = false;
    }
    Ok((rest, bracket))
}

pub(crate) fn parse(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let mut rest = trim(text);
    let is_soft = !rest.starts_with(['[', '(']);
    if is_soft {
        version(rest)?;
    }
    if !options.loose {
        foreign::refuse(rest, is_soft)?;
    }
    if is_soft {
        return Ok(Region::all());
    }
    let (mut any, mut earlier_high) = (AnyOf::new(), None);
    while !rest.is_empty() {
        let (after, bracket) = interval(rest)?;
        if earlier_high.is_some() && bracket.low < earlier_high {
            return Err(Fault::broken(
                rest,
                "ranges must ascend without overlapping",
            ));
        }
        (rest, earlier_high) = (after, bracket.high.clone());
        let (low, high) = bracket.run();
        any.or(Region::between(low, high));
    }
    Ok(any.region())
}
