//! The six comparisons.

use crate::ir::all_of::AllOf;
use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::{ALL_LANES, Region, Run};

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
    /// The usual symbols, with longer ones before their prefixes, as [`operator`](super::operator) needs.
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
    pub fn region(self, around: Run) -> Region {
        let mut all = AllOf::new(ALL_LANES);
        all.compare_to_run(self, around);
        all.region()
    }
}

impl AllOf {
    /// Keeps the versions that satisfy `comparison` with `bound`, by precedence.
    pub fn compare(&mut self, comparison: Comparison, bound: Key) {
        self.compare_to_run(comparison, Cut::around(bound));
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

/// [`Dialect::HINTS`](crate::Dialect::HINTS) for a dialect whose ranges are comparators joined by commas.
pub const PLAIN_HINTS: &[(&str, &str)] = &[
    ("||", "this dialect has no union, but a vers: range does"),
    ("^", "this dialect has no caret; SemVer dialects do"),
    ("=", "equality is a single \"=\""),
    ("<", "comparators are joined by commas, not spaces"),
    (">", "comparators are joined by commas, not spaces"),
];
