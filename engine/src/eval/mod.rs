//! A region laid out for matching, and the vector loops. It knows nothing of text.

pub(crate) mod kernel;
pub(crate) mod matcher;
pub(crate) mod outline;
pub(crate) mod view;
