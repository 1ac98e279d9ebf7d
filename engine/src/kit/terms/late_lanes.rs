//! Lanes whose versions have a fourth part that comparisons ignore, as in Kong.

use crate::eval::matcher::Matcher;
use crate::eval::packed::PackedCut;
use crate::ir::key::rank;
use crate::ir::region::Region;
use crate::ir::width::Width;

/// Moves the cuts of the late lanes. `cuts` are worked out as if there were none, and all lie
/// directly beside a release. See [`Syntax::with_late_lanes`](super::Syntax::with_late_lanes).
#[inline]
pub(super) fn delay(cuts: &[PackedCut], [below, above]: [u8; 2]) -> Option<Matcher> {
    let (mut delayed, mut admitted) = (Region::none(), 0);
    for (index, &cut) in cuts.iter().enumerate() {
        let late = match cut.rank() {
            bottom if bottom == PackedCut::BOTTOM.rank() => 0,
            rank if rank::is_packed(rank) => below,
            _ => above,
        };
        let mut admit = |cut: PackedCut, late: u8| {
            admitted = cut.lanes() & !late | admitted & late;
            delayed.push(&cut, admitted);
        };
        admit(cut, late);
        // The cuts on both sides of one release share the place at which the late lanes catch up.
        let is_followed = cuts
            .get(index + 1)
            .is_some_and(|next| next.rank() == cut.rank() + 1);
        if late != 0 && !is_followed {
            let next = rank::next(rank::ceiling(cut.rank() - 1), 3)?;
            admit(
                PackedCut::new(rank::of_prereleases(next), 0, 3).with_lanes(cut.lanes()),
                0,
            );
        }
    }
    Some(Matcher::of_packed(&mut delayed))
}
