//! Sets, laid out so that matching and algebra are integer work. This layer knows nothing of text.
//!
//! Start with `packed`, which has a cut as one word, and then read `matcher`, which picks a layout
//! for each set. `kernel` has the vector loops that match a whole list.

pub(crate) mod kernel;
pub(crate) mod landmarks;
pub(crate) mod matcher;
pub(crate) mod outline;
pub(crate) mod packed;
pub(crate) mod unpadded;
pub(crate) mod view;
