//! The landmarks of a dialect that does not pad with zeros.
//!
//! There `2` and `2.0` are versions of their own, below `2.0.0`. They share the rank of that
//! release's prereleases, so the step of a [`PackedCut`] tells the cuts beside them apart:
//!
//! | parts | below the release's prereleases | below it | above it |
//! |---|---|---|---|
//! | 1 | step 1 | 2 | 3 |
//! | 2 | 4 | 5 | 6 |
//! | 3 | 7 | its own rank | the next rank |
//!
//! Four parts are as usual there, and the fourth is nearly always small. The cuts beside `2.0.0.N`
//! have the rank above `2.0.0`, and the steps 2N + 1 and 2N + 2.

use super::packed::PackedCut;
use crate::ir::cut::Cut;
use crate::ir::key::{KeyWriter, Number, rank};
use crate::ir::width::Width;

/// The side of a release on which a cut lies.
#[derive(Clone, Copy)]
enum Beside {
    Floor,
    Below,
    Above,
}

const SIDES: [Beside; 3] = [Beside::Floor, Beside::Below, Beside::Above];

/// The lanes of a release of one, two and four numbers.
pub(crate) type OtherLanes = [u8; 3];

/// The greatest fourth part whose steps fit four bits.
pub(crate) const MAX_FOURTH: u8 = 6;

/// Moves a cut that was worked out as if its release were padded to where it lies without padding.
#[inline(always)]
pub(crate) fn pack(padded: PackedCut) -> PackedCut {
    // The three ranks from a release's prereleases on are its floor, below it and above it.
    let from_first_floor = padded.rank().wrapping_sub(rank::of_prereleases(0));
    let (release, side) = (from_first_floor / 3, (from_first_floor % 3) as u8);
    let parts = padded.parts() as u8;
    if padded.is_top() || padded.rank() == PackedCut::BOTTOM.rank() || parts == 3 && side > 0 {
        return padded;
    }
    let step = SIDES.len() as u8 * (parts - 1) + side + 1;
    PackedCut::new(rank::of_prereleases(release), step, parts)
}

/// The cut below or above a packed release with one more part, of at most [`MAX_FOURTH`].
pub(crate) fn pack_fourth(release: u32, fourth: u8, is_above: bool) -> PackedCut {
    let step = 2 * fourth + 1 + u8::from(is_above);
    PackedCut::new(rank::of_gap_below(release + 1), step, 4)
}

/// The cut that [`pack`] or [`pack_fourth`] gave a step.
pub(super) fn unpack(cut: PackedCut, [one, two, four]: OtherLanes) -> Cut {
    let (parts, place, next) = (cut.parts(), cut.step() - 1, rank::ceiling(cut.rank()));
    let (packed, fourth, side) = match parts {
        4 => (next - 1, place / 2, SIDES[1 + usize::from(place % 2)]),
        _ => (next, 0, SIDES[usize::from(place) % SIDES.len()]),
    };
    let [major, minor, patch] = rank::unpack(packed);
    let mut numbers = KeyWriter::new();
    numbers
        .release(&[major, minor, patch, fourth.into()].map(|part| Number::from(u64::from(part))));
    let lane = [one, two, 0, four][parts - 1];
    let release = numbers
        .clone()
        .lane(lane)
        .end_unpadded(parts)
        .finish_after(parts, "");
    match side {
        Beside::Floor => Cut::before_prefix(numbers.before_unpadded(parts), release),
        Beside::Below => Cut::below(release),
        Beside::Above => Cut::above(release),
    }
}
