//! OSV advisories: where they come from, and what they say.

mod affected;
mod affects;
mod events;
mod load;
mod parts;
mod rating;
mod record;
mod salvage;
mod split;
mod unreadable;
mod yaml;

pub(crate) use affects::{Affects, Fix, precedes, union};
pub use load::Progress;
pub(crate) use rating::Ratings;
pub(crate) use record::{Advisory, Record};
