//! OSV advisories: where they come from, and what they say.

mod affected;
mod affects;
mod events;
mod kind;
mod load;
mod names;
mod parts;
mod range;
mod rating;
mod record;
mod salvage;
mod second_reading;
mod semver;
mod shared_fixes;
mod split;
mod time;
mod unreadable;
mod yaml;

pub(crate) use affects::{Affects, Fix, precedes, union};
pub use load::Progress;
pub(crate) use names::Names;
pub(crate) use rating::{Rating, Ratings};
pub(crate) use record::{Advisory, Record};
pub(crate) use semver::{SEMVER, as_semver};
pub(crate) use shared_fixes::SharedFixes;
pub(crate) use time::Time;
