//! The six comparisons, and parsers for lists of them joined by commas.

use super::{Fault, bound, is_space, operator, skip_spaces, split_while};
use crate::ir::all_of::AllOf;
use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::{ALL_LANES, Region, Run};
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
    /// The usual symbols, with longer ones before their prefixes, as [`operator`] needs.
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

    /// The versions that satisfy this comparison with a bound. The argument is the pair of cuts
    /// [around](Cut::around) the versions that equal the bound.
    pub fn region(self, (start, end): (Cut, Cut)) -> Region {
        match self {
            Self::Equal => Region::between(start, end),
            Self::NotEqual if start < end => {
                let mut outside = Region::between(Cut::bottom(), start);
                outside.push(&end, ALL_LANES);
                outside
            }
            Self::NotEqual => Region::all(),
            Self::Less => Region::between(Cut::bottom(), start),
            Self::AtMost => Region::between(Cut::bottom(), end),
            Self::Greater => Region::between(end, Cut::top()),
            Self::AtLeast => Region::between(start, Cut::top()),
        }
    }
}

impl AllOf {
    /// Keeps the versions that satisfy `comparison` with `bound`, by precedence.
    #[inline(always)]
    pub fn compare(&mut self, comparison: Comparison, bound: Key) {
        match comparison {
            Comparison::AtLeast => self.above(Cut::below_equals(bound)),
            Comparison::Less => self.below(Cut::below_equals(bound)),
            Comparison::Greater => self.above(Cut::above(bound)),
            Comparison::AtMost => self.below(Cut::above(bound)),
            _ => self.compare_to_run(comparison, Cut::around(bound)),
        }
    }

    /// Like [`compare`](Self::compare), given the cuts around the versions that equal the bound.
    pub fn compare_to_run(&mut self, comparison: Comparison, (start, end): Run) {
        match comparison {
            Comparison::AtLeast => self.above(start),
            Comparison::Less => self.below(start),
            Comparison::Greater => self.above(end),
            Comparison::AtMost => self.below(end),
            Comparison::Equal => self.within((start, end)),
            Comparison::NotEqual => self.exclude((start, end), ALL_LANES),
        }
    }
}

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

/// [`Dialect::HINTS`] for a dialect whose ranges are comparators joined by commas.
pub const PLAIN_HINTS: &[(&str, &str)] = &[
    ("||", "this dialect has no union, but a vers: range does"),
    ("^", "this dialect has no caret; SemVer dialects do"),
    ("=", "equality is a single \"=\""),
    ("<", "comparators are joined by commas, not spaces"),
    (">", "comparators are joined by commas, not spaces"),
];
