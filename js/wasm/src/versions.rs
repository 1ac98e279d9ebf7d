//! Questions about the one or two versions in the input.

use polyver::front_end::{self, Search};
use polyver_wasm_hot::{Reading, run};

/// Writes the version's canonical text.
#[unsafe(no_mangle)]
extern "C" fn print_version(reading: Reading, end: usize) -> i32 {
    run(|state| {
        let version = reading.version(state.input.text(0, end))?;
        Ok(state.output.print(&version))
    })
}

/// Writes the version's build metadata, or nothing.
#[unsafe(no_mangle)]
extern "C" fn print_build(reading: Reading, end: usize) -> i32 {
    run(|state| {
        let version = reading.version(state.input.text(0, end))?;
        Ok(state.output.print(&version.build().unwrap_or_default()))
    })
}

/// Writes the first version in any text, or the last.
#[unsafe(no_mangle)]
extern "C" fn coerce(reading: Reading, end: usize, from_right: bool) -> i32 {
    let search = match from_right {
        true => Search::FromRight,
        false => Search::FromLeft,
    };
    run(|state| {
        let text = state.input.text(0, end);
        let found = front_end::coerce(reading.dialect(), text, search, reading.options())?;
        Ok(state.output.print(&found))
    })
}

/// Writes the level at which two versions differ, or nothing.
#[unsafe(no_mangle)]
extern "C" fn diff(a: Reading, a_end: usize, b: Reading, b_end: usize) -> i32 {
    run(|state| {
        let a = a.version(state.input.text(0, a_end))?;
        let b = b.version(state.input.text(a_end, b_end))?;
        Ok(a.diff(&b)?.map_or(0, |level| state.output.print(&level)))
    })
}
