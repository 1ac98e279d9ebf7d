use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::semver::Operator::{self, Compare, Tilde};
use polyver_engine::authoring::{
    ALL_LANES, AllOf, Cut, Fault, Key, PRERELEASES, RELEASES, Region, bound, each_comparator,
};

use crate::version::written_parts;
use crate::{NUMBERING, Terraform};

const OPERATORS: [(&str, Operator); 7] = [
    ("~>", Tilde),
    (">=", Compare(AtLeast)),
    ("<=", Compare(AtMost)),
    ("!=", Compare(NotEqual)),
    (">", Compare(Greater)),
    ("<", Compare(Less)),
    ("=", Compare(Equal)),
];

pub(crate) fn region(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let (mut all, is_gated) = (AllOf::new(ALL_LANES), !options.include_prerelease);
    each_comparator(text, &OPERATORS, |symbol, text| {
        let operand = bound::<Terraform>(text, options)?;
        match symbol.unwrap_or(Compare(Equal)) {
            Compare(comparison @ (Equal | NotEqual)) => all.compare(comparison, operand),
            Compare(comparison) => {
                if is_gated {
                    gate(&mut all, &operand);
                }
                all.compare(comparison, operand);
            }
            _ if is_gated && operand.is_prerelease() => {
                all.below(Cut::below(NUMBERING.release(&operand)));
                all.above(Cut::below(operand));
            }
            _ => {
                if is_gated {
                    gate(&mut all, &operand);
                }
                all.within(NUMBERING.sharing(operand, written_parts(text) - 1));
            }
        }
        Ok(())
    })?;
    Ok(all.region())
}

/// Keeps out all prereleases, but those with the parts of `operand` if it is one.
#[inline(always)]
fn gate(all: &mut AllOf, operand: &Key) {
    if !operand.is_prerelease() {
        return all.close_lanes(PRERELEASES);
    }
    let (low, high) = NUMBERING.prereleases_of(operand);
    all.and(Region::between(low, high).union(Region::all().in_lanes(RELEASES)));
}
