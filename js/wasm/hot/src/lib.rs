//! The state of the WebAssembly module, and the functions that programs call for each version.
//!
//! Cargo optimises a whole crate either for speed or for size. This one gets speed, and
//! `polyver-wasm`, which has the other functions and says how all are called, gets size.
#![expect(unsafe_code, reason = "exporting a function by name is unsafe")]

// SAFETY, for each `no_mangle` in this crate: see `polyver-wasm`.

mod buffers;
mod calls;
mod dialects;
mod reading;
mod slots;
mod state;

pub use dialects::number_of;
pub use reading::Reading;
pub use slots::Slot;
pub use state::{State, run};
