//! The option `comparators`: the six comparisons by plain order, in any dialect.

use super::operand::Operand;
use super::packed_fold::{PackedFold, Setting};
use super::report::{Context, Item, Term};
use super::shared::{comma_list, comma_list_of, is_in_comparator};
use super::syntax::{COMPARATOR_SYNTAX, Syntax};
use super::wide_fold::{Visit, Visitor};
use crate::error::Error;
use crate::eval::landmarks::Landmarks;
use crate::eval::matcher::{Matcher, ReturnedMatcher};
use crate::ir::fold::AllOf;
use crate::ir::key::Key;
use crate::ir::region::{ALL_LANES, Region};
use crate::kit::rules::Rules;
use crate::kit::syntax::{Fault, split_while};
use crate::options::Options;

/// A dialect's versions under the table of plain comparators.
#[derive(Clone, Copy)]
pub(crate) struct PlainSyntax<'r>(pub(crate) &'r Landmarks);

impl Setting for PlainSyntax<'_> {
    #[inline]
    fn syntax(self) -> &'static Syntax {
        COMPARATOR_SYNTAX
    }

    #[inline]
    fn landmarks(&self) -> &Landmarks {
        self.0
    }

    #[inline]
    fn is_irregular(self, _: &Term<'_>) -> bool {
        false
    }
}

/// Parses a range by the 32-bit fold, or else by the wide one.
#[inline(never)]
pub(crate) fn matcher(
    rules: &Rules,
    text: &str,
    options: Options,
) -> Result<ReturnedMatcher, Error> {
    rules.or_wide(packed(rules, text, options), text, options)
}

#[inline(always)]
fn packed(rules: &Rules, text: &str, options: Options) -> Option<Matcher> {
    let fold = PackedFold::new(PlainSyntax(&rules.landmarks), options)?;
    // A SemVer dialect pads `1.2` to `1.2.0` and prints it that way. So a short bound can be packed
    // there, although it is not a valid version.
    let least_parts = if rules.landmarks.least_printed_parts == 3 {
        1
    } else {
        rules.least_parts
    };
    let version = |input| {
        Operand::release(
            input,
            rules.landmarks.prints_v,
            least_parts,
            is_in_comparator,
        )
        .ok_or(Fault::expected(input, "a version").into())
    };
    comma_list_of(text, &fold, version).ok()?;
    fold.finish()
}

/// Hands each term to `visit`.
#[inline(never)]
pub(crate) fn read<'a>(
    text: &'a str,
    options: Options,
    visit: Visit<'_, 'a>,
) -> Result<(), Fault<'a>> {
    comma_list(
        text,
        &Visitor::new(
            Context {
                syntax: COMPARATOR_SYNTAX,
                options,
            },
            visit,
        ),
    )
}

/// The wide fold.
pub(crate) fn region<'a>(
    rules: &Rules,
    text: &'a str,
    options: Options,
) -> Result<Region, Fault<'a>> {
    let mut all = AllOf::new(ALL_LANES);
    read(text, options, &mut |item| match item {
        Item::Term(term) => {
            term.lower(padded_key(rules, term.operand().text(), options)?, &mut all)
        }
        _ => Ok(()),
    })?;
    Ok(all.region())
}

/// The key of a bound. One that is too short for the dialect is padded with zeros.
fn padded_key<'a>(rules: &Rules, bound: &'a str, options: Options) -> Result<Key, Fault<'a>> {
    if bound.is_empty() {
        return Err(Fault::expected(bound, "a version"));
    }
    rules.key(bound, options).or_else(|fault| {
        let (numbers, rest) = split_while(bound, |byte| byte.is_ascii_digit() || byte == b'.');
        let zeros = 3usize.saturating_sub(numbers.split('.').count());
        let padded = format!("{numbers}{}{rest}", ".0".repeat(zeros));
        rules.key(&padded, options).map_err(|_| fault)
    })
}
