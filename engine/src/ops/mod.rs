//! What is done with versions and ranges: printing, conversion, reasons and bumps.

pub(crate) mod bump;
pub(crate) mod conversion;
pub(crate) mod convert;
pub(crate) mod level;
pub(crate) mod parts;
pub(crate) mod reason;
pub(crate) mod simplify;
pub(crate) mod written;
