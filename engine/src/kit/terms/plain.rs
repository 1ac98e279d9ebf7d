//! The option `comparators`: the six comparisons by plain order, in any dialect.

use super::list::{Visit, Visitor};
use super::operand::Operand;
use super::packed::PackedReader;
use super::report::Context;
use super::shared::{comma_list, comma_list_of, is_in_comparator};
use super::syntax::COMPARATOR_SYNTAX;
use super::wide::fold_with;
use crate::eval::matcher::Matcher;
use crate::ir::region::Region;
use crate::kit::rules::Rules;
use crate::kit::syntax::Fault;
use crate::options::Options;

/// A dialect's versions under the table of plain comparators.
#[inline]
fn context(rules: &'static Rules, options: Options) -> Context {
    let syntax = COMPARATOR_SYNTAX;
    Context {
        rules,
        syntax,
        options,
    }
}

/// Reads a range on ranks, if all of it fits.
#[inline(always)]
pub(crate) fn packed(rules: &'static Rules, text: &str, options: Options) -> Option<Matcher> {
    let landmarks = Some(&rules.landmarks).filter(|landmarks| landmarks.has_triples)?;
    // A SemVer dialect pads `1.2` to `1.2.0` and prints it that way. So a short bound can be packed
    // there, although it is not a valid version.
    let least_parts = match landmarks.least_printed_parts {
        3 => 1,
        _ => rules.least_parts,
    };
    let version = |input| {
        Operand::release(input, landmarks.prints_v, least_parts, is_in_comparator)
            .ok_or(Fault::expected(input, "a version").into())
    };
    let reader = PackedReader::new(move || context(rules, options), |_| false);
    comma_list_of(text, &reader, version).ok()?;
    reader.finish()
}

/// Hands each term to `visit`.
#[inline(never)]
pub(crate) fn read<'a>(
    rules: &'static Rules,
    text: &'a str,
    options: Options,
    visit: Visit<'_, 'a>,
) -> Result<(), Fault<'a>> {
    comma_list(text, &Visitor::new(move || context(rules, options), visit))
}

/// The wide fold.
pub(crate) fn region<'a>(
    rules: &'static Rules,
    text: &'a str,
    options: Options,
) -> Result<Region, Fault<'a>> {
    let read = |visit: Visit<'_, 'a>| read(rules, text, options, visit);
    fold_with(context(rules, options), read, |term, all| {
        term.lower(term.version()?, all)
    })
}
