//! The functions that the npm package calls. `js/src/engine/exports.ts` has their types.
//!
//! Only numbers cross the boundary. The caller writes texts into the input buffer, one after the
//! other, and passes where each ends. A function returns a number from 0 up, or -1 after an error,
//! which `last_error` describes. One that answers with text leaves it in the output buffer and
//! returns its length.
#![expect(unsafe_code, reason = "exporting a function by name is unsafe")]

// SAFETY, for each `no_mangle` here and in `polyver-wasm-hot`: the names all differ, and the module
// is linked with nothing but the standard library, which has no symbol of any of these names.

mod dialects;
mod lists;
mod sets;
mod versions;

use polyver::{Registry, batch};
use polyver_wasm_hot::run;

/// Answers the request of `polyver batch` that is in the input.
#[unsafe(no_mangle)]
extern "C" fn request(end: usize) -> i32 {
    run(|state| {
        let reply = batch::answer(&Registry::new(), state.input.text(0, end));
        Ok(state.output.replace(reply.into_bytes()))
    })
}

/// Writes the message and the offset of the latest error, as JSON.
#[unsafe(no_mangle)]
extern "C" fn last_error() -> i32 {
    run(|state| {
        let error = state.error.take();
        let described = error.map(|error| batch::json::error(&error, error.offset()));
        Ok(state.output.print(&described.unwrap_or_default()))
    })
}
