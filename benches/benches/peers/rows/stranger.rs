//! A dialect from outside polyver, beside our own npm.

#[allow(dead_code)] // Its `main`.
#[path = "../../../../examples/plugins.rs"]
mod plugins;

use plugins::Plugins;
use polyver::npm::Npm;

use crate::generate::repeated;
use crate::libraries::Static;
use crate::row::{Row, sides};
use crate::workloads::{parse_ranges, parse_versions};

pub const ROWS: &[Row] = &[
    Row::aiming("example dialect: parse a version", 0.9, |_| {
        sides!(
            [Static(Npm)],
            [Static(Plugins)],
            parse_versions(repeated("1.2.3"))
        )
    }),
    Row::aiming("example dialect: parse a caret", 0.9, |_| {
        sides!(
            [Static(Npm)],
            [Static(Plugins)],
            parse_ranges(repeated("^1.2.3"))
        )
    }),
];
