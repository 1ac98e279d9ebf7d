use nom::Parser;
use nom::bytes::complete::take_till;
use nom::character::complete::char;
use nom::combinator::opt;
use nom::multi::separated_list1;

use super::{Fault, Parsed, bound, is_space, spaces, whole};
use crate::ir::cut::Cut;
use crate::ir::region::Region;
use crate::kit::dialect::Dialect;
use crate::options::Options;

/// One of the six comparisons.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// `=`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
}

impl Comparison {
    /// The usual symbols, each before any that it starts with.
    pub const SYMBOLS: [(&'static str, Comparison); 6] = [
        (">=", Self::AtLeast),
        ("<=", Self::AtMost),
        ("!=", Self::NotEqual),
        (">", Self::Greater),
        ("<", Self::Less),
        ("=", Self::Equal),
    ];

    /// The usual symbol.
    pub fn symbol(self) -> &'static str {
        let known = Self::SYMBOLS.iter().find(|(_, known)| *known == self);
        known.map_or("", |(symbol, _)| symbol)
    }

    /// The versions that compare so to a bound, given the cuts around those that equal it.
    pub fn region(self, (start, end): (Cut, Cut)) -> Region {
        match self {
            Self::Equal => Region::between(start, end),
            Self::NotEqual => Region::between(start, end).complement(),
            Self::Less => Region::between(Cut::bottom(), start),
            Self::AtMost => Region::between(Cut::bottom(), end),
            Self::Greater => Region::between(end, Cut::top()),
            Self::AtLeast => Region::between(start, Cut::top()),
        }
    }
}

/// Parses the first of `symbols` that the input starts with.
pub fn operator<'a, T: Copy>(symbols: &[(&str, T)]) -> impl Fn(&'a str) -> Parsed<'a, T> {
    move |input| {
        let mut known = symbols.iter();
        known
            .find_map(|&(symbol, meaning)| Some((input.strip_prefix(symbol)?, meaning)))
            .ok_or(nom::Err::Error(Fault::expected(input, "an operator")))
    }
}

/// Parses comparators joined by commas, such as `>= 1.2, < 2`, into the region that all admit.
///
/// `lower` gets each comparator's operator, if it has one, and the text of its version. Among
/// `operators`, a symbol must come before any that it starts with.
pub fn comparators<'a, T: Copy>(
    text: &'a str,
    operators: &[(&str, T)],
    lower: impl Fn(Option<T>, &'a str) -> Result<Region, Fault<'a>>,
) -> Result<Region, Fault<'a>> {
    let comparator = |input: &'a str| -> Parsed<'a, Region> {
        let version = take_till(|c| c == ',' || is_space(c));
        let (rest, (_, operator, _, version, _)) =
            (spaces, opt(operator(operators)), spaces, version, spaces).parse(input)?;
        if version.starts_with(['<', '>']) {
            let at = input.trim_start_matches(is_space);
            return Err(Fault::broken(at, "the dialect has no such operator").into());
        }
        Ok((rest, lower(operator, version)?))
    };
    let list = separated_list1(char(','), comparator);
    whole(text, "\",\" between comparators", list).map(Region::all_of)
}

/// Parses the six comparisons by plain order, joined by commas. A bare version is `=`.
pub fn plain_comparators<D: Dialect>(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    comparators(text, &Comparison::SYMBOLS, |comparison, text| {
        let around = Cut::around(bound::<D>(text, options)?);
        Ok(comparison.unwrap_or(Comparison::Equal).region(around))
    })
}

/// Advice for what a list of comparators refuses.
pub const PLAIN_HINTS: &[(&str, &str)] = &[
    ("||", "this dialect has no union, but a vers: range does"),
    ("^", "this dialect has no caret; SemVer dialects do"),
    ("=", "equality is a single \"=\""),
    ("<", "comparators are joined by commas, not spaces"),
    (">", "comparators are joined by commas, not spaces"),
];
