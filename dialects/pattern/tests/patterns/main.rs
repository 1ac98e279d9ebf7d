//! Patterns, through the public API.

mod drawn;
mod names;
mod ranges;

use polyver_engine::AnyDialect;

#[track_caller]
fn dialect(name: &str) -> AnyDialect {
    polyver_pattern::dialect(name).unwrap()
}
