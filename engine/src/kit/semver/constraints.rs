//! A range syntax that several dialects share: `>=1.2, <2 || ~>3.1 !=3.1.4 || 4 - 5`.

use super::{Grammar, Pattern};
use crate::ir::all_of::AllOf;
use crate::ir::any_of::AnyOf;
use crate::ir::region::Region;
use crate::kit::editing::{Editing, Role};
use crate::kit::syntax::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use crate::kit::syntax::{Fault, operator, skip_spaces};

/// The usual operators before a version in a SemVer range.
///
/// This serves a dialect without a table; with one, use [`terms`](crate::authoring::terms).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    /// One of the six comparisons.
    Compare(Comparison),
    /// `~`
    Tilde,
    /// `^`
    Caret,
}

impl From<Comparison> for Operator {
    #[inline]
    fn from(comparison: Comparison) -> Self {
        Operator::Compare(comparison)
    }
}

impl Operator {
    /// The usual symbols, with `=>`, `=<` and `~>`. Longer ones come before their prefixes.
    pub const SYMBOLS: [(&'static str, Operator); 11] = [
        (">=", Self::Compare(AtLeast)),
        ("<=", Self::Compare(AtMost)),
        (">", Self::Compare(Greater)),
        ("<", Self::Compare(Less)),
        ("^", Self::Caret),
        ("~>", Self::Tilde),
        ("~", Self::Tilde),
        ("=>", Self::Compare(AtLeast)),
        ("=<", Self::Compare(AtMost)),
        ("=", Self::Compare(Equal)),
        ("!=", Self::Compare(NotEqual)),
    ];

    /// How ranges with those symbols are edited.
    pub const EDITING: Editing = Editing::comparators(", ").with_operators(&[
        ("^", Role::Shorthand),
        ("~", Role::Shorthand),
        ("~>", Role::Shorthand),
        (">=", Role::Compare(AtLeast)),
        ("=>", Role::Compare(AtLeast)),
        ("<=", Role::Compare(AtMost)),
        ("=<", Role::Compare(AtMost)),
    ]);

    /// Advice for what [`Grammar::constraints`] refuses with those symbols.
    pub const HINTS: &'static [(&'static str, &'static str)] = &[
        (
            "=",
            "equality is a single \"=\"; PyPI and Kong write \"==\"",
        ),
        ("[", "Maven and NuGet write ranges in brackets"),
        ("(", "Maven and NuGet write ranges in brackets"),
    ];
}

impl Grammar {
    /// Parses groups joined by `||`, each of comparators joined by commas or spaces. A version may
    /// start with `v`; a bare one is `=`, and `A - B` is `>=A <=B`.
    ///
    /// Each group starts by admitting `lanes`, and `lower` narrows it by each comparator.
    ///
    /// This serves a dialect without a table; with one, use [`terms`](crate::authoring::terms).
    #[inline]
    pub fn constraints<'a, T: Copy + From<Comparison>>(
        &self,
        text: &'a str,
        operators: &[(&str, T)],
        lanes: u8,
        mut lower: impl FnMut(&mut AllOf, T, Pattern<'a>) -> Result<(), Fault<'a>>,
    ) -> Result<Region, Fault<'a>> {
        let (mut any, mut all) = (AnyOf::new(), AllOf::new(lanes));
        let (mut rest, mut follows_hyphen) = (skip_spaces(text), false);
        loop {
            let (at, symbol) = match operator(operators)(rest) {
                _ if follows_hyphen => (rest, Some(AtMost.into())),
                Ok((at, symbol)) => (skip_spaces(at), Some(symbol)),
                Err(_) => (rest, None),
            };
            let (end, pattern) = match self.pattern(at.strip_prefix('v').unwrap_or(at)) {
                Ok(parsed) => parsed,
                Err(failure) => return Err(Fault::of_failure(failure, at, "a version")),
            };
            rest = skip_spaces(end);
            let is_spaced = rest.len() < end.len();
            let after_hyphen = rest
                .strip_prefix('-')
                .filter(|_| is_spaced && symbol.is_none());
            let last = after_hyphen
                .map(skip_spaces)
                .filter(|last| last.len() + 1 < rest.len());
            follows_hyphen = last.is_some();
            let implied = if follows_hyphen { AtLeast } else { Equal };
            lower(&mut all, symbol.unwrap_or(implied.into()), pattern)?;
            rest = match (last, rest.as_bytes()) {
                (Some(last), _) => last,
                (_, []) => {
                    any.or_all(&mut all);
                    return Ok(any.region());
                }
                (_, [b',', ..]) => skip_spaces(&rest[1..]),
                (_, [b'|', b'|', ..]) => {
                    any.or_all(&mut all);
                    skip_spaces(&rest[2..])
                }
                _ if is_spaced => rest,
                _ => return Err(Fault::expected(rest, "\",\", a space or \"||\"")),
            };
        }
    }
}
