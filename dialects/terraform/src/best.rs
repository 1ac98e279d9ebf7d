//! What `terraform init` picks for a provider. It reads constraints with another library than
//! go-version, so its bounds go by plain order and `~> 1` has an upper bound.

use polyver_engine::Dialect;
use polyver_engine::authoring::Comparison::Equal;
use polyver_engine::authoring::terms::{self, Item};
use polyver_engine::authoring::{Key, Offer, Region, Role};

use crate::version::written_parts;
use crate::{NUMBERING, Terraform};

pub(crate) fn pick(offer: &Offer<'_>) -> Option<usize> {
    let Some(range) = offer.range() else {
        return offer.stable_first();
    };
    let by_plain_order = offer.options().include_prerelease(true);
    let mut bounds = vec![Terraform::range(range, by_plain_order).ok()?];
    let mut pins = Vec::new();
    let outcome = terms::read::<Terraform>(range, by_plain_order, &mut |item| {
        let Item::Term(term) = item else {
            return Ok(());
        };
        let operand = term.operand().text();
        match term.role() {
            Role::Compare(Equal) => pins.push(Terraform::version(operand, by_plain_order)?),
            Role::Shorthand if written_parts(operand) == 1 => {
                let (low, high) =
                    NUMBERING.sharing(Terraform::version(operand, by_plain_order)?, 1);
                bounds.push(Region::between(low, high));
            }
            _ => {}
        }
        Ok(())
    });
    outcome.ok()?;
    let offer = offer.within(Region::all_of(bounds));
    // A pin leaves only its own equals within the bounds.
    let Some(pin) = pins.first().map(Key::to_string) else {
        return offer.greatest(|version| !version.is_prerelease());
    };
    offer
        .greatest(|version| pin.contains('+') && version.to_string() == pin)
        .or_else(|| offer.greatest(|_| true))
}
