//! The ranges and sets in the slots, and the questions about them.

use polyver::batch::json;
use polyver::{AnySet, Error, ErrorKind, Registry, front_end};
use polyver_wasm_hot::{Reading, Slot, run};

/// Drops what the slot holds.
#[unsafe(no_mangle)]
extern "C" fn clear_slot(slot: usize) -> i32 {
    run(|state| Ok(state.slots.fill(slot, Slot::Empty)))
}

/// Fills the slot from OSV events. The input is a JSON list: a name, its version, the next name...
#[unsafe(no_mangle)]
extern "C" fn load_events(slot: usize, reading: Reading, end: usize) -> i32 {
    run(|state| {
        let words: Vec<String> = serde_json::from_str(state.input.text(0, end))
            .map_err(|error| Error::new(ErrorKind::Syntax, error))?;
        let events = words.chunks(2).map(|w| front_end::event(&w[0], &w[1]));
        let events = events.collect::<Result<Vec<_>, _>>()?;
        let set = AnySet::from_events(reading.dialect(), events, reading.options())?;
        Ok(state.slots.fill(slot, Slot::Set(set)))
    })
}

/// Fills the slot with the union (0), intersection (1) or difference (2) of the sets in two slots,
/// or with the complement (3) of the first.
#[unsafe(no_mangle)]
extern "C" fn combine(slot: usize, operation: u32, a: usize, b: usize) -> i32 {
    run(|state| {
        let (a, b) = (state.slots.set(a), state.slots.set(b));
        let set = match operation {
            0 => a.union(b)?,
            1 => a.intersection(b)?,
            2 => a.difference(b)?,
            _ => a.complement(),
        };
        Ok(state.slots.fill(slot, Slot::Set(set)))
    })
}

/// 1 if the set has no member, else 0.
#[unsafe(no_mangle)]
extern "C" fn is_empty(slot: usize) -> i32 {
    run(|state| Ok(state.slots.set(slot).is_empty().into()))
}

/// 1 if some version is in both sets, else 0.
#[unsafe(no_mangle)]
extern "C" fn intersects(a: usize, b: usize) -> i32 {
    run(|state| Ok(state.slots.set(a).intersects(state.slots.set(b))?.into()))
}

/// 1 if each member of the first set is in the second, else 0.
#[unsafe(no_mangle)]
extern "C" fn is_subset(a: usize, b: usize) -> i32 {
    run(|state| Ok(state.slots.set(a).is_subset(state.slots.set(b))?.into()))
}

/// Writes the least member, or nothing.
#[unsafe(no_mangle)]
extern "C" fn min_version(slot: usize) -> i32 {
    run(|state| {
        let least = state.slots.set(slot).min_version()?;
        Ok(least.map_or(0, |least| state.output.print(&least)))
    })
}

/// Writes, as JSON, on which side of the set the version in the input lies.
#[unsafe(no_mangle)]
extern "C" fn outside(slot: usize, reading: Reading, end: usize) -> i32 {
    run(|state| {
        let version = reading.version(state.input.text(0, end))?;
        let side = state.slots.set(slot).outside(&version)?;
        Ok(state.output.print(&json::side(side)))
    })
}

/// Writes why the version in the input is not in the range, or nothing.
#[unsafe(no_mangle)]
extern "C" fn why_not(slot: usize, reading: Reading, end: usize) -> i32 {
    run(|state| {
        let version = reading.version(state.input.text(0, end))?;
        let reason = state.slots.range(slot).why_not(&version)?;
        Ok(reason.map_or(0, |reason| state.output.print(&reason)))
    })
}

/// Writes, as JSON, how two sets relate.
#[unsafe(no_mangle)]
extern "C" fn relate(a: usize, b: usize) -> i32 {
    run(|state| {
        let relation = state.slots.set(a).relate(state.slots.set(b))?;
        let mut value = json::relation(&relation);
        value["kind"] = relation.kind().to_string().into();
        Ok(state.output.print(&value))
    })
}

/// Writes, as JSON, the set as ranges for that reading.
#[unsafe(no_mangle)]
extern "C" fn normalize(slot: usize, reading: Reading) -> i32 {
    run(|state| {
        let written = match state.slots.get(slot) {
            Slot::Range(range) => range.normalize(),
            _ => state.slots.set(slot).to_text(reading.options()),
        };
        Ok(state.output.print(&json::written(&written)))
    })
}

/// Writes, as JSON, the union of two ranges.
#[unsafe(no_mangle)]
extern "C" fn normalize_union(a: usize, b: usize) -> i32 {
    run(|state| {
        let written = state.slots.range(a).normalize_union(state.slots.range(b))?;
        Ok(state.output.print(&json::written(&written)))
    })
}

/// Writes, as JSON, the set in the dialect whose name is in the input.
#[unsafe(no_mangle)]
extern "C" fn convert(slot: usize, end: usize) -> i32 {
    run(|state| {
        let (set, to) = (state.slots.set(slot), state.input.text(0, end));
        let conversion = front_end::convert(&Registry::new(), set, to)?;
        Ok(state.output.print(&json::conversion(&conversion)))
    })
}

/// Writes, as JSON, the set's rows for a join.
#[unsafe(no_mangle)]
extern "C" fn segments(slot: usize) -> i32 {
    run(|state| Ok(state.output.print(&json::segments(state.slots.set(slot)))))
}

/// Writes the range's plain comparators, with spaces between them and `||` between their groups.
#[unsafe(no_mangle)]
extern "C" fn comparators(slot: usize) -> i32 {
    run(|state| {
        let groups = state.slots.range(slot).to_comparators();
        let groups: Vec<_> = groups.iter().map(|group| group.join(" ")).collect();
        Ok(state.output.print(&groups.join("||")))
    })
}

/// Writes the set's intervals, for a person.
#[unsafe(no_mangle)]
extern "C" fn describe(slot: usize) -> i32 {
    run(|state| {
        let set = state.slots.set(slot);
        Ok(state.output.print(&format_args!("{set:?}")))
    })
}
