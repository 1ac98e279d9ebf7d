//! All that the module keeps between calls.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering};

use polyver::{AnyVersion, Error};

use crate::buffers::{Input, Output};
use crate::slots::Slots;

/// What each exported function works on.
#[derive(Debug)]
pub struct State {
    /// The texts that the caller wrote.
    pub input: Input,
    /// The text of the latest answer.
    pub output: Output,
    /// The caller's ranges and sets.
    pub slots: Slots,
    /// The versions that are being sorted or chosen from.
    pub list: Vec<AnyVersion>,
    /// Why the latest call that failed did so.
    pub error: Option<Error>,
}

thread_local! {
    static STATE: RefCell<State> = const {
        RefCell::new(State {
            input: Input::new(),
            output: Output::new(),
            slots: Slots::new(),
            list: Vec::new(),
            error: None,
        })
    };
}

/// Stays set if a call is cut short, as by the end of the caller's stack. The state may then be
/// half changed, so the caller looks at this byte and starts a new instance.
static IS_BUSY: AtomicBool = AtomicBool::new(false);

/// Does the work of an exported function, and turns its error into -1.
#[inline(always)]
pub fn run(work: impl FnOnce(&mut State) -> Result<usize, Error>) -> i32 {
    IS_BUSY.store(true, Ordering::SeqCst);
    let answer = STATE.with_borrow_mut(|state| match work(state) {
        Ok(answer) => answer as i32,
        Err(error) => {
            state.error = Some(error);
            -1
        }
    });
    IS_BUSY.store(false, Ordering::SeqCst);
    answer
}

/// The address of a byte that is 0 unless a call was cut short.
#[unsafe(no_mangle)]
extern "C" fn busy_address() -> *const bool {
    IS_BUSY.as_ptr()
}
