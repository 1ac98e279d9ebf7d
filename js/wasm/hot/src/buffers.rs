//! The memory through which texts come in and go out.

use std::fmt::Display;
use std::io::Write;

use crate::state::run;

#[derive(Debug)]
pub struct Input(Vec<u8>);

impl Input {
    pub(crate) const fn new() -> Self {
        Input(Vec::new())
    }

    #[inline(always)]
    pub fn text(&self, start: usize, end: usize) -> &str {
        // SAFETY: the only caller is the package's own `write`, which fills the buffer with ASCII or
        // with the output of a `TextEncoder`, and passes on only the places where whole texts end.
        unsafe { std::str::from_utf8_unchecked(&self.0[start..end]) }
    }
}

#[derive(Debug)]
pub struct Output(Vec<u8>);

impl Output {
    pub(crate) const fn new() -> Self {
        Output(Vec::new())
    }

    /// Makes `bytes` the answer, and returns their length.
    pub fn replace(&mut self, bytes: Vec<u8>) -> usize {
        self.0 = bytes;
        self.0.len()
    }

    /// Makes the text of `value` the answer, and returns its length.
    pub fn print(&mut self, value: &dyn Display) -> usize {
        self.0.clear();
        write!(self.0, "{value}").expect("writing to memory does not fail");
        self.0.len()
    }
}

/// Grows the input buffer to `len` bytes, keeping what it holds, and returns its address.
#[unsafe(no_mangle)]
extern "C" fn grow_input(len: usize) -> i32 {
    run(|state| {
        state.input.0.resize(len, 0);
        Ok(state.input.0.as_mut_ptr().expose_provenance())
    })
}

/// The address of the latest answer.
#[unsafe(no_mangle)]
extern "C" fn output_address() -> i32 {
    run(|state| Ok(state.output.0.as_ptr().expose_provenance()))
}
