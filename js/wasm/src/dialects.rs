//! Dialects by name.

use polyver::{Registry, front_end};
use polyver_wasm_hot::{Reading, number_of, run};

/// Writes the main names of the built-in dialects, with spaces between them.
#[unsafe(no_mangle)]
extern "C" fn dialect_names() -> i32 {
    let names: Vec<_> = polyver::dialects().iter().map(|d| d.name()).collect();
    run(|state| Ok(state.output.print(&names.join(" "))))
}

/// Writes the main name of one dialect.
#[unsafe(no_mangle)]
extern "C" fn dialect_name(reading: Reading) -> i32 {
    run(|state| Ok(state.output.print(&reading.dialect().name())))
}

/// The number of the dialect that has the name in the input.
#[unsafe(no_mangle)]
extern "C" fn find_dialect(end: usize) -> i32 {
    run(|state| polyver::dialect(state.input.text(0, end)).map(number_of))
}

/// Like `find_dialect`, where a range follows the name, so that the name may be `vers`.
#[unsafe(no_mangle)]
extern "C" fn find_dialect_for(name_end: usize, range_end: usize) -> i32 {
    run(|state| {
        let name = state.input.text(0, name_end);
        let range = state.input.text(name_end, range_end);
        front_end::dialect_for(&Registry::new(), name, range).map(number_of)
    })
}
