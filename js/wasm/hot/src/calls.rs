//! The exported functions whose speed counts.

use std::mem;

use polyver::{AnyVersion, VersionList, front_end};

use crate::{Reading, Slot, run};

/// 1 if the input is a version with build metadata, and 0 if it is one without.
#[unsafe(no_mangle)]
extern "C" fn has_build(reading: Reading, end: usize) -> i32 {
    run(|state| {
        let version = reading.version_inline(state.input.text(0, end))?;
        Ok(version.build().is_some().into())
    })
}

/// 0, 1 or 2 as the first version is less, equal or greater: by precedence, and then if wanted by
/// build metadata.
#[unsafe(no_mangle)]
extern "C" fn compare(a: Reading, a_end: usize, b: Reading, b_end: usize, by_build: bool) -> i32 {
    run(|state| {
        let a = a.version_inline(state.input.text(0, a_end))?;
        let b = b.version_inline(state.input.text(a_end, b_end))?;
        let mut order = a.cmp_precedence(&b)?;
        if by_build {
            order = a.partial_cmp(&b).unwrap_or(order);
        }
        Ok((order as isize + 1) as usize)
    })
}

/// 1 if the version in the input is in the set, else 0.
#[unsafe(no_mangle)]
extern "C" fn matches(slot: usize, reading: Reading, end: usize) -> i32 {
    run(|state| {
        let version = reading.version_inline(state.input.text(0, end))?;
        state.slots.set(slot).matches(&version).map(usize::from)
    })
}

/// Appends the version in the input. 1 if it has build metadata, else 0.
#[unsafe(no_mangle)]
extern "C" fn list_push(reading: Reading, end: usize) -> i32 {
    run(|state| {
        let version = reading.version_inline(state.input.text(0, end))?;
        let has_build = version.build().is_some();
        state.list.push(version);
        Ok(has_build.into())
    })
}

/// 1 if the version is in the range that follows it, else 0.
#[unsafe(no_mangle)]
extern "C" fn satisfies(own: Reading, version_end: usize, of_range: Reading, end: usize) -> i32 {
    run(|state| {
        let range = of_range.range(state.input.text(version_end, end))?;
        let version = own.version(state.input.text(0, version_end))?;
        range.matches(&version).map(usize::from)
    })
}

/// Fills the slot with the range in the input.
#[unsafe(no_mangle)]
extern "C" fn load_range(slot: usize, reading: Reading, end: usize) -> i32 {
    run(|state| {
        let range = reading.range(state.input.text(0, end))?;
        Ok(state.slots.fill(slot, Slot::Range(range)))
    })
}

/// Writes the indices by precedence, in four little-endian bytes each. Equal versions keep their
/// order.
#[unsafe(no_mangle)]
extern "C" fn list_order(reading: Reading, descending: bool) -> i32 {
    run(|state| {
        let order = if descending {
            front_end::descending_order(reading.dialect(), mem::take(&mut state.list))?
        } else {
            let mut list = VersionList::new(reading.dialect());
            state.list.drain(..).try_for_each(|v| list.push(v))?;
            list.order()
        };
        let words: Vec<_> = order.iter().map(|&at| (at as u32).to_le_bytes()).collect();
        Ok(state.output.replace(words.into_flattened()))
    })
}

/// One more than the index of the greatest or the least member of the set, or 0.
#[unsafe(no_mangle)]
extern "C" fn list_extreme(slot: usize, greatest: bool) -> i32 {
    run(|state| {
        let (set, list) = (state.slots.set(slot), &state.list);
        let found = match greatest {
            true => set.max_satisfying(list)?,
            false => set.min_satisfying(list)?,
        };
        let index = |found: &AnyVersion| list.iter().position(|v| std::ptr::eq(v, found));
        Ok(found.and_then(index).map_or(0, |index| index + 1))
    })
}
