//! Sets, written as comparators.

use polyver_engine::authoring::print::{self, Notation, Plain, Space};
use polyver_engine::authoring::{Cut, Place, Region};

use crate::{Apk, fuzzy};

struct Printer;

impl Notation for Printer {
    fn lower(&self, low: &Cut) -> Option<String> {
        match low.place() {
            Place::BeforePrefix(first) => Some(format!(">~{first}")),
            _ => Plain::TIGHT.lower(low),
        }
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        let last = fuzzy::ending_at(high);
        last.map(|last| format!("<~{last}"))
            .or_else(|| Plain::TIGHT.upper(high))
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        match low.place() {
            Place::BeforePrefix(first) if fuzzy::family(first).1 == *high => {
                Some(format!("~{first}"))
            }
            _ => Plain::TIGHT.whole(low, high),
        }
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        Plain::TIGHT.exclusion(low, high)
    }
}

pub(crate) fn ranges(region: &Region) -> Vec<String> {
    let space = Space::of::<Apk>();
    print::groups(&Printer, space, &space.cover(region))
}
