//! The interval form that every dialect lowers its ranges to. It knows nothing of dialects.
//!
//! Read it in this order:
//!
//! | module | holds |
//! |---|---|
//! | [`key`] | a version, as bytes that sort |
//! | [`cut`] | a bound: a place between two keys |
//! | [`region`] | a set: sorted cuts, and the lanes that are admitted between them |
//! | [`width`] | the two kinds of cut, for which regions and all below are compiled |
//! | [`all_of`], [`any_of`], [`fold`] | building a region from terms joined by AND, OR and NOT |
//! | [`gap`], [`space`] | which versions exist between two cuts, which only a dialect can tell |

pub(crate) mod all_of;
pub(crate) mod any_of;
pub(crate) mod cut;
pub(crate) mod fold;
pub(crate) mod gap;
pub(crate) mod key;
pub(crate) mod region;
pub(crate) mod space;
pub(crate) mod width;
