//! The interval form: keys, cuts, regions and gaps. It knows nothing of dialects.

pub(crate) mod cut;
pub(crate) mod fold;
pub(crate) mod gap;
pub(crate) mod key;
pub(crate) mod region;
pub(crate) mod space;
