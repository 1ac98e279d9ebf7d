use nom::character::complete::char;
use nom::combinator::{consumed, opt};
use nom::multi::many1;
use nom::sequence::terminated;
use polyver_engine::Options;
use polyver_engine::authoring::{Fault, Key, Region, bound, whole};
use polyver_engine::authoring::{bracket, spaces, trim};

use crate::Maven;

fn version(text: &str) -> Result<Key, Fault<'_>> {
    bound::<Maven>(text, Options::new())
}

pub(crate) fn parse(text: &str) -> Result<Region, Fault<'_>> {
    let text = trim(text);
    if !text.starts_with(['[', '(']) {
        return version(text).map(|_| Region::all());
    }
    let bracket = consumed(|input| bracket(input, version, version));
    let brackets = many1(terminated(bracket, (spaces, opt(char(',')), spaces)));
    let brackets = whole(
        text,
        "\"[\" or \"(\": a bare version cannot join a range",
        brackets,
    )?;
    for (at, bracket) in &brackets {
        if bracket.low.is_some()
            && bracket.low == bracket.high
            && !(bracket.holds_low && bracket.holds_high)
        {
            return Err(Fault::broken(
                at,
                "the upper bound must be above the lower one",
            ));
        }
    }
    for pair in brackets.windows(2) {
        let ((_, earlier), (at, later)) = (&pair[0], &pair[1]);
        if earlier.high.is_some() && later.low < earlier.high {
            return Err(Fault::broken(at, "ranges must ascend without overlapping"));
        }
    }
    let runs = brackets.into_iter().map(|(_, bracket)| bracket.run());
    Ok(Region::any_of(
        runs.map(|(low, high)| Region::between(low, high)),
    ))
}
