//! `vers:` ranges in the 32-bit fold.

use nom::Parser;

use super::PREFIX;
use crate::eval::matcher::Matcher;
use crate::kit::editing::Role;
use crate::kit::rules::Rules;
use crate::kit::syntax::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use crate::kit::terms::packed_fold::PackedFold;
use crate::kit::terms::{COMPARATOR_SYNTAX, Operand, plain};
use crate::options::Options;

/// Reads a range of packed releases that is written to the letter of the specification. Such a
/// range is a union in which each lower bound and each bare version starts a group.
#[inline(never)]
pub(crate) fn read_packed(rules: &Rules, text: &str, options: Options) -> Option<Matcher> {
    let scheme = rules.scheme?;
    let list = text.strip_prefix(PREFIX)?.strip_prefix(scheme)?;
    let mut rest = list.strip_prefix('/')?;
    let fold = PackedFold::new(plain::PlainSyntax(&rules.landmarks), options)?;
    let (mut last_version, mut last_bound) = (None, None);
    loop {
        let (at, symbol) = COMPARATOR_SYNTAX
            .operator()
            .parse(rest)
            .ok()
            .filter(|(_, s)| s.text() != "=")?;
        let (after, version) =
            Operand::release(at, rules.landmarks.prints_v, rules.least_parts, |byte| {
                byte != b'|'
            })?;
        let Role::Compare(comparison) = symbol.role() else {
            return None;
        };
        match (last_bound, comparison) {
            _ if version.packed() <= last_version => return None,
            (_, NotEqual) | (None, _) | (Some(AtLeast | Greater), Less | AtMost) => {}
            (Some(Less | AtMost | Equal), AtLeast | Greater | Equal) => fold.or()?,
            _ => return None,
        }
        fold.term(symbol, version, false)?;
        last_version = version.packed();
        if comparison != NotEqual {
            last_bound = Some(comparison);
        }
        match after.strip_prefix('|') {
            Some(next) => rest = next,
            None => return fold.finish(),
        }
    }
}
