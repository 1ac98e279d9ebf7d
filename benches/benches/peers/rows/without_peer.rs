//! Julia, Hackage, opam and Gradle. No crate reads their ranges, so they run beside a yardstick.

use fastrand::Rng;
use polyver::Dialect;
use polyver::{gradle::Gradle, hackage::Hackage, julia::Julia, opam::Opam};

use super::semver_peers::beside_a_semver_range;
use crate::generate::{four_parts, pick, two_parts, usual};
use crate::judge::is_range;
use crate::libraries::Static;
use crate::row::{Row, Sides};
use crate::strings::Strings;
use crate::workloads::parse_ranges;

pub const ROWS: &[Row] = &[
    Row::aiming("parse Julia ranges", 0.5, |strings| {
        ranges(strings, Julia, compat)
    }),
    Row::aiming("parse Hackage ranges", 0.5, |strings| {
        ranges(strings, Hackage, cabal)
    }),
    Row::aiming("parse opam ranges", 0.5, |strings| {
        ranges(strings, Opam, formula)
    }),
    Row::aiming("parse Gradle ranges", 0.5, |strings| {
        ranges(strings, Gradle, selector)
    }),
];

fn ranges<D: Dialect>(strings: &mut Strings, dialect: D, like: fn(&mut Rng) -> String) -> Sides {
    let file = format!("{}-ranges", D::NAME);
    let texts = strings.draw(&file, like, &mut is_range(Static(dialect)));
    beside_a_semver_range(parse_ranges(Static(dialect), texts))
}

fn compat(rng: &mut Rng) -> String {
    let minor = rng.u8(1..20);
    match rng.u8(..100) {
        0..35 => rng.u8(1..9).to_string(),
        35..62 => two_parts(rng),
        62..84 => usual(rng),
        84..93 => format!("0.{minor}, 0.{}", minor + 1),
        93..97 => "<0.0.1, 1".into(),
        _ => format!("={}", usual(rng)),
    }
}

fn cabal(rng: &mut Rng) -> String {
    let (major, minor) = (rng.u8(..5), rng.u8(1..20));
    match rng.u8(..100) {
        0..30 => format!(">= {major}.{minor} && < {major}.{}", minor + 2),
        30..50 => format!(">={major}.{minor}.3   && <{major}.{}", minor + 1),
        50..60 => format!(">= {major}.{minor}.4.0 && < {}", major + 1),
        60..78 => format!(">= {}", two_parts(rng)),
        78..86 => format!("^>= {}", usual(rng)),
        86..94 => format!("== {}", four_parts(rng)),
        97.. => format!("=={} || =={}", usual(rng), usual(rng)),
        _ => format!("== {major}.*"),
    }
}

fn formula(rng: &mut Rng) -> String {
    let minor = rng.u8(9..18);
    match rng.u8(..100) {
        0..40 => format!("{{>= \"{}\"}}", usual(rng)),
        40..52 => format!("{{>= \"{}\"}}", two_parts(rng)),
        52..66 => format!("{{< \"{}\"}}", usual(rng)),
        66..78 => format!("{{>= \"{}\" & < \"{minor}.0\"}}", usual(rng)),
        78..88 => format!("{{>= \"4.0{}.0\"}}", rng.u8(2..9)),
        _ => format!("{{>= \"v0.{minor}\" & < \"v0.{}\"}}", minor + 1),
    }
}

fn selector(rng: &mut Rng) -> String {
    match rng.u8(..100) {
        0..35 => pick(rng, &["+", "latest.release"]).into(),
        35..70 => format!("{}.+", rng.u8(1..13)),
        70..94 => format!("{}.+", two_parts(rng)),
        94..96 => format!("{}+", two_parts(rng)),
        _ => format!("[{},{}.0.0)", usual(rng), rng.u8(12..20)),
    }
}
