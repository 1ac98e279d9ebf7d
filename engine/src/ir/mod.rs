//! The interval form that every dialect lowers its ranges to. It knows nothing of dialects.
//!
//! Read it in this order:
//!
//! | module | holds |
//! |---|---|
//! | [`key`] | a version, as bytes that sort |
//! | [`cut`] | a bound: a place between two keys |
//! | [`region`] | a set: sorted cuts, and the lanes that are admitted between them |
//! | [`fold`] | building a region from comparators joined by AND and OR |
//! | [`gap`], [`space`] | which versions exist between two cuts, which only a dialect can tell |

pub(crate) mod cut;
pub(crate) mod fold;
pub(crate) mod gap;
pub(crate) mod key;
pub(crate) mod region;
pub(crate) mod space;
