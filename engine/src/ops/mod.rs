//! What is done with versions and ranges: printing, conversion, reasons, bumps and updates.

mod across;
mod best;
pub(crate) mod bump;
pub(crate) mod conversion;
pub(crate) mod convert;
mod diff;
mod increment;
pub(crate) mod level;
mod numbers;
mod operators;
pub(crate) mod parts;
pub(crate) mod reason;
pub(crate) mod simplify;
pub(crate) mod update;
pub(crate) mod written;
