//! The versions and cuts near a version, such as the end of a caret. Each has a fast path of
//! integer arithmetic for packed keys, and a slow one on a [`Tuple`].

use super::{Numbering, Tuple};
use crate::ir::cut::Cut;
use crate::ir::key::{Key, Number, rank};
use crate::ir::region::Run;

impl Numbering {
    /// The release with these packed parts, or its first prerelease.
    #[inline]
    pub(super) fn packed(&self, packed: u32, count: usize, is_floor: bool) -> Key {
        let shape = self.shape(count, count.min(3));
        let lane = self.lane(shape.parts(), is_floor);
        match is_floor {
            true => Key::floor(packed, lane, shape),
            false => Key::packed(packed, lane, shape),
        }
    }

    #[inline]
    fn edit(&self, version: &Key, edit: impl Fn(Tuple) -> Tuple) -> Key {
        // With a clone, the fast paths beside this one need not build their key in memory.
        self.key_of(&edit(Tuple::from_key(version))).clone()
    }

    /// The version's parts alone.
    #[inline]
    pub fn release(&self, version: &Key) -> Key {
        match version.packed_release() {
            Some(packed) => self.packed(packed, version.spelled_parts(), false),
            None => self.edit(version, |tuple| tuple.release()),
        }
    }

    /// The least version with the same parts: its `-0`.
    #[inline]
    pub fn first_prerelease(&self, version: &Key) -> Key {
        match version.packed_release() {
            Some(packed) => self.packed(packed, version.spelled_parts(), true),
            None => self.edit(version, |tuple| tuple.first_prerelease()),
        }
    }

    /// The version cut off, or padded with zeros, to `count` parts. Build metadata is dropped.
    #[inline]
    pub fn resized(&self, version: &Key, count: usize) -> Key {
        let start = version.clamped_start();
        let is_exact = start & rank::PART_MAX != rank::PART_MAX;
        match (is_exact && count == 3 && !version.is_prerelease()).then_some(start) {
            Some(packed) => self.packed(packed, count, false),
            None if count == version.spelled_parts() && version.build().is_none() => {
                version.clone()
            }
            None => self.edit(version, |tuple| tuple.without_build().resized(count)),
        }
    }

    /// The least release above all versions that share the first `depth` parts: 1.3.0 for 1.2.3 and
    /// depth 2. It has no fewer parts than `version`. A part at its limit carries into the one
    /// before it, and the result is `None` if there is none.
    #[inline]
    pub fn next(&self, version: &Key, depth: usize) -> Option<Key> {
        self.after(version, depth, false)
    }

    /// The cut above all versions that share the first `depth` parts.
    #[inline]
    pub fn beyond(&self, version: &Key, depth: usize) -> Cut {
        self.after(version, depth, true)
            .map_or_else(Cut::top, Cut::below)
    }

    #[inline]
    pub(crate) fn after(&self, version: &Key, depth: usize, is_floor: bool) -> Option<Key> {
        let packed = (1..=3).contains(&depth).then(|| version.clamped_start());
        match packed.and_then(|packed| rank::next(packed, depth)) {
            Some(next) => Some(self.packed(next, version.spelled_parts().max(depth), is_floor)),
            None if depth == 0 => None,
            None => self.after_wide(version, depth, is_floor),
        }
    }

    #[inline(never)]
    fn after_wide(&self, version: &Key, depth: usize, is_floor: bool) -> Option<Key> {
        let next = self.next_tuple(&Tuple::of(version.parts()), depth)?;
        Some(self.key(&next.parts, if is_floor { "0" } else { "" }, ""))
    }

    pub(super) fn next_tuple(&self, tuple: &Tuple, depth: usize) -> Option<Tuple> {
        let count = tuple.parts.len().max(depth).max(self.min_parts);
        let mut next = tuple.release().resized(depth);
        loop {
            let part = next.parts.pop()?.next();
            if self.allows(&part) {
                next.parts.push(part);
                return Some(next.resized(count));
            }
        }
    }

    /// From `first` to the end of all versions that share its first `depth` parts.
    #[inline]
    pub fn sharing(&self, first: Key, depth: usize) -> Run {
        let end = self.beyond(&first, depth);
        (Cut::below(first), end)
    }

    /// The cuts around all prereleases that have the version's parts.
    #[inline(always)]
    pub fn prereleases_of(&self, version: &Key) -> Run {
        (
            Cut::below(self.first_prerelease(version)),
            Cut::below(self.release(version)),
        )
    }

    /// The release that has one less in its last part, if that is not 0.
    pub fn previous_release(&self, version: &Key) -> Option<Key> {
        Tuple::from_key(version)
            .previous_release()
            .map(|previous| self.key_of(&previous))
    }

    /// The prerelease that comes directly before this one, if any does: `-rc` before `-rc.0`.
    pub fn previous_prerelease(&self, version: &Key) -> Option<Key> {
        Tuple::from_key(version)
            .previous_prerelease()
            .map(|previous| self.key_of(&previous))
    }

    /// Whether all of the version's parts are 0.
    pub fn is_zero(&self, version: &Key) -> bool {
        version.packed_release() == Some(0)
    }

    /// How many parts a caret keeps fixed, if `count` were written: up to the first that is not 0.
    #[inline]
    pub fn caret_depth(&self, version: &Key, count: usize) -> usize {
        match version.clamped_start() {
            packed @ 1.. => rank::caret_depth(packed).min(count),
            _ => version
                .parts()
                .take(count)
                .take_while(Number::is_zero)
                .count()
                .saturating_add(1)
                .min(count),
        }
    }

    /// How many parts a tilde keeps fixed, if `count` were written: two, and beyond three parts all
    /// but the last.
    #[inline]
    pub fn tilde_depth(&self, count: usize) -> usize {
        count.min(2).max(count.saturating_sub(1))
    }
}
