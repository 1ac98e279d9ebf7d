//! Forms for other programs: OSV events, keys for databases, serde and rusqlite.
//!
//! The files are independent of each other, but for `stored`, which serde and rusqlite share. Start
//! with `storage`, beside `docs/storage.md`.

pub(crate) mod events;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "rusqlite")]
mod sqlite;
pub(crate) mod storage;
#[cfg(any(feature = "serde", feature = "rusqlite"))]
mod stored;
