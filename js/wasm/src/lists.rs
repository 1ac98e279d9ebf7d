//! A list of versions: the caller pushes them one by one, and then asks one question.

use polyver::front_end;
use polyver_wasm_hot::run;

/// Starts a new list.
#[unsafe(no_mangle)]
extern "C" fn list_clear() -> i32 {
    run(|state| {
        state.list.clear();
        Ok(0)
    })
}

/// One more than the index of the version that the installer would pick, or 0.
#[unsafe(no_mangle)]
extern "C" fn list_best(slot: usize) -> i32 {
    run(|state| {
        let index = front_end::best_index(state.slots.range(slot), &state.list)?;
        Ok(index.map_or(0, |index| index + 1))
    })
}
