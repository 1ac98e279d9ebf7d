//! What is done with versions and ranges, beyond matching and set algebra. Each folder is one job.
//!
//! | folder | job | start with |
//! |---|---|---|
//! | `versions` | the parts of a version, `diff` and `bump` | `numbers.rs` |
//! | `choosing` | what an installer picks, and why a version misses | `best.rs` |
//! | `writing` | a set as text again: `normalize`, `to_text`, `simplify` | `written.rs` |
//! | `converting` | a set as text of another dialect | `mod.rs` |
//! | `updating` | a range, edited for a new version | `laws.rs` |
//!
//! The last three work alike, and `writing` is the shortest to read first. They propose a text, have
//! the dialect's grammar read it back, and keep it only if it means what it should. So a printer
//! or a table that is wrong costs style, and never gives a wrong answer.

pub(crate) mod choosing;
pub(crate) mod converting;
pub(crate) mod updating;
pub(crate) mod versions;
pub(crate) mod writing;
