//! Forms for other programs: OSV events, keys for databases, serde and rusqlite.

pub(crate) mod events;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "rusqlite")]
mod sqlite;
pub(crate) mod storage;
#[cfg(any(feature = "serde", feature = "rusqlite"))]
mod stored;
