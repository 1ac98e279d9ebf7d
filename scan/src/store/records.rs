//! What is kept of each record beside its entries.
//!
//! Taking a record out only marks it. Its entries are swept off the shelves later, with many
//! others, so a withdrawal costs the same however many records its package has.

use std::num::NonZeroU32;
use std::ops::Index;

use super::Serial;
use crate::osv::Advisory;

/// A record's index in the store, from 1.
pub(crate) type Slot = NonZeroU32;

#[derive(Clone)]
pub(crate) struct Kept {
    pub(crate) serial: Serial,
    pub(crate) advisory: Advisory,
}

#[derive(Clone, Default)]
pub(super) struct Records {
    all: Vec<Kept>,
    /// One more than each has entries; 0 once it is taken out. They stand apart, as a query looks
    /// at one for each entry, and at a record only for a finding.
    weights: Vec<u32>,
    /// The slots that are taken out, and whose entries are still on the shelves.
    unswept: Vec<Slot>,
    free: Vec<Slot>,
    weight: usize,
    unswept_weight: usize,
}

fn index(slot: Slot) -> usize {
    slot.get() as usize - 1
}

impl Index<Slot> for Records {
    type Output = Kept;

    fn index(&self, slot: Slot) -> &Kept {
        &self.all[index(slot)]
    }
}

impl Records {
    /// The slot that [`add`](Self::add) will give.
    pub(super) fn next_slot(&self) -> Slot {
        (self.free.last().copied()).unwrap_or(Slot::MIN.saturating_add(self.all.len() as u32))
    }

    pub(super) fn add(&mut self, serial: Serial, advisory: Advisory, entries: usize) -> Slot {
        let (slot, kept) = (self.next_slot(), Kept { serial, advisory });
        match self.free.pop() {
            Some(_) => self.all[index(slot)] = kept,
            None => self.all.push(kept),
        }
        self.weights.resize(self.all.len(), 0);
        self.weights[index(slot)] = entries as u32 + 1;
        self.weight += entries + 1;
        slot
    }

    pub(super) fn counts(&self, slot: Slot) -> bool {
        self.unswept.is_empty() || self.weights[index(slot)] > 0
    }

    pub(super) fn take_out(&mut self, slot: Slot) {
        let weight = std::mem::take(&mut self.weights[index(slot)]) as usize;
        self.all[index(slot)].advisory = Advisory::default();
        self.weight -= weight;
        self.unswept_weight += weight;
        self.unswept.push(slot);
    }

    /// Whether enough is taken out to repay a pass over all shelves.
    pub(super) fn need_sweeping(&self) -> bool {
        self.unswept_weight > self.weight / 8
    }

    pub(super) fn note_swept(&mut self) {
        self.free.append(&mut self.unswept);
        self.unswept_weight = 0;
    }
}
