//! Kong and ImSingee, whose fourth part no other crate reads.

use polyver::imsingee::ImSingee;
use polyver::kong::Kong;

use super::semver_peers::{Semver, beside_a_semver_version};
use crate::generate::{four_parts, generate, repeated, usual};
use crate::libraries::Static;
use crate::row::{Row, Sides};
use crate::workloads::parse_versions;

// One text, as the yardstick has, so that branches are as easy to predict on both sides.
const VERSION: &str = "1.2.3.4";

pub const ROWS: &[Row] = &[
    Row::aiming("parse four parts: kong", 1.0, |_| {
        beside_a_semver_version(parse_versions(Static(Kong), repeated(VERSION)))
    }),
    Row::aiming("parse four parts: imsingee", 1.0, |_| {
        beside_a_semver_version(parse_versions(Static(ImSingee), repeated(VERSION)))
    }),
    Row::new("parse varied four parts", |_| {
        let theirs = generate(|rng| format!("{}-rc.{}", usual(rng), rng.u8(..12)));
        let texts = generate(four_parts);
        Sides {
            peers: vec![parse_versions(Semver, theirs).yardstick_on("A.B.C-rc.D")],
            ours: vec![
                parse_versions(Static(Kong), texts),
                parse_versions(Static(ImSingee), texts),
            ],
        }
    }),
];
