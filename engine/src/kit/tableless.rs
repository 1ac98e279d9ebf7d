//! Range parsers for a dialect that has no table, and so builds its region itself.

use nom::Parser;

use super::dialect::{Dialect, bound};
use super::syntax::{Comparison, Fault, Parsed, is_space, operator, skip_spaces, split_while};
use super::terms::{COMPARATOR_SYNTAX, Operand, brackets};
use crate::ir::all_of::AllOf;
use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::{ALL_LANES, Region, Run};
use crate::options::Options;

/// Parses comparators joined by commas, such as `>= 1.2, < 2`, and hands each to `lower`: its
/// operator, if it has one, and the text of its version.
///
/// In `operators`, list longer symbols before their prefixes.
///
/// This serves a dialect without a table; with one, use [`terms`](crate::authoring::terms).
#[inline]
pub fn each_comparator<'a, T: Copy>(
    text: &'a str,
    operators: &[(&str, T)],
    mut lower: impl FnMut(Option<T>, &'a str) -> Result<(), Fault<'a>>,
) -> Result<(), Fault<'a>> {
    let mut rest = text;
    loop {
        let at = skip_spaces(rest);
        let (after, symbol) =
            operator(operators)(at).map_or((at, None), |(rest, symbol)| (rest, Some(symbol)));
        let (version, after) =
            split_while(skip_spaces(after), |byte| byte != b',' && !is_space(byte));
        if matches!(version.as_bytes(), [b'<' | b'>', ..]) {
            return Err(Fault::broken(at, "the dialect has no such operator"));
        }
        lower(symbol, version)?;
        let after = skip_spaces(after);
        match after.as_bytes() {
            [] => return Ok(()),
            [b',', ..] => rest = &after[1..],
            _ => return Err(Fault::expected(after, "\",\" between comparators")),
        }
    }
}

/// Like [`each_comparator`], where `lower` returns a region. The result is their intersection.
///
/// This serves a dialect without a table; with one, use [`terms`](crate::authoring::terms).
pub fn comparators<'a, T: Copy>(
    text: &'a str,
    operators: &[(&str, T)],
    lower: impl Fn(Option<T>, &'a str) -> Result<Region, Fault<'a>>,
) -> Result<Region, Fault<'a>> {
    let mut all = AllOf::new(ALL_LANES);
    each_comparator(text, operators, |operator, version| {
        lower(operator, version).map(|region| all.and(region))
    })?;
    Ok(all.region())
}

/// Parses the six comparisons by plain order, joined by commas. A bare version is `=`.
///
/// This serves a dialect without a table; with one, use [`terms`](crate::authoring::terms).
pub fn plain_comparators<D: Dialect>(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let mut all = AllOf::new(ALL_LANES);
    each_comparator(text, &Comparison::SYMBOLS, |comparison, text| {
        bound::<D>(text, options)
            .map(|key| all.compare(comparison.unwrap_or(Comparison::Equal), key))
    })?;
    Ok(all.region())
}

/// An interval as it was written: the result of [`bracket`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Bracket {
    /// The lower bound, if there is one.
    pub low: Option<Key>,
    /// The upper bound, if there is one.
    pub high: Option<Key>,
    /// Whether it starts with `[`.
    pub holds_low: bool,
    /// Whether it ends with `]`.
    pub holds_high: bool,
}

impl Bracket {
    /// The cuts at both ends.
    pub fn run(self) -> Run {
        let side = |is_below: bool| if is_below { Cut::below } else { Cut::above };
        (
            self.low.map_or_else(Cut::bottom, side(self.holds_low)),
            self.high.map_or_else(Cut::top, side(!self.holds_high)),
        )
    }
}

/// Parses one interval, with a reader for each bound, and refuses one whose bounds descend.
///
/// This serves a dialect without a table; with one, use [`terms`](crate::authoring::terms).
pub fn bracket<'a>(
    input: &'a str,
    read_low: impl Fn(&'a str) -> Result<Key, Fault<'a>>,
    read_high: impl Fn(&'a str) -> Result<Key, Fault<'a>>,
) -> Parsed<'a, Bracket> {
    let (rest, found) = brackets(COMPARATOR_SYNTAX).parse(input)?;
    let text = |bound: Operand<'a>| Some(bound.text()).filter(|text| !text.is_empty());
    let low = text(found.low).filter(|_| !found.is_single());
    let low = low.map(read_low).transpose()?;
    let high = text(found.high).map(read_high).transpose()?;
    if matches!((&low, &high), (Some(low), Some(high)) if low > high) {
        return Err(Fault::broken(input, "the upper bound must be above the lower one").into());
    }
    let bracket = Bracket {
        low: if found.is_single() { high.clone() } else { low },
        high,
        holds_low: found.holds_low,
        holds_high: found.holds_high,
    };
    Ok((rest, bracket))
}
