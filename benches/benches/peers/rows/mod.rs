//! The rows, in one file for each family of dialects.
//!
//! A family's file has its `ROWS`, its peers (`peer!`) and its look-alikes, and a place in `all`.
//! `gem.rs` shows a row with a peer, and one with only a yardstick. A dialect of ours can be the
//! peer too: `sides!([Static(Npm)], [Static(Mine)], parse_ranges(repeated("^1.2.3")))`.

mod algebra;
mod choosing;
mod composer;
mod conda;
mod distros;
mod four_parts;
mod gem;
mod go;
mod hex;
mod maven;
mod nuget;
mod patterns;
mod pypi;
mod semver_family;
mod semver_peers;
mod semver_strings;
mod sets;
mod stranger;
mod terms;
mod updating;
mod wide;
mod without_peer;

use crate::row::Row;

pub fn all() -> impl Iterator<Item = &'static Row> {
    let families: &[&[Row]] = &[
        semver_family::ROWS,
        stranger::ROWS,
        terms::ROWS,
        wide::ROWS,
        algebra::ROWS,
        sets::ROWS,
        choosing::ROWS,
        four_parts::ROWS,
        go::ROWS,
        nuget::ROWS,
        pypi::ROWS,
        maven::ROWS,
        gem::ROWS,
        distros::ROWS,
        composer::ROWS,
        hex::ROWS,
        updating::ROWS,
        conda::ROWS,
        without_peer::ROWS,
        patterns::ROWS,
    ];
    families.iter().copied().flatten()
}
