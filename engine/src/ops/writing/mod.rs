//! A set, written as ranges of its own dialect. Start with [`written`].

mod set_traits;
mod simplify;
pub(crate) mod written;
