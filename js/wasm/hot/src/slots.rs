//! Ranges and sets in numbered slots.
//!
//! The caller decides which slot holds what. It may fill a slot again at any time, which drops what
//! was there, so nothing needs to be freed.

use polyver::{AnyRange, AnySet};

/// What a slot holds.
#[derive(Debug)]
pub enum Slot {
    /// Nothing.
    Empty,
    /// A set that was read from a text.
    Range(AnyRange),
    /// Any other set.
    Set(AnySet),
}

#[derive(Debug)]
pub struct Slots(Vec<Slot>);

impl Slots {
    pub(crate) const fn new() -> Self {
        Slots(Vec::new())
    }

    pub fn fill(&mut self, slot: usize, content: Slot) -> usize {
        if slot >= self.0.len() {
            self.0.resize_with(slot + 1, || Slot::Empty);
        }
        self.0[slot] = content;
        0
    }

    pub fn get(&self, slot: usize) -> &Slot {
        &self.0[slot]
    }

    #[inline]
    pub fn set(&self, slot: usize) -> &AnySet {
        match self.get(slot) {
            Slot::Range(range) => range.set(),
            Slot::Set(set) => set,
            Slot::Empty => unreachable!("the caller fills a slot before it asks"),
        }
    }

    pub fn range(&self, slot: usize) -> &AnyRange {
        match self.get(slot) {
            Slot::Range(range) => range,
            _ => unreachable!("the caller asks this only of a range"),
        }
    }
}
